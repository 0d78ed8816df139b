# A few birds climb a thermal at dusk. Every beat of their wings stays on the plate.
skein: 1
title: Wingbeats
steps: 760
world: {size: [1000, 1414, 1000]}
species:
  birds:
    count: 5                                 # few, or the ribbons hide each other
    spawn: {kind: line, from: [22%, 92%], to: [60%, 74%], width: 260}
    speed: {start: 1.5, min: 1.7, max: 2.2}
    force: 0.03
    separation: {radius: 190, weight: 1}
    alignment: {radius: 260, weight: 0.1}
drift:
  thermal: {kind: vortex, axis: [0, 1, 0], strength: 0.035}
  lift: {kind: wind, direction: [0, -1], strength: 0.014}
  hold: {kind: radial, position: [50%, 36%], strength: -0.022}    # more tightens the spiral
  gusts: {kind: curl, strength: 0.022, scale: 420, octaves: 1}
camera: {perspective: 1500, position: [50%, 85%, -1000], haze: 2}
palette: dusk
canvas: {blend: ink, background: ["#7f9cc4", "#c9bfd0", "#f7cfae", "#fde9c4"]}
paint:
  wings:
    brush: wings
    span: &span {by: index, range: [60, 115]}
    beat: &beat 32                           # steps a wingbeat
    color: &color {by: index}
    alpha: 0.5
    width: 1.2
    ease: [0.45, 0]
    taper: 0.5
  bird: {brush: wings, present: true, span: *span, beat: *beat, color: *color, alpha: 1, width: 8}
video: {pace: 50, trail: 1.4, gain: 0.9, thicken: 1.5, underlay: 0.1}
