# The unit model: each rule is a direction of fixed strength. Only the nearest seven count.
skein: 1
title: Globe
steps: 500
world:
  size: [600, 600, 600]
  boundary: {kind: wall, shape: circle, margin: 70, weight: 60, cap: 1}
species:
  boids:
    count: 2000
    model: unit
    neighbors: 7
    speed: {min: 1.5, max: 3}
    separation: {radius: 16, weight: 0.16}
    alignment: {radius: 50, weight: 0.14}
    cohesion: {radius: 50, weight: 0.09}
camera: {perspective: 900, zoom: 1.2, haze: 2}
palette: ["#d5fff0", "#2dd4bf", "#2563d8"]
canvas: {background: "#0a0e17", fade: 0.05}
paint:
  wake: {brush: stroke, color: {by: depth}, alpha: 0.6, width: 0.8}
  body: {brush: glyph, present: true, color: {by: depth}, alpha: 1, size: 3.4}
video: {stagger: 0.25, pace: 45}
