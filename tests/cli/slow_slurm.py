"""A gallery on a real, one-node Slurm."""
import os
import unittest

from common import ROOT, SKEIN, Case, tool


@unittest.skipUnless(os.geteuid() == 0, "Slurm's daemons and a network namespace need root")
class Slurm(Case):
    def test_an_array_and_its_index_give_the_same_bytes_as_one_run(self):
        words = ("gallery", self.write("it's $mine.yaml", {"extends": "herd"}), "streamers", "--seeds", "1..5,a b", "--size", 80)
        self.skein(*words, "-o", "one")
        ids = tool("unshare", "-n", "sh", ROOT / "tests/support/with-slurm.sh", SKEIN, *words, "-o", "100% on slurm", "--slurm", "--tasks", 4, "--sbatch=--time=5",
                   "--sbatch", "--export=ALL", "--sbatch=--array=1-4%2", "--sbatch=--dependency=singleton", cwd=self.dir, timeout=400).split()
        files = self.files("100% on slurm")
        logs = {name: files.pop(name) for name in list(files) if name.endswith(".log")}
        self.assertEqual(files, self.files("one"), logs)
        self.assertEqual(len(logs), 5)
        self.assertIn(b"0 rendered, 12 already there", logs[f".skein/slurm/{ids[1].decode()}.log"])
