"""What makes a loop seamless, measured on lossless frames."""
import numpy as np


def check_seamless(case, frames):
    steps = np.abs(frames - np.roll(frames, 1, axis=0)).mean((1, 2, 3))  # steps[0] is last to first
    case.assertTrue(0.7 < steps[0] / np.mean([steps[-1], steps[1]]) < 1.2, steps[[-2, -1, 0, 1, 2]])
    case.assertEqual(len({frame.tobytes() for frame in frames}), len(frames))


def check_steady(case, frames, ground):
    ink = np.abs(frames - ground).mean((1, 2, 3))
    case.assertGreater(ink.min(), 0.6 * ink.mean())
    case.assertGreater(ink[0], 0.7 * ink.mean())
