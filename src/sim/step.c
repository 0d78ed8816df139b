/* One step of the flock: sort, steer, drift, move, and let the world have its say. */
#include "sim/state.h"

enum { ALONE_BELOW = 400 }; /* waking threads costs more than stepping so few */

typedef struct {
    const Flock *flock;
    const Herd *herd;
    CpuLevel cpu;
    size_t batch_size;
} Stepping;

static void add_drift(const Stepping *stepping, const Batch *batch) {
    const Flock *flock = stepping->flock;
    float *position[3];
    for (int axis = 0; axis < 3; axis++)
        position[axis] = stepping->herd->sorted.position[axis] + batch->first;
    for (size_t i = 0; i < flock->fields.count; i++) {
        const Field *field = &flock->fields.items[i];
        if (!species_set_has(&field->drift->species, stepping->herd->index)) continue;
        CPU_CHOOSE(field_add, stepping->cpu)
        (field, flock->step, position, batch->acceleration, batch->count);
    }
}

static void add_habitat(const Habitat *habitat, const Herd *herd, const Batch *batch) {
    if (!herd->species->dodge.on && habitat->boundary->kind != BOUNDARY_WALL) return;
    for (size_t i = 0; i < batch->count; i++) {
        Motion motion = boids_get(&herd->sorted, batch->first + i);
        Vector force = vector_add(dodge_force(habitat, herd->species, motion),
                                  boundary_force(habitat, motion.position));
        for (int axis = 0; axis < 3; axis++) batch->acceleration[axis][i] += force.axis[axis];
    }
}

static void settle(const Flock *flock, const Herd *herd, size_t index) {
    const Habitat *habitat = &flock->habitat;
    Motion motion = boids_get(&herd->moved, index);
    Vector before = boids_get(&herd->sorted, index).position;
    bool lives = boundary_act(habitat, &motion, before);
    if (habitat->solids.count) {
        bool freed = dodge_expel(habitat, &motion);
        bool thrown_out = habitat->boundary->kind == BOUNDARY_BOUNCE &&
                          region_edge(&habitat->inside, motion.position).distance > 1e-3F;
        if (!freed || thrown_out) motion.position = before; /* which was a fair place */
    }
    boids_set(&herd->moved, index, motion);
    if (herd->species->life.count) {
        const Cradle *cradle = &herd->cradles[herd->moved.id[index]];
        lives = lives && (uint32_t)(flock->step - cradle->step) < cradle->life;
    }
    if (!lives) herd_bear(flock, herd, index);
}

static void settle_batch(const Flock *flock, const Herd *herd, const Batch *batch) {
    int kind = flock->habitat.boundary->kind;
    bool plain_edge = kind == BOUNDARY_NONE || kind == BOUNDARY_WRAP; /* filing does the wrapping */
    if (plain_edge && !flock->habitat.solids.count && !herd->species->life.count) return;
    for (size_t i = 0; i < batch->count; i++) settle(flock, herd, batch->first + i);
}

static void step_batch(void *context, size_t number, int worker) {
    (void)worker;
    const Stepping *stepping = context;
    const Herd *herd = stepping->herd;
    _Alignas(64) float arrays[5][BATCH + MOST_LANES];
    size_t first = number * stepping->batch_size;
    Batch batch = {first,
                   min_size(stepping->batch_size, herd->count - first),
                   {arrays[0], arrays[1], arrays[2]},
                   arrays[3],
                   arrays[4]};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        memset(arrays[i] + batch.count, 0, MOST_LANES * sizeof(float));
    CPU_CHOOSE(herd_steer, stepping->cpu)(stepping->flock, herd, &batch);
    add_drift(stepping, &batch);
    add_habitat(&stepping->flock->habitat, herd, &batch);
    CPU_CHOOSE(herd_move, stepping->cpu)(stepping->flock, herd, &batch);
    settle_batch(stepping->flock, herd, &batch);
    CPU_CHOOSE(herd_file, stepping->cpu)(stepping->flock, herd, &batch);
}

static void take_mean(Herd *herd) {
    for (int axis = 0; axis < 3; axis++) {
        double position = 0, velocity = 0;
        for (size_t i = 0; i < herd->count; i++) {
            position += herd->sorted.position[axis][i];
            velocity += herd->sorted.velocity[axis][i];
        }
        herd->mean.position.axis[axis] = (float)(position / (double)max_size(herd->count, 1));
        herd->mean.velocity.axis[axis] = (float)(velocity / (double)max_size(herd->count, 1));
    }
}

void flock_step(Flock *flock, const Work *work) {
    const Recipe *recipe = flock->recipe;
    flock->step++;
    for (size_t i = 0; i < recipe->attractors.count; i++) {
        flock->pulls[i] =
            attractor_at(recipe, &recipe->attractors.items[i], flock->step - recipe->warmup);
    }
    for (size_t i = 0; i < flock->herds.count; i++) {
        Herd *herd = &flock->herds.items[i];
        herd_sort(flock, herd, work->pool);
        if (herd->species->alignment.radius == RADIUS_ALL ||
            herd->species->cohesion.radius == RADIUS_ALL)
            take_mean(herd);
    }
    for (size_t i = 0; i < flock->herds.count; i++) {
        const Herd *herd = &flock->herds.items[i];
        bool alone = herd->count < ALONE_BELOW;
        Stepping stepping = {flock, herd, work->cpu,
                             alone || herd->count > 32 * (size_t)BATCH ? BATCH : BATCH / 2};
        pool_run(alone ? NULL : work->pool,
                 (herd->count + stepping.batch_size - 1) / stepping.batch_size, step_batch,
                 &stepping);
    }
}
