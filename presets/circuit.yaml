# A flow field snapped to eight directions etches a board.
skein: 1
title: Circuit
seed: 4
steps: 120
world: {size: [1200, 1200]}
species:
  signals:
    count: 1100
    spawn: {kind: disc, radius: 28%}
    speed: {start: 0, max: 2}
    force: 0.05
    separation: {radius: 7, weight: 1}
drift:
  grid: {kind: noise, angles: 8, strength: 40, scale: 270, octaves: 1}    # try 4 or 6 angles
palette: copper
canvas: {blend: light, exposure: auto, bloom: {strength: 0.11}}
paint:
  trace:
    color: &color {by: noise, at: birth, scale: 300}
    alpha: {by: random, range: [0.06, 0.6], curve: 3}
    width: {by: random, range: [1.05, 2.4], curve: 4}
    ease: [0.7, 0]
  pad: {brush: ring, present: true, radius: 2.8, width: 1.1, color: *color, alpha: 0.45}
output: {fit: contain}          # all of it, on paper of any shape
video: {pace: 30, trail: 0.8, underlay: 0.2, thicken: 1.6}
