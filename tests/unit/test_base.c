#include "unit.h"

#include "base/encoding.h"
#include "base/words.h"

#include <stdatomic.h>

TEST(trigonometry_matches_libm) {
    Random random = {.state = 1};
    for (int i = 0; i < 100000; i++) {
        double turns = random_between(&random, -1000, 1000);
        float x = random_between(&random, -9, 9), y = random_between(&random, -9, 9);
        assert_near(maths_sin(turns), sin(turns * TAU), 5e-7);
        assert_near(maths_cos(turns), cos(turns * TAU), 5e-7);
        assert_near(maths_atan2(y, x) * TAU, atan2((double)y, (double)x), 6e-7);
    }
    assert_near(maths_atan2(0, 0), 0, 0);
}

TEST(powers_match_libm) {
    Random random = {.state = 2};
    for (int i = 0; i < 100000; i++) {
        double exponent = random_between(&random, -70, 70), x = (float)exp(exponent);
        assert_near(maths_exp((float)exponent) / exp(exponent), 1, 5e-7);
        assert_near(maths_log((float)x), log(x), 2e-7 * (1 + fabs(exponent)));
        assert_near(maths_cbrt((float)-x) / cbrt(-x), 1, 3e-7);
    }
    assert_near(maths_pow(0, 2), 0, 0);
}

TEST(decay_is_precise_for_any_loss) {
    const float losses[] = {1e-7F, 1e-4F, 0.019F, 0.021F, 0.5F};
    for (size_t i = 0; i < COUNT_OF(losses); i++) {
        double steps = 2 / (double)losses[i];
        assert_near(maths_decay(losses[i], steps) / pow(1 - (double)losses[i], steps), 1, 1e-5);
    }
    assert_near(maths_decay(1, 0), 1, 0);
    assert_near(maths_decay(1, 0.01), 0, 0);
}

TEST(neighbouring_keys_give_unrelated_numbers) {
    enum { COUNT = 100000 };
    double mean = 0, by_boid = 0, by_step = 0, by_seed = 0;
    for (uint64_t i = 0; i < COUNT; i++) {
        double own = random_at(7, PURPOSE_BIRTH, i, 3) - 0.5;
        mean += own / COUNT;
        by_boid += own * (random_at(7, PURPOSE_BIRTH, i + 1, 3) - 0.5) * 12 / COUNT;
        by_step += own * (random_at(7, PURPOSE_BIRTH, i, 4) - 0.5) * 12 / COUNT;
        by_seed += own * (random_at(8, PURPOSE_BIRTH, i, 3) - 0.5) * 12 / COUNT;
    }
    assert_near(mean, 0, 0.004);
    assert_near(by_boid, 0, 0.013);
    assert_near(by_step, 0, 0.013);
    assert_near(by_seed, 0, 0.013);
}

static void count_visit(void *context, size_t index, int worker) {
    ((atomic_int *)context)[index] += worker < 5;
}

TEST(a_pool_runs_each_task_once) {
    Pool *pool = pool_new(5, &(Error){0});
    for (size_t count = 0; count < 200; count++) {
        atomic_int visits[200] = {0};
        pool_run(pool, count, count_visit, visits);
        for (size_t i = 0; i < 200; i++) assert_int_equal(visits[i], i < count);
    }
    pool_free(pool);
}

TEST(base64_matches_rfc_4648) {
    const char *const codes[] = {"", "Zg==", "Zm8=", "Zm9v", "Zm9vYg==", "Zm9vYmE=", "Zm9vYmFy"};
    for (size_t length = 0; length < COUNT_OF(codes); length++) {
        Text code = {0}, plain = {0};
        base64_encode("foobar", length, &code);
        assert_string_equal(text_string(&code), codes[length]);
        assert_true(base64_decode(codes[length], &plain));
        assert_int_equal(plain.length, length);
        assert_memory_equal(text_string(&plain), "foobar", length);
        text_free(&code);
        text_free(&plain);
    }
}

TEST(numbers_read_back_exactly) {
    Random random = {.state = 3};
    for (int i = 0; i < 5000; i++) {
        float number = maths_exp(random_between(&random, -60, 16));
        Text text = {0};
        text_number(&text, number);
        const char *at = text.data;
        double read;
        assert_true(words_number(&at, &read) && !*at && (float)read == number);
        text_free(&text);
    }
}

TEST(a_blur_keeps_the_sum_and_has_the_deviation_asked_for) {
    Plane plane;
    assert_true(plane_init(&plane, 101, 81, &(Error){0}));
    *plane_at(&plane, 50, 40) = 1;
    assert_true(plane_blur(&plane, 6.3F, &(Error){0}));
    double sum = 0, across = 0, down = 0;
    for (int y = 0; y < 81; y++) {
        for (int x = 0; x < 101; x++) {
            double value = *plane_at(&plane, x, y);
            sum += value;
            across += value * (x - 50) * (x - 50);
            down += value * (y - 40) * (y - 40);
        }
    }
    assert_near(sum, 1, 1e-5);
    assert_near(sqrt(across), 6.3, 0.1);
    assert_near(sqrt(down), 6.3, 0.1);
    free(plane.values);
}

RUN(T(trigonometry_matches_libm), T(powers_match_libm), T(decay_is_precise_for_any_loss),
    T(neighbouring_keys_give_unrelated_numbers), T(a_pool_runs_each_task_once),
    T(base64_matches_rfc_4648), T(numbers_read_back_exactly),
    T(a_blur_keeps_the_sum_and_has_the_deviation_asked_for))
