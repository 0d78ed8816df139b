/* The flock. Its flight is the same, bit for bit, on any thread count, CPU level and machine. */
#pragma once

#include "base/work.h"
#include "recipe/recipe.h"

/* One boid at one step, as the rest of the program sees it. */
typedef struct {
    Vector position, velocity;
    uint64_t age : 24, life : 24; /* in steps; a life of 0 lasts for ever */
    uint64_t mingle : 16;         /* from 0 up to 65536, and round again */
    float origin_x, origin_y;     /* where it was born */
    float place;                  /* where in the spawn shape, from 0 to 1 */
    uint16_t crowd;               /* the neighbours that its widest rule counted */
    uint16_t fear;                /* how near the feared are, from 0 to 65535 */
} Boid;

/* The life of a boid that spacing has stopped, and that is not born again yet. It paints nothing.
 */
enum { BOID_RESTING = 0xffffff };

typedef struct Flock Flock;

/* The flock at birth, before any warm-up. The recipe must outlive it. */
Flock *flock_new(const Recipe *recipe, Error *error);
void flock_free(Flock *flock);

bool flock_step(Flock *flock, const Work *work, Error *error);

/* Of every boid's position and velocity, to the bit. */
uint64_t flock_hash(const Flock *flock, const Work *work);

/* Writes every boid: species after species, each in order of id. */
void flock_record(const Flock *flock, Boid *boids, const Work *work);
