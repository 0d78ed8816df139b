/* A model turns what a boid senses of its neighbours into steering. Each is a file in models/ and
   a row in models/table_wide.c. docs/flocking.md has their equations. */
#pragma once

#include "base/table.h"
#include "base/wide_vector.h"
#include "recipe/recipe.h"

/* What the neighbour pass adds up, for each lane. */
typedef struct {
    Vectors push, push_velocity;
    Wide push_weight, closeness;
    Vectors velocity, offset;
    WideInt pushers, apart; /* the pushers that are not on the same spot */
    WideInt aligned, cohering;
} Sums;

/* Where a rule found nobody its count is 0, and its mean is 0. */
typedef struct {
    Vectors own_velocity;
    Sums own, avoided;        /* among its own kind, and among those that it avoids */
    Vectors velocity, centre; /* the neighbours' mean velocity, and the way to their middle */
    Wide aligned, cohering;   /* how many went into each of those */
} Senses;

typedef struct {
    Kind kind;
    Falloff falloff;    /* of separation, unless the preset names one */
    bool weighs_pushes; /* pushes are weighted sums of offsets and velocities, not directions */
    bool aligns_by_cohesion; /* the mean velocity is that of the neighbours that cohesion finds */
    /* The longest that one steering term may be. NULL for the species' `force`. */
    float (*most_steering)(const Species *species);
    Vectors (*steer)(const Species *species, const Senses *senses);
} Model;

extern const Model *const WIDE_NAME(MODELS)[];

static inline const Kind *model_kind(int row) {
    return WIDE_NAME(MODELS)[row] ? &WIDE_NAME(MODELS)[row]->kind : NULL;
}

static inline const Model *model_of(const Species *species) {
    return WIDE_NAME(MODELS)[species->model];
}

static inline float species_most_steering(const Species *species) {
    const Model *model = model_of(species);
    return model->most_steering ? model->most_steering(species) : species->force;
}

INLINE Vectors mean_of(Vectors sum, Wide count) {
    return vectors_scale(sum, wide_reciprocal(count));
}

/* The sum of three terms, each times its rule's weight. */
INLINE Vectors weigh_rules(const Species *species, Vectors apart, Vectors along, Vectors together) {
    Vectors sum = vectors_scale(apart, wide(species->separation.weight));
    return vectors_along(vectors_along(sum, along, species->alignment.weight), together,
                         species->cohesion.weight);
}
