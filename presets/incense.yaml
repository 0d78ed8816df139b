# Coloured smoke rises from a line and is drawn out by a draught.
skein: 1
title: Incense
seed: 5
steps: 700
world:
  size: [1000, 1414]
  boundary: {kind: steer, shape: ellipse, margin: 110, turn: 0.04}
species:
  smoke:
    count: 4500
    spawn: {kind: line, from: [33%, 93%], to: [67%, 93%], heading: outward}
    speed: {start: 1.6, max: 2}
    force: 0.05
    separation: {radius: 4, weight: 0.3}     # more makes the smoke spread
    alignment: {radius: 12, weight: 0.15}
drift:
  heat: {kind: wind, direction: [0, -1], strength: 0.022}
  draught: {kind: curl, strength: 0.042, scale: 250, rate: 0.004}    # stronger, and it curls back
palette: smoke
canvas: {blend: ink, exposure: auto, gain: 1.05}
paint:
  smoke:
    color: {by: birth}                       # from left to right along the line
    alpha: {by: random, range: [0.03, 0.3], curve: 10}
    width: 0.7
    ease: [0.16, 0.3]
video: {share: 0.4, pace: 70, trail: 0.7, underlay: 0.3, gain: 0.8, thicken: 3}
