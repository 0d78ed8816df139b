#pragma once

#include "base/maths.h"

/* A smooth random curve from -1 to 1, of its own for each boid, that turns about once a unit of
   `time`. */
static inline float wander_at(uint64_t seed, size_t boid, double time) {
    time += 1 + (double)random_at(seed, PURPOSE_WOBBLE, boid, 0);
    uint64_t knot = (uint64_t)time;
    float before = random_at(seed, PURPOSE_WOBBLE, boid, knot),
          after = random_at(seed, PURPOSE_WOBBLE, boid, knot + 1);
    return 2 * mix(before, after, smoothstep((float)(time - (double)knot))) - 1;
}
