# Short-lived boids are combed into a pelt of whorls, partings and tufts.
skein: 1
title: Fur
seed: 7
steps: 420
warmup: 60
world: {size: [1414, 1000]}
species:
  hairs:
    count: 3600
    spawn: {kind: disc, radius: 34%}         # {kind: uniform, size: [110%, 110%]} fills the page
    life: [50, 130]                          # the length of a hair
    speed: {start: 0.3, max: 2}
    force: 0.05
    separation: {radius: 5, weight: 0.6}
    alignment: {radius: 22, weight: 0.8}
    cohesion: {radius: 22, weight: 0.5}      # more makes it wet
drift:
  whorls: {kind: curl, strength: 0.13, scale: 300}
palette: harvest
canvas: {blend: ink, exposure: auto, gain: 1.4}
paint:
  hair:
    color: {by: noise, at: birth, scale: 380}     # in patches
    alpha: {by: random, range: [0.03, 0.6], curve: 6}
    width: 1.1
    ease: [0.3, 0.5]
    taper: 0.6
video: {pace: 30, share: 0.6, trail: 0.9, underlay: 0.3, gain: 0.7, thicken: 2.5}
