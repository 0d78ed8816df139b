/* Reynolds's steering: each rule wishes for top speed in some direction, and turns towards it. */
#include "sim/model.h"

INLINE Vectors steer(const Species *species, const Senses *senses, Vectors wish) {
    Wide inverse = wide_reciprocal(vectors_length(wish));
    Vectors change =
        vectors_subtract(vectors_scale(wish, inverse * species->speed.max), senses->own_velocity);
    return vectors_where(wide_less(wide(0), inverse), vectors_limit(change, species->force));
}

static Vectors steering(const Species *species, const Senses *senses) {
    Vectors sum = weigh_rules(species, steer(species, senses, senses->own.push),
                              steer(species, senses, senses->velocity),
                              steer(species, senses, senses->centre));
    return species->avoid.on ? vectors_along(sum, steer(species, senses, senses->avoided.push),
                                             species->avoid.weight)
                             : sum;
}

const Model WIDE_NAME(REYNOLDS_MODEL) = {
    .kind = {.name = "reynolds", .keys = KEYS("force", "alignment")},
    .falloff = FALLOFF_FLAT,
    .steer = steering,
};
