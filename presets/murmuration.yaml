# A hundred thousand starlings at dusk, and one falcon. Only the last instant is kept.
skein: 1
title: Murmuration
seed: 12
steps: 30
warmup: 60                      # how far the cloud has folded
world:
  size: [1414, 1000, 900]
  boundary: {kind: steer, shape: ellipse, margin: 170, turn: 0.25}
species:
  starlings:
    count: 100000
    spawn: {kind: disc, radius: 30%, heading: tangent}
    speed: {min: 1, max: 6}
    force: 0.15
    separation: {radius: 6, weight: 0.3}
    alignment: {radius: 6, weight: 0.3}      # more breaks the cloud into clots
    flee: {species: [falcon], radius: 190, weight: 0.9}
  falcon:
    count: 1
    spawn: {kind: disc, radius: 10%}
    speed: {min: 5, max: 7}
    chase: {species: [starlings], weight: 0.15}
drift:
  air: {kind: curl, strength: 0.16, scale: 560, octaves: 1, rate: 0.003}
  roost: {kind: radial, strength: -0.06}
camera: {perspective: 1600, zoom: 1.15, haze: 1.5}
palette: dusk
canvas: {fade: 1, background: ["#6f83ad", "#c9b4c2", "#f9c39a", "#ffe6b8"]}
paint:
  birds: {brush: dot, species: [starlings], radius: 0.85, color: {by: depth, range: [0, 0.15]}, alpha: 1}
video: {pace: 12, stagger: 0.7, thicken: 3, crf: 22}
