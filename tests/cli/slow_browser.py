"""The two pages in headless Chromium. The scripts in tests/browser/ do the driving."""
import json
import re
import subprocess

from common import ROOT, SKEIN, Case, tool
from server import Server
from test_gallery import AWKWARD


class Browser(Case):
    def drive(self, script, *words):
        result = subprocess.run(["node", ROOT / "tests/browser" / script, *map(str, words)], cwd=self.dir, capture_output=True, text=True, timeout=400)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def test_the_gallery_page(self):
        self.skein("gallery", "streamers", self.write("é #1?.yaml", {"extends": "herd", "title": AWKWARD}), "--seeds", "1..2,<i>", "--sweep", "palette=ember,glacier", "--size", 200, "-o", "a b")
        manifest = json.loads(self.read("a b/manifest.json"))
        manifest["works"] = [{**manifest["works"][i % 12], "name": str(i)} for i in range(10000)]
        data = json.dumps(manifest).replace("<", "\\u003c")
        self.write("a b/many.html", re.sub(r'(?s)(?<=type="application/json">).*?(?=</script>)', lambda _: data, self.read("a b/index.html").decode()))
        self.drive("gallery.js", self.dir / "a b", AWKWARD)

    def test_choosing_by_traits_and_stars(self):
        moods = {"mood": {"usual": {"weight": 3}, "<i>rare": {"set": {"palette": "ember"}}}}
        self.skein("gallery", self.write("it's é.yaml", {"extends": "streamers", "traits": moods}), "--seeds", "1..20", "--size", 100, "-o", "stills")
        self.skein("gallery", "herd", "--video", "--seeds", "1..20", "--size", "64x64", "--seconds", 0.5, "-o", "loops")
        for command, more, folder, count in zip(self.drive("choosing.js", self.dir / "stills", self.dir / "loops").splitlines(), (" --dpi 10", " --size 40"), ("prints", "bred"), (2, 24), strict=True):
            tool("sh", "-c", command.replace("skein", SKEIN, 1) + more, cwd=self.dir / "stills")
            self.assertEqual(len(self.files(f"stills/{folder}/works")), count)

    def test_knobs_are_the_live_pages_first_controls(self):
        knobs = {"Veins": {"key": "Species.Threads.view", "range": [60, 180]}, "Ring": {"key": "species.threads.spawn.radius", "range": ["5%", "30%"]}}
        self.write("mine.yaml", {"extends": "silk", "species": {"threads": {"count": 99, "view": 100}}, "knobs": knobs})
        self.assertEqual(self.drive("knobs.js", Server(self, "mine.yaml").url.geturl()), "")

    def test_the_live_page_shows_what_its_saved_preset_prints(self):
        self.write("mine.yaml", "# mine\nextends: silk\nsteps: 150\nspecies: {threads: {count: 900}}\noutput: {size: 300}\n")
        url = Server(self, "mine.yaml").url.geturl()
        saved = self.drive("live.js", url).strip()
        recipe, shown = self.show(saved), self.pixels("shown.png")
        self.assertEqual((list(recipe["attractors"]), list(recipe["obstacles"]), recipe["seed"]), (["hand1", "hand2"], ["placed1"], 12))
        self.assertTrue(recipe["attractors"]["hand1"]["keyframes"][1]["weight"] > 0 > recipe["attractors"]["hand2"]["keyframes"][1]["weight"])
        self.assertAlmostEqual(float(recipe["obstacles"]["placed1"]["position"][1].rstrip("%")), 75, delta=0.5)
        self.assertSamePicture(self.poster(saved, "--size", max(shown.shape)), shown[..., :3])
