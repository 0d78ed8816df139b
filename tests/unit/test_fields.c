#include "unit.h"

#include "sim/field.h"

#include <stdio.h>

typedef struct {
    Recipe *recipe;
    Field field;
} Probe;

static Probe probe_new(const char *drift, int dimensions, int seed) {
    char patch[256];
    snprintf(patch, sizeof patch,
             "{seed: %d, world: {size: [1000, 1000%s]}, drift: {it: {strength: 1, %s}}}", seed,
             dimensions == 3 ? ", 1000" : "", drift);
    Probe probe = {.recipe = recipe_with("classic", patch)};
    assert_true(field_init(&probe.field, probe.recipe, &probe.recipe->drift.items[0], &(Error){0}));
    return probe;
}

static Vector push_at(const Probe *probe, Vector at, int step) {
    float position[3][MOST_LANES] = {{at.x}, {at.y}, {at.z}}, push[3][MOST_LANES] = {{0}};
    field_add_baseline(&probe->field, step, (float *[]){position[0], position[1], position[2]},
                       (float *[]){push[0], push[1], push[2]}, 1);
    return vector(push[0][0], push[1][0], push[2][0]);
}

static Vector random_place(Random *random, int dimensions, float reach) {
    float x = random_between(random, -reach, reach), y = random_between(random, -reach, reach);
    return vector(500 + x, 500 + y,
                  dimensions == 3 ? 500 + random_between(random, -reach, reach) : 0);
}

TEST(curl_has_no_divergence) {
    for (int dimensions = 2; dimensions <= 3; dimensions++) {
        Probe probe = probe_new("kind: curl, scale: 200, octaves: 3, rate: 0.01", dimensions, 1);
        Random random = {.state = 6};
        double divergence = 0, terms = 0;
        for (int i = 0; i < 2000; i++) {
            Vector at = random_place(&random, dimensions, 500);
            double sum = 0;
            for (int axis = 0; axis < dimensions; axis++) {
                Vector shift = vector(0, 0, 0);
                shift.axis[axis] = 0.25F;
                double term = push_at(&probe, vector_add(at, shift), i).axis[axis] -
                              push_at(&probe, vector_subtract(at, shift), i).axis[axis];
                sum += term;
                terms += fabs(term);
            }
            divergence += fabs(sum);
        }
        assert_near(divergence / terms, 0, 0.003);
        recipe_free(probe.recipe);
    }
}

/* For one seed, over a wide region: no mean, as much on each axis, and all sectors alike. */
static void check_even(const char *drift, int dimensions, int seed, bool by_sector) {
    enum { COUNT = 60000, SECTORS = 12 };
    Probe probe = probe_new(drift, dimensions, seed);
    Random random = {.state = 7};
    double mean[3] = {0}, power[3] = {0}, sectors[SECTORS] = {0};
    for (int i = 0; i < COUNT; i++) {
        Vector push = push_at(&probe, random_place(&random, dimensions, 20000), 5);
        for (int axis = 0; axis < 3; axis++) {
            mean[axis] += (double)push.axis[axis] / COUNT;
            power[axis] += (double)push.axis[axis] * push.axis[axis] / COUNT;
        }
        sectors[(int)((atan2((double)push.y, (double)push.x) / TAU + 0.5) * SECTORS) % SECTORS] +=
            (double)SECTORS / COUNT;
    }
    for (int axis = 0; axis < dimensions; axis++) {
        assert_near(mean[axis], 0, 0.025);
        assert_near(power[axis] / power[0], 1, 0.06);
    }
    if (by_sector)
        assert_near(power[0] + power[1] + power[2], 1,
                    0.1); /* so `strength` means the same for each */
    for (int i = 0; by_sector && i < SECTORS; i++) assert_near(sectors[i], 1, 0.07);
    recipe_free(probe.recipe);
}

TEST(no_field_but_wind_has_a_favourite_direction) {
    for (int seed = 1; seed <= 3; seed++) {
        for (int dimensions = 2; dimensions <= 3; dimensions++) {
            check_even("kind: curl, scale: 50, octaves: 1", dimensions, seed, true);
            check_even("kind: noise, scale: 50, octaves: 1", dimensions, seed, true);
            check_even("kind: noise, scale: 50, octaves: 3", dimensions, seed, true);
            check_even("kind: noise, scale: 50, angles: 6", dimensions, seed, false);
            check_even("kind: waves, frequency: 0.05", dimensions, seed, false);
            check_even("kind: radial", dimensions, seed, false);
        }
        check_even("kind: vortex", 2, seed, false);
    }
}

TEST(snapped_noise_takes_only_its_angles) {
    Probe probe = probe_new("kind: noise, angles: 6", 2, 1);
    Random random = {.state = 8};
    for (int i = 0; i < 1000; i++) {
        Vector push = push_at(&probe, random_place(&random, 2, 5000), 0);
        assert_near(remainder(atan2((double)push.y, (double)push.x), TAU / 6), 0, 1e-5);
    }
    recipe_free(probe.recipe);
}

RUN(T(curl_has_no_divergence), T(no_field_but_wind_has_a_favourite_direction),
    T(snapped_noise_takes_only_its_angles))
