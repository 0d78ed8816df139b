/* Noise read as an angle. */
#include "sim/fields/octaves.h"

/* The angle swings through whole turns within one feature, so its features are larger. */
static bool prepare(Field *field, const Recipe *recipe, Random *random, Error *error) {
    (void)recipe;
    (void)error;
    octaves_init(field, 0.25F, random);
    return true;
}

/* Noise whose deviation is over half a turn wraps round so often that every angle is as likely. */
static Wide noise_angle(const Field *field, Vectors at, double time, int which) {
    return octaves_at(field, at, time, which).value * (0.62F / NOISE_DEVIATION) + field->phase;
}

static Vectors push(const Field *field, Vectors at, double time) {
    Wide turns = noise_angle(field, at, time, 0), up = wide(0);
    float angles = (float)field->drift->angles;
    if (angles > 0) turns = wide_round(turns * angles) / angles;
    if (field->dimensions == 3)
        up = 4.0F * wide_abs(wide_turn_fraction(noise_angle(field, at, time, 1))) - 1.0F;
    Wide across = wide_sqrt(1.0F - up * up);
    return (Vectors){wide_cos(turns) * across, wide_sin(turns) * across, up};
}

const FieldKind WIDE_NAME(NOISE_FIELD) = {
    .kind = {.name = "noise", .keys = KEYS("rate", "scale", "octaves", "angles")},
    .prepare = prepare,
    .push = push,
};
