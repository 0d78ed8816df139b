/* The same push everywhere. */
#include "sim/field.h"

static bool prepare(Field *field, const Recipe *recipe, Random *random, Error *error) {
    (void)recipe;
    (void)random;
    (void)error;
    Vector way = numbers_vector(&field->drift->direction);
    field->direction = vector_unit(vector(way.x, way.y, field->dimensions == 3 ? way.z : 0));
    return true;
}

static Vectors push(const Field *field, Vectors at, double time) {
    (void)at;
    (void)time;
    return vectors(field->direction);
}

const FieldKind WIDE_NAME(WIND_FIELD) = {
    .kind = {.name = "wind", .keys = KEYS("direction")},
    .prepare = prepare,
    .push = push,
};
