/* A drift field, made ready to be asked. field_wide.c asks it. */
#pragma once

#include "base/cpu.h"
#include "recipe/texture.h"

enum { MOST_OCTAVES = 8 };

/* Each octave's lattice is shifted and turned by the seed, which hides its axes. */
typedef struct {
    Vector offset, turn;
    float per_unit, weight;
    uint32_t seed;
} Octave;

typedef struct {
    const Drift *drift;
    int dimensions;
    Vector centre, direction; /* the direction is the wind's, or a vortex's axis */
    float radius, phase;
    Octave octaves[MOST_OCTAVES];
    Texture texture; /* DRIFT_IMAGE: the blurred tone */
    float steepest;  /* of the texture */
} Field;

bool field_init(Field *field, const Recipe *recipe, const Drift *drift, Error *error);
void field_free(Field *field);

/* Adds the field at step `step` to the accelerations of `count` boids. Each of `position` and
   `acceleration` is three arrays, with room for MOST_LANES items past the count. */
typedef void FieldKernel(const Field *field, int step, float *const position[3],
                         float *const acceleration[3], size_t count);
CPU_DECLARE(FieldKernel, field_add);
