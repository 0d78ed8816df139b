/* Each rule aims at where the neighbours will be some steps ahead. */
#include "sim/model.h"

static float most_steering(const Species *species) {
    return mapping_most(&species->speed.max) * mapping_most(&species->speed.max) /
           species->turn_radius;
}

/* 2 (offset + (W - v) T) / T², or 0 where there is nobody. */
INLINE Vectors aim(const Species *species, const Senses *senses, Vectors offset, Vectors velocity,
                   Wide anybody) {
    float time = species->lookahead;
    Vectors ahead = vectors_along(offset, vectors_subtract(velocity, senses->own_velocity), time);
    return vectors_where(wide_less(wide(1e-18F), anybody),
                         vectors_scale(ahead, wide(2 / (time * time))));
}

INLINE Vectors avoiding(const Species *species, const Senses *senses, const Sums *sums) {
    return aim(species, senses, mean_of(sums->push, sums->push_weight),
               mean_of(sums->push_velocity, sums->push_weight), sums->push_weight);
}

static Vectors steering(const Species *species, const Senses *senses) {
    Vectors centring = aim(species, senses, senses->centre, senses->velocity, senses->cohering);
    Vectors sum =
        weigh_rules(senses, avoiding(species, senses, &senses->own), vectors_zero(), centring);
    if (species->avoid.on)
        sum = with_avoiding(senses, sum, avoiding(species, senses, &senses->avoided));
    return vectors_limit(sum, most_steering(species));
}

const Model WIDE_NAME(PREDICTIVE_MODEL) = {
    .kind = {.name = "predictive", .keys = KEYS("lookahead", "turn_radius")},
    .falloff = FALLOFF_LINEAR,
    .weighs_pushes = true,
    .aligns_by_cohesion = true,
    .most_steering = most_steering,
    .steer = steering,
};
