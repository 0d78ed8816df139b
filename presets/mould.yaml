# A slime mould spreads from a drop. Each cell follows the scent of the others, unless it is too strong.
skein: 1
title: Mould
seed: 1
steps: 26
warmup: {between: [210, 270]}   # how far it has grown
world: {size: [1000, 1414]}
species:
  cells:
    count: 60000
    spawn: {kind: disc, radius: {between: [16%, 24%]}, heading: outward, spread: {between: [120, 200]}}
    speed: {start: 2, min: &pace {by: index, range: [0.7, 2.8]}, max: *pace}    # the quick ones scout
    jitter: 1.5
    scale: {by: noise, scale: {between: [350, 700]}, range: [0.8, 1.9]}
    scent: {reach: {between: [13, 18]}, turn: {between: [15, 21]}, angle: {between: [26, 36]}, crowding: {between: [1.2, 2.1]}}
canvas: {exposure: auto, gain: 1.2}
paint:
  cell:
    color: {by: speed, range: [1, 0], domain: [0.4, 0.9]}
    alpha: {by: random, range: [0.08, 0.3], curve: 8}
    width: 1
    ease: [0.35, 0.35]
video: {pace: 20, underlay: 0.4, thicken: 2, share: 0.4}
traits:
  growth:
    drop: {weight: 2, set: {species.cells.spawn.position: [{between: [42%, 58%]}, {between: [40%, 60%]}]}}
    corner: {weight: 2, set: {warmup: {between: [380, 440]}, species.cells.count: 45000, species.cells.spawn: {position: [{one_of: [20%, 80%]}, {one_of: [22%, 80%]}], radius: 30%}}}
    shore: {weight: 2, set: {warmup: {between: [380, 440]}, species.cells.count: 45000, species.cells.spawn: {kind: line, from: [-5%, {between: [80%, 100%]}], to: [105%, {between: [80%, 100%]}], width: 20%, spread: 100}}}
    colonies: {weight: 1, set: {warmup: {between: [150, 200]}, species.cells.spawn: {kind: clusters, clusters: {between: [3, 4]}, size: [90%, 90%], radius: 9%}}}
  color:
    sulphur: {weight: 1.5, set: {canvas: {blend: light, background: "#0a0906", bloom: {strength: 0.08}}, palette: ["#fff8c0", "#ffc818", "#f0500c", "#a01048"]}}
    foxfire: {weight: 2, set: {canvas: {blend: light, background: "#020a0c", bloom: {strength: 0.08}}, palette: ["#eaffb0", "#4ae0a0", "#1290a0", "#1c4a9a"]}}
    stain: {weight: 2, set: {canvas: {blend: ink, background: "#f6f0e6", gain: 1.6}, palette: ["#f0643c", "#c8246a", "#5a2a8a", "#20245a"]}}
    verdigris: {weight: 1.5, set: {canvas: {blend: ink, background: "#efe9d8", gain: 1.6}, palette: ["#c89a1c", "#4a9a70", "#12606a", "#10283a"]}}
knobs:
  Growth: {key: warmup, range: [100, 420]}
  Mesh: {key: species.cells.scent.reach, range: [7, 24]}
  Crowding: {key: species.cells.scent.crowding, range: [1, 6]}
