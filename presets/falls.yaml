# A curtain of water breaks over rocks that are never drawn.
skein: 1
title: Falls
steps: 720
world: {size: [1000, 1414]}
species:
  water:
    count: 4500
    spawn: {kind: line, from: [22%, 4%], to: [78%, 4%], width: 30, heading: inward}
    speed: {start: 1, max: 2.2}
    force: 0.05
    separation: {radius: 4, weight: 0.6}
    alignment: {radius: 12, weight: 0.35}
    cohesion: {radius: 12, weight: 0.05}
    dodge: {margin: 40, weight: 0.25}        # more throws the water further out
drift:
  gravity: {kind: wind, direction: [0, 1], strength: 0.025}
  gorge: {kind: radial, position: [50%, 130%], strength: -0.02}    # keeps it in the picture
  spray: {kind: curl, strength: 0.008, scale: 300}
obstacles:
  rocks: {scatter: 15, radius: 70, vary: 0.65, position: [50%, 48%], within: [62%, 66%]}
palette: lagoon
canvas: {blend: light, exposure: auto, bloom: {strength: 0.08}}
paint:
  water:
    color: {by: birth}
    alpha: {by: random, range: [0.05, 0.6], curve: 10}
    width: 0.72
    ease: [0.15, 0.3]
video: {pace: 100, share: 0.3, trail: 0.3, underlay: 0.22, gain: 0.8, thicken: 3.5}
