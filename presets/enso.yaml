# One turn of a loaded brush. Each boid is a bristle, and the brush runs dry as it goes.
skein: 1
title: Enso
seed: 2
steps: 880                      # about one turn
world: {size: [1200, 1200]}
species:
  bristles:
    count: 1800
    spawn: {kind: clusters, clusters: 4, position: [36%, 74%], size: [26%, 13%], radius: 4.4%, heading: fixed, angle: 212}
    speed: {start: 2, min: 1.6, max: 2.4}
    force: 0.05
    separation: {radius: 2, weight: 0.3}
    alignment: {radius: 5, weight: 0.4}
    cohesion: {radius: 5, weight: 0.3}      # more splits the brush into streaks
  seal:                                      # it stands still; remove it with seal: null
    count: 900
    spawn: {kind: grid, position: [89%, 89%], size: [4%, 4%]}
    speed: {max: 0}
drift:
  arm: {kind: vortex, strength: 0.22}
  inward: {kind: radial, strength: -0.0158}  # just enough to close the circle
  tremor: {kind: curl, strength: 0.045, scale: 560, octaves: 2}    # how steady the hand is
palette: sumi
canvas: {blend: ink, exposure: auto, gain: 2.6}
paint:
  ink:
    species: [bristles]
    color: {by: birth, range: [0, 0.5]}
    alpha: {by: random, range: [0.01, 0.7], curve: 7}
    width: {by: noise, scale: 420, range: [0.3, 3], curve: 1.5}    # the pressure of the hand
    ease: [0.004, 0.7]
    taper: 0.6
  seal:
    brush: dot
    species: [seal]
    present: true
    color: "#c0281c"
    radius: 1.5
    alpha: {by: noise, scale: 9, domain: [0.2, 0.32], range: [0, 0.5]}
output: {fit: contain}          # all of it, on paper of any shape
video: {fit: contain, pace: 88, stagger_by: birth, stagger: 0.85, trail: 1, underlay: 0.06, gain: 0.6, thicken: 1.5}
