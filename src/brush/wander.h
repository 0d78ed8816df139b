#pragma once

#include "brush/context.h"

/* A smooth random curve from -1 to 1, of its own for each boid, that turns about once a unit of
   `time`. */
static inline float wander_at(uint64_t seed, size_t boid, double time) {
    time += 1 + (double)random_at(seed, PURPOSE_WOBBLE, boid, 0);
    uint64_t knot = (uint64_t)time;
    float before = random_at(seed, PURPOSE_WOBBLE, boid, knot),
          after = random_at(seed, PURPOSE_WOBBLE, boid, knot + 1);
    return 2 * mix(before, after, smoothstep((float)(time - (double)knot))) - 1;
}

/* How hard a bird beats its wings, from 0 in a glide to 1, after so many beats. */
static inline float wing_effort(const BrushContext *context, double beats) {
    return smoothstep(2.1F - 3.2F * context->layer->settings->glide +
                      1.1F *
                          wander_at(context->scene->recipe->seed.value, context->index, beats / 4));
}
