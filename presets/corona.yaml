# An eclipse. Boids stream from a ring, cling together into rays, die, and are born again.
skein: 1
title: Corona
seed: 7
steps: 300
world: {size: [1200, 1200]}
species:
  flames:
    count: 3600
    spawn: {kind: ring, radius: 15%, heading: outward}
    life: [70, 230]                          # the length of the rays
    speed: {start: 0.6, max: 2}
    force: 0.08
    separation: {radius: 3, weight: 0.3}
    alignment: {radius: 10, weight: 0.2}
    cohesion: {radius: 10, weight: 0.5}      # less gives a soft veil
drift:
  wind: {kind: radial, strength: 0.026}
  storm: {kind: curl, strength: 0.04, scale: 520, octaves: 1}    # sweeps it to one side
  loops: {kind: curl, strength: 0.028, scale: 150, rate: 0.001}    # bends rays back into arches
obstacles:
  moon: {radius: 14.8%}
palette: ember
canvas: {blend: light, exposure: auto, gain: 1.7, bloom: {strength: 0.11}}
paint:
  flame:
    color: {by: age, range: [1, 0.05], curve: 0.7}
    alpha: {by: noise, at: birth, scale: 190, range: [0.01, 0.3], curve: 2}    # hot and quiet stretches
    width: {by: age, range: [2.2, 0.5], curve: 0.3}
    ease: [0, 0.4]
output: {fit: contain}          # all of it, on paper of any shape
video: {pace: 40, trail: 0.7, underlay: 0.12, gain: 1, thicken: 3, share: 0.2}
