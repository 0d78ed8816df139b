/* Sine waves that cross each other. */
#include "sim/field.h"

static Vectors push(const Field *field, Vectors at, double time) {
    float phase = (float)(time / TAU - floor(time / TAU)),
          per_unit = (float)(field->drift->frequency / TAU);
    Wide depthwise = field->dimensions == 3 ? wide_sin(phase + (at.x - at.y) * per_unit) : wide(0);
    return (Vectors){wide_cos(phase + at.y * per_unit), wide_sin(phase + at.x * per_unit),
                     depthwise};
}

const FieldKind WIDE_NAME(WAVES_FIELD) = {
    .kind = {.name = "waves", .keys = KEYS("frequency", "rate")},
    .push = push,
};
