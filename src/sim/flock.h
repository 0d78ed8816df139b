/* The flock. Its flight is the same, bit for bit, on any thread count, CPU level and machine. */
#pragma once

#include "base/work.h"
#include "recipe/recipe.h"
#include "sim/boid.h"

/* One boid at one step, as the rest of the program sees it. */
typedef struct Flock Flock;

/* The flock at birth, before any warm-up. The recipe must outlive it. */
Flock *flock_new(const Recipe *recipe, Error *error);
void flock_free(Flock *flock);

bool flock_step(Flock *flock, const Work *work, Error *error);

/* Of every boid's position and velocity, to the bit. */
uint64_t flock_hash(const Flock *flock, const Work *work);

/* Writes every boid: species after species, each in order of id. */
void flock_record(const Flock *flock, Boid *boids, const Work *work);
