# No paths are drawn, only the lines between near neighbours, and dew where the boids have been.
skein: 1
title: Gossamer
seed: 4
steps: 330
world:
  size: [1000, 1414]
  boundary: {kind: steer, shape: ellipse, margin: 170, turn: 0.11}
species:
  spiders:
    count: 56
    spawn: {kind: disc, radius: 12%, heading: outward}
    speed: {start: 1.5, max: 2}
    force: 0.04
    separation: {radius: 64, weight: 1}      # the size of the mesh
    alignment: {radius: 70, weight: 0.3}
    cohesion: {radius: 90, weight: 0.3}
drift:
  air: {kind: curl, strength: 0.035, scale: 360, octaves: 1}
palette: ["#fff8e0", "#ffd08a", "#48d8f0", "#4878ff"]    # from the heart outward
canvas: {background: "#050a12", bloom: {strength: 0.3}}
paint:
  web:
    brush: web
    reach: 150
    links: 3
    every: 6                                 # more, and single strands stand out
    color: {by: time, curve: 0.7}
    alpha: {by: time, range: [0.92, 0.7]}
    width: 0.6
    ease: [0.02, 0.35]
  dew: {brush: dot, every: 24, radius: {by: random, range: [0.8, 3.5], curve: 3}, softness: 0.7, color: "#e8fbff", alpha: 1, ease: [0.1, 0.6]}
video: {copies: 2, stagger: 0.3, stagger_by: birth, pace: 40, trail: 1, underlay: 0.15, gain: 0.8, thicken: 2.5}
