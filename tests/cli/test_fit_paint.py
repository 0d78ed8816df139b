"""--fit paint."""
import numpy as np

from common import Case, merged, tool


def painted(picture):
    """Left, top, right and bottom of all that differs from the corner, as shares of the frame."""
    mask = np.abs(picture - picture[0, 0]).max(-1) > 12
    xs, ys = np.flatnonzero(mask.any(0)), np.flatnonzero(mask.any(1))
    return np.array([xs[0], ys[0], xs[-1] + 1, ys[-1] + 1]) / np.tile(mask.shape[::-1], 2)


def block(position, size, **more):
    """Still boids that fill a box with dots."""
    return {"count": 3000, "spawn": {"position": position, "size": size}, "speed": {"max": 0}, **more}


BLOCK = {"steps": 1, "world": {"size": [1000, 1000]}, "canvas": {"background": "black"}, "species": {"a": block([200, 700], [200, 100])},
         "paint": {"p": {"brush": "dot", "radius": 2, "color": "white", "alpha": 0.5}}}


class FitPaint(Case):
    def test_the_painting_is_centred_with_a_margin_in_any_frame(self):
        # A box of 204 by 104, and a margin of 7% of the shorter side.
        for size, expected in [("400x400", [0.07, 0.281, 0.93, 0.719]), ("300x600", [0.07, 0.39, 0.93, 0.61]), ("900x200", [0.313, 0.07, 0.687, 0.93])]:
            np.testing.assert_allclose(painted(self.poster(BLOCK, "--fit", "paint", "--size", size)), expected, atol=0.015)

    def test_it_is_found_far_outside_the_world_and_strays_are_left_out(self):
        plain = painted(self.poster(BLOCK, "--fit", "paint", "--size", 300))
        for species in ({"a": block([-9000, 4000], [200, 100])}, {"b": block([500, 500], [900, 900], count=3)}, {"b": block([500, 500], [90000, 90000], count=40)}):
            picture = self.poster(merged(BLOCK, species=species), "--fit", "paint", "--size", 300)
            np.testing.assert_allclose(painted(picture * (picture.mean(1, keepdims=True) > 20)), plain, atol=0.03)

    def test_it_is_the_same_at_every_size_and_changes_no_flight(self):
        words = ("streamers", "--fit", "paint")
        small, large = self.poster(*words, "--size", "200x120"), self.poster(*words, "--size", "1000x600")
        self.assertLess(np.abs(large.reshape(120, 5, 200, 5, 3).mean((1, 3)) - small).mean(), 2)
        self.assertSamePicture(self.poster(*words, "--size", "1000x600", "--crop", "400,100,90,80"), large[100:180, 400:490])
        self.assertSamePicture(self.poster(*words, "--size", "200x120", "--bleed", "9px")[9:-9, 9:-9], small, within=2)
        self.assertEqual(self.hash("streamers", "--set", "output.fit=paint"), self.hash("streamers"))

    def test_vectors_and_plots_are_framed_alike(self):
        lines = merged(BLOCK, steps=20, species={"a": {"count": 300, "speed": {"max": 0.2}}}, paint={"p": {"brush": "stroke", "radius": None, "width": 2, "color": "red"}})
        expected = painted(self.poster(lines, "--fit", "paint", "--size", "300x200"))
        for words in ((), ("--plotter",)):
            self.skein("poster", lines, "--fit", "paint", "--size", "300x200", *words, "-o", "a.svg")
            tool("rsvg-convert", "-b", "black", "-w", 600, "-o", self.dir / "a.png", self.dir / "a.svg")
            np.testing.assert_allclose(painted(self.pixels("a.png")), expected, atol=0.025)

    def test_a_gradient_spans_the_frame(self):
        edge = self.poster(merged(BLOCK, canvas={"background": ["red", "blue"]}), "--fit", "paint", "--size", "200x300")[:, 0]
        np.testing.assert_allclose(edge[[0, -1]], [[255, 0, 0], [0, 0, 255]], atol=9)

    def test_nothing_painted_frames_the_world(self):
        self.assertEqual(self.poster(merged(BLOCK, steps=0, paint={"p": {"alpha": 0}}), "--fit", "paint", "--size", 20).max(), 0)

    def test_a_clip_holds_still_and_holds_all_that_it_shows(self):
        """One block stands while another crosses the world, and paint lasts for a single step."""
        mover = block([400, 700], [20, 20], count=200, speed={"min": 5, "max": 5})
        mover["spawn"] |= {"heading": "fixed"}
        preset = merged(BLOCK, steps=100, canvas={"fade": 1}, species={"a": {"count": 600}, "b": mover})
        frames = self.frames(preset, "--fit", "paint", "--size", "400x100", "--loop", "none", "--seconds", 1, "--fps", 6)[1:]
        edges = np.array([painted(frame) for frame in frames])
        self.assertEqual(len(set(edges[:, 0])), 1)
        self.assertTrue((np.diff(edges[:, 2]) >= 0).all() and edges[0, 2] < 0.7 < 0.85 < edges[-1, 2] < 0.99, edges)

    def test_a_growing_clip_ends_on_the_framed_poster(self):
        words = ({"extends": "incense", "steps": 90, "species": {"smoke": {"count": 99}}}, "--fit", "paint", "--size", "90x160")
        self.assertSamePicture(self.frames(*words, "--loop", "none", "--seconds", 0.3)[-1], self.poster(*words), within=2)

    def test_for_says_when_it_reshapes_the_world(self):
        words = ("video", "streamers", "--for", "square", "--size", 32, "--seconds", 0.1, "-o", "a.mp4")
        self.assertRegex(self.skein(*words).stderr, "reshapes the world.*--fit paint")
        self.assertNotIn("reshapes", self.skein(*words, "--fit", "paint").stderr)
        self.assertEqual(self.hash("a.mp4"), self.hash("streamers"))
