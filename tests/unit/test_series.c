#include "unit.h"

#include "preset/keys.h"
#include "preset/load.h"

#include <stdio.h>

enum { SEEDS = 1000 };
#define DRAWS                                                                                      \
    "steps: {between: [200, 203]}, canvas: {gain: {between: [0.1, 10], log: true}, angle: "        \
    "{between: [-90, 90]}, "                                                                       \
    "blend: {one_of: [over, light, ink], weights: [6, 3, 1]}}, traits: {mood: {a: {weight: 4}, "   \
    "b: {}, c: {weight: 0}}"

static Recipe *drawn(const char *preset, int seed) {
    char patch[32];
    snprintf(patch, sizeof patch, "seed: %d", seed);
    Error error = {0};
    Recipe *recipe = recipe_load(&(Order){.preset = "a",
                                          .asset = &(Asset){.name = "a", .data = preset},
                                          .patch = patch,
                                          .checked = seed > 0},
                                 &(Work){0}, &error);
    if (!recipe) fail_msg("%s", error.message);
    return recipe;
}

/* Within four deviations of the binomial. */
static void assert_share(int count, double share) {
    if (fabs(count - SEEDS * share) > 4 * sqrt(SEEDS * share * (1 - share)))
        fail_msg("%d is not %g of %d", count, share, SEEDS);
}

TEST(draws_follow_their_weights_and_ranges) {
    int steps[4] = {0}, gains[4] = {0}, angles[4] = {0}, blends[3] = {0}, moods[3] = {0}, both = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
        Recipe *recipe = drawn("{" DRAWS "}}", seed);
        const Canvas *canvas = &recipe->canvas;
        assert_in_range(recipe->steps, 200, 203);
        assert_true(canvas->gain >= 0.1F && canvas->gain <= 10 && fabsf(canvas->angle) <= 90);
        steps[recipe->steps - 200]++;
        gains[(canvas->gain > 0.3162F) + (canvas->gain > 1) + (canvas->gain > 3.162F)]++;
        angles[(canvas->angle > -45) + (canvas->angle > 0) + (canvas->angle > 45)]++;
        blends[canvas->blend]++;
        moods[recipe->traits.items[0].option[0] - 'a']++;
        both += canvas->gain > 1 && canvas->angle > 0;
        recipe_free(recipe);
    }
    for (int quarter = 0; quarter < 4; quarter++) {
        assert_share(steps[quarter], 0.25);
        assert_share(gains[quarter], 0.25);
        assert_share(angles[quarter], 0.25);
    }
    assert_share(both, 0.25);
    assert_share(blends[0], 0.6);
    assert_share(blends[1], 0.3);
    assert_share(moods[0], 0.8);
    assert_share(moods[2], 0);
}

TEST(adding_a_draw_changes_no_other) {
    for (int seed = 0; seed < SEEDS; seed++) {
        Recipe *a = drawn("{" DRAWS "}}", seed),
               *b = drawn("{warmup: {between: [0, 9]}, " DRAWS
                          ", more: {x: {set: {canvas.fade: {between: [0, 1]}}}, y: {}}}, palette: "
                          "{one_of: [opal, sumi]}}",
                          seed);
        assert_true(a->steps == b->steps && a->canvas.gain == b->canvas.gain &&
                    a->canvas.angle == b->canvas.angle && a->canvas.blend == b->canvas.blend);
        assert_string_equal(a->traits.items[0].option, b->traits.items[0].option);
        recipe_free(a);
        recipe_free(b);
    }
}

static void check_ranges(const Section *section) {
    for (const Key *key = section->keys; key->name; key++) {
        bool numeric = key_is_one_number(key) || key->type == KEY_NUMBERS ||
                       key->type == KEY_LENGTHS || key->type == KEY_POINTS;
        if (numeric && !(key_has_useful_range(key) && key->useful[0] >= (float)key->min &&
                         key->useful[1] <= (float)key->max &&
                         (key->useful[0] > 0 || !(key->flags & KEY_RATIO))))
            fail_msg("%s.%s needs a useful range within its legal one", section->name, key->name);
        if (key->section) check_ranges(key->section);
    }
}

TEST(every_number_has_a_useful_range) {
    for (const Key *key = RECIPE_SECTION.keys; key->name; key++) {
        if (strcmp(key->name, "skein") != 0 && strcmp(key->name, "knobs") != 0)
            check_ranges(&(Section){.name = "", .keys = (const Key[]){*key, {0}}});
    }
}

RUN(T(draws_follow_their_weights_and_ranges), T(adding_a_draw_changes_no_other),
    T(every_number_has_a_useful_range))
