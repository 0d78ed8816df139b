# A flock parts round four discs and closes again behind them.
extends: classic
title: Stones
steps: 420
species:
  boids:
    count: 100
    dodge: {kind: push, margin: 40, weight: 1.2}
obstacles:
  first: {position: [24%, 32%], radius: 50, draw: &stone {color: "#2b3750"}}
  second: {position: [66%, 28%], radius: 35, draw: *stone}
  third: {position: [44%, 72%], radius: 42, draw: *stone}
  fourth: {position: [79%, 66%], radius: 60, draw: *stone}
canvas: {fade: 0.018}
paint:
  wake: {alpha: 0.42}
