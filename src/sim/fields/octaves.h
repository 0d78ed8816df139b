/* Layers of noise, each half the size of the last, for the fields that are made of noise. */
#pragma once

#include "base/noise.h"
#include "sim/field.h"

/* The largest features are the field's scale over `fineness`. */
static inline void octaves_init(Field *field, float fineness, Random *random) {
    const Drift *drift = field->drift;
    float per_unit = fineness / drift->scale, weight = 1, total = 0;
    for (Octave *octave = field->octaves; octave < field->octaves + drift->octaves; octave++) {
        for (int i = 0; i < 3; i++) octave->offset.axis[i] = random_between(random, 0, 16);
        octave->turn = vector_at(random_unit(random));
        octave->seed = (uint32_t)random_bits(random);
        octave->per_unit = per_unit;
        octave->weight = weight;
        total += weight * weight;
        per_unit *= 2;
        weight *= 0.5F;
    }
    for (int i = 0; i < drift->octaves; i++) field->octaves[i].weight /= sqrtf(total);
}

/* One of three independent noises. A flat world moves through it in depth as time passes; in a
   deep world each of the three slides along an axis of its own. Every octave's slope is taken at
   its own scale, which is the slope of a sum whose finer octaves are fainter still. */
static inline Noise octaves_at(const Field *field, Vectors at, double time, int which) {
    Noise sum = {.value = wide(0), .slope = vectors_zero()};
    for (const Octave *octave = field->octaves; octave < field->octaves + field->drift->octaves;
         octave++) {
        Vector turn = octave->turn, offset = vector_scale(octave->offset, (float)(which + 1));
        offset.axis[2 - which] += (float)time;
        Vectors turned = {at.x * turn.x - at.y * turn.y, at.x * turn.y + at.y * turn.x, at.z};
        Noise noise = noise_at(vectors_along(vectors(offset), turned, octave->per_unit),
                               octave->seed + (uint32_t)which);
        Vectors slope = {noise.slope.x * turn.x + noise.slope.y * turn.y,
                         noise.slope.y * turn.x - noise.slope.x * turn.y, noise.slope.z};
        sum.value += noise.value * octave->weight;
        sum.slope = vectors_along(sum.slope, slope, octave->weight);
    }
    return sum;
}
