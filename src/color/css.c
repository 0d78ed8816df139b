/* Colours as CSS writes them. */
#include "base/words.h"
#include "color/color.h"
#include "color/names.h"

#include <ctype.h>

typedef struct {
    const char *name;
    Vector (*to_rgb)(Vector);
    float whole[3]; /* what 100% stands for in each place; 0 marks a hue */
} Function;

static Vector from_bytes(Vector in) {
    return vector(in.x / 255, in.y / 255, in.z / 255);
}

static Vector from_hsl(Vector in) {
    return rgb_from_hsl(vector(in.x, in.y / 100, in.z / 100));
}

static Vector from_hwb(Vector in) {
    float white = clamp(in.y / 100, 0, 1), black = clamp(in.z / 100, 0, 1);
    float total = greater(white + black, 1);
    return vector_along(vector_scale(vector(1, 1, 1), white / total),
                        rgb_from_hsl(vector(in.x, 1, 0.5F)), 1 - (white + black) / total);
}

static Vector from_polar(Vector in) {
    return vector(in.x, in.y * maths_cos(in.z), in.y * maths_sin(in.z));
}

static Vector from_lch(Vector in) {
    return rgb_from_lab(from_polar(in));
}

static Vector from_oklch(Vector in) {
    return rgb_from_oklab(from_polar(in));
}

static const Function FUNCTIONS[] = {
    {"rgb(", from_bytes, {255, 255, 255}}, {"rgba(", from_bytes, {255, 255, 255}},
    {"hsl(", from_hsl, {0, 100, 100}},     {"hsla(", from_hsl, {0, 100, 100}},
    {"hwb(", from_hwb, {0, 100, 100}},     {"lab(", rgb_from_lab, {100, 125, 125}},
    {"lch(", from_lch, {100, 150, 0}},     {"oklab(", rgb_from_oklab, {1, 0.4F, 0.4F}},
    {"oklch(", from_oklch, {1, 0.4F, 0}},
};

static double hue_unit(const char **at) {
    static const struct {
        const char *name;
        double per_turn;
    } UNITS[] = {{"deg", 360}, {"grad", 400}, {"rad", TAU}, {"turn", 1}};
    for (size_t i = 0; i < COUNT_OF(UNITS); i++) {
        if (!words_start(*at, UNITS[i].name)) continue;
        *at += strlen(UNITS[i].name);
        return UNITS[i].per_turn;
    }
    return 360;
}

static bool read_argument(const char **at, float whole, float *value) {
    double number;
    *at = words_skip_spaces(*at);
    if (!words_number(at, &number) || fabs(number) > 1e6) return false;
    if (whole == 0) {
        number /= hue_unit(at);
    } else if (**at == '%') {
        number = number * whole / 100;
        ++*at;
    }
    *value = (float)number;
    *at = words_skip_spaces(*at);
    return true;
}

static bool read_call(const Function *function, const char *at, Color *color) {
    Vector arguments;
    int commas = 0;
    for (int i = 0; i < 3; i++) {
        if (i > 0 && *at == ',') at++, commas++;
        if (!read_argument(&at, function->whole[i], &arguments.axis[i])) return false;
    }
    if (commas == 1) return false; /* commas everywhere or nowhere: this one is a decimal comma */
    float alpha = 1;
    if (*at == (commas ? ',' : '/')) {
        at++;
        if (!read_argument(&at, 1, &alpha)) return false;
    }
    *color = color_from_rgb(function->to_rgb(arguments));
    color->alpha = color_from_rgb(vector(alpha, 0, 0)).red;
    return *at == ')' && !*words_skip_spaces(at + 1);
}

bool color_from_hex(const char *digits, size_t length, Color *color) {
    if (length != 3 && length != 4 && length != 6 && length != 8) return false;
    uint8_t bytes[4] = {0, 0, 0, 255};
    for (size_t i = 0; i < length; i++) {
        int digit = tolower((unsigned char)digits[i]);
        if (!isxdigit(digit)) return false;
        int value = digit <= '9' ? digit - '0' : digit - 'a' + 10;
        if (length <= 4) {
            bytes[i] = (uint8_t)(value * 17);
        } else {
            bytes[i / 2] = (uint8_t)(i % 2 ? bytes[i / 2] + value : value * 16);
        }
    }
    *color = (Color){bytes[0], bytes[1], bytes[2], bytes[3]};
    return true;
}

bool color_parse(const char *text, Color *color, Error *error) {
    text = words_skip_spaces(text);
    for (size_t i = 0; i < COUNT_OF(FUNCTIONS); i++) {
        if (!words_start(text, FUNCTIONS[i].name)) continue;
        return read_call(&FUNCTIONS[i], text + strlen(FUNCTIONS[i].name), color) ||
               fail_input(error,
                          "'%.60s' is not a colour; write three numbers in the brackets and "
                          "the whole in quotes, as in \"hsl(200 60%% 50%%)\"",
                          text);
    }
    size_t length = strcspn(text, " \t\n");
    if (text[0] == '#' && !*words_skip_spaces(text + length) &&
        color_from_hex(text + 1, length - 1, color))
        return true;
    const char *named = color_name_hex(text);
    if (named) return color_from_hex(named, strlen(named), color);
    return fail_input(error,
                      "'%.60s' is not a colour; write \"#ff8800\", a CSS name such as teal, "
                      "or \"hsl(200 60%% 50%%)\"",
                      text);
}

void color_write(Color color, Text *out) {
    text_format(out, "#%02x%02x%02x", color.red, color.green, color.blue);
    if (color.alpha != 255) text_format(out, "%02x", color.alpha);
}
