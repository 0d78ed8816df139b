# The linear model: plain sums, with no steering limit. Three predators flock too.
skein: 1
title: Drones
steps: 700
world:
  size: [700, 500]
  boundary: {kind: steer, margin: 50, turn: 0.5}
species:
  drones:
    count: 100
    model: linear
    speed: &speed {min: 1, max: 5}
    cohesion: &together {radius: 50, weight: 0.0003}
    alignment: &along {radius: 50, weight: 0.01}
    separation: &apart {radius: 20, weight: 0.001}
    flee: {species: [predators], radius: 150, weight: 0.00005, falloff: arch}
  predators:
    count: 3
    model: linear
    speed: *speed
    cohesion: *together
    alignment: *along
    separation: *apart
palette: [lightgreen, white]
canvas: {background: "#003366", fade: 0.05}
paint:
  wake: {brush: stroke, color: {by: species}, alpha: 0.5, width: {by: species, range: [1, 2.2]}}
  body: {brush: glyph, present: true, color: {by: species}, alpha: 1, size: {by: species, range: [6, 11]}}
video: {stagger: 0.25, pace: 45}
