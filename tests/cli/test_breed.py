"""skein breed. tests/unit/test_breed.c tries every preset, and each kind of dud."""
import json

from common import Case, listed, merged

PARENT = {"extends": "silk", "steps": 120, "species": {"threads": {"count": 150}}, "paint": {"thread": {"width": 3, "alpha": 0.3}}}
FLIGHT = ("seed", "steps", "warmup", "world", "species", "drift", "obstacles", "attractors")


class Breeding(Case):
    def breed(self, *words, count=6, folder="g"):
        self.said = self.skein("breed", *words, "--count", count, "--size", 48, "-o", folder)
        self.assertEqual(self.said.stdout, f"{folder}/index.html\n")
        works = json.loads(self.read(f"{folder}/manifest.json"))["works"]
        self.assertEqual(len(works), count)
        return [f"{folder}/{work['file']}" for work in works]

    def children(self, *words, **options):
        return [self.show(path) for path in self.breed(*words, **options)]

    def test_each_child_renders_again_from_its_files_and_can_be_a_parent(self):
        paths = self.breed(PARENT)
        presets = {self.skein("poster", path, "--size", 48, "-o", "-").raw for path in (self.dir / "g/presets").iterdir()}
        self.assertEqual(presets, {self.read(path) for path in paths})
        self.assertEqual(self.skein("poster", paths[0], "-o", "-").raw, self.read(paths[0]))
        self.assertRegex(self.breed(paths[0], count=1, folder="h")[0], r"^h/works/preset-[0-9a-f]{8}-\d+-[0-9a-f]{8}\.png$")

    def test_the_same_command_gives_the_same_children(self):
        first = self.breed(PARENT, "--threads", 1)
        self.breed(PARENT, "--threads", 3, "--cpu", "baseline", folder="h")
        self.assertEqual(self.files("g"), self.files("h"))
        self.assertEqual(self.breed(PARENT, count=3), first[:3])
        self.assertFalse(set(self.breed(PARENT, "--seed", "dawn", count=3)) & set(first))

    def test_an_edited_child_is_not_replaced(self):
        self.breed(PARENT, count=1)
        path, = (self.dir / "g/presets").iterdir()
        path.write_text("title: mine\n")
        self.breed(PARENT, count=1)
        self.assertEqual(path.read_text(), "title: mine\n")

    def test_keep(self):
        parent = self.show(PARENT)
        for child in self.children(PARENT, "--keep", "flight", "--amount", 0.8):
            self.assertEqual([child.get(key) for key in FLIGHT], [parent.get(key) for key in FLIGHT])
            self.assertNotEqual(child["paint"], parent["paint"])
        for child in self.children(PARENT, "ribbons", "--keep", "paint", "--keep", "palette", "--amount", 0.8):
            self.assertEqual([child[key] for key in ("paint", "canvas", "palette")], [parent[key] for key in ("paint", "canvas", "palette")])
            self.assertNotEqual(child["species"], parent["species"])

    def test_amount_runs_from_a_nudge_to_new_structure(self):
        def structure(recipe):
            return (recipe["species"]["threads"]["spawn"]["kind"], [field["kind"] for field in recipe["drift"].values()],
                    [(layer["brush"], layer["symmetry"], layer["mirror"]) for layer in recipe["paint"].values()])
        parent = self.show(PARENT)
        for child in self.children(PARENT, "--amount", 0):
            self.assertEqual((structure(child), child["seed"], child["palette"]), (structure(parent), parent["seed"], parent["palette"]))
            self.assertAlmostEqual(child["steps"] / parent["steps"], 1, delta=0.1)
        cousins = [structure(child) for child in self.children(PARENT, "--amount", 1, count=16)]
        for part in range(3):
            self.assertGreater(len({str(cousin[part]) for cousin in cousins}), 2)

    def test_knobs_are_turned_within_their_range(self):
        views = [child["species"]["threads"]["view"] for child in self.children(merged(PARENT, knobs={"V": {"key": "species.threads.view", "range": [250, 290]}}), "--amount", 1)]
        self.assertTrue(all(250 <= view <= 290 for view in views) and len(set(views)) > 3, views)

    def test_a_cross_has_something_of_each(self):
        silk, ribbons = self.show(PARENT), self.show("ribbons")
        for child in self.children(PARENT, "ribbons", "--amount", 0):
            mate = ribbons if "threads" in child["species"] else silk
            self.assertIn("×", child["title"])
            self.assertTrue(child["palette"] == mate["palette"] or any(set(child.get(key, ())) == set(mate[key]) for key in ("paint", "drift")) or
                            [kind["spawn"]["kind"] for kind in child["species"].values()] == [kind["spawn"]["kind"] for kind in mate["species"].values()])

    def test_from_nothing(self):
        self.assertTrue(all(self.pixels(path).std((0, 1)).max() > 10 for path in self.breed(count=3)))

    def test_a_hopeless_parent_ends_and_says_so(self):
        self.breed(listed([[50, 50]], alpha=0), "--keep", "paint", count=2)
        self.assertIn("are duds too", self.said.stderr)

    def test_bad_input_is_refused_before_any_file_is_made(self):
        for cause, words in [("--amount.*0 to 1", ("silk", "--amount", 2)), ("--count", ("silk", "--count", 0)), ("flight, paint or palette", ("silk", "--keep", "color")),
                             ("nothing to breed", ("silk", "--keep", "flight", "--keep", "paint", "--keep", "palette")), ("acts on a parent", ("--keep", "paint")),
                             ("acts on a parent", ("--set", "steps=3")), ("did you mean 'silk'", ("slik",)), ("limit", ("silk", "--size", 10 ** 7)), ("folder", ("silk", "-o", "-"))]:
            self.refused(cause, "breed", *words)
        self.assertEqual(self.files(), {})
        self.write("g/index.html", "mine")
        self.refused("did not make this", "breed", "silk", "-o", "g")
        self.assertEqual(self.files(), {"g/index.html": b"mine"})
