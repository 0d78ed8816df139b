"""Galleries as folders."""
import json
import os
import signal
import subprocess
import sys

from common import SKEIN, Case, tool, wait_until

AWKWARD = "</script><b>\"it's\" $(touch pwned) `x` &amp; é"
SHOW = ("gallery", "streamers", "herd", "--seeds", "1..3,dawn,2", "--sweep", "palette=ember,glacier", "--size", 60)
FAKE_SBATCH = """import getopt, json, os, sys
given = {"--array": os.environ.get("SBATCH_ARRAY_INX")}
for name, value in getopt.getopt(sys.argv[1:], "a:d:", ["parsable", "job-name=", "output=", "array=", "dependency=", "time="])[0]:
    given[{"-a": "--array", "-d": "--dependency"}.get(name, name)] = value
print(json.dumps([given.get(name) for name in ("--array", "--dependency", "--time")]), file=open("jobs", "a"))
print(41)
"""


class Gallery(Case):
    def manifest(self, folder="g"):
        return json.loads(self.read(f"{folder}/manifest.json"))

    def stamps(self):
        return {str(path.relative_to(self.dir / "g")): (path.stat().st_ino, path.stat().st_mtime_ns) for path in (self.dir / "g").glob("*/*.png")}

    def test_a_loops_command_gives_that_loop(self):
        self.skein("gallery", "herd", self.write("mine.yaml", "extends: lure"), "--video", "--for", "square", "--size", 32, "--seconds", 0.2, "--seeds", 4, "-o", "g")
        for work in json.loads(self.read("g/manifest.json"))["works"]:
            self.assertRegex(work["command"], "^skein video ")
            self.assertEqual(tool("sh", "-c", work["command"].replace("skein", SKEIN, 1) + " --size 32 -o -", cwd=self.dir / "g"), self.read("g/" + work["file"]))

    def test_every_combination_is_the_poster_that_its_command_gives(self):
        self.assertEqual(self.skein(*SHOW, "-o", "g").stdout, "g/index.html\n")
        works = self.manifest()["works"]
        self.assertEqual([(work["preset"], work["sweep"]["palette"], work["seed"]) for work in works],
                         [(preset, palette, seed) for preset in ("streamers", "herd") for palette in ("ember", "glacier") for seed in ("1", "2", "3", "dawn")])
        tool("pngcheck", *(self.dir / "g").rglob("*.png"))
        self.assertEqual(self.manifest()["sheets"], ["contact-001.png"])
        for work in works[::5]:
            self.assertEqual(tool("sh", "-c", work["command"].replace("skein", SKEIN, 1) + " --size 60 -o -"), self.read("g/" + work["file"]))
        self.assertNotRegex(self.read("g/index.html"), rb"https?://")

    def test_a_dry_run_lists_the_jobs_and_writes_nothing(self):
        lines = self.skein(*SHOW, "-o", "g", "--dry-run").stdout.splitlines()
        self.assertEqual((len(set(lines)), self.files()), (16, {}))
        self.skein(*SHOW, "-o", "g")
        self.assertEqual([line.split("\t")[0] for line in lines], ["g/" + work["file"] for work in self.manifest()["works"]])

    def test_names_never_collide_and_users_text_stays_text(self):
        for folder, steps in (("a b", 5), ("c", 6)):
            self.write(f"{folder}/it's <i>.yaml", {"extends": "herd", "title": AWKWARD, "steps": steps})
        self.skein("gallery", "a b", "c/it's <i>.yaml", "--seeds", "a/b,a b,A b,/up,'; touch pwned'", "--sweep", "world.size=[50, 60],[50, 61]", "--size", 40, "-o", "g")
        works = self.manifest()["works"]
        self.assertEqual(len({work["file"].lower() for work in works}), 20)
        self.assertEqual({work["title"] for work in works}, {AWKWARD})
        self.assertNotIn(b"<b>", self.read("g/index.html").split(b'id="data"')[1].split(b"</script>")[0])
        for work in works[:5]:
            self.assertEqual(tool("sh", "-c", work["command"].replace("skein", SKEIN, 1) + " --size 40 -o -", cwd=self.dir / "g"), self.read("g/" + work["file"]))
        self.skein("gallery", "herd", "--seed", AWKWARD, "--size", 40, "-o", "h")
        work = self.manifest("h")["works"][0]
        self.assertEqual(tool("sh", "-c", work["command"].replace("skein", SKEIN, 1) + " --size 40 -o -", cwd=self.dir), self.read("h/" + work["file"]))
        self.assertFalse(list(self.dir.rglob("pwned")))

    def test_a_second_run_renders_only_what_is_missing_damaged_or_outdated(self):
        words = ("gallery", "herd", self.write("mine.yaml", {"extends": "herd", "steps": 9}), "--seeds", "1..4", "--size", 50, "-o", "g")
        self.skein(*words)
        works, whole, before = self.manifest()["works"], self.files("g"), self.stamps()
        self.assertIn("0 rendered, 8 already", self.skein(*words).stderr)
        self.assertEqual(self.stamps(), before)
        (self.dir / "g" / works[0]["file"]).unlink()
        self.write("g/" + works[1]["file"], whole[works[1]["file"]][:-20])
        self.write("g/" + works[2]["thumbnail"], b"")
        self.write("g/contact-001.png", whole["contact-001.png"][:999])
        self.assertIn("3 rendered", self.skein(*words).stderr)
        self.assertEqual({name: data for name, data in self.files("g").items() if "replaced" not in name}, whole)
        before = self.stamps()
        self.write("mine.yaml", {"extends": "herd", "steps": 10})
        self.skein(*words)
        self.assertEqual({name for name, stamp in self.stamps().items() if before.get(name) != stamp}, {work[key] for work in works[4:] for key in ("file", "thumbnail")})

    def test_a_strangers_files_are_left_alone_and_one_failure_stops_nothing_else(self):
        first = self.skein(*SHOW, "-o", "g", "--dry-run").stdout.split("\t")[0]
        mine = {self.write(name, "mine") for name in (first, "g/notes.txt", "g/works/mine.png")}
        self.assertRegex(self.skein(*SHOW, "-o", "g", code=1).stderr, "failed: streamers-1-ember.*did not make this")
        self.assertEqual((len(self.manifest()["works"]), len(self.manifest()["failed"])), (15, 1))
        self.assertEqual({self.read(name) for name in mine}, {b"mine"})
        for name in ("index.html", "manifest.json", "contact-001.png"):
            self.write(f"{name}.folder/{name}", "mine")
            self.refused(f"{name}: skein did not make this", *SHOW, "-o", f"{name}.folder")
            self.assertEqual(self.files(f"{name}.folder"), {name: b"mine"})

    def test_a_retouched_work_is_never_lost(self):
        self.skein("gallery", "herd", "--size", 50, "-o", "g")
        name = "g/" + self.manifest()["works"][0]["file"]
        retouched = self.read(name) + b"signed"
        self.write(name, retouched)
        self.skein("gallery", "herd", "--size", 50, "-o", "g")
        self.assertEqual(list(self.files("g/.skein/replaced").values()), [retouched])

    def test_shards_in_any_order_and_at_once_give_the_same_bytes(self):
        self.skein(*SHOW, "-o", "one")
        for shard in [self.start(*SHOW, "--shard", f"{k}/3", "-o", "g") for k in (3, 1, 2, 1)]:
            self.assertEqual(shard.wait(120), 0)
        self.assertNotIn("index.html", self.files("g"))
        self.assertIn("0 rendered, 16 already", self.skein(*SHOW, "-o", "g").stderr)
        self.assertEqual(self.files("g"), self.files("one"))

    def test_a_killed_run_loses_only_the_works_in_hand(self):
        words = ("gallery", "herd", "--seeds", "1..70", "--size", 200, "--threads", 2, "-o", "g")
        run = self.start(*words)
        wait_until(lambda: len(list(self.dir.glob("g/works/*.png"))) >= 6, "six works")
        run.send_signal(signal.SIGKILL)
        run.wait(120)
        before = self.stamps()
        tool("pngcheck", *self.dir.glob("g/*/*.png"))
        self.skein(*words)
        self.assertLessEqual(sum(self.stamps()[name] != stamp for name, stamp in before.items()), 4)
        self.assertEqual((len(self.manifest()["works"]), self.manifest()["sheets"]), (70, ["contact-001.png", "contact-002.png"]))
        self.skein(*words, "--seeds", 1)
        self.assertFalse((self.dir / "g/contact-002.png").exists())

    def test_loops(self):
        self.skein("gallery", "herd", "--seeds", "1,2", "--video", "--size", 64, "--seconds", 0.3, "-o", "g")
        work = self.manifest()["works"][1]
        self.assertEqual(self.read("g/" + work["file"]), self.skein("video", "herd", "--seed", 2, "--size", 64, "--seconds", 0.3, "-o", "-").raw)
        self.assertSamePicture(self.pixels("g/" + work["thumbnail"]), self.frames("g/" + work["file"], "--size", "64x46")[0], 1)

    def test_bad_input_is_found_before_any_work(self):
        for cause, *words in (("range", "--seeds", "5..1"), ("two dots", "--seeds", "1-9"), ("K/N", "--shard", "0/3"), ("KEY=A,B,C", "--sweep", "steps"),
                              ("steps must be", "--sweep", "steps=1,x"), ("did you mean 'silk'", "slik"), ("--video", "--fps", 9), ("--slurm", "--tasks", 2), ("fixed|--seeds", "--seed", "random")):
            self.refused(cause, "gallery", "herd", *words)
        self.assertEqual(self.files(), {})

    def test_a_missing_sbatch_is_named(self):
        result = subprocess.run([SKEIN, "gallery", "herd", "--slurm"], cwd=self.dir, env={**os.environ, "PATH": str(self.dir)}, capture_output=True)
        self.assertTrue(result.returncode == 1 and b"sbatch: it is not installed" in result.stderr)

    def submitted(self, *options):
        """The array and the dependency that each of the two jobs ends up with, as getopt reads sbatch's options."""
        (self.dir / self.write("bin/sbatch", f"#!{sys.executable}\n{FAKE_SBATCH}")).chmod(0o755)
        environment = {**os.environ, "PATH": str(self.dir / "bin"), "SBATCH_ARRAY_INX": "5-9"}
        self.write("jobs", "")
        self.skein("gallery", "herd", "--seeds", "1..9", "--slurm", "--tasks", 4, *(f"--sbatch={option}" for option in options), env=environment)
        return [json.loads(line) for line in self.read("jobs").splitlines()]

    def test_the_index_is_one_job_that_waits_for_the_shards_whatever_sbatch_is_told(self):
        self.assertEqual(self.submitted("--time=5"), [["1-4", None, "5"], [None, "afterany:41", "5"]])
        for options in (["--array=1-4%2"], ["--array", "1-4%2"], ["-a1-4%2"], ["-a", "1-4%2"], ["--ar=1-4%2"]):
            self.assertEqual(self.submitted(*options, "--time", "5"), [["1-4%2", None, "5"], [None, "afterany:41", "5"]], options)
        for options in (["--dependency=afterok:7"], ["--dep", "afterok:7"], ["-dafterok:7"], ["-d", "singleton", "-d", "afterok:7"]):
            self.assertEqual(self.submitted(*options), [["1-4", "afterok:7", None], [None, "afterany:41,afterok:7", None]], options)
        self.assertEqual(self.submitted("--dependency=afterok:7?afterok:8")[1], [None, "afterany:41", None])
        self.refused("--wrap", "gallery", "herd", "--slurm", "--sbatch=--wrap=true")
