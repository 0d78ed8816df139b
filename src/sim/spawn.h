/* Where, and how, boids are born. */
#pragma once

#include "sim/environment.h"

/* Starts as {0}. */
typedef struct {
    const Recipe *recipe;
    const Environment *environment;
    const Species *species;
    uint64_t seed;
    Texture texture; /* SPAWN_IMAGE: the running total of the mask, in reading order */
} Spawner;

typedef struct {
    Motion motion;
    float place;   /* where in the spawn shape, from 0 to 1 */
    uint32_t life; /* in steps; 0 for ever */
} Birth;

/* `chance` runs from 0 up to 1. */
static inline uint32_t species_life(const Species *species, float chance) {
    const float *ends = species->life.value;
    return (uint32_t)lesser(mix(ends[0], ends[1] + 1, chance), ends[1]);
}

bool spawner_init(Spawner *spawner, const Recipe *recipe, const Environment *environment,
                  const Species *species, Error *error);
void spawner_free(Spawner *spawner);

/* The birth of one boid at one step. False if the obstacles leave no room for it. */
bool spawner_spawn(const Spawner *spawner, uint32_t id, int step, Birth *birth);
