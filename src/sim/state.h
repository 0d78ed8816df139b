/* The flock's insides, shared by the files that step it.

   A step sorts each species by cell into `sorted`, which is then only read, and writes the new
   state to `moved`, in that same order. The sort is stable and the order carries over from step
   to step, so it is fixed by the data alone and memory is walked nearly in sequence. */
#pragma once

#include "base/limits.h"
#include "base/wide_vector.h"
#include "sim/attractor.h"
#include "sim/field.h"
#include "sim/flock.h"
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
} Cradle;

typedef struct {
    const Species *species;
    size_t index, count, first; /* `first` is the number of its first boid in the whole flock */
    Boids sorted, moved;
    float *crowd, *fear; /* in the order of `moved` */
    uint32_t *starts;    /* where each cell begins in `sorted`, and one more for the end */
    uint32_t *order;     /* where in `moved` each boid of `sorted` comes from */
    Cradle *cradles;     /* by id */
    Motion mean;         /* for `radius: all` */
    float sight;         /* the widest radius of its own rules, `all` aside */
    Reach own_reach, avoid_reach, flee_reach;
    Nursery nursery;
    void *memory;
} Herd;

struct Flock {
    const Recipe *recipe;
    Habitat habitat;
    Grid grid;
    LIST(Herd) herds;
    LIST(Field) fields;
    Pull pulls[LIMIT_NAMED];
    int step; /* counts the warm-up too */
};

/* The boids of one task, which works on them in small arrays of its own. */
enum { BATCH = 256 };

typedef struct {
    size_t first, count; /* in `sorted` */
    float *acceleration[3];
    float *crowd, *fear;
} Batch;

/* Sets the steering by neighbours, and what each boid sensed. */
typedef void SteerKernel(const Flock *flock, const Herd *herd, const Batch *batch);
CPU_DECLARE(SteerKernel, herd_steer);

/* Adds the attractors, limits the speed, and moves the boids into `moved`. */
typedef void MoveKernel(const Flock *flock, const Herd *herd, const Batch *batch);
CPU_DECLARE(MoveKernel, herd_move);

/* Notes the cell of each boid in `moved`, after wrapping it if the world wraps. */
typedef void FileKernel(const Flock *flock, const Herd *herd, const Batch *batch);
CPU_DECLARE(FileKernel, herd_file);

/* A random direction for a boid that has none: at rest, or on the very spot of another. */
static inline Vector herd_nudge(const Flock *flock, const Herd *herd, size_t sorted_index) {
    Random random = random_for(herd->nursery.seed, PURPOSE_NUDGE, herd->sorted.id[sorted_index],
                               (uint64_t)flock->step);
    return vector_random(&random, flock->habitat.dimensions);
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
bool herd_bear(const Flock *flock, const Herd *herd, size_t index);

/* Fills `sorted` and `starts` from `moved`. */
void herd_sort(const Flock *flock, Herd *herd, Pool *pool);
