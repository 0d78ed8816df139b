# The linear model over the whole herd: each boid follows the mean of all.
extends: classic
title: The herd
seed: 3
steps: 430
world:
  boundary: {kind: steer, shape: ellipse, margin: 110, turn: 0.1}
species:
  boids:
    count: 30
    model: linear
    cohesion: {radius: all, weight: 0.01}
    alignment: {radius: all, weight: 0.125}
    separation: {radius: 2.5, weight: 1, falloff: offset}
drift:
  round: {kind: vortex, strength: 0.05}
  wander: {kind: curl, strength: 0.045, scale: 300, octaves: 1, rate: 0.002}
canvas: {fade: 0.002}
paint:
  wake: {alpha: 0.55, width: 0.6}
  body: {size: 3.5}
video: {pace: 60, trail: 2, thicken: 1.5, gain: 1.4}
