/* A stable counting sort of one species by cell. */
#include "sim/state.h"

enum { GATHERED_AT_ONCE = 8192 };

typedef struct {
    Population *population;
    int dimensions;
} Gathering;

static void gather_some(void *context, size_t part, int worker) {
    (void)worker;
    const Gathering *gathering = context;
    const Boids to = gathering->population->sorted, from = gathering->population->moved;
    const uint32_t *order = gathering->population->order;
    size_t first = part * GATHERED_AT_ONCE,
           end = min_size(first + GATHERED_AT_ONCE, gathering->population->count);
    for (int axis = 0; axis < gathering->dimensions; axis++) {
        for (size_t i = first; i < end; i++) {
            to.position[axis][i] = from.position[axis][order[i]];
            to.velocity[axis][i] = from.velocity[axis][order[i]];
        }
    }
    for (size_t i = first; i < end; i++) {
        to.id[i] = from.id[order[i]];
        to.cell[i] = from.cell[order[i]];
    }
}

void population_sort(const Flock *flock, Population *population, Pool *pool) {
    size_t cells = (size_t)resting_cell(flock) + 1, count = population->count;
    uint32_t *starts = population->awake.starts, *order = population->order;
    const uint32_t *cell = population->moved.cell;
    /* Counted two places up, a cell's start is one place up while it is filled, and ends in place.
     */
    memset(starts, 0, (cells + 2) * sizeof *starts);
    for (size_t i = 0; i < count; i++) starts[cell[i] + 2]++;
    uint32_t total = 0;
    for (size_t i = 2; i < cells + 2; i++) starts[i] = total += starts[i];
    for (uint32_t i = 0; i < count; i++) order[starts[cell[i] + 1]++] = i;
    population->awake.count = starts[resting_cell(flock)];
    Gathering gathering = {.population = population, .dimensions = flock->environment.dimensions};
    pool_run(pool, (count + GATHERED_AT_ONCE - 1) / GATHERED_AT_ONCE, gather_some, &gathering);
}
