# A flock in three dimensions. Far boids are smaller and fainter, and are painted first.
extends: classic
title: Depth
steps: 260
world:
  size: [500, 400, 600]
species:
  boids:
    count: 150
    speed: {max: 2.5}
    force: 0.1
    alignment: {radius: 60}
    cohesion: {radius: 60}
camera: {perspective: 400, zoom: 1.3}    # the scale is 400 / (400 + z)
palette: ["#a7ffe4", "#2dd4bf", "#2f7fe0"]
canvas: {fade: 0.25}
paint:
  wake: {brush: trail, length: 45, present: true, color: {by: depth}, alpha: 0.6, width: 2.2}
  body: {present: false, color: {by: depth}, size: 8}
