/* Steering by neighbours: what each boid senses, which its model turns into a force. */
#include "sim/nearest.h"

INLINE Wide squared(const Run *run, float radius) {
    Wide scaled = run->scale * radius;
    return scaled * scaled;
}

/* `widest` is the radius's reach at the species' largest scale. A run may need less. */
INLINE Reach reach_of(const Run *run, float radius, Reach widest) {
    return run->population->species->scale.on
               ? grid_reach(&run->flock->grid, radius * run->most_scale)
               : widest;
}

INLINE void set_push_radius(const Run *run, Query *query, float radius) {
    query->separation = squared(run, radius);
    query->radius = run->scale * radius;
    query->most_radius = run->most_scale * radius;
}

/* The finest roster that is not too long. */
INLINE const Roster *close_roster(const Population *population) {
    return population->species->sample ? &population->close : &population->awake;
}

/* The mean of all the others, from the mean of all. */
INLINE Vectors others_mean(Vector mean, Vectors own, float others) {
    return vectors_along(vectors(mean), vectors_subtract(vectors(mean), own), 1 / others);
}

/* Only the nearest few count. */
static void gather_nearest(const Run *run, Query *query, Sums *sums) {
    const Population *population = run->population;
    const Species *species = population->species;
    const Roster *others = close_roster(population);
    int nearest = model_of(species)->nearest,
        most = species->neighbors ? species->neighbors : nearest;
    Reach reach = reach_of(run, population->sight, population->own_reach);
    Wide capped = nearest ? radius_of_nearest_anywhere(run, others, most, query->in_view)
                          : radius_of_nearest(run, others, reach, most, query->in_view);
    query->separation = wide_min(query->separation, capped);
    query->alignment = nearest ? capped : wide_min(query->alignment, capped);
    query->cohesion = nearest ? capped : wide_min(query->cohesion, capped);
    if (nearest) {
        query->follow_squared = run_most(run, capped);
        reach = grid_reach(&run->flock->grid, sqrtf(query->follow_squared));
    }
    gather(run, others, reach, query, sums);
}

/* Separation looks only a little way, and so can afford a finer sample than the other two rules. */
static void gather_sampled(const Run *run, const Query *query, Sums *sums) {
    const Population *population = run->population;
    Query pushing = *query, following = *query;
    pushing.follow_squared = following.most_radius = 0;
    if (query->most_radius > 0)
        gather(run, &population->close,
               reach_of(run, population->species->separation.radius, population->close_reach),
               &pushing, sums);
    if (query->follow_squared > 0)
        gather(run, &population->far, reach_of(run, population->sight, population->own_reach),
               &following, sums);
}

static void sense_own_kind(const Run *run, Senses *senses) {
    const Population *population = run->population;
    const Species *species = population->species;
    const Model *model = model_of(species);
    const Rule *alignment = model->aligns_by_cohesion ? &species->cohesion : &species->alignment;
    float aligning = rule_search_radius(alignment),
          cohering = rule_search_radius(&species->cohesion),
          following = greater(aligning, cohering) * run->most_scale;
    Query query = {.alignment = squared(run, aligning),
                   .cohesion = squared(run, cohering),
                   .cohesion_from = squared(run, model->shells ? aligning : 0),
                   .units = model->sums_units,
                   .falloff = species->separation.falloff,
                   .in_view = species->view < 360,
                   .weighs = model->weighs_pushes,
                   .follow_squared = following * following};
    set_push_radius(run, &query, species->separation.radius);
    query.plain =
        !query.weighs && !query.units && query.falloff == FALLOFF_FLAT && aligning == cohering;
    Sums *sums = &senses->own;
    if (model->nearest || (population->sight > 0 && species->neighbors > 0)) {
        gather_nearest(run, &query, sums);
    } else if (species->sample) {
        gather_sampled(run, &query, sums);
    } else if (population->sight > 0) {
        gather(run, &population->awake, reach_of(run, population->sight, population->own_reach),
               &query, sums);
    }
    drop_rounding(&query, sums);
    part_same_spots(run, &query, sums);
    senses->aligned = wide_from_int(sums->aligned);
    senses->cohering = wide_from_int(sums->cohering);
    senses->velocity = mean_of(sums->velocity, senses->aligned);
    senses->centre = mean_of(sums->offset, senses->cohering);
    float others = model->nearest ? 0 : (float)population->awake.count - 1;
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
    set_push_radius(run, &query, rule->radius);
    reach = reach_of(run, rule->radius, reach);
    for (size_t i = 0; i < run->flock->populations.count; i++) {
        if (species_set_has(&rule->species, i))
            gather(run, close_roster(&run->flock->populations.items[i]), reach, &query, sums);
    }
    drop_rounding(&query, sums);
    part_same_spots(run, &query, sums);
}

static Vectors chase(const Run *run, const Rule *rule) {
    Sighting nearest = {.squared = wide(FLT_MAX)};
    for (size_t i = 0; i < run->flock->populations.count; i++) {
        if (species_set_has(&rule->species, i))
            find_nearest(run, &run->flock->populations.items[i].awake, &nearest);
    }
    return vectors_unit(nearest.offset);
}

static void steer_run(const Run *run, const Chunk *chunk) {
    const Population *population = run->population;
    const Species *species = population->species;
    const Model *model = model_of(species);
    size_t at = run->first - chunk->first; /* lanes past the run are overwritten by the next */
    Senses senses;
    senses.own_velocity = run->velocity;
    for (int temper = 0; temper < TEMPERS; temper++)
        senses.tempers[temper] = chunk_tempers(population, chunk, (Temper)temper, at);
    if (model->sets_heading)
        senses.jolt = jolt_draw(population->spawner.seed, population->sorted.id + run->first,
                                run->flock->step, senses.tempers[TEMPER_JITTER],
                                run->flock->environment.dimensions);
    clear_sums(&senses.own);
    senses.avoided.push = vectors_zero();
    sense_own_kind(run, &senses);
    if (species->avoid.on) {
        clear_sums(&senses.avoided);
        Query query = {.falloff = species->separation.falloff,
                       .in_view = species->view < 360,
                       .weighs = model->weighs_pushes};
        sense_others(run, &species->avoid, population->avoid_reach, query, &senses.avoided);
    }
    Vectors own = model->steer(species, &senses),
            steering = model->sets_heading ? vectors_zero() : own;
    Wide fear = wide(0);
    if (species->flee.radius > 0) {
        Sums feared;
        clear_sums(&feared);
        sense_others(run, &species->flee, population->flee_reach,
                     (Query){.falloff = species->flee.falloff}, &feared);
        steering = vectors_plus(steering, feared.push, senses.tempers[TEMPER_FLEE]);
        fear = wide_max(feared.closeness / (run->scale * species->flee.radius), wide(0));
    }
    if (species->chase.on)
        steering =
            vectors_plus(steering, chase(run, &species->chase), senses.tempers[TEMPER_CHASE]);
    steering = vectors_scale(steering, senses.tempers[TEMPER_SOCIAL]);
    if (model->sets_heading) steering = vectors_add(steering, own);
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
        run.count = min_size(LANES, min_size(end, population->awake.starts[row_start + columns]) -
                                        run.first);
        run.cells = (RunCells){.low = (int)(cell[run.first] - row_start),
                               .high = (int)(cell[run.first + run.count - 1] - row_start),
                               .y = (int)(row % rows),
                               .z = (int)(row / rows)};
        run.position = boids_load(population->sorted.position, run.first, deep);
        run.velocity = boids_load(population->sorted.velocity, run.first, deep);
        run.cone = vectors_dot(run.velocity, run.velocity) * (cosine * fabsf(cosine));
        run.scale = chunk_tempers(population, chunk, TEMPER_SCALE, run.first - chunk->first);
        run.most_scale = chunk->tempers[TEMPER_SCALE] ? run_most(&run, run.scale) : run.scale[0];
        find_box(&run);
        steer_run(&run, chunk);
    }
}
