# Chronophotography: three cranes cross the night under a flashing lamp.
skein: 1
title: Flyway
steps: 520
world: {size: [1600, 900]}
species:
  cranes:
    count: 3
    spawn: {kind: line, from: [1%, 36%], to: [1%, 84%], width: 120, heading: fixed, angle: -8, spread: 50}
    speed: {start: 2.6, min: 2.3, max: 2.8}
    force: 0.014
    separation: {radius: 190, weight: 1.6}
    alignment: {radius: 260, weight: 0.25}
drift:
  heading: {kind: radial, position: [135%, 42%], strength: -0.03}    # where they are bound
  gusts: {kind: curl, strength: 0.03, scale: 420, octaves: 1}
palette: gilt
canvas: {blend: light, background: ["#050812", "#101a33", "#2b2440"], bloom: {strength: 0.11}}
paint:
  blur:
    brush: wings
    span: &span {by: random, range: [90, 230]}
    beat: &beat 64
    color: &color {by: time, range: [0.2, 0.9]}
    alpha: 0.06
    width: 2.6
    ease: [0.5, 0]
    taper: 0.4
  flash: {brush: wings, every: 3, span: *span, beat: *beat, color: *color, alpha: 1, width: 1.7, ease: [0.5, 0], taper: 0.4}
  bird: {brush: wings, present: true, span: *span, beat: *beat, color: "#fff8e6", alpha: 1, width: 12}
output: {fit: contain}          # all of it, on paper of any shape
video: {pace: 54, trail: 1.3, gain: 0.8, underlay: 0.04}
