"""Draws, traits and knobs."""
import collections
import json

from common import Case, merged

BASE = {"steps": 1, "world": {"size": [40, 40]}, "species": {"a": {"count": 2}}, "paint": {"p": {}}}
MOODS = {"mood": {"night": {"weight": 3, "set": {"palette": "opal", "canvas.blend": "light"}}, "paper": {"set": {"palette": "sumi", "canvas.blend": "ink"}}}}


class Series(Case):
    def shown(self, preset, seeds, *words):
        name = self.write("series.yaml", preset)
        return [self.show(name, "--seed", seed, *words) for seed in seeds]

    def assertShare(self, count, total, share):
        self.assertLess(abs(count - total * share), 4 * (total * share * (1 - share)) ** 0.5 + 1e-9)

    def test_a_drawn_value_is_stored_plain_and_opens_as_the_same_picture(self):
        preset = merged(BASE, steps={"between": [5, 30]}, traits=MOODS, world={"size": [{"one_of": [40, 60]}, 50]}, output={"size": 30})
        self.skein("poster", preset, "--seed", 4, "-o", "a.png")
        recipe = self.show("a.png")
        self.assertIsInstance(recipe["steps"], int)
        self.assertEqual(recipe["canvas"]["blend"], {"night": "light", "paper": "ink"}[recipe["traits"]["mood"]])
        self.assertEqual(self.skein("poster", "a.png", "-o", "-").raw, self.read("a.png"))
        self.assertEqual(self.show("a.png", "--seed", 5), {**recipe, "seed": 5})

    def test_a_trait_follows_its_weights_in_a_gallery(self):
        self.skein("gallery", merged(BASE, traits=MOODS), "--seeds", "1..200", "--size", 4, "-o", "g")
        counts = collections.Counter(work["traits"]["mood"] for work in json.loads(self.read("g/manifest.json"))["works"])
        self.assertEqual(set(counts), {"night", "paper"})
        self.assertShare(counts["night"], 200, 0.75)

    def test_trait_holds_one_choice_and_leaves_the_other_draws(self):
        preset = merged(BASE, steps={"between": [1, 1000]}, traits=MOODS)
        free, held = self.shown(preset, range(8)), self.shown(preset, range(8), "--trait", "Mood=PAPER")
        self.assertEqual([recipe["steps"] for recipe in free], [recipe["steps"] for recipe in held])
        self.assertEqual({(recipe["traits"]["mood"], recipe["canvas"]["blend"]) for recipe in held}, {("paper", "ink")})
        self.refused("papre.*paper", "show", preset, "--trait", "mood=papre")
        self.refused("mod.*mood", "show", preset, "--trait", "mod=paper")
        self.refused("NAME=OPTION", "show", preset, "--trait", "mood")

    def test_children_and_options_win_over_draws_and_traits(self):
        self.write("parent.yaml", merged(BASE, steps={"between": [100, 200]}, traits=MOODS))
        child = {"extends": "parent.yaml", "steps": {"one_of": [3, 4]}, "traits": {"mood": {"night": None, "dawn": {"set": {"canvas.gain": 2}}}}}
        recipes = self.shown(child, range(24))
        self.assertEqual({recipe["steps"] for recipe in recipes}, {3, 4})
        self.assertEqual({(recipe["traits"]["mood"], recipe["canvas"]["gain"]) for recipe in recipes}, {("paper", 1), ("dawn", 2)})
        recipes = self.shown({"extends": "parent.yaml"}, range(8), "--set", "canvas.blend=over", "--set", "steps={between: [7, 8]}")
        self.assertEqual({(recipe["steps"], recipe["canvas"]["blend"]) for recipe in recipes}, {(7, "over"), (8, "over")})

    def test_sweeps_take_draws_and_traits(self):
        self.skein("gallery", merged(BASE, traits=MOODS), "--sweep", "traits.mood=night,paper", "--sweep", "steps={between: [2, 3]},9", "--size", 8, "-o", "g")
        recipes = [self.show("g/" + work["file"]) for work in json.loads(self.read("g/manifest.json"))["works"]]
        self.assertEqual([(recipe["canvas"]["blend"], recipe["steps"] > 3) for recipe in recipes], [("light", False), ("light", True), ("ink", False), ("ink", True)])

    def test_a_mistake_that_few_seeds_draw_is_an_error_at_once_with_its_line(self):
        for text, cause in [
                ("palette:\n  one_of:\n    - opal\n    - opall\n  weights: [1000000, 1]\n", "a.yaml:4:.*opall"),
                ("traits:\n  t:\n    a: {weight: 1000000}\n    b: {set: {canvas.blnd: ink}}\n", "a.yaml:4:.*blnd"),
                ("steps: 3\ncanvas: {fade: {between: [0, 1.0001]}}\n", "a.yaml:2:.*fade"),
                ("species:\n  a:\n    speed: {min: {between: [0, 2.001]}, max: {between: [2, 90]}}\n", "a.yaml:3:.*speed.min"),
                ("traits:\n  t:\n    a: {weight: 9999}\n    b: {set: {world.boundary.kind: wrap}}\n  u:\n    a: {weight: 9999}\n    b: {set: {world.boundary: {shape: circle}}}\n", "a.yaml:7:.*only a box"),
                ("steps: {between: [9, 2]}", "a.yaml:1:.*backwards"), ("steps: {between: [0, 2], log: true}", "cross 0"), ("steps: {one_of: []}", "list of values"),
                ("steps: {one_of: [1, 2], weights: [1]}", "2 numbers"), ("steps: {one_of: [1, 2], weights: [0, 0]}", "above 0"), ("traits: {t: {a: {set: {seed: 3}}}}", "cannot set seed")]:
            with self.subTest(text):
                self.refused(cause, "show", self.write("a.yaml", text))

    def test_knobs_are_stored_and_checked(self):
        knobs = {"Veins": {"key": "species.a.view", "range": [60, 180]}}
        self.assertEqual(self.show(merged(BASE, knobs=knobs))["knobs"], knobs)
        self.assertSamePicture(self.poster(merged(BASE, knobs=knobs), "--size", 20), self.poster(BASE, "--size", 20))
        for key, ends, cause in [("species.a.veiw", [1, 2], "veiw.*view"), ("species.b.view", [1, 2], "'b'"), ("species.a.view", [1, 999], "within 0 to 360"),
                                 ("species.a.view", [9, 2], "smaller"), ("canvas.blend", [1, 2], "one number")]:
            self.refused(cause, "show", merged(BASE, knobs={"K": {"key": key, "range": ends}}))
