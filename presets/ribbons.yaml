# A flow-field print: a few bold, opaque ribbons of mixed widths, in flat colours, round an eye.
skein: 1
title: Ribbons
seed: 6
steps: 170
world: {size: [1000, 1414]}
species:
  ribbons:
    count: 117
    spawn: {kind: grid, size: [84%, 84%]}
    speed: {start: 0, max: 2}
    force: 0.015
    separation: {radius: 40, weight: 1}      # keeps them off each other
drift:
  flow: {kind: curl, strength: 0.2, scale: 950, octaves: 1}    # try kind: noise with angles: 8
  eye: {kind: vortex, position: [54%, 42%], strength: 0.42, radius: 100%}
  hold: {kind: radial, position: [54%, 42%], strength: -0.012}
palette: bauhaus
canvas: {margin: 6%}
paint:
  ribbon:
    brush: ribbon
    length: 170                              # laid whole, so that they stack cleanly
    color: {by: random, stepped: true}
    alpha: 1
    width: {by: random, range: [5, 58], curve: 3}    # most are thin
video: {pace: 18}
