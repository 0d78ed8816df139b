"""A running `skein live`, for the length of one test."""
import http.client
import json
import signal
import urllib.parse

from common import SKEIN, first_line, wait_until


class Server:
    def __init__(self, case, *words, program=SKEIN):
        self.case = case
        self.process = case.start("live", *words, "--port", 0, "--no-open", program=program)
        self.url = urllib.parse.urlsplit(first_line(self.process.stdout).decode().strip())
        case.addCleanup(self.stop)

    def stop(self):
        self.process.send_signal(signal.SIGINT)
        errors = self.process.communicate(timeout=30)[1]
        self.case.assertEqual(self.process.returncode, 130, errors)

    def ask(self, route, patch=None, path=None, **headers):
        connection = http.client.HTTPConnection(self.url.hostname, self.url.port, timeout=120)
        connection.request("GET" if patch is None else "POST", path or self.url.path + route, json.dumps(patch) if isinstance(patch, dict) else patch, headers)
        response = connection.getresponse()
        response.body = response.read()
        connection.close()
        return response

    def answer(self, route, patch=None, status=200):
        response = self.ask(route, patch)
        self.case.assertEqual(response.status, status, response.body)
        return json.loads(response.body)

    def export(self, route, patch):
        self.answer(route, patch)
        wait_until(lambda: not self.answer("export")["running"], "the export to end")
        return self.answer("export")
