#include "unit.h"

static void check(const char *css, const char *expected) {
    Color color;
    Error error = {0};
    Text hex = {0};
    if (!color_parse(css, &color, &error)) fail_msg("%s", error.message);
    color_write(color, &hex);
    assert_string_equal(hex.data, expected);
    text_free(&hex);
}

/* The Lab and OKLab figures are those of sRGB's primaries and of its middle grey. */
TEST(css_colours) {
    check("#F80", "#ff8800");
    check("#ff880080", "#ff880080");
    check("RebeccaPurple", "#663399");
    check("rgb(255, 136, 0)", "#ff8800");
    check("rgb(100% 0% 20% / 50%)", "#ff003380");
    check("hsl(140 65% 55%)", "#42d773");
    check("hsla(0.5turn, 100%, 20%, 1)", "#006666");
    check("hwb(120 20% 40%)", "#339933");
    check("lab(54.29 80.81 69.89)", "#ff0000");
    check("lch(53.585% 0 0)", "#808080");
    check("oklab(0.452 -0.0325 -0.3115)", "#0000ff");
    check("oklch(62.8% 0.2577 29.23deg)", "#ff0000");
}

TEST(what_is_no_colour_is_refused) {
    const char *const wrong[] = {
        "",     "#12",      "#12345",       "#ggg",           "ff8800",
        "tael", "rgb(1 2)", "rgb(1 2 3) x", "oklab(0,5 0.1)", "rgb(nan 0 0)"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        assert_false(color_parse(wrong[i], &(Color){0}, &(Error){0}));
}

TEST(the_transfer_curve_is_srgb) {
    for (int level = 0; level <= 65535; level++) {
        double value = level / 65535.0,
               linear = value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
        assert_near(srgb_decode(wide((float)value))[0], linear, 1e-6);
        assert_near(srgb_encode(wide((float)linear))[0] * 65535, level, 0.25);
    }
}

TEST(every_space_gives_a_colour_back) {
    Random random = {.state = 4};
    for (int i = 0; i < 20000; i++) {
        Color color = color_from_rgb(
            vector(random_unit(&random), random_unit(&random), random_unit(&random)));
        Vector rgb = color_rgb(color);
        Color back[] = {color_from_rgb(rgb_from_oklab(rgb_to_oklab(rgb))),
                        color_from_rgb(rgb_from_hsl(rgb_to_hsl(rgb))),
                        color_from_rgb(rgb_from_linear(rgb_to_linear(rgb)))};
        for (size_t k = 0; k < COUNT_OF(back); k++)
            assert_memory_equal(&back[k], &color, sizeof color);
    }
}

/* OKLab's lightness is the cube root of a grey's luminance, so halfway is 1/8: sRGB 99. */
TEST(palettes_blend_in_oklab) {
    assert_int_equal(
        color_from_rgb(color_blend((Color[]){{0, 0, 0, 255}, {255, 255, 255, 255}}, 2, 0.5F)).red,
        99);
}

RUN(T(css_colours), T(what_is_no_colour_is_refused), T(the_transfer_curve_is_srgb),
    T(every_space_gives_a_colour_back), T(palettes_blend_in_oklab))
