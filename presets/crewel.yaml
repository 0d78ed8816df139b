# Embroidery. A few threads loop round each other, and the rest are stitched alongside, outward, until the cloth is full.
skein: 1
title: Crewel
seed: 204
steps: {between: [2400, 3800]}
world: {size: [1000, 1414]}
species:
  threads:
    count: 24
    spawn: {size: [80%, 80%]}
    speed: {min: 3, max: 3}
    force: {between: [0.08, 0.14]}
    cohesion: {radius: {between: [220, 480]}}
    spacing: {then: beside, gap: 4.5, hug: {between: [0.4, 0.6]}, pioneers: {between: [4, 8]}, room: 6}
paint:
  thread: {color: {by: time, curve: 0.8}, alpha: 1, width: 3.1}
video: {pace: 150, trail: 1.2, underlay: 0.45}
traits:
  design:
    tangle: {weight: 3}
    wreath: {weight: 2, set: {steps: {between: [2400, 3600]}, species.threads.spawn: {kind: ring, radius: {between: [18%, 28%]}, heading: tangent, angle: {between: [-50, -10]}}, species.threads.cohesion.radius: all, species.threads.force: {between: [0.045, 0.07]}, species.threads.spacing.pioneers: {between: [5, 9]}}}
    stems: {weight: 2, set: {species.threads.spawn: {kind: line, from: [10%, 103%], to: [90%, 103%], heading: outward, spread: 50}, species.threads.force: 0.06, species.threads.cohesion.radius: 600, species.threads.jitter: 1, species.threads.spacing.pioneers: {between: [6, 10]}}}
  yarn:
    silk: {}
    wool: {weight: 2, set: {species.threads.count: 13, species.threads.spacing.gap: 8, paint.thread.width: 5.8}}
  color:
    peacock: {weight: 2, set: {palette: ["#fff0c8", "#f0b040", "#2ab8a8", "#0c6a9a", "#14306a"], canvas.background: "#06101c"}}
    porcelain: {weight: 1.5, set: {palette: ["#e8a020", "#0c1a4a", "#1c3f96", "#4a7cc8", "#8fb4dc"], canvas.background: "#f6f2e8"}}
    sashiko: {weight: 2, set: {palette: ["#ffffff", "#f0ecdc", "#8fb0dc", "#3f62aa", "#263c78"], canvas.background: "#101c3e"}}
    goldwork: {weight: 1.5, set: {palette: ["#fffbe0", "#ffd860", "#d8941c", "#8a5414", "#4a3018"], canvas.background: "#0e0a08"}}
    sari: {set: {palette: ["#fff0c0", "#ffb03c", "#e8386a", "#7a2a9a", "#302a80"], canvas.background: "#120a1c"}}
knobs:
  Curl: {key: species.threads.force, range: [0.03, 0.18]}
  Stems: {key: species.threads.spacing.pioneers, range: [2, 12]}
  Fullness: {key: steps, range: [800, 6000]}
