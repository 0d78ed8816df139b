#include "base/maths.h"

#include <stdlib.h>

static Wide fraction(double turns) {
    return wide((float)(turns - floor(turns + 0.5)));
}

float maths_sin(double turns) {
    return wide_sin(fraction(turns))[0];
}

float maths_cos(double turns) {
    return wide_cos(fraction(turns))[0];
}

float maths_atan2(float y, float x) {
    return wide_atan2(wide(y), wide(x))[0];
}

float maths_exp(float x) {
    return wide_exp(wide(x))[0];
}

float maths_log(float x) {
    return wide_log(wide(x))[0];
}

float maths_pow(float x, float power) {
    return wide_pow(wide(x), power)[0];
}

float maths_cbrt(float x) {
    if (fabsf(x) < FLT_MIN) return 0;
    float root = copysignf(maths_pow(fabsf(x), 1.0F / 3), x);
    return root + (x / (root * root) - root) / 3; /* one step of Newton's method */
}

float maths_decay(float loss, double steps) {
    if (steps <= 0 || loss <= 0) return 1;
    if (loss >= 1) return 0;
    double series = loss * (1 + loss * (1.0 / 2 + loss * (1.0 / 3 + loss / 4.0)));
    double rate = loss < 0.02F ? series : -maths_log(1 - loss);
    return rate * steps > 60 ? 0 : maths_exp((float)(-rate * steps));
}

Vector vector_at(double turns) {
    return vector(maths_cos(turns), maths_sin(turns), 0);
}

Vector vector_random(Random *random, int dimensions) {
    Vector flat = vector_at(random_unit(random));
    if (dimensions == 2) return flat;
    float z = random_between(random, -1, 1), across = sqrtf(1 - z * z);
    return vector(flat.x * across, flat.y * across, z);
}

static int rising(const void *a, const void *b) {
    float left = *(const float *)a, right = *(const float *)b;
    return (left > right) - (left < right);
}

void floats_sort(float *values, size_t count) {
    qsort(values, count, sizeof *values, rising);
}
