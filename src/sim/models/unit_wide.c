/* Each rule gives a direction only, and its weight is its whole strength. */
#include "sim/model.h"

static Vectors steering(const Species *species, const Senses *senses) {
    (void)species;
    Vectors sum = weigh_rules(senses, vectors_unit(senses->own.push),
                              vectors_unit(senses->velocity), vectors_unit(senses->centre));
    return with_avoiding(senses, sum, vectors_unit(senses->avoided.push));
}

const Model WIDE_NAME(UNIT_MODEL) = {
    .kind = {.name = "unit", .keys = KEYS("force", "alignment")},
    .falloff = FALLOFF_INVERSE_SQUARE,
    .steer = steering,
};
