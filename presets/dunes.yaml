# Eighteen walkers cross the page, each throwing sand to one side of its path.
skein: 1
title: Dunes
seed: 11
steps: 820
world: {size: [1414, 1000]}
species:
  walkers:
    count: 18                                # one for each ridge
    spawn: {kind: line, from: [-3%, 24%], to: [-3%, 84%], heading: outward}
    speed: {start: 2, min: 1.8, max: 2}
    force: 0.008
    separation: {radius: 14, weight: 0.5}
    alignment: {radius: 60, weight: 0.4}
    cohesion: {radius: 60, weight: 0.1}
drift:
  wind: {kind: wind, direction: [1, 0], strength: 0.045}
  swell: {kind: curl, strength: 0.03, scale: 460, octaves: 1}    # the height of the dunes
palette: dune
canvas: {blend: ink, margin: 5%}
paint:
  sand:
    brush: sand
    color: {by: birth, range: [1, 0]}        # pale in the distance
    grains: 380
    sweep: 190                               # the widest slope
    wander: 0.004
    radius: 0.55
    alpha: 0.21
  crest: {color: {by: birth, range: [0.8, 0]}, alpha: 0.55, width: 0.9}
video: {pace: 82, trail: 1.2, underlay: 0.35, gain: 0.6, thicken: 1.6, crf: 22}
