/* Colour that spreads. A boid's value lies on a circle, so that many flocks do not all end at the
   middle. It meets a few keyed-random neighbours a step, and so costs the same in any crowd. */
#include "sim/state.h"

enum { MEETINGS = 6 };

static int random_offset(Random *random, int reach) {
    return (int)(random_unit(random) * (float)(2 * reach + 1)) - reach;
}

/* Somebody from one row of the cells within reach; false if that row is empty. */
static bool pick_other(const Flock *flock, const Population *population, const int at[3],
                       Reach reach, Random *random, size_t *other) {
    const int *cells = flock->grid.cells;
    int y = (at[1] + cells[1] + random_offset(random, reach.cells[1])) % cells[1],
        z = (at[2] + cells[2] + random_offset(random, reach.cells[2])) % cells[2];
    const uint32_t *starts =
        population->awake.starts + (size_t)(z * cells[1] + y) * (size_t)cells[0];
    uint32_t from = starts[max_int(at[0] - reach.cells[0], 0)],
             count = starts[min_int(at[0] + reach.cells[0] + 1, cells[0])] - from;
    *other = from + (size_t)((random_bits(random) >> 32) * count >> 32);
    return count > 0;
}

void mingle_spread(const Flock *flock, const Population *population, const Chunk *chunk) {
    const Mingle *mingle = &population->species->mingle;
    if (!mingle->on) return;
    const Boids *boids = &population->sorted;
    const int *cells = flock->grid.cells;
    Reach reach = grid_reach(&flock->grid, mingle->radius);
    for (size_t index = chunk->first; index < chunk->first + chunk->count; index++) {
        Random random = random_for(population->spawner.seed, PURPOSE_MINGLE, boids->id[index],
                                   (uint64_t)flock->step);
        Motion own = boids_get(boids, index);
        int cell = (int)boids->cell[index],
            at[3] = {cell % cells[0], cell / cells[0] % cells[1], cell / cells[0] / cells[1]};
        float value = population->mingles_before[boids->id[index]], pull = 0, met = 0;
        for (int meeting = 0; meeting < MEETINGS; meeting++) {
            size_t other;
            if (!pick_other(flock, population, at, reach, &random, &other) || other == index)
                continue;
            Motion motion = boids_get(boids, other);
            Vector offset = vector_subtract(motion.position, own.position);
            if (vector_dot(offset, offset) >= mingle->radius * mingle->radius ||
                vector_dot(motion.velocity, own.velocity) < 0)
                continue;
            float gap = population->mingles_before[boids->id[other]] - value;
            pull += gap > 0.5F ? gap - 1 : gap < -0.5F ? gap + 1 : gap;
            met++;
        }
        if (met > 0)
            population->mingles[boids->id[index]] =
                wrap_coordinate(value + mingle->rate * pull / met, 1);
    }
}
