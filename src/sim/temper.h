/* A species' numbers that may differ from boid to boid, because they follow a source. */
#pragma once

#include "sim/mapper.h"

/* A temper's place seeds its random numbers, so add at the end only. */
typedef enum {
    TEMPER_SOCIAL,
    TEMPER_SCALE,
    TEMPER_JITTER,
    TEMPER_SLOWEST,
    TEMPER_FASTEST,
    TEMPER_SEPARATION,
    TEMPER_ALIGNMENT,
    TEMPER_COHESION,
    TEMPER_AVOID,
    TEMPER_FLEE,
    TEMPER_CHASE,
    TEMPERS
} Temper;

static inline const Mapping *temper_mapping(const Species *species, Temper temper) {
    const Mapping *const mappings[TEMPERS] = {
        &species->social,           &species->scale,           &species->jitter,
        &species->speed.min,        &species->speed.max,       &species->separation.weight,
        &species->alignment.weight, &species->cohesion.weight, &species->avoid.weight,
        &species->flee.weight,      &species->chase.weight};
    return mappings[temper];
}

/* Noise has the patches that a layer's colour has, so that the two can go together. */
static inline bool temper_mapper_init(Mapper *mapper, const Recipe *recipe, const Species *species,
                                      Temper temper, Error *error) {
    enum { PAST_THE_LAYERS = 1000 };
    const Mapping *mapping = temper_mapping(species, temper);
    return mapper_init(
        mapper, recipe, mapping,
        mapping->by == SOURCE_NOISE ? MAPPED(color) : PAST_THE_LAYERS + (size_t)temper, error);
}
