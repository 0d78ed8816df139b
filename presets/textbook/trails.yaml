# Each boid draws a tail of its last 20 steps, which tapers to nothing.
extends: classic
title: Trails
steps: 90
species:
  boids:
    count: 80
    speed: {max: 2.8}
    force: 0.12
    alignment: {radius: 55}
    cohesion: {radius: 55}
canvas: {fade: 0.12}
paint:
  wake: {brush: trail, length: 20, alpha: 0.5, width: 2.5}
  body: {shape: arrowhead, size: 5}
