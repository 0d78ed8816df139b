/* Making a flock, and reading it. step.c moves it. */
#include "sim/state.h"

#include <stdlib.h>

enum { RECORDED_AT_ONCE = 4096 };

static bool allocate_herd(Herd *herd, size_t cells, Error *error) {
    enum { ARRAYS = 19 };
    size_t stride = (herd->count / MOST_LANES + 2) * MOST_LANES,
           total = ARRAYS * stride + cells + 2;
    float *next = herd->memory = memory_bulk(total, sizeof *next, error);
    herd->cradles = memory_new(herd->count, sizeof(Cradle), error);
    if (!next || !herd->cradles) return false;
    memset(next, 0, total * sizeof *next);
    for (Boids *boids = &herd->sorted; boids;
         boids = boids == &herd->sorted ? &herd->moved : NULL) {
        for (size_t axis = 0; axis < 3; axis++) {
            boids->position[axis] = next + axis * stride;
            boids->velocity[axis] = next + (3 + axis) * stride;
        }
        boids->id = (uint32_t *)(next + 6 * stride);
        boids->cell = (uint32_t *)(next + 7 * stride);
        next += 8 * stride;
    }
    herd->crowd = next;
    herd->fear = next + stride;
    herd->order = (uint32_t *)(next + 2 * stride);
    herd->starts = (uint32_t *)(next + 3 * stride);
    return true;
}

bool herd_bear(const Flock *flock, const Herd *herd, size_t index) {
    Birth birth;
    uint32_t id = herd->moved.id[index];
    if (!nursery_bear(&herd->nursery, id, flock->step, &birth)) return false;
    boids_set(&herd->moved, index, birth.motion);
    herd->cradles[id] = (Cradle){birth.motion.position.x, birth.motion.position.y, birth.place,
                                 flock->step, birth.life};
    return true;
}

static bool init_herd(const Flock *flock, Herd *herd, Error *error) {
    const Species *species = herd->species;
    herd->sight = species_sight(species);
    herd->own_reach = grid_reach(&flock->grid, herd->sight);
    herd->avoid_reach = grid_reach(&flock->grid, species->avoid.radius);
    herd->flee_reach = grid_reach(&flock->grid, species->flee.radius);
    if (!allocate_herd(herd, grid_cell_count(&flock->grid), error) ||
        !nursery_init(&herd->nursery, flock->recipe, &flock->habitat, species, error)) {
        return false;
    }
    for (uint32_t id = 0; id < herd->count; id++) {
        herd->moved.id[id] = id;
        if (!herd_bear(flock, herd, id))
            return fail_input(error,
                              "the obstacles leave no room for '%s' to be born; make them smaller",
                              species->name);
        herd->moved.cell[id] = grid_cell(&flock->grid, boids_get(&herd->moved, id).position);
    }
    return true;
}

static bool init_flock(Flock *flock, const Recipe *recipe, Error *error) {
    flock->recipe = recipe;
    flock->grid = grid_for(recipe);
    flock->herds.items = memory_new(recipe->species.count, sizeof(Herd), error);
    flock->fields.items = memory_new(recipe->drift.count, sizeof(Field), error);
    bool ok =
        flock->herds.items && flock->fields.items && habitat_init(&flock->habitat, recipe, error);
    for (size_t i = 0; ok && i < recipe->drift.count; i++) {
        ok = field_init(&flock->fields.items[flock->fields.count++], recipe,
                        &recipe->drift.items[i], error);
    }
    for (size_t i = 0, first = 0; ok && i < recipe->species.count; i++) {
        const Species *species = &recipe->species.items[i];
        Herd *herd = &flock->herds.items[flock->herds.count++];
        *herd =
            (Herd){.species = species, .index = i, .count = (size_t)species->count, .first = first};
        first += herd->count;
        ok = init_herd(flock, herd, error);
    }
    return ok;
}

Flock *flock_new(const Recipe *recipe, Error *error) {
    Flock *flock = memory_new(1, sizeof *flock, error);
    if (flock && init_flock(flock, recipe, error)) return flock;
    flock_free(flock);
    return NULL;
}

void flock_free(Flock *flock) {
    if (!flock) return;
    for (size_t i = 0; i < flock->herds.count; i++) {
        Herd *herd = &flock->herds.items[i];
        nursery_free(&herd->nursery);
        free(herd->cradles);
        free(herd->memory);
    }
    for (size_t i = 0; i < flock->fields.count; i++) field_free(&flock->fields.items[i]);
    free(flock->herds.items);
    free(flock->fields.items);
    habitat_free(&flock->habitat);
    free(flock);
}

typedef struct {
    const Herd *herd;
    int step;
    Boid *boids;
} Recording;

static void record_some(void *context, size_t part, int worker) {
    (void)worker;
    const Recording *recording = context;
    const Herd *herd = recording->herd;
    for (size_t i = part * RECORDED_AT_ONCE, end = min_size(i + RECORDED_AT_ONCE, herd->count);
         i < end; i++) {
        const Cradle *cradle = &herd->cradles[herd->moved.id[i]];
        Motion motion = boids_get(&herd->moved, i);
        recording->boids[herd->moved.id[i]] =
            (Boid){motion.position,
                   motion.velocity,
                   cradle->x,
                   cradle->y,
                   cradle->place,
                   (uint32_t)(recording->step - cradle->step),
                   cradle->life,
                   (uint16_t)lesser(herd->crowd[i], UINT16_MAX),
                   (uint16_t)(lesser(herd->fear[i], 1) * UINT16_MAX)};
    }
}

void flock_record(const Flock *flock, Boid *boids, const Work *work) {
    for (size_t i = 0; i < flock->herds.count; i++) {
        const Herd *herd = &flock->herds.items[i];
        Recording recording = {herd, flock->step, boids + herd->first};
        pool_run(work->pool, (herd->count + RECORDED_AT_ONCE - 1) / RECORDED_AT_ONCE, record_some,
                 &recording);
    }
}

typedef struct {
    const Herd *herd;
    _Atomic uint64_t sum; /* a sum does not depend on the order of its terms */
} Hashing;

static void hash_some(void *context, size_t part, int worker) {
    (void)worker;
    Hashing *hashing = context;
    const Herd *herd = hashing->herd;
    uint64_t sum = 0;
    for (size_t i = part * RECORDED_AT_ONCE, end = min_size(i + RECORDED_AT_ONCE, herd->count);
         i < end; i++) {
        uint64_t hash = herd->moved.id[i] + 1;
        for (int axis = 0; axis < 3; axis++) {
            uint32_t position, velocity;
            memcpy(&position, &herd->moved.position[axis][i], sizeof position);
            memcpy(&velocity, &herd->moved.velocity[axis][i], sizeof velocity);
            hash = hash * RANDOM_GOLDEN ^ ((uint64_t)position << 32 | velocity);
            hash ^= hash >> 29;
        }
        sum += hash_mix(hash);
    }
    hashing->sum += sum;
}

uint64_t flock_hash(const Flock *flock, const Work *work) {
    uint64_t hash = 0;
    for (size_t i = 0; i < flock->herds.count; i++) {
        Hashing hashing = {&flock->herds.items[i], 0};
        pool_run(work->pool, (hashing.herd->count + RECORDED_AT_ONCE - 1) / RECORDED_AT_ONCE,
                 hash_some, &hashing);
        hash = hash_add(hash, hashing.sum);
    }
    return hash;
}
