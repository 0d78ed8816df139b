/* Each rule pulls in proportion to how far the boid is from what it wants. */
#include "sim/model.h"

/* Counting the boid itself shrinks each mean's pull by n / (n + 1). */
static Vectors steering(const Species *species, const Senses *senses) {
    (void)species;
    Wide aligned = senses->aligned, cohering = senses->cohering;
    Vectors along = vectors_scale(vectors_subtract(senses->velocity, senses->own_velocity),
                                  aligned / (aligned + 1.0F));
    Vectors sum = weigh_rules(senses, senses->own.push, along,
                              vectors_scale(senses->centre, cohering / (cohering + 1.0F)));
    return with_avoiding(senses, sum, senses->avoided.push);
}

const Model WIDE_NAME(LINEAR_MODEL) = {
    .kind = {.name = "linear", .keys = KEYS("force", "alignment")},
    .falloff = FALLOFF_ARCH,
    .steer = steering,
};
