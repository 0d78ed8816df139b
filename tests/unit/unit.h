/* What the unit tests share. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "preset/load.h"

#include <stdlib.h>

#define TEST(name) static void name(__attribute__((unused)) void **state)
#define RUN(...)                                                                                   \
    int main(void) {                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests_name(__FILE__, tests, NULL, NULL);                           \
    }
#define T(name) cmocka_unit_test(name)

/* Written so that NaN fails. */
#define assert_near(actual, expected, tolerance)                                                   \
    do {                                                                                           \
        double got = (actual), wanted = (expected);                                                \
        if (!(fabs(got - wanted) <= (tolerance)))                                                  \
            fail_msg("%s is %.9g, not %.9g", #actual, got, wanted);                                \
    } while (0)

/* A built-in preset with some YAML laid over it. */
static inline Recipe *recipe_with(const char *preset, const char *patch) {
    Error error = {0};
    Recipe *recipe = recipe_load(&(Order){.preset = preset, .patch = patch}, &(Work){0}, &error);
    if (!recipe) {
        fail_msg("%s", error.message);
        abort();
    }
    return recipe;
}
