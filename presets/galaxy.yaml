# Clouds of stars all fly equally fast, so the inner ones lap the outer and wind into arms.
skein: 1
title: Galaxy
seed: 2
steps: 80
warmup: 480                     # how tightly the arms are wound
world: {size: [1414, 1000, 1000]}
species:
  arms:
    count: 11000
    spawn: {kind: clusters, clusters: 7, radius: 10%, size: [54%, 76%, 0%]}    # an arm from each
    speed: {start: 0.3, max: 3}
    force: 0.05
    alignment: &near {radius: 10, weight: 0.3}
    cohesion: *near
  core:
    count: 160
    spawn: {kind: disc, radius: 3%}
    speed: {max: 0.2}
drift:
  spin: {kind: vortex, strength: 1}
  gravity: {kind: radial, strength: -0.05, radius: 80%}
  eddies: {kind: curl, strength: 0.09, scale: 300, octaves: 3}
camera: {position: [5%, -75%, -100%], perspective: 2050, haze: 0}    # the tilt
palette: nebula
canvas: {blend: light, exposure: auto, gain: 0.8, bloom: {strength: 0.25, radius: 3%}}
paint:
  dust:
    species: [arms]
    color: {by: birth, colors: ["#2438c8", "#28a8f0", "#8a3be8", "#f0489c", "#ff9a62"]}
    alpha: {by: random, range: [0.02, 0.2], curve: 10}
    width: 0.7
    ease: [0.5, 0.3]
  glow: {brush: dot, species: [core], present: true, softness: 1, radius: {by: random, range: [8, 230], curve: 3}, color: "#ffb98a", alpha: 0.009}
  stars: {brush: dot, present: true, softness: 1, radius: {by: random, range: [0.6, 8], curve: 70}, color: "#fff3dd", alpha: 1}
video: {pace: 26, trail: 0.9, underlay: 0.3, gain: 1.3, thicken: 3.5, share: 0.25}
