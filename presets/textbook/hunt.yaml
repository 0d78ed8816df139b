# Prey flee a slower, larger hunter, and turn gold with fear. The ring is the hunter's reach.
extends: classic
title: The hunt
seed: 4
steps: 110
species:
  boids:
    count: 100
    flee: {species: [hunter], radius: 100, weight: 0.9}
  hunter:
    count: 1
    speed: {start: 2, max: 2.2}
    chase: {species: [boids], weight: 0.08}
palette: ["#2dd4bf", "#c8e86a", "#ffc83d"]
paint:
  wake: {species: [boids], color: {by: fear, domain: [0, 0.2]}}
  body: {species: [boids], color: {by: fear, domain: [0, 0.2]}}
  track: {brush: stroke, species: [hunter], color: "#ff4545", alpha: 0.7, width: 2.5}
  reach: {brush: ring, species: [hunter], present: true, color: "#ff4545", alpha: 0.4, radius: 100, width: 1}
  hunter: {brush: glyph, species: [hunter], present: true, color: "#ff4545", alpha: 1, size: 14}
