# Seven thousand threads leave a ring together, and the air folds them into cloth.
skein: 1
title: Silk
seed: 7
steps: 430                      # longer flights tangle; shorter ones stay a flower
world:
  size: [1000, 1414]
  boundary: {kind: steer, shape: ellipse, margin: 150, turn: 0.07}
species:
  threads:
    count: 7000
    spawn: {kind: ring, radius: 14%, heading: outward}
    speed: {start: 1.2, max: 2}
    force: 0.05
    separation: {radius: 3, weight: 0.15}
    alignment: {radius: 14, weight: 0.15}
    cohesion: {radius: 14, weight: 0.07}     # more gathers the cloth into cords
drift:
  air: {kind: curl, strength: 0.03, scale: 340, rate: 0.001}    # a smaller scale, more folds
palette: opal
canvas: {blend: light, exposure: auto, gain: 1.15, bloom: {strength: 0.07, radius: 2.5%}}
paint:
  thread:
    color: {by: birth, cycle: true}          # round the ring
    alpha: {by: random, range: [0.04, 0.5], curve: 12}    # a few threads catch the light
    width: 0.55
    ease: [0.15, 0.4]
video: {stagger_by: birth, copies: 3, trail: 0.45, underlay: 0.1, thicken: 2.5}
