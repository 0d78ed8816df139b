/* A turn about an axis. */
#include "sim/field.h"

static bool prepare(Field *field, const Recipe *recipe, Random *random, Error *error) {
    (void)recipe;
    (void)random;
    (void)error;
    field->direction =
        field->dimensions == 3 ? vector_unit(numbers_vector(&field->drift->axis)) : vector(0, 0, 1);
    return true;
}

static Vectors push(const Field *field, Vectors at, double time) {
    (void)time;
    return field_dying_away(field, vectors_cross(vectors(field->direction),
                                                 vectors_subtract(at, vectors(field->centre))));
}

const FieldKind WIDE_NAME(VORTEX_FIELD) = {
    .kind = {.name = "vortex", .keys = KEYS("position", "radius", "axis")},
    .prepare = prepare,
    .push = push,
};
