/* One vector a lane. */
#pragma once

#include "base/maths.h"

typedef struct {
    Wide x, y, z;
} Vectors;

INLINE Vectors vectors(Vector a) {
    return (Vectors){wide(a.x), wide(a.y), wide(a.z)};
}

INLINE Vectors vectors_zero(void) {
    return vectors(vector(0, 0, 0));
}

INLINE Vector vectors_lane(const Vectors *a, size_t lane) {
    return vector(a->x[lane], a->y[lane], a->z[lane]);
}

INLINE void vectors_set_lane(Vectors *a, size_t lane, Vector value) {
    a->x[lane] = value.x;
    a->y[lane] = value.y;
    a->z[lane] = value.z;
}

INLINE Vectors vectors_add(Vectors a, Vectors b) {
    return (Vectors){a.x + b.x, a.y + b.y, a.z + b.z};
}

INLINE Vectors vectors_subtract(Vectors a, Vectors b) {
    return (Vectors){a.x - b.x, a.y - b.y, a.z - b.z};
}

INLINE Vectors vectors_scale(Vectors a, Wide factor) {
    return (Vectors){a.x * factor, a.y * factor, a.z * factor};
}

/* a + b * factor */
INLINE Vectors vectors_along(Vectors a, Vectors b, float factor) {
    return vectors_add(a, vectors_scale(b, wide(factor)));
}

/* The same, with a factor for each lane. */
INLINE Vectors vectors_plus(Vectors a, Vectors b, Wide factor) {
    return vectors_add(a, vectors_scale(b, factor));
}

INLINE Vectors vectors_select(Mask mask, Vectors yes, Vectors no) {
    return (Vectors){wide_select(mask, yes.x, no.x), wide_select(mask, yes.y, no.y),
                     wide_select(mask, yes.z, no.z)};
}

INLINE Vectors vectors_where(Mask mask, Vectors a) {
    return vectors_select(mask, a, vectors_zero());
}

INLINE Wide vectors_dot(Vectors a, Vectors b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

INLINE Vectors vectors_cross(Vectors a, Vectors b) {
    return (Vectors){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

INLINE Wide vectors_length(Vectors a) {
    return wide_sqrt(vectors_dot(a, a));
}

/* 1 / a, and 0 where `a` is next to nothing. */
INLINE Wide wide_reciprocal(Wide a) {
    return wide_select(wide_less(wide(1e-18F), a), 1.0F / a, wide(0));
}

/* At length 1; 0 stays 0. */
INLINE Vectors vectors_unit(Vectors a) {
    return vectors_scale(a, wide_reciprocal(vectors_length(a)));
}

/* Shortened to `most` if longer. */
INLINE Vectors vectors_limit(Vectors a, float most) {
    Wide length = vectors_length(a);
    return vectors_scale(a, wide_select(wide_less(wide(most), length), most / length, wide(1)));
}

/* From and to three arrays, one an axis. */
INLINE Vectors vectors_load(float *const arrays[3], size_t index) {
    return (Vectors){wide_load(arrays[0] + index), wide_load(arrays[1] + index),
                     wide_load(arrays[2] + index)};
}

INLINE void vectors_store(float *const arrays[3], size_t index, Vectors value) {
    wide_store(arrays[0] + index, value.x);
    wide_store(arrays[1] + index, value.y);
    wide_store(arrays[2] + index, value.z);
}
