#include "recipe/size.h"

#include "base/words.h"

#include <ctype.h>

#define MM (1 / 25.4)

static const struct {
    const char *name;
    double width, height;
} PAPERS[] = {
    {"a0", 841 * MM, 1189 * MM}, {"a1", 594 * MM, 841 * MM},   {"a2", 420 * MM, 594 * MM},
    {"a3", 297 * MM, 420 * MM},  {"a4", 210 * MM, 297 * MM},   {"a5", 148 * MM, 210 * MM},
    {"a6", 105 * MM, 148 * MM},  {"b0", 1000 * MM, 1414 * MM}, {"b1", 707 * MM, 1000 * MM},
    {"b2", 500 * MM, 707 * MM},  {"b3", 353 * MM, 500 * MM},   {"b4", 250 * MM, 353 * MM},
    {"b5", 176 * MM, 250 * MM},  {"letter", 8.5, 11},          {"legal", 8.5, 14},
    {"tabloid", 11, 17},
};

/* Longer names come before those that they start with. Pixels have no inches. */
static const struct {
    const char *name;
    double inches;
} UNITS[] = {{"inches", 1},   {"inch", 1},      {"in", 1},        {"\"", 1}, {"mm", MM},
             {"cm", 10 * MM}, {"m", 1000 * MM}, {"pt", 1.0 / 72}, {"px", 0}};

/* A number and perhaps its unit; `*inches` is -1 if there is none. */
static bool read_side(const char **at, double *number, double *inches) {
    *at = words_skip_spaces(*at);
    if (!words_number(at, number) || *number < 0) return false;
    *at = words_skip_spaces(*at);
    *inches = -1;
    for (size_t i = 0; *inches < 0 && i < COUNT_OF(UNITS); i++) {
        if (!words_start(*at, UNITS[i].name)) continue;
        *inches = UNITS[i].inches;
        *at = words_skip_spaces(*at + strlen(UNITS[i].name));
    }
    return true;
}

static bool skip_times(const char **at) {
    size_t length = words_start(*at, "x") || **at == '*' ? 1
                    : words_start(*at, "×")              ? strlen("×")
                                                         : 0;
    *at += length;
    return length > 0;
}

static bool refuse(const char *text, const char *what, const char *examples, Error *error) {
    const char *comma = strchr(text, ',');
    if (comma && isdigit((unsigned char)comma[1])) {
        return fail_input(error, "'%.40s' has a comma; write decimals with a point, as in %s", text,
                          examples);
    }
    return fail_input(error, "'%.40s' is not %s; write %s", text, what, examples);
}

static bool read_paper(const char *text, Size *size) {
    for (size_t i = 0; i < COUNT_OF(PAPERS); i++) {
        if (!words_start(text, PAPERS[i].name) || *words_skip_spaces(text + strlen(PAPERS[i].name)))
            continue;
        *size = (Size){.text = size->text,
                       .unit = UNIT_INCHES,
                       .width = PAPERS[i].width,
                       .height = PAPERS[i].height,
                       .turns = true};
        return true;
    }
    return false;
}

bool size_parse(const char *text, Size *size, Error *error) {
    static const char EXAMPLES[] =
        "3000x2000, 3000 (the long side), A2, letter, 24x36in or 29.7x42cm";
    const char *at = words_skip_spaces(text);
    if (read_paper(at, size)) return true;
    double width, height = 0, first, second = -1;
    if (!read_side(&at, &width, &first)) return refuse(text, "a size", EXAMPLES, error);
    bool pair = skip_times(&at);
    if ((pair && !read_side(&at, &height, &second)) || *at)
        return refuse(text, "a size", EXAMPLES, error);
    if (first < 0) first = second;
    if (second < 0) second = first;
    if ((first > 0) != (second > 0))
        return fail_input(error, "'%.40s' mixes pixels and lengths; use one or the other", text);
    if (width == 0 || (pair && height == 0))
        return fail_input(error, "'%.40s' has a side of 0; a size must be at least 1 pixel", text);
    if (first > 0) {
        *size = (Size){.text = size->text,
                       .unit = UNIT_INCHES,
                       .width = width * first,
                       .height = height * second,
                       .turns = false};
        return true;
    }
    *size = (Size){
        .text = size->text, .unit = UNIT_PIXELS, .width = width, .height = height, .turns = false};
    return (width == floor(width) && height == floor(height)) ||
           fail_input(error,
                      "'%.40s' is not in whole pixels; for a length add its unit: in, cm or mm",
                      text);
}

bool size_parse_distance(const char *text, Size *size, Error *error) {
    const char *at = text;
    double number, inches;
    if (!read_side(&at, &number, &inches) || *at || (inches < 0 && number != 0)) {
        return refuse(text, "a length with its unit", "3mm, 0.125in or 36px", error);
    }
    *size = (Size){.text = size->text,
                   .unit = inches > 0 ? UNIT_INCHES : UNIT_PIXELS,
                   .width = inches > 0 ? number * inches : number,
                   .height = 0,
                   .turns = false};
    return true;
}

void size_write(const char *text, Text *out) {
    for (const char *at = words_skip_spaces(text); *at; at = words_skip_spaces(at)) {
        char letter = 'x';
        if (!skip_times(&at)) letter = (char)tolower((unsigned char)*at++);
        text_bytes(out, &letter, 1);
    }
}

bool size_parse_aspect(const char *text, double *aspect, Error *error) {
    const char *at = text;
    double width = 0, height = 1, unit;
    bool ok = read_side(&at, &width, &unit) && unit < 0;
    if (ok && *at) {
        bool joined = skip_times(&at) || strchr(":/", *at++);
        ok = joined && read_side(&at, &height, &unit) && unit < 0 && !*at;
    }
    if (!ok || width <= 0 || height <= 0)
        return refuse(text, "a shape", "16:9, 1:1 or 1.5:1", error);
    *aspect = width / height;
    return (*aspect >= 1e-3 && *aspect <= 1e3) ||
           fail_input(error, "'%.40s' is past the limit of 1000:1", text);
}

void size_of_target(Target target, int *width, int *height) {
    static const int SIZES[][2] = {[TARGET_REEL] = {1080, 1920},
                                   [TARGET_SQUARE] = {1080, 1080},
                                   [TARGET_PORTRAIT] = {1080, 1350},
                                   [TARGET_WIDE] = {1920, 1080},
                                   [TARGET_4K] = {3840, 2160}};
    *width = SIZES[target][0];
    *height = SIZES[target][1];
}
