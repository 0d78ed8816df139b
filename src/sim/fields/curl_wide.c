/* The curl of noise: swirls that neither gather the boids nor thin them. */
#include "sim/fields/octaves.h"

static bool prepare(Field *field, const Recipe *recipe, Random *random, Error *error) {
    (void)recipe;
    (void)error;
    octaves_init(field, 1, random);
    return true;
}

static Vectors push(const Field *field, Vectors at, double time) {
    Vectors a = octaves_at(field, at, time, 0).slope;
    if (field->dimensions == 2)
        return vectors_scale((Vectors){a.y, -a.x, wide(0)},
                             wide(1 / (1.4142F * NOISE_SLOPE_DEVIATION)));
    Vectors b = octaves_at(field, at, time, 1).slope, c = octaves_at(field, at, time, 2).slope;
    return vectors_scale((Vectors){a.y - b.z, c.z - a.x, b.x - c.y},
                         wide(1 / (2.4495F * NOISE_SLOPE_DEVIATION)));
}

const FieldKind WIDE_NAME(CURL_FIELD) = {
    .kind = {.name = "curl", .keys = KEYS("rate", "scale", "octaves")},
    .prepare = prepare,
    .push = push,
};
