# A flow-field print: bold, opaque ribbons of mixed widths in flat colours.
skein: 1
title: Ribbons
steps: 150                      # the length of a ribbon
world: {size: [1000, 1414]}
species:
  ribbons:
    count: 340
    spawn: {kind: grid, size: [130%, 125%]}
    speed: {start: 0, max: 2}
    force: 0.25
    separation: {radius: 40, weight: 1.2}    # keeps them off each other
    alignment: {radius: 60, weight: 0.3}
drift:
  flow: {kind: noise, strength: 1.2, scale: 850, octaves: 1}    # try angles: 8 for sharp bends
palette: bauhaus
canvas: {margin: 6%}
paint:
  ribbon:
    brush: ribbon
    color: {by: random, stepped: true}
    alpha: 1
    width: {by: random, range: [5, 58], curve: 4}    # most are thin
video: {pace: 24, trail: 2, gain: 3}
