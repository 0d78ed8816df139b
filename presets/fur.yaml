# Short-lived boids, born everywhere, are combed into whorls and partings.
skein: 1
title: Fur
steps: 420
warmup: 60
world: {size: [1414, 1000]}
species:
  hairs:
    count: 7000
    spawn: {kind: uniform, size: [110%, 110%]}    # past the edges, to fill them
    life: [70, 170]                          # the length of a hair
    speed: {start: 0.3, max: 2}
    force: 0.05
    separation: {radius: 5, weight: 0.6}
    alignment: {radius: 22, weight: 0.8}
    cohesion: {radius: 22, weight: 0.5}      # more makes it wet
drift:
  whorls: {kind: curl, strength: 0.13, scale: 420}
palette: harvest
canvas: {blend: ink, exposure: auto, gain: 1.15, margin: 5%}
paint:
  hair:
    color: {by: noise, at: birth, scale: 520}     # in patches
    alpha: 0.1
    width: 0.9
    ease: [0.3, 0.5]
    taper: 0.6
video: {pace: 36, share: 0.35, trail: 0.9, underlay: 0.3, gain: 0.7, thicken: 3.5, crf: 23}
