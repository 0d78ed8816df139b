# A moving point attracts the flock, then nudges it away, then repels it.
extends: classic
title: The lure
steps: 190
warmup: 200
species:
  boids:
    count: 130
    speed: {max: 3.5}
attractors:
  lure:
    radius: 120
    orbit: {radius: 26%, period: 600}
    repeat: true
    keyframes:
      - {step: 0, weight: 0.75}
      - {step: 195, weight: 0.75}
      - {step: 205, weight: -0.3}
      - {step: 395, weight: -0.3}
      - {step: 405, weight: -1.2}
      - {step: 590, weight: -1.2}
      - {step: 600, weight: 0.75}
    draw: {color: "#ffc83d", alpha: 0.55, width: 1.2}
canvas: {fade: 0.028}
paint:
  wake: {alpha: 0.42}
video: {pace: 45}
