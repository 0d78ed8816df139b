/* Drift fields. Each kind is a file in fields/ and a row in fields/table_wide.c. */
#pragma once

#include "base/table.h"
#include "base/wide_vector.h"
#include "recipe/texture.h"

enum { MOST_OCTAVES = 8 };

/* Each octave's lattice is shifted and turned by the seed, which hides its axes. */
typedef struct {
    Vector offset, turn;
    float per_unit, weight;
    uint32_t seed;
} Octave;

/* A field of a recipe, made ready to be asked. */
typedef struct {
    const Drift *drift;
    int dimensions;
    Vector centre, direction; /* the direction is the wind's, or a vortex's axis */
    float radius, phase;
    Octave octaves[MOST_OCTAVES];
    Texture texture; /* a picture's blurred tone */
    float steepest;  /* of the texture */
} Field;

typedef struct {
    Kind kind;
    /* Sets what is its own in a field; `random` is the field's. May be NULL. */
    bool (*prepare)(Field *field, const Recipe *recipe, Random *random, Error *error);
    /* From places to pushes of about length 1. `time` is the step times the field's rate. */
    Vectors (*push)(const Field *field, Vectors at, double time);
} FieldKind;

extern const FieldKind *const WIDE_NAME(FIELDS)[];

static inline const Kind *field_kind(int row) {
    return WIDE_NAME(FIELDS)[row] ? &WIDE_NAME(FIELDS)[row]->kind : NULL;
}

/* `along` at length 1, less and less of it as its length nears the field's radius. */
INLINE Vectors field_dying_away(const Field *field, Vectors along) {
    Wide distance = vectors_length(along), factor = wide_reciprocal(distance);
    if (field->radius > 0) factor *= wide_max(1.0F - distance / field->radius, wide(0));
    return vectors_scale(along, factor);
}

bool field_init(Field *field, const Recipe *recipe, const Drift *drift, Error *error);
void field_free(Field *field);

/* Adds the field at step `step` to the accelerations of `count` boids. Each of `position` and
   `acceleration` is three arrays, with room for MOST_LANES items past the count. */
typedef void FieldKernel(const Field *field, int step, float *const position[3],
                         float *const acceleration[3], size_t count);
CPU_DECLARE(FieldKernel, field_add);
