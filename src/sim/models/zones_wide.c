/* Three shells round a boid, after Couzin and others (2002): it turns from any in the first, and
   otherwise flies with those in the second and towards those in the third. */
#include "sim/model.h"

static float most_steering(const Species *species) {
    return 2 * mapping_most(&species->speed.max) * maths_sin(species->turn / 720.0);
}

INLINE Vectors wish_of(const Species *species, const Senses *senses, Vectors heading) {
    WideInt pushers = senses->own.pushers;
    if (species->avoid.on) pushers += senses->avoided.pushers;
    Vectors none = vectors_zero(),
            away = with_avoiding(senses, weigh_rules(senses, senses->own.push, none, none),
                                 senses->avoided.push),
            along = weigh_rules(senses, none, vectors_unit(senses->velocity),
                                vectors_unit(senses->centre));
    Wide social = wide_min(senses->tempers[TEMPER_SOCIAL], wide(1));
    Vectors wish = vectors_plus(
        vectors_scale(heading, 1.0F - social),
        vectors_unit(vectors_select(wide_less(wide(0), wide_from_int(pushers)), away, along)),
        social);
    return vectors_select(wide_less(wide(1e-12F), vectors_dot(wish, wish)), vectors_unit(wish),
                          heading);
}

static Vectors steering(const Species *species, const Senses *senses) {
    Vectors heading = vectors_unit(senses->own_velocity),
            wish = jolted(&senses->jolt, wish_of(species, senses, heading));
    Wide ahead = vectors_dot(heading, wish), most = wide(species->turn / 360),
         cosine = wide_cos(most);
    Vectors side = vectors_plus(wish, heading, -ahead);
    side = vectors_select(wide_less(wide(1e-10F), vectors_dot(side, side)), vectors_unit(side),
                          jolt_side(&senses->jolt, heading));
    Vectors turned =
        vectors_select(wide_at_most(cosine, ahead), wish,
                       vectors_plus(vectors_scale(heading, cosine), side, wide_sin(most)));
    return vectors_subtract(vectors_scale(turned, senses->tempers[TEMPER_FASTEST]),
                            senses->own_velocity);
}

const Model WIDE_NAME(ZONES_MODEL) = {
    .kind = {.name = "zones", .keys = KEYS("turn", "alignment")},
    .falloff = FALLOFF_FLAT,
    .sums_units = true,
    .shells = true,
    .sets_heading = true,
    .most_steering = most_steering,
    .steer = steering,
};
