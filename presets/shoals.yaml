# Three shoals share the water with two hunters, and flush orange where they are afraid.
skein: 1
title: Shoals
seed: 8
steps: 110                      # the length of the wakes
warmup: 240
world:
  size: [1414, 1000]
  boundary: {kind: steer, shape: ellipse, margin: 180, turn: 0.11}
species:
  sardines: &fish
    count: 1100
    spawn: {kind: clusters, clusters: 2, radius: 17%, size: [55%, 45%], heading: tangent}
    speed: {min: 1.4, max: 2}
    force: 0.06
    separation: {radius: 13, weight: 1.7}
    alignment: {radius: 40, weight: 1}
    cohesion: {radius: 40, weight: 0.45}
    avoid: {species: [sardines, sprats, herring], radius: 11, weight: 1.5}
    flee: {species: [hunters], radius: 140, weight: 0.4}    # the size of the holes
  sprats: *fish
  herring: *fish
  hunters:
    count: 2
    spawn: {kind: disc, radius: 30%}
    speed: {min: 1.4, max: 2.3}
    separation: {radius: 400}
    chase: {species: [sardines, sprats, herring], weight: 0.03}
drift:
  gyre: {kind: vortex, strength: 0.016}
  hold: {kind: radial, strength: -0.011}
  current: {kind: curl, strength: 0.018, scale: 360}
palette: ["#1f7ff0", "#27d8d0", "#c9f6ff"]   # one for each shoal
canvas: {blend: light, background: ["#052a3a", "#020810"], gradient: radial, gain: 1.5, bloom: {strength: 0.17}}
paint:
  wake:
    species: &prey [sardines, sprats, herring]
    color: &color {by: species, domain: [0, 0.667]}
    alpha: 0.1
    width: 0.7
    ease: [1, 0]
  fish:
    brush: glyph
    species: *prey
    present: true
    points: &fish_shape [[1, 0], [0.7, 0.17], [0.2, 0.24], [-0.3, 0.17], [-0.75, 0.04], [-1.1, 0.2], [-1.1, -0.2], [-0.75, -0.04], [-0.3, -0.17], [0.2, -0.24], [0.7, -0.17]]
    size: {by: random, range: [5, 8]}
    color: *color
    alpha: {by: fear, domain: [0, 0.25], range: [1, 0.1]}
  flush: {brush: glyph, species: *prey, present: true, points: *fish_shape, size: {by: random, range: [5, 8]}, color: "#ff9a2e", alpha: {by: fear, domain: [0, 0.25], range: [0, 1]}}
  hunter: {brush: trail, species: [hunters], present: true, length: 60, width: 9, color: "#ff5a2a", alpha: 1}
  head: {brush: dot, species: [hunters], present: true, radius: 16, softness: 1, color: "#ffb070", alpha: 1}
video: {flow: flock, pace: 32, trail: 0.3, stagger: 0.2, thicken: 2, crf: 23}
