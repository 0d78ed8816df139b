/* The flock's insides, shared by the files that step it.

   A step sorts each species by cell into `sorted`, which is then only read, and writes the new
   state to `moved`, in that same order. The sort is stable and the order carries over from step
   to step, so it is fixed by the data alone and memory is walked nearly in sequence. */
#pragma once

#include "base/limits.h"
#include "base/pool.h"
#include "base/wide_vector.h"
#include "sim/attractor.h"
#include "sim/field.h"
#include "sim/grid.h"
#include "sim/spawn.h"

/* An array for each field. In a flat world the z arrays hold zeros. */
typedef struct {
    float *position[3], *velocity[3];
    uint32_t *id, *cell;
} Boids;

/* What a boid keeps from its birth. */
typedef struct {
    float x, y, place;
    int32_t step;
    uint32_t life;
} BirthRecord;

typedef struct {
    const Species *species;
    size_t index, count, first; /* `first` is the number of its first boid in the whole flock */
    Boids sorted, moved;
    float *crowd, *fear; /* in the order of `moved` */
    uint32_t *starts;    /* where each cell begins in `sorted`, and one more for the end */
    uint32_t *order;     /* where in `moved` each boid of `sorted` comes from */
    BirthRecord *births; /* by id */
    Motion mean;         /* for `radius: all` */
    float sight;         /* the widest radius of its own rules, `all` aside */
    Reach own_reach, avoid_reach, flee_reach;
    Spawner spawner;
    void *memory;
} Population;

typedef struct Flock {
    const Recipe *recipe;
    Environment environment;
    Grid grid;
    LIST(Population) populations;
    LIST(Field) fields;
    Pull pulls[LIMIT_NAMED];
    int step; /* counts the warm-up too */
} Flock;

/* The boids of one task, which works on them in small arrays of its own. */
enum { CHUNK_BOIDS = 256 };

typedef struct {
    size_t first, count; /* in `sorted` */
    float *acceleration[3];
    float *crowd, *fear;
} Chunk;

/* Sets the steering by neighbours, and what each boid sensed. */
typedef void SteerKernel(const Flock *flock, const Population *population, const Chunk *chunk);
CPU_DECLARE(SteerKernel, population_steer);

/* Adds the attractors, limits the speed, and moves the boids into `moved`. */
typedef void MoveKernel(const Flock *flock, const Population *population, const Chunk *chunk);
CPU_DECLARE(MoveKernel, population_move);

/* Notes the cell of each boid in `moved`, after wrapping it if the world wraps. */
typedef void CellKernel(const Flock *flock, const Population *population, const Chunk *chunk);
CPU_DECLARE(CellKernel, population_assign_cells);

/* A random direction for a boid that has none: at rest, or on the very spot of another. */
static inline Vector population_nudge(const Flock *flock, const Population *population,
                                      size_t sorted_index) {
    Random random = random_for(population->spawner.seed, PURPOSE_NUDGE,
                               population->sorted.id[sorted_index], (uint64_t)flock->step);
    return vector_random(&random, flock->environment.dimensions);
}

/* A flat world's zeros are not fetched. */
INLINE Vectors boids_load(float *const arrays[3], size_t index, bool deep) {
    return (Vectors){wide_load(arrays[0] + index), wide_load(arrays[1] + index),
                     deep ? wide_load(arrays[2] + index) : wide(0)};
}

INLINE void boids_store(float *const arrays[3], size_t index, Vectors value, bool deep) {
    wide_store(arrays[0] + index, value.x);
    wide_store(arrays[1] + index, value.y);
    if (deep) wide_store(arrays[2] + index, value.z);
}

static inline Motion boids_get(const Boids *boids, size_t index) {
    Motion motion;
    for (int i = 0; i < 3; i++) {
        motion.position.axis[i] = boids->position[i][index];
        motion.velocity.axis[i] = boids->velocity[i][index];
    }
    return motion;
}

static inline void boids_set(const Boids *boids, size_t index, Motion motion) {
    for (int i = 0; i < 3; i++) {
        boids->position[i][index] = motion.position.axis[i];
        boids->velocity[i][index] = motion.velocity.axis[i];
    }
}

/* Gives boid `index` of `moved` a new life. False, changing nothing, if there is no room. */
bool population_spawn(const Flock *flock, const Population *population, size_t index);

/* Fills `sorted` and `starts` from `moved`. */
void population_sort(const Flock *flock, Population *population, Pool *pool);
