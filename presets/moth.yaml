# An inkblot: one wing is flown, and the other is its mirror. The bands are moments of the flight.
skein: 1
title: Moth
seed: 9
steps: 265
world:
  size: [1414, 1000]
  boundary: {kind: steer, shape: ellipse, margin: 110, turn: 0.12}
species:
  scales:
    count: 4200
    spawn: {kind: line, from: [50%, 43%], to: [50%, 59%], heading: outward}
    speed: {start: 1.5, max: 2.2}
    force: 0.05
    separation: {radius: 4, weight: 0.35}
    alignment: {radius: 12, weight: 0.2}
    cohesion: {radius: 12, weight: 0.1}      # more gives the wing veins
drift:
  spread: {kind: radial, strength: 0.032}    # how wide the wings open
  outward: {kind: wind, direction: [1, 0], strength: 0.014}
  eyes: {kind: curl, strength: 0.04, scale: 230}
palette: ["#21130c", "#8a4a1c", "#e8892f", "#c8432f", "#2c2148", "#14607f", "#e0b040", "#b8301c", "#15101e"]
canvas: {blend: ink, background: "#f7ecda", exposure: auto, gain: 1.25}
paint:
  wing:
    color: {by: time}
    alpha: {by: random, range: [0.04, 0.4], curve: 8}
    width: {by: time, range: [0.8, 1.3]}
    ease: [0, 0.03]
    mirror: x
video: {copies: 4, stagger: 0.08, stagger_by: birth, pace: 36, trail: 0.6, underlay: 0.3, gain: 0.7, thicken: 2.5}
