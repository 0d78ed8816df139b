# Reynolds' three rules with their usual figures. The other textbook presets start from this one.
skein: 1
title: Classic boids
steps: 160
world:
  size: [700, 500]
  boundary: {kind: wrap}
species:
  boids:
    count: 120
    model: reynolds
    speed: {start: 2, max: 3}
    force: 0.15
    separation: {radius: 25, weight: 1.5}
    alignment: {radius: 50, weight: 1}
    cohesion: {radius: 50, weight: 1}
palette: ["hsl(150 75% 55%)", "hsl(190 75% 55%)"]
canvas: {background: "#0a0e17", fade: 0.025}
paint:
  wake:
    brush: stroke
    color: {by: speed}
    alpha: 0.55
    width: 1.1
  body:
    brush: glyph
    present: true             # only where each boid is now
    color: {by: speed}
    alpha: 1
    size: 6
video: {stagger: 0.25, trail: 1}
