# Where a child with no parents starts. The seed draws one of these, and it is then mutated.
skein: 1
steps: {between: [260, 460]}
world:
  size: {one_of: [[1000, 1414], [1414, 1000], [1200, 1200]], weights: [3, 1, 2]}
  boundary: {kind: steer, shape: ellipse, margin: 130, turn: {between: [0.04, 0.1]}}
species:
  flock:
    count: 4000
    speed: {start: 1.5, min: 0.3, max: 2}
    force: 0.05
    separation: {radius: {between: [3, 6]}, weight: {between: [0.15, 0.5]}}
    alignment: {radius: {between: [10, 18]}, weight: {between: [0.1, 0.3]}}
    cohesion: {radius: {between: [10, 18]}, weight: {between: [0.05, 0.15]}}
drift:
  air: {kind: curl, strength: {between: [0.02, 0.045]}, scale: {between: [220, 480], log: true}, octaves: {between: [1, 2]}, rate: {between: [0, 0.003]}}
canvas: {exposure: auto, gain: 1.1}
paint:
  marks:
    color: {one_of: [{by: birth, cycle: true}, {by: birth}, {by: time}, {by: heading, cycle: true}, {by: noise, at: birth, scale: 350, domain: [0.2, 0.8]}], weights: [3, 2, 2, 1, 1]}
    alpha: {by: random, range: [0.04, 0.5], curve: {between: [5, 12]}}
    width: {between: [0.55, 0.9]}
    ease: [0.15, 0.35]
output: {fit: paint}
video: {copies: 2, underlay: 0.15, thicken: 2.5}
traits:
  birth:
    ring: {weight: 3, set: {species.flock.spawn: {kind: ring, radius: {between: [8%, 26%]}, heading: {one_of: [outward, tangent, inward], weights: [3, 2, 1]}}}}
    line: {weight: 2, set: {species.flock.spawn: {kind: line, from: [{between: [15%, 40%]}, 88%], to: [{between: [60%, 85%]}, 88%], heading: outward}, drift.rise: {kind: wind, direction: [0, -1], strength: 0.014}}}
    fan: {set: {species.flock.count: 1500, species.flock.spawn: {kind: disc, radius: 3%, position: [50%, 80%], heading: fixed, angle: -90, spread: {between: [70, 160]}}}}
    clusters: {set: {species.flock.spawn: {kind: clusters, clusters: {between: [3, 6]}, radius: {between: [4%, 9%]}, size: [55%, 55%], heading: {one_of: [outward, tangent]}}}}
  habit:
    veil: {weight: 4, set: {title: Veil}}
    whirl: {weight: 2, set: {title: Whirl, drift.gyre: {kind: vortex, strength: {between: [0.01, 0.03]}}, drift.hold: {kind: radial, strength: {between: [-0.025, -0.008]}}}}
    pelt:
      weight: 1.5
      set: {title: Pelt, steps: {between: [50, 110]}, species.flock.count: 9000, drift.air.strength: 0.09, drift.air.scale: {between: [160, 300]}, paint.marks.ease: [0.3, 0.5],
            species.flock.spawn: {kind: disc, position: [50%, 50%], radius: {between: [28%, 38%]}, heading: outward, angle: 0, spread: 0}, species.flock.speed.start: 0.4, paint.marks.color: {by: noise, at: birth, scale: 380, domain: [0.2, 0.8], cycle: false}}
    roots:
      weight: 3
      set:
        title: Roots
        steps: {between: [130, 220]}
        drift: null
        paint.marks.alpha: 0.1
        paint.marks.ease: [0.3, 0.3]
        species.flock:
          count: 5000
          view: {between: [90, 130]}
          spawn: {kind: disc, position: [50%, 50%], radius: {between: [30%, 38%]}, heading: {one_of: [outward, tangent]}, angle: 0, spread: 0}
          speed: {start: 1.8, min: 1.7, max: 2}
          separation: {radius: {between: [3.5, 8]}, weight: {between: [0.3, 1]}}
          alignment: {radius: {between: [10, 24]}, weight: {between: [0.1, 0.8]}}
          cohesion: {radius: {between: [18, 28]}, weight: {between: [1, 1.3]}}
    circuit: {set: {title: Circuit, species.flock.count: 700, steps: {between: [150, 260]}, paint.marks.width: 1.2, drift.air: {kind: noise, strength: 0.5, angles: {one_of: [4, 6, 8]}, rate: 0, octaves: 1}}}
  mark:
    thread: {weight: 7}
    sand: {set: {species.flock.count: 160, paint.marks: {brush: sand, radius: 0.5, grains: 24, sweep: {between: [25, 70]}, alpha: 0.1}}}
    net: {set: {species.flock.count: 500, paint.marks: {brush: web, reach: {between: [30, 60]}, links: 2, every: {between: [3, 6]}, alpha: 0.2}}}
    beads: {set: {species.flock.count: 900, paint.marks: {brush: dot, every: {between: [4, 7]}, radius: {by: random, range: [0.8, 3], curve: 4}, alpha: 0.4, taper: 0.6}}}
    ribbon: {set: {species.flock.count: {between: [90, 200]}, species.flock.separation: {radius: 16, weight: 0.8}, paint.marks: {brush: ribbon, width: {by: random, range: [2, 14], curve: 3}, twist: {between: [1, 3]}, alpha: 0.5, taper: 1}}}
  order:
    free: {weight: 6}
    mirror: {weight: 2, set: {paint.marks.mirror: x}}
    wheel: {set: {world.size: [1200, 1200], paint.marks.symmetry: {between: [3, 8]}, paint.marks.mirror: {one_of: [none, x]}}}
  ground:
    night: {set: {canvas.blend: light, canvas.bloom: {strength: 0.07}, palette: {one_of: [abyss, aurora, copper, ember, firefly, gilt, glacier, koi, lagoon, moonlight, nebula, neon, opal, orchid]}}}
    paper: {set: {canvas.blend: ink, palette: {one_of: [bauhaus, blossom, dune, dusk, harbour, harvest, indigo, moss, orchard, riso, sepia, slate, smoke, sumi]}}}
