# Two species flock with their own kind and keep away from the other.
extends: classic
title: Rivals
steps: 300
species:
  boids: null
  teal:
    count: 70
    speed: &speed {start: 2, max: 3}
    separation: &apart {radius: 25, weight: 1.5}
    alignment: &along {radius: 50, weight: 1}
    cohesion: *along
    avoid: {species: [violet], radius: 45, weight: 2}
  violet:
    count: 70
    speed: *speed
    separation: *apart
    alignment: *along
    cohesion: *along
    avoid: {species: [teal], radius: 45, weight: 2}
palette: ["#2dd4bf", "#b07cff"]
paint:
  wake: {color: {by: species}}
  body: {color: {by: species}}
