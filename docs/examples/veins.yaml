# Boids that see only ahead fall into line. Their sight grows with distance from a heart, and so do the veins.
skein: 1
title: Veins
seed: 201
steps: {between: [80, 125]}
warmup: {between: [62, 85]}     # longer, and fewer veins are left
world: {size: [1000, 1414]}
species:
  blood:
    count: 24000
    view: {between: [75, 115]}
    sample: 48
    speed: {start: 3.6, min: 0.6}
    force: {between: [0.13, 0.23]}
    separation: {radius: 5.3, weight: {between: [0.95, 1.2]}}
    alignment: {radius: 6, weight: 0.8}
    cohesion: {radius: {between: [22, 31]}, weight: 1.2}
canvas: {exposure: auto, gain: 1.2}
paint:
  vein:
    color: {by: scale, range: [1, 0], curve: 0.7}
    alpha: {by: random, range: [0.05, 0.4], curve: 8}
    width: 0.55
    ease: [0.3, 0.3]
video: {copies: 2, pace: 45, underlay: 0.25, thicken: 2.5}
traits:
  heart:
    high: {weight: 2, set: {species.blood.spawn: {kind: disc, position: &high [64%, 33%], radius: &reach {between: [68%, 85%]}}, species.blood.scale: {by: distance, from: *high, range: &scales [0.22, 4.2], curve: 1.2}, species.blood.speed.max: {by: distance, from: *high, range: &speeds [0.7, 3.6]}}}
    low: {weight: 2, set: {species.blood.spawn: {kind: disc, position: &low [33%, 68%], radius: *reach}, species.blood.scale: {by: distance, from: *low, range: *scales, curve: 1.2}, species.blood.speed.max: {by: distance, from: *low, range: *speeds}}}
    cell: {weight: 2, set: {species.blood.spawn: {kind: disc, radius: {between: [52%, 60%]}}, species.blood.scale: {by: distance, from: &inner [44%, 43%], range: [0.2, 4.6], curve: 1.3}, species.blood.speed.max: {by: distance, from: *inner, range: *speeds}}}
    band: {weight: 2, set: {species.blood.spawn: {kind: line, from: [-10%, {between: [65%, 95%]}], to: [110%, {between: [5%, 35%]}], width: {between: [55%, 75%]}}, species.blood.scale: {by: distance, from: &along [62%, 43%], range: *scales, curve: 1.2}, species.blood.speed.max: {by: distance, from: *along, range: *speeds}}}
    wide: {set: {world.size: [1414, 1000], species.blood.spawn: {kind: disc, position: &left [30%, 48%], radius: {between: [62%, 78%]}}, species.blood.scale: {by: distance, from: *left, range: *scales, curve: 1.2}, species.blood.speed.max: {by: distance, from: *left, range: *speeds}}}
  color:
    lava: {weight: 2, set: {canvas: {blend: light, background: "#0a0507", bloom: {strength: 0.04}}, palette: ["#6a0c2a", "#d8301e", "#ff8a24", "#ffe9a8"]}}
    nerve: {weight: 2, set: {canvas: {blend: light, background: "#03050e", bloom: {strength: 0.04}}, palette: ["#1c2a86", "#2c7ae0", "#6fe0f0", "#ffd9a0", "#ff8f5a"]}}
    orchid: {set: {canvas: {blend: light, background: "#08040f", bloom: {strength: 0.04}}, palette: ["#34208a", "#9a3cc8", "#ff6aa0", "#fff0d0"]}}
    anatomy: {weight: 2, set: {canvas: {blend: ink, background: "#f5eee0", gain: 2}, palette: ["#5a86b8", "#3a4a8a", "#a81c40", "#8a0818"]}}
    leaf: {set: {canvas: {blend: ink, background: "#f1f0dc", gain: 2}, palette: ["#a8b040", "#3f8a50", "#0c4a48", "#a02810"]}}
knobs:
  View: {key: species.blood.view, range: [60, 140]}
  Mesh: {key: species.blood.cohesion.radius, range: [18, 50]}
  Age: {key: warmup, range: [10, 160]}
