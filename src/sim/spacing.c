/* `spacing`: boids stop short of the paths already flown, and are born again where there is room.
   They are settled one after another in the order of `moved`, which the data alone fixes. */
#include "sim/state.h"

#define BESIDE 1.12F   /* in gaps: where a boid runs alongside a path, with a little to spare */
#define HUG_REACH 2.2F /* in its own half gaps, past the other's */
#define HEAD_ON 0.45F  /* the cosine below which it meets a path rather than joins it */
enum { BIRTH_TRIES = 4 };

void spacing_steer(const Flock *flock, const Population *population, const Chunk *chunk) {
    const Spacing *spacing = &population->species->spacing;
    for (size_t i = 0; spacing->hug > 0 && i < chunk->count; i++) {
        Motion motion = boids_get(&population->sorted, chunk->first + i);
        const BirthRecord *born = &population->births[population->sorted.id[chunk->first + i]];
        float half = spacing->gap / 2 * chunk_temper(population, chunk, TEMPER_SCALE, i) *
                     chunk_temper(population, chunk, TEMPER_SOCIAL, i);
        const Segment *other =
            half > 0
                ? paths_nearest(
                      &flock->paths,
                      &(Segment){.to = motion.position, .flown = born->flown, .path = born->path},
                      HUG_REACH * half)
                : NULL;
        if (!other) continue;
        Vector offset = segment_offset(other, motion.position), away = vector_unit(offset),
               along = vector_unit(vector_subtract(other->to, other->from));
        float speed = vector_length(motion.velocity), with = vector_dot(along, motion.velocity),
              gap = half + other->half;
        if (fabsf(with) < HEAD_ON * speed || fabsf(vector_dot(away, along)) > 0.5F)
            continue; /* the second: past its end */
        Vector wish = vector_along(vector_scale(along, copysignf(1, with)), away,
                                   clamp(BESIDE - vector_length(offset) / gap, -0.25F, 0.25F));
        chunk_accelerate(
            chunk, i,
            vector_scale(vector_subtract(vector_scale(vector_unit(wish), speed), motion.velocity),
                         spacing->hug));
    }
}

static float half_gap(const Flock *flock, const Population *population, size_t index) {
    return population->species->spacing.gap / 2 *
           population_temper(flock, population, TEMPER_SCALE, &population->moved, index) *
           population_temper(flock, population, TEMPER_SOCIAL, &population->moved, index);
}

static void rest(const Flock *flock, const Population *population, size_t index, Vector position) {
    boids_set(&population->moved, index, (Motion){.position = position});
    population->moved.cell[index] = resting_cell(flock);
    population->crowd[index] = population->fear[index] = 0;
}

/* For a boid that was just born: begins its path, if it has room. */
static bool take_birthplace(Flock *flock, const Population *population, size_t index) {
    Motion motion = boids_get(&population->moved, index);
    float half = half_gap(flock, population, index);
    Segment way = {.from = motion.position,
                   .to = vector_along(motion.position, vector_unit(motion.velocity),
                                      2 * half * population->species->spacing.room),
                   .half = half,
                   .path = flock->paths.begun + 1};
    if (!paths_cover(&flock->paths, way.from) ||
        environment_nearest_edge(&flock->environment, way.from).distance < 0 ||
        (half > 0 && !paths_have_room(&flock->paths, &way)))
        return false;
    population->births[population->moved.id[index]].path = ++flock->paths.begun;
    population->moved.cell[index] = grid_cell(&flock->grid, motion.position);
    return true;
}

/* Its gap may depend on where it is, so it is first tried on the parent's path itself. */
static void be_offshoot(const Flock *flock, const Population *population, size_t index,
                        Random *random) {
    const Species *species = population->species;
    const Spacing *spacing = &species->spacing;
    const Segment *parent =
        &flock->paths.segments.items[random_bits(random) % flock->paths.segments.count];
    uint64_t bits = random_bits(random);
    float side = bits & 1 ? 1 : -1,
          place = fabsf(parent->place + random_between(random, -spacing->vary, spacing->vary));
    Vector along = vector_unit(vector_subtract(parent->to, parent->from)),
           across = vector(-side * along.y, side * along.x, 0),
           turn = spacing->then == THEN_BRANCH ? vector_at(spacing->angle / 360.0)
                                               : vector(bits & 2 ? 1 : -1, 0, 0);
    Birth birth = {.motion = {.position = parent->to,
                              .velocity = vector_scale(
                                  vector_along(vector_scale(along, turn.x), across, turn.y),
                                  species->speed.start)},
                   .place = place > 1 ? 2 - place : place,
                   .life = species_life(species, random_unit(random))};
    population_begin_life(flock, population, index, &birth);
    birth.motion.position = vector_along(
        parent->to, across, BESIDE * (parent->half + half_gap(flock, population, index)));
    birth.motion.position = boundary_wrap(&flock->environment, birth.motion.position);
    population_begin_life(flock, population, index, &birth);
}

static bool is_offshoot(const Spacing *spacing) {
    return spacing->then == THEN_BRANCH || spacing->then == THEN_BESIDE;
}

static void try_to_wake(Flock *flock, const Population *population, size_t index) {
    const Spacing *spacing = &population->species->spacing;
    Vector position = boids_get(&population->moved, index).position;
    Random random = random_for(population->spawner.seed, PURPOSE_SPACING,
                               population->moved.id[index], (uint64_t)flock->step);
    bool woken = spacing->then == THEN_SPAWN && population_spawn(flock, population, index) &&
                 take_birthplace(flock, population, index);
    for (int tries = 0;
         !woken && is_offshoot(spacing) && flock->paths.segments.count && tries < BIRTH_TRIES;
         tries++) {
        be_offshoot(flock, population, index, &random);
        woken = take_birthplace(flock, population, index);
    }
    if (!woken) rest(flock, population, index, position);
}

/* A path does not go round a wrapping world. */
static bool lay_step(Flock *flock, const Population *population, size_t index, Error *error) {
    BirthRecord *born = &population->births[population->moved.id[index]];
    Segment step = {.from = boids_get(&population->sorted, index).position,
                    .to = boids_get(&population->moved, index).position,
                    .half = half_gap(flock, population, index),
                    .place = born->place,
                    .path = born->path};
    Vector way = vector_subtract(step.to, step.from), extent = flock->environment.extent;
    step.flown = born->flown += vector_length(way);
    if (step.half <= 0 || (way.x == 0 && way.y == 0)) return true;
    bool wrapped =
        recipe_wraps(flock->recipe) && (fabsf(way.x) > extent.x / 2 || fabsf(way.y) > extent.y / 2);
    if (!wrapped && paths_cover(&flock->paths, step.to) && paths_have_room(&flock->paths, &step))
        return paths_add(&flock->paths, &step, error);
    rest(flock, population, index, step.from);
    return true;
}

/* Pioneers are spread evenly through the species, and so through its spawn shape. */
static bool may_be_spawned(const Flock *flock, const Population *population, size_t index) {
    const Spacing *spacing = &population->species->spacing;
    return !is_offshoot(spacing) ||
           (flock->step == 0 &&
            index * (size_t)spacing->pioneers % population->count < (size_t)spacing->pioneers);
}

bool spacing_settle(Flock *flock, Population *population, Error *error) {
    if (!population->species->spacing.on) return true;
    size_t awake = flock->step ? population->awake.count : population->count;
    for (size_t index = 0; index < awake; index++) {
        if (population->births[population->moved.id[index]].step != flock->step) {
            if (!lay_step(flock, population, index, error)) return false;
        } else if (!may_be_spawned(flock, population, index) ||
                   !take_birthplace(flock, population, index)) {
            rest(flock, population, index,
                 boids_get(flock->step ? &population->sorted : &population->moved, index).position);
        }
    }
    for (size_t index = awake; index < population->count; index++) {
        population->moved.id[index] = population->sorted.id[index];
        rest(flock, population, index, boids_get(&population->sorted, index).position);
        try_to_wake(flock, population, index);
    }
    return true;
}
