# Chronophotography: swifts burst from their roost under a flashing lamp, near and far.
skein: 1
title: Swifts
seed: 2
steps: 280
world: {size: [1500, 1000, 1000]}
species:
  swifts:
    count: 17
    spawn: {kind: disc, position: [17%, 70%], radius: 2%, heading: fixed, angle: -20, spread: 50}
    speed: {start: 4, min: 3.4, max: 4.4}
    force: 0.05
    separation: {radius: 95, weight: 1.2}
    alignment: {radius: 160, weight: 0.25}    # more keeps the party together
drift:
  away: {kind: radial, position: [92%, 34%], strength: -0.085}    # where they are bound
  air: {kind: curl, strength: 0.095, scale: 360, octaves: 1}
camera: {perspective: 1100, zoom: 1.45, haze: 3}
palette: ["#fff3d6", "#ffb45e", "#d8486c", "#4a4ad8"]    # from near to far
canvas: {blend: light, background: ["#04060f", "#12122e"], exposure: 2.4, bloom: {strength: 0.12}}
paint:
  flash:
    brush: wings
    span: &span {by: random, range: [24, 80], curve: 2.5}
    beat: &beat 15                           # steps a wingbeat
    glide: &glide 0.15
    color: &color {by: depth, domain: [0.3, 0.7]}
    alpha: 0.8
    width: 1.7
    ease: [0.7, 0]
    taper: 0.7
  bird: {brush: wings, present: true, span: *span, beat: *beat, glide: *glide, color: *color, alpha: 1, width: 6}
video: {pace: 30, trail: 1.3, gain: 1.3, underlay: 0.08}
