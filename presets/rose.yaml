# One fan of threads, mirrored and turned seven times: a rose window.
skein: 1
title: Rose
seed: 8
steps: 420
world:
  size: [1200, 1200]
  boundary: {kind: steer, shape: circle, margin: 150, turn: 0.08}
species:
  petals:
    count: 520
    spawn: {kind: disc, position: [52%, 50%], radius: 0.3%, heading: fixed, spread: 130}    # the fan
    speed: {start: 1.6, max: 2}
    force: 0.05
    separation: {radius: 3, weight: 0.2}
    alignment: {radius: 14, weight: 0.12}
    cohesion: {radius: 14, weight: 0.1}
drift:
  curl: {kind: curl, strength: 0.036, scale: 260, octaves: 1}
palette: orchid
canvas: {blend: light, exposure: auto, gain: 0.9, bloom: {strength: 0.07}}
paint:
  petal:
    color: {by: time}                        # from the heart outward
    alpha: {by: random, range: [0.03, 0.6], curve: 9}
    width: 1
    ease: [0.07, 0.15]
    symmetry: 7                              # the number of petals
    mirror: x                                # none makes a pinwheel
output: {fit: contain}          # all of it, on paper of any shape
video: {copies: 3, stagger: 0.1, stagger_by: birth, pace: 45, trail: 0.5, underlay: 0.08, thicken: 2.5}
