/* Steering by neighbours: what each boid senses, which its model turns into a force. */
#include "sim/neighbors.h"

INLINE Wide squared(float radius) {
    return wide(radius * radius);
}

/* The mean of all the others, from the mean of all. */
INLINE Vectors others_mean(Vector mean, Vectors own, float others) {
    return vectors_along(vectors(mean), vectors_subtract(vectors(mean), own), 1 / others);
}

static void sense_own_kind(const Run *run, Senses *senses) {
    const Population *population = run->population;
    const Species *species = population->species;
    const Model *model = model_of(species);
    const Rule *alignment = model->aligns_by_cohesion ? &species->cohesion : &species->alignment;
    Query query = {.separation = squared(species->separation.radius),
                   .alignment = squared(rule_search_radius(alignment)),
                   .cohesion = squared(rule_search_radius(&species->cohesion)),
                   .radius = species->separation.radius,
                   .falloff = species->separation.falloff,
                   .in_view = species->view < 360,
                   .weighs = model->weighs_pushes};
    query.follow_squared = greater(query.alignment[0], query.cohesion[0]);
    query.plain =
        !query.weighs && query.falloff == FALLOFF_FLAT && query.alignment[0] == query.cohesion[0];
    if (population->sight > 0 && species->neighbors > 0) {
        Wide capped = radius_of_nearest(run, species->neighbors, query.in_view);
        query.separation = wide_min(query.separation, capped);
        query.alignment = wide_min(query.alignment, capped);
        query.cohesion = wide_min(query.cohesion, capped);
    }
    Sums *sums = &senses->own;
    if (population->sight > 0) gather(run, population, population->own_reach, &query, sums);
    drop_rounding(&query, sums);
    part_same_spots(run, &query, sums);
    senses->aligned = wide_from_int(sums->aligned);
    senses->cohering = wide_from_int(sums->cohering);
    senses->velocity = mean_of(sums->velocity, senses->aligned);
    senses->centre = mean_of(sums->offset, senses->cohering);
    float others = (float)population->count - 1;
    if (alignment->radius == RADIUS_ALL && others > 0) {
        senses->velocity = others_mean(population->mean.velocity, run->velocity, others);
        senses->aligned = wide(others);
    }
    if (species->cohesion.radius == RADIUS_ALL && others > 0) {
        senses->centre =
            vectors_scale(vectors_subtract(vectors(population->mean.position), run->position),
                          wide((others + 1) / others));
        senses->cohering = wide(others);
    }
}

static void sense_others(const Run *run, const Rule *rule, Reach reach, Query query, Sums *sums) {
    query.separation = squared(rule->radius);
    query.radius = rule->radius;
    for (size_t i = 0; i < run->flock->populations.count; i++) {
        if (species_set_has(&rule->species, i))
            gather(run, &run->flock->populations.items[i], reach, &query, sums);
    }
    drop_rounding(&query, sums);
    part_same_spots(run, &query, sums);
}

static Vectors chase(const Run *run, const Rule *rule) {
    Sighting nearest = {.squared = wide(FLT_MAX)};
    for (size_t i = 0; i < run->flock->populations.count; i++) {
        if (species_set_has(&rule->species, i))
            find_nearest(run, &run->flock->populations.items[i], &nearest);
    }
    return vectors_unit(nearest.offset);
}

static void steer_run(const Run *run, const Chunk *chunk) {
    const Population *population = run->population;
    const Species *species = population->species;
    Senses senses;
    senses.own_velocity = run->velocity;
    clear_sums(&senses.own);
    senses.avoided.push = vectors_zero();
    sense_own_kind(run, &senses);
    if (species->avoid.on) {
        clear_sums(&senses.avoided);
        Query query = {.falloff = species->separation.falloff,
                       .in_view = species->view < 360,
                       .weighs = model_of(species)->weighs_pushes};
        sense_others(run, &species->avoid, population->avoid_reach, query, &senses.avoided);
    }
    Vectors steering = model_of(species)->steer(species, &senses);
    Wide fear = wide(0);
    if (species->flee.radius > 0) {
        Sums feared;
        clear_sums(&feared);
        sense_others(run, &species->flee, population->flee_reach,
                     (Query){.falloff = species->flee.falloff}, &feared);
        steering = vectors_along(steering, feared.push, species->flee.weight);
        fear = wide_max(feared.closeness / species->flee.radius, wide(0));
    }
    if (species->chase.on)
        steering = vectors_along(steering, chase(run, &species->chase), species->chase.weight);
    size_t at = run->first - chunk->first; /* lanes past the run are overwritten by the next */
    vectors_store(chunk->acceleration, at, steering);
    wide_store(chunk->crowd + at, wide_max(wide_from_int(senses.own.pushers),
                                           wide_max(senses.aligned, senses.cohering)));
    wide_store(chunk->fear + at, fear);
}

static void find_box(Run *run) {
    for (int axis = 0; axis < run->flock->environment.dimensions; axis++) {
        const float *at = run->population->sorted.position[axis] + run->first;
        float low = at[0], high = at[0];
        for (size_t lane = 1; lane < run->count; lane++) {
            low = lesser(low, at[lane]);
            high = greater(high, at[lane]);
        }
        run->low.axis[axis] = low;
        run->high.axis[axis] = high;
    }
}

void WIDE_NAME(population_steer)(const Flock *flock, const Population *population,
                                 const Chunk *chunk) {
    const uint32_t *cell = population->sorted.cell, columns = (uint32_t)flock->grid.cells[0],
                   rows = (uint32_t)flock->grid.cells[1];
    bool deep = flock->environment.dimensions == 3;
    float cosine = maths_cos(population->species->view / 720.0);
    Run run = {.flock = flock, .population = population, .first = chunk->first};
    for (size_t end = chunk->first + chunk->count; run.first < end; run.first += run.count) {
        uint32_t row = cell[run.first] / columns, row_start = row * columns;
        run.count =
            min_size(LANES, min_size(end, population->starts[row_start + columns]) - run.first);
        run.cells = (RunCells){.low = (int)(cell[run.first] - row_start),
                               .high = (int)(cell[run.first + run.count - 1] - row_start),
                               .y = (int)(row % rows),
                               .z = (int)(row / rows)};
        run.position = boids_load(population->sorted.position, run.first, deep);
        run.velocity = boids_load(population->sorted.velocity, run.first, deep);
        run.cone = vectors_dot(run.velocity, run.velocity) * (cosine * fabsf(cosine));
        find_box(&run);
        steer_run(&run, chunk);
    }
}
