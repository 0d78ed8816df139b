/* The models: what each does with the sums of the neighbour pass. docs/flocking.md has them. */
#include "sim/neighbors.h"

/* The sums as means. Where a rule found nobody its count is 0, and its mean is 0. */
typedef struct {
    Sums own, avoided;
    Vectors velocity, centre; /* V, and C - p */
    Wide aligned, cohering;
} Senses;

typedef Vectors Steering(const Species *species, const Run *run, const Senses *senses);

INLINE Vectors mean_of(Vectors sum, Wide count) {
    return vectors_scale(sum, wide_reciprocal(count));
}

INLINE Vectors steer(const Species *species, const Run *run, Vectors wish) {
    Wide inverse = wide_reciprocal(vectors_length(wish));
    Vectors change =
        vectors_subtract(vectors_scale(wish, inverse * species->speed.max), run->velocity);
    return vectors_where(wide_less(wide(0), inverse), vectors_limit(change, species->force));
}

INLINE Vectors weigh(const Species *species, Vectors apart, Vectors along, Vectors together) {
    Vectors sum = vectors_scale(apart, wide(species->separation.weight));
    return vectors_along(vectors_along(sum, along, species->alignment.weight), together,
                         species->cohesion.weight);
}

static Vectors reynolds(const Species *species, const Run *run, const Senses *senses) {
    Vectors sum = weigh(species, steer(species, run, senses->own.push),
                        steer(species, run, senses->velocity), steer(species, run, senses->centre));
    return species->avoid.on ? vectors_along(sum, steer(species, run, senses->avoided.push),
                                             species->avoid.weight)
                             : sum;
}

/* Counting the boid itself shrinks each mean's pull by n / (n + 1). */
static Vectors linear(const Species *species, const Run *run, const Senses *senses) {
    Wide aligned = senses->aligned, cohering = senses->cohering;
    Vectors along = vectors_scale(vectors_subtract(senses->velocity, run->velocity),
                                  aligned / (aligned + 1.0F));
    Vectors sum = weigh(species, senses->own.push, along,
                        vectors_scale(senses->centre, cohering / (cohering + 1.0F)));
    return vectors_along(sum, senses->avoided.push, species->avoid.weight);
}

static Vectors unit(const Species *species, const Run *run, const Senses *senses) {
    (void)run;
    Vectors sum = weigh(species, vectors_unit(senses->own.push), vectors_unit(senses->velocity),
                        vectors_unit(senses->centre));
    return vectors_along(sum, vectors_unit(senses->avoided.push), species->avoid.weight);
}

/* 2 (offset + (W - v) T) / T², or 0 where there is nobody. */
INLINE Vectors aim(const Species *species, const Run *run, Vectors offset, Vectors velocity,
                   Wide anybody) {
    float time = species->lookahead;
    Vectors ahead = vectors_along(offset, vectors_subtract(velocity, run->velocity), time);
    return vectors_where(wide_less(wide(1e-18F), anybody),
                         vectors_scale(ahead, wide(2 / (time * time))));
}

INLINE Vectors avoiding(const Species *species, const Run *run, const Sums *sums) {
    return aim(species, run, mean_of(sums->push, sums->push_weight),
               mean_of(sums->push_velocity, sums->push_weight), sums->push_weight);
}

static Vectors predictive(const Species *species, const Run *run, const Senses *senses) {
    Vectors centring = aim(species, run, senses->centre, senses->velocity, senses->cohering);
    Vectors sum = weigh(species, avoiding(species, run, &senses->own), vectors_zero(), centring);
    if (species->avoid.on)
        sum = vectors_along(sum, avoiding(species, run, &senses->avoided), species->avoid.weight);
    return vectors_limit(sum, species_most_steering(species));
}

static Steering *const MODELS[] = {[MODEL_REYNOLDS] = reynolds,
                                   [MODEL_LINEAR] = linear,
                                   [MODEL_UNIT] = unit,
                                   [MODEL_PREDICTIVE] = predictive};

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
    bool predicts = species->model ==
                    MODEL_PREDICTIVE; /* its velocities are those of the cohesion neighbours */
    const Rule *alignment = predicts ? &species->cohesion : &species->alignment;
    Query query = {squared(species->separation.radius),
                   squared(rule_search_radius(alignment)),
                   squared(rule_search_radius(&species->cohesion)),
                   species->separation.radius,
                   species->separation.falloff,
                   species->view < 360,
                   predicts};
    query.follow_squared = greater(query.alignment[0], query.cohesion[0]);
    query.plain =
        !predicts && query.falloff == FALLOFF_FLAT && query.alignment[0] == query.cohesion[0];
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
    clear_sums(&senses.own);
    senses.avoided.push = vectors_zero();
    sense_own_kind(run, &senses);
    if (species->avoid.on) {
        clear_sums(&senses.avoided);
        Query query = {.falloff = species->separation.falloff,
                       .in_view = species->view < 360,
                       .weighs = species->model == MODEL_PREDICTIVE};
        sense_others(run, &species->avoid, population->avoid_reach, query, &senses.avoided);
    }
    Vectors steering = MODELS[species->model](species, run, &senses);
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
        run.cells = (RunCells){(int)(cell[run.first] - row_start),
                               (int)(cell[run.first + run.count - 1] - row_start),
                               (int)(row % rows), (int)(row / rows)};
        run.position = boids_load(population->sorted.position, run.first, deep);
        run.velocity = boids_load(population->sorted.velocity, run.first, deep);
        run.cone = vectors_dot(run.velocity, run.velocity) * (cosine * fabsf(cosine));
        find_box(&run);
        steer_run(&run, chunk);
    }
}
