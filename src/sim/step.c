/* One step of the flock: sort, steer, drift, move, and let the world have its say. */
#include "sim/flock.h"
#include "sim/state.h"

enum { ALONE_BELOW = 400 }; /* waking threads costs more than stepping so few */

typedef struct {
    const Flock *flock;
    const Population *population;
    CpuLevel cpu;
    size_t chunk_size;
} Stepping;

static void add_drift(const Stepping *stepping, const Chunk *chunk) {
    const Flock *flock = stepping->flock;
    float *position[3];
    for (int axis = 0; axis < 3; axis++)
        position[axis] = stepping->population->sorted.position[axis] + chunk->first;
    for (size_t i = 0; i < flock->fields.count; i++) {
        const Field *field = &flock->fields.items[i];
        if (!species_set_has(&field->drift->species, stepping->population->index)) continue;
        CPU_CHOOSE(field_add, stepping->cpu)
        (field, flock->step, position, chunk->acceleration, chunk->count);
    }
}

static void add_environment(const Environment *environment, const Population *population,
                            const Chunk *chunk) {
    if (!population->species->dodge.on && environment->boundary->kind != BOUNDARY_WALL) return;
    for (size_t i = 0; i < chunk->count; i++) {
        Motion motion = boids_get(&population->sorted, chunk->first + i);
        Vector force = vector_add(dodge_force(environment, population->species, motion),
                                  boundary_force(environment, motion.position));
        for (int axis = 0; axis < 3; axis++) chunk->acceleration[axis][i] += force.axis[axis];
    }
}

static void settle(const Flock *flock, const Population *population, size_t index) {
    const Environment *environment = &flock->environment;
    Motion motion = boids_get(&population->moved, index);
    Vector before = boids_get(&population->sorted, index).position;
    bool lives = boundary_act(environment, &motion, before);
    if (environment->solids.count) {
        bool freed = dodge_expel(environment, &motion);
        bool thrown_out = environment->boundary->kind == BOUNDARY_BOUNCE &&
                          region_edge(&environment->inside, motion.position).distance > 1e-3F;
        if (!freed || thrown_out) motion.position = before; /* which was a fair place */
    }
    boids_set(&population->moved, index, motion);
    if (population->species->life.count) {
        const BirthRecord *born = &population->births[population->moved.id[index]];
        lives = lives && (uint32_t)(flock->step - born->step) < born->life;
    }
    if (!lives) population_spawn(flock, population, index);
}

static void settle_chunk(const Flock *flock, const Population *population, const Chunk *chunk) {
    int kind = flock->environment.boundary->kind;
    bool plain_edge = kind == BOUNDARY_NONE || kind == BOUNDARY_WRAP; /* filing does the wrapping */
    if (plain_edge && !flock->environment.solids.count && !population->species->life.count) return;
    for (size_t i = 0; i < chunk->count; i++) settle(flock, population, chunk->first + i);
}

static void step_chunk(void *context, size_t number, int worker) {
    (void)worker;
    const Stepping *stepping = context;
    const Population *population = stepping->population;
    _Alignas(64) float arrays[5][CHUNK_BOIDS + MOST_LANES];
    size_t first = number * stepping->chunk_size;
    Chunk chunk = {.first = first,
                   .count = min_size(stepping->chunk_size, population->count - first),
                   .acceleration = {arrays[0], arrays[1], arrays[2]},
                   .crowd = arrays[3],
                   .fear = arrays[4]};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        memset(arrays[i] + chunk.count, 0, MOST_LANES * sizeof(float));
    CPU_CHOOSE(population_steer, stepping->cpu)(stepping->flock, population, &chunk);
    add_drift(stepping, &chunk);
    add_environment(&stepping->flock->environment, population, &chunk);
    CPU_CHOOSE(population_move, stepping->cpu)(stepping->flock, population, &chunk);
    settle_chunk(stepping->flock, population, &chunk);
    CPU_CHOOSE(population_assign_cells, stepping->cpu)(stepping->flock, population, &chunk);
}

static void take_mean(Population *population) {
    for (int axis = 0; axis < 3; axis++) {
        double position = 0, velocity = 0;
        for (size_t i = 0; i < population->count; i++) {
            position += population->sorted.position[axis][i];
            velocity += population->sorted.velocity[axis][i];
        }
        population->mean.position.axis[axis] =
            (float)(position / (double)max_size(population->count, 1));
        population->mean.velocity.axis[axis] =
            (float)(velocity / (double)max_size(population->count, 1));
    }
}

void flock_step(Flock *flock, const Work *work) {
    const Recipe *recipe = flock->recipe;
    flock->step++;
    for (size_t i = 0; i < recipe->attractors.count; i++) {
        flock->pulls[i] =
            attractor_at(recipe, &recipe->attractors.items[i], flock->step - recipe->warmup);
    }
    for (size_t i = 0; i < flock->populations.count; i++) {
        Population *population = &flock->populations.items[i];
        population_sort(flock, population, work->pool);
        if (population->species->alignment.radius == RADIUS_ALL ||
            population->species->cohesion.radius == RADIUS_ALL)
            take_mean(population);
    }
    for (size_t i = 0; i < flock->populations.count; i++) {
        const Population *population = &flock->populations.items[i];
        bool alone = population->count < ALONE_BELOW;
        Stepping stepping = {.flock = flock,
                             .population = population,
                             .cpu = work->cpu,
                             .chunk_size = alone || population->count > 32 * (size_t)CHUNK_BOIDS
                                               ? CHUNK_BOIDS
                                               : CHUNK_BOIDS / 2};
        pool_run(alone ? NULL : work->pool,
                 (population->count + stepping.chunk_size - 1) / stepping.chunk_size, step_chunk,
                 &stepping);
    }
}
