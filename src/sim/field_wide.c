#include "sim/field.h"

void WIDE_NAME(field_add)(const Field *field, int step, float *const position[3],
                          float *const acceleration[3], size_t count) {
    const Drift *drift = field->drift;
    for (size_t i = 0; i < count; i += LANES) {
        Vectors push = WIDE_NAME(FIELDS)[drift->kind]->push(field, vectors_load(position, i),
                                                            (double)drift->rate * step);
        vectors_store(acceleration, i,
                      vectors_along(vectors_load(acceleration, i), push, drift->strength));
    }
}
