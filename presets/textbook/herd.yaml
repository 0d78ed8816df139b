# The linear model over the whole herd: each boid follows the mean of all.
extends: classic
title: The herd
steps: 900
world:
  boundary: {kind: steer, shape: ellipse, margin: 110, turn: 0.2}
species:
  boids:
    count: 30
    model: linear
    cohesion: {radius: all, weight: 0.01}
    alignment: {radius: all, weight: 0.125}
    speed: {start: 3, max: 6}
    separation: {radius: 5, weight: 1, falloff: offset}
drift:
  wander: {kind: curl, strength: 0.12, scale: 420, octaves: 1, rate: 0.002}
canvas: {fade: 0.009}
paint:
  wake: {alpha: 0.45, width: 0.7}
  body: {size: 4.5}
video: {pace: 40, trail: 2, thicken: 1.5, gain: 1.4}
