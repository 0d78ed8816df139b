/* The loop of a Blend's `resolve`. The file that includes this defines on_ground. */
#pragma once

#include "paint/blend.h"
#include "paint/block.h"

/* The three channels of the result. */
INLINE Pixels on_ground(const Pixels *paint, const Pixels *ground);

static void resolve(float *out, const float *paint, const float *ground, size_t ground_step,
                    size_t blocks) {
    for (size_t block = 0; block < blocks; block++) {
        for (size_t part = 0; part < PARTS; part++) {
            Pixels own = block_load(paint + block * BLOCK_FLOATS, part),
                   under = block_load(ground + block * ground_step, part);
            Pixels result = on_ground(&own, &under);
            block_store(out + block * BLOCK_FLOATS, part, &result);
        }
    }
}
