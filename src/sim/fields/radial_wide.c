/* A push away from a point. */
#include "sim/field.h"

static Vectors push(const Field *field, Vectors at, double time) {
    (void)time;
    return field_dying_away(field, vectors_subtract(at, vectors(field->centre)));
}

const FieldKind WIDE_NAME(RADIAL_FIELD) = {
    .kind = {.name = "radial", .keys = KEYS("position", "radius")},
    .push = push,
};
