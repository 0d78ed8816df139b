# Starlings wheel over their roost, each minding only its nine nearest and the falcon.
skein: 1
title: Vespers
seed: 205
steps: 2
warmup: {between: [270, 350]}   # how far the flock has folded
world: {size: [1414, 1000, 1400]}
species:
  starlings:
    model: starling
    count: 27000
    speed: {min: 1.6, max: 3.2}
    force: {between: [0.045, 0.075]}
    view: 300
    neighbors: 9
    jitter: 1.2                 # alone, they would scatter
    bank: {between: [0.25, 0.6]}
    separation: {radius: {between: [8.5, 11]}, weight: {between: [0.36, 0.5]}}
    alignment: {weight: {between: [1.1, 1.4]}}
    cohesion: {weight: {between: [0.38, 0.55]}}
    flee: {species: [falcon], radius: 170, weight: {between: [0.03, 0.06]}}
    roost: {radius: {between: [19%, 26%]}, weight: {between: [0.04, 0.055]}, level: {between: [0.02, 0.06]}}
  falcon:
    count: 1
    spawn: {position: [{between: [30%, 90%]}, 25%], size: [10%, 10%, 30%]}
    speed: {min: 2.6, max: 3.4}
    chase: {species: [starlings], weight: 0.12}
camera: {perspective: 1500, zoom: 1.5, haze: 0, position: [{between: [-10%, 110%]}, {between: [95%, 145%]}, -900]}
canvas: {fade: 1}
paint:
  starlings: {brush: bird, species: [starlings], size: 2, beat: 8, color: &color {by: depth, domain: [0.2, 0.9]}, alpha: 1}
  falcon: {brush: bird, species: [falcon], size: 7, glide: 0.7, color: *color, alpha: 1}
output: {fit: paint}
video: {pace: 24, trail: 0.02, stagger: 0.15}
traits:
  form:
    wheel: {weight: 3, set: {species.starlings.spawn: {kind: disc, position: [50%, 50%, {between: [46%, 49%]}], radius: {between: [16%, 22%]}, heading: fixed, spread: 20, angle: {one_of: [0, 180, 20, 160]}}}}
    sheet: {weight: 3, set: {species.starlings.spawn: {size: [{between: [42%, 55%]}, 4%, 28%], heading: fixed, spread: 20, angle: {between: [-30, 30]}}}}
    dive: {weight: 2, set: {world.size: [1000, 1414, 1400], camera.position: [{between: [-10%, 110%]}, 170%, -600], species.starlings.spawn: {kind: disc, position: [50%, 38%, {between: [44%, 48%]}], radius: {between: [16%, 22%]}, heading: fixed, spread: 20, angle: {one_of: [50, 130]}}}}
  sky:
    dusk: {weight: 3, set: {palette: ["#0e0c16", "#33283f"], canvas.background: ["#bcb6d4", "#e6c4c4", "#f8ceb0", "#fcdcb8"]}}
    ember: {weight: 2, set: {palette: ["#16060a", "#45121a"], canvas.background: ["#f08058", "#f89c54", "#fcb860", "#fcc870"]}}
    frost: {weight: 2, set: {palette: ["#0c1622", "#34495e"], canvas.background: ["#b8d0d8", "#d8e2e0", "#eeeadc"]}}
    paper: {set: {palette: ["#0e0f14", "#4a4640"], canvas.background: "#f3eee2"}}
    moon: {set: {palette: ["#fffaf0", "#8fa6d6"], canvas.background: ["#060918", "#101a3a", "#1e2a54"]}}
knobs:
  Banking: {key: species.starlings.bank, range: [0, 0.9]}
  Roost: {key: species.starlings.roost.radius, range: [12%, 35%]}
  Fear: {key: species.starlings.flee.weight, range: [0, 0.3]}
  Moment: {key: warmup, range: [200, 500]}
