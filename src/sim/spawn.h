/* Where, and how, boids are born. */
#pragma once

#include "sim/habitat.h"

/* Starts as {0}. */
typedef struct {
    const Recipe *recipe;
    const Habitat *habitat;
    const Species *species;
    uint64_t seed;
    Sheet sheet; /* SPAWN_IMAGE: the running total of the mask, in reading order */
} Nursery;

typedef struct {
    Motion motion;
    float place;   /* where in the spawn shape, from 0 to 1 */
    uint32_t life; /* in steps; 0 for ever */
} Birth;

bool nursery_init(Nursery *nursery, const Recipe *recipe, const Habitat *habitat,
                  const Species *species, Error *error);
void nursery_free(Nursery *nursery);

/* The birth of one boid at one step. False if the obstacles leave no room for it. */
bool nursery_bear(const Nursery *nursery, uint32_t id, int step, Birth *birth);
