"""What flocks do, beyond the arithmetic of one step."""
import itertools

import numpy as np

from common import Case, listed, merged
from reference import length


def distances(a, b, size=(700, 500, 1)):
    offsets = a[..., :, None, :] - b[..., None, :, :]
    return length(offsets - np.array(size) * np.round(offsets / np.array(size)))


def headings(velocities):
    return velocities / length(velocities)[..., None]


class Behaviour(Case):
    def test_alignment_raises_polarisation(self):
        def polarisation(*changes):
            return length(headings(self.trace("classic", "--set", "steps=1500", "--every", 100, *changes)[1][5:]).mean(1)).mean()
        self.assertGreater(polarisation(), 0.8)
        self.assertLess(polarisation("--set", "species.boids.alignment=null"), 0.35)

    def test_predictive_boids_align_with_no_rule_for_it(self):
        positions, velocities = self.trace("foresight", "--every", 700)
        near = (length(positions[-1][:, None] - positions[-1]) < 30) & ~np.eye(250, dtype=bool)
        self.assertGreater((headings(velocities[-1]) @ headings(velocities[-1]).T)[near].mean(), 0.6)

    def test_prey_keep_further_from_a_predator_when_they_flee(self):
        def nearest(*changes):
            positions = self.trace("hunt", "--set", "steps=1500", "--every", 10, *changes)[0]
            return distances(positions[:, :100], positions[:, 100:]).min(1).mean()
        self.assertGreater(nearest(), 2 * nearest("--set", "species.boids.flee=null"))

    def test_rivals_segregate(self):
        def mixing(*changes):
            positions = self.trace("rivals", "--set", "steps=1000", "--every", 50, *changes)[0][4:]
            return (distances(positions[:, :70], positions[:, 70:]) < 30).mean()
        self.assertLess(mixing(), 0.2 * mixing("--set", "species.teal.avoid=null", "--set", "species.violet.avoid=null"))

    def test_nobody_is_born_or_ends_a_step_in_an_obstacle(self):
        obstacles = {"a": {"position": [60, 100], "radius": 40}, "b": {"position": [110, 100], "radius": 30},
                     "c": {"shape": "box", "position": [170, 40], "size": [60, 50]}}
        for size, edge, dodge in itertools.product(([200, 200], [200, 200, 80]), ("wrap", "bounce"), (None, {"kind": "push"}, {"kind": "rays"})):
            preset = {"extends": "classic", "steps": 150, "world": {"size": size, "boundary": {"kind": edge}}, "obstacles": obstacles,
                      "attractors": {"bait": {"position": [90, 100], "weight": 2}}, "species": {"boids": {"life": [20, 90], "dodge": dodge}}}
            with self.subTest(size=size, edge=edge, dodge=dodge):
                at, z = self.trace(preset)[0], 40 * (len(size) - 2)
                self.assertGreaterEqual(length(at - [60, 100, z]).min(), 40)
                self.assertGreaterEqual(length(at - [110, 100, z]).min(), 30)
                self.assertFalse(((np.abs(at[..., 0] - 170) < 30) & (np.abs(at[..., 1] - 40) < 25)).any())

    def test_rays_turn_before_the_obstacle_is_touched(self):
        for point, size in (([10, 100, 2, 0], [300, 200]), ([10, 100, 100, 2, 0, 0], [300, 200, 200])):
            preset = merged(listed([point], steps=170, world=size), obstacles={"stone": {"radius": 30}},
                            species={"boids": {"speed": {"max": 2}, "dodge": {"kind": "rays", "margin": 70}}})
            at = self.trace(preset)[0][:, 0]
            self.assertGreater(length(at - [150, 100, point[2] * (len(size) - 2)]).min(), 32)
            self.assertGreater(at[-1, 0], 200)

    def test_a_wall_keeps_everybody_and_holds_nobody(self):
        for shape, size in itertools.product(("box", "circle", "ellipse"), ([400, 400], [400, 400, 400])):
            preset = {"extends": "classic", "steps": 20000, "world": {"size": size, "boundary": {"kind": "wall", "shape": shape}},
                      "species": {"boids": {"count": 40, "spawn": {"kind": "disc", "radius": 600}}}}
            with self.subTest(shape=shape, size=size):
                at = self.trace(preset, "--every", 100)[0][20:, :, :len(size)] - 200
                reach = np.abs(at).max(-1) if shape == "box" else length(at)
                self.assertLess(reach.max(), 200)
                self.assertGreater(np.ptp(at[-20:], axis=0).max(-1).min(), 60)
                self.assertLess((reach > 195).mean(), 0.02)

    def test_nobody_sticks_to_a_bouncing_or_steering_edge(self):
        for edge in ("bounce", "steer"):
            at = self.trace("classic", "--set", f"world.boundary.kind={edge}", "--set", "steps=20000", "--every", 200)[0][-25:, :, :2]
            self.assertGreater(np.minimum(at, [700, 500] - at).min(-1).max(0).min(), 30)

    def test_a_neighbour_cap_favours_no_direction_and_no_index(self):
        rules = {"model": "unit", "count": 20000, "neighbors": 3, "speed": {"start": 0}, "cohesion": {"radius": 60}}
        positions, velocities = self.trace({"steps": 1, "world": {"size": [1000, 1000], "boundary": {"kind": "wrap"}}, "species": {"a": rules}})
        pulls = velocities[1, :, :2]
        sectors = np.histogram(np.arctan2(pulls[:, 1], pulls[:, 0]), 8, (-np.pi, np.pi))[0] / 2500
        np.testing.assert_allclose(sectors, 1, atol=0.07)
        points = positions[0, :600, :2] / 5
        results = [self.trace(merged(listed(order.tolist(), world=(200, 200)), species={"boids": {**rules, "count": 600}}))[1][1] for order in (points, points[::-1])]
        np.testing.assert_allclose(results[0], results[1][::-1], atol=1e-4)

    def born(self, spawn, size=(400, 200)):
        positions, velocities = self.trace({"steps": 0, "world": {"size": list(size)}, "species": {"a": {"count": 800, "spawn": spawn, "speed": {"start": 2}}}})
        return positions[0] - np.array((*size, 0)[:3]) / 2, velocities[0]

    def test_spawn_shapes(self):
        at, _ = self.born({"kind": "uniform"})
        np.testing.assert_allclose(at.std(0), np.array([400, 200, 0]) / 12 ** 0.5, rtol=0.06)
        for size in ((400, 200), (400, 200, 300)):
            radii = length(self.born({"kind": "disc", "radius": "25%"}, size)[0])
            self.assertLessEqual(radii.max(), 50.001)
            self.assertAlmostEqual(np.median(radii), 50 * 0.5 ** (1 / len(size)), delta=1.5)
        np.testing.assert_allclose(length(self.born({"kind": "ring", "radius": 70})[0]), 70, atol=1e-3)
        at, _ = self.born({"kind": "line", "from": [0, 0], "to": ["100%", "100%"]})
        np.testing.assert_allclose(at[:, 0], 2 * at[:, 1], atol=1e-3)
        at, _ = self.born({"kind": "grid"})
        self.assertEqual((len(set(at[:, 0])), len(set(at[:, 1])), len(np.unique(at, axis=0))), (40, 20, 800))
        at, _ = self.born({"kind": "clusters", "clusters": 4, "radius": 0.5})
        self.assertEqual(np.linalg.matrix_rank(length(at[:, None] - at) <= 1), 4)

    def test_headings(self):
        for heading, turn in (("outward", 1), ("inward", -1), ("tangent", 1j)):
            at, velocities = self.born({"kind": "ring", "radius": 50, "heading": heading})
            np.testing.assert_allclose(velocities @ [1, 1j, 0], at @ [1, 1j, 0] * turn / 25, atol=1e-4)
        np.testing.assert_allclose(self.born({"heading": "fixed", "angle": 90})[1], [[0, 2, 0]] * 800, atol=1e-5)
        self.assertLess(length(self.born({"heading": "random"}, (99, 99, 99))[1].mean(0)), 0.2)

    def test_boids_are_reborn_at_the_end_of_life_and_outside_a_respawn_edge(self):
        start = listed([[10, 50, 1, 0]] * 30, steps=200)
        x = self.trace(merged(start, species={"boids": {"life": [5, 9]}}))[0][..., 0]
        self.assertEqual({int(last) - 9 for last in x[:-1][x[1:] == 10]}, {5, 6, 7, 8, 9})
        self.assertEqual(self.hash(merged(start, species={"boids": {"life": [5, 9]}})), self.hash(merged(start, species={"boids": {"spawn": {"life": [5, 9]}}})))
        x = self.trace(merged(start, world={"boundary": {"kind": "respawn"}}))[0][:, 0, 0]
        self.assertEqual(list(x[89:93]), [99, 100, 10, 11])

    def test_a_warmup_is_the_start_of_the_same_flight(self):
        whole = self.trace("tide", "--set", "steps=30")[0]
        np.testing.assert_array_equal(self.trace("tide", "--set", "steps=10", "--set", "warmup=20")[0], whole[20:])

    def test_aspect_keeps_the_area(self):
        width, height = self.show("tide", "--aspect", "9:16")["world"]["size"]
        self.assertAlmostEqual(width / height, 9 / 16, 5)
        self.assertAlmostEqual(width * height, 350000, delta=1)

    def test_output_and_paint_never_change_the_flight(self):
        plain = self.hash("tide")
        self.assertEqual(self.hash("tide", "--size", "333x777", "--palette", "ember", "--set", "paint.glow=null", "--set", "canvas.fade=0.5"), plain)
        self.assertNotEqual(self.hash("tide", "--seed", 2), plain)
        self.assertEqual({self.hash("shoals", "--set", "warmup=0", "--threads", threads) for threads in (1, 2, 7)}, {self.hash("shoals", "--set", "warmup=0")})

    def test_trace_is_csv(self):
        lines = self.skein("trace", merged(listed([[1, 2, 0.1, 0]], steps=4), species={'=a,"b': {"count": 1, "speed": {"max": 0}}}), "--every", 2).stdout.splitlines()
        self.assertEqual(lines[:2], ["step,species,id,x,y,z,vx,vy,vz", "0,boids,0,1,2,0,0.100000001,0,0"])
        self.assertEqual([line[0] for line in lines[1:]], list("002244"))
        self.assertTrue(lines[2].startswith('0,"\'=a,""b",0,'))
