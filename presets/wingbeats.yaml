# A few birds climb a thermal at dawn. Every beat of their wings stays on the plate.
skein: 1
title: Wingbeats
seed: 4
steps: 590
world: {size: [1000, 1414, 1000]}
species:
  birds:
    count: 4                                 # few, or the ribbons hide each other
    spawn: {kind: line, from: [22%, 92%], to: [72%, 80%], width: 200}
    speed: {start: 1.5, min: 1.7, max: 2.2}
    force: 0.03
    separation: {radius: 230, weight: 0.7}
drift:
  thermal: {kind: vortex, axis: [0, 1, 0], strength: 0.03}
  lift: {kind: wind, direction: [0, -1], strength: 0.011}
  hold: {kind: radial, position: [50%, 16%], strength: -0.022}    # more tightens the spiral
  gusts: {kind: curl, strength: 0.018, scale: 420, octaves: 1}
camera: {perspective: 1500, position: [50%, 85%, -1000], haze: 2, zoom: 1.06}
palette: dusk
canvas: {blend: ink, background: ["#a9c3d4", "#e4e6df", "#f8f0dc"]}
paint:
  wings:
    brush: wings
    span: &span {by: index, range: [78, 135]}
    beat: &beat 38                           # steps a wingbeat
    glide: &glide 0.15
    color: &color {by: index}
    alpha: 0.6
    width: 1.2
    ease: [0.45, 0]
    taper: 0.5
  bird: {brush: wings, present: true, span: *span, beat: *beat, glide: *glide, color: *color, alpha: 1, width: 8}
video: {pace: 50, trail: 1.4, gain: 0.9, thicken: 1.5, underlay: 0.1}
