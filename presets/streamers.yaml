# A handful of paper streamers is thrown into the air, and each twists as it flies.
skein: 1
title: Streamers
seed: 3
steps: 430
world:
  size: [1000, 1414]
  boundary: {kind: steer, shape: ellipse, margin: 110, turn: 0.07}
species:
  streamers:
    count: 34
    spawn: {kind: disc, position: [50%, 92%], radius: 2%, heading: fixed, angle: -90, spread: 50}
    speed: {start: 3, min: 2, max: 3}
    force: 0.05
    separation: {radius: 60, weight: 1.2}
    alignment: {radius: 90, weight: 0.3}
drift:
  lift: {kind: wind, direction: [0, -1], strength: 0.055}
  air: {kind: curl, strength: 0.065, scale: 280, octaves: 1}
palette: ["#2f6bff", "#19c6c0", "#fff3d6", "#ffc21f", "#ff6a3d", "#ff3d84"]
canvas: {background: "#14162b"}
paint:
  ribbon:
    brush: ribbon
    length: 430                              # laid whole, so that they stack cleanly
    twist: 2.2                               # degrees a step; 0 lies flat
    color: {by: random, stepped: true}
    alpha: 1
    width: {by: random, range: [5, 48], curve: 2.5}
    ease: [0.6, 0.15]
    taper: 1
video: {pace: 43, copies: 2}
