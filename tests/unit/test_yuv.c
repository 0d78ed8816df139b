#include "unit.h"

#include "media/yuv.h"

enum { WIDEST = 70 };

typedef struct {
    uint8_t luma[2][WIDEST + 1], blue[WIDEST / 2 + 1], red[WIDEST / 2 + 1];
} Converted;

static Converted convert(const uint8_t *rgb, size_t width, CpuLevel level) {
    Converted out = {0};
    CPU_CHOOSE(yuv_convert, level)
    (rgb, width,
     (YuvRows){.upper = out.luma[0], .lower = out.luma[1], .blue = out.blue, .red = out.red});
    return out;
}

/* The standard's equations, in doubles. */
static void check_square(const uint8_t *rgb, size_t width, size_t square, const Converted *out) {
    double blue = 0, red = 0;
    for (size_t corner = 0; corner < 4; corner++) {
        size_t x = 2 * square + corner % 2, y = corner / 2;
        const uint8_t *pixel = rgb + 3 * (y * width + x);
        double luma = (0.2126 * pixel[0] + 0.7152 * pixel[1] + 0.0722 * pixel[2]) / 255;
        assert_near(out->luma[y][x], 16 + 219 * luma, 0.501);
        blue += (pixel[2] / 255.0 - luma) / 1.8556 / 4;
        red += (pixel[0] / 255.0 - luma) / 1.5748 / 4;
    }
    assert_near(out->blue[square], 128 + 224 * blue, 0.501);
    assert_near(out->red[square], 128 + 224 * red, 0.501);
}

TEST(every_level_gives_bt709_at_every_width) {
    Random random = {.state = 9};
    for (size_t round = 0; round < 700; round++) {
        size_t width = 2 + 2 * (round % (WIDEST / 2));
        uint8_t *rgb = malloc(6 * width);
        for (size_t i = 0; i < 6 * width; i++)
            rgb[i] = (uint8_t)(round % 2 ? random_bits(&random) : random_bits(&random) % 2 * 255);
        Converted first = convert(rgb, width, 0);
        for (size_t square = 0; square < width / 2; square++)
            check_square(rgb, width, square, &first);
        assert_int_equal(first.luma[0][width] | first.blue[width / 2] | first.red[width / 2], 0);
        for (CpuLevel level = 0; level <= cpu_best(); level++) {
            Converted other = convert(rgb, width, level);
            assert_memory_equal(&other, &first, sizeof first);
        }
        free(rgb);
    }
}

RUN(T(every_level_gives_bt709_at_every_width))
