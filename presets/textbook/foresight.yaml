# The predictive model: boids aim at where the others will be, so they align with no rule for it.
# Rays find their way round the spheres and the walls.
skein: 1
title: Foresight
steps: 700
world:
  size: [232, 232, 232]
  boundary: {kind: bounce}
species:
  boids:
    count: 250
    model: predictive
    speed: {min: 1, max: 2}
    lookahead: 2
    turn_radius: 20
    view: 270
    cohesion: {radius: 30, weight: 0.01}
    separation: {radius: 10, weight: 0.49}
    dodge: {kind: rays, margin: 45, weight: 0.5}
obstacles:
  spheres: {scatter: 4, radius: 26, vary: 0.4, within: [62%, 62%, 40%], draw: {color: "#5b6d92", alpha: 0.45}}
camera: {perspective: 400, zoom: 1.12}
palette: ["#c8ffec", "#2dd4bf", "#2f7fe0"]
canvas: {background: "#0a0e17", fade: 0.03}
paint:
  wake: {brush: stroke, color: {by: depth}, alpha: 0.5, width: 0.45}
  body: {brush: glyph, present: true, color: {by: depth}, alpha: 1, size: 2.6}
video: {stagger: 0.25, pace: 45}
