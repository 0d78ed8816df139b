/* `jitter`: a random turn, keyed by the boid and the step. */
#pragma once

#include "base/wide_vector.h"

typedef struct {
    Wide turns;
    Vectors aside; /* a random direction, which in 3D picks the plane of the turn */
} Jolt;

/* A unit vector at a right angle to `way`. */
INLINE Vectors jolt_side(const Jolt *jolt, Vectors way) {
    return vectors_unit(vectors_cross(jolt->aside, way));
}

INLINE Vectors jolted(const Jolt *jolt, Vectors way) {
    return vectors_add(
        vectors_scale(way, wide_cos(jolt->turns)),
        vectors_scale(jolt_side(jolt, way), vectors_length(way) * wide_sin(jolt->turns)));
}

/* `ids` are the lanes' own, and `degrees` their standard deviations. The sum of four even numbers
   stands in for a normal one. */
INLINE Jolt jolt_draw(uint64_t seed, const uint32_t *ids, int step, Wide degrees, int dimensions) {
    Jolt jolt = {.turns = wide(0), .aside = vectors(vector(0, 0, 1))};
    for (size_t lane = 0; lane < LANES; lane++) {
        Random random = random_for(seed, PURPOSE_JITTER, ids[lane], (uint64_t)step);
        uint64_t bits = random_bits(&random);
        jolt.turns[lane] = (float)(int32_t)((bits & 0xffff) + (bits >> 16 & 0xffff) +
                                            (bits >> 32 & 0xffff) + (bits >> 48)) /
                               65535 -
                           2;
        if (dimensions == 3) vectors_set_lane(&jolt.aside, lane, vector_random(&random, 3));
    }
    jolt.turns *= degrees * (1.7320508F / 360);
    return jolt;
}
