/* Both formats are big-endian. */
#include "color/adobe.h"

typedef struct {
    const uint8_t *at;
    size_t left;
    bool overrun;
} Cursor;

/* The next `length` bytes as a cursor of their own. */
static Cursor take(Cursor *cursor, size_t length) {
    if (length > cursor->left) {
        *cursor = (Cursor){.overrun = true};
        return *cursor;
    }
    Cursor part = {.at = cursor->at, .left = length, .overrun = false};
    if (length) cursor->at += length;
    cursor->left -= length;
    return part;
}

static uint32_t take_number(Cursor *cursor, size_t length) {
    Cursor part = take(cursor, length);
    uint32_t number = 0;
    for (size_t i = 0; i < part.left; i++) number = number << 8 | part.at[i];
    return number;
}

static float take_float(Cursor *cursor) {
    uint32_t bits = take_number(cursor, 4);
    float number;
    memcpy(&number, &bits, sizeof number);
    if (!isfinite(number)) cursor->overrun = true;
    return clamp(number, -1000, 1000);
}

static Vector take_three(Cursor *cursor) {
    Vector three;
    for (int i = 0; i < 3; i++) three.axis[i] = take_float(cursor);
    return three;
}

static bool fail_damaged(Error *error) {
    return fail_input(error, "the file is damaged or cut short");
}

/* Without a press profile this is an approximation. The arguments are what each ink lets through.
 */
static Vector from_inks(Vector clear, float black_clear) {
    return vector_scale(clear, clamp(black_clear, 0, 1));
}

static bool read_ase_color(Palette *palette, Cursor *block, Error *error) {
    take(block, 2 * (size_t)take_number(block, 2)); /* the name */
    Cursor model = take(block, 4);
    if (model.overrun) return fail_damaged(error);
    Vector rgb;
    if (memcmp(model.at, "RGB ", 4) == 0) {
        rgb = take_three(block);
    } else if (memcmp(model.at, "CMYK", 4) == 0) {
        rgb = vector_subtract(vector(1, 1, 1), take_three(block));
        rgb = from_inks(rgb, 1 - take_float(block));
    } else if (memcmp(model.at, "LAB ", 4) == 0 || memcmp(model.at, "Lab ", 4) == 0) {
        Vector lab = take_three(block);
        rgb = rgb_from_lab(vector(lab.x * 100, lab.y, lab.z));
    } else if (memcmp(model.at, "Gray", 4) == 0) {
        rgb = vector_scale(vector(1, 1, 1), take_float(block));
    } else {
        return fail_input(error,
                          "a swatch is not in RGB, CMYK, Lab or grey; the file may be damaged");
    }
    return block->overrun ? fail_damaged(error) : palette_add(palette, color_from_rgb(rgb), error);
}

bool palette_read_ase(Palette *palette, const uint8_t *bytes, size_t length, Error *error) {
    enum { COLOR_BLOCK = 1, GROUP_END = 0xc002 };
    Cursor cursor = {.at = bytes, .left = length, .overrun = false};
    take(&cursor, 8); /* the signature and the version */
    for (uint32_t left = take_number(&cursor, 4); left > 0 && !cursor.overrun; left--) {
        uint32_t type = take_number(&cursor, 2);
        if (type == GROUP_END && cursor.left == 0) break;
        Cursor block = take(&cursor, take_number(&cursor, 4));
        if (type == COLOR_BLOCK && !read_ase_color(palette, &block, error)) return false;
    }
    return !cursor.overrun || fail_damaged(error);
}

static bool read_aco_color(Palette *palette, Cursor *cursor, Error *error) {
    enum { RGB = 0, HSB = 1, CMYK = 2, LAB = 7, GREY = 8, WIDE_CMYK = 9 };
    uint32_t space = take_number(cursor, 2), raw[4];
    for (int i = 0; i < 4; i++) raw[i] = take_number(cursor, 2);
    Vector words = vector((float)raw[0], (float)raw[1], (float)raw[2]), white = vector(1, 1, 1);
    Vector rgb = vector(words.x / 65535, words.y / 65535, words.z / 65535);
    if (space == HSB) {
        rgb = vector_scale(vector_mix(white, rgb_from_hsl(vector(rgb.x, 1, 0.5F)), rgb.y), rgb.z);
    } else if (space == CMYK) {
        rgb = from_inks(rgb, (float)raw[3] / 65535);
    } else if (space == WIDE_CMYK) {
        rgb = from_inks(vector_along(white, words, -1e-4F), 1 - (float)raw[3] / 10000);
    } else if (space == LAB) {
        rgb = rgb_from_lab(vector_scale(vector(words.x, (int16_t)raw[1], (int16_t)raw[2]), 0.01F));
    } else if (space == GREY) {
        rgb = vector_scale(white, 1 - words.x / 10000);
    } else if (space != RGB) {
        return fail_input(error, "a swatch is from a colour book (space %u); convert it to RGB",
                          space);
    }
    return palette_add(palette, color_from_rgb(rgb), error);
}

/* A version 2 section after a version 1 section only repeats it with names, and is not read. */
bool palette_read_aco(Palette *palette, const uint8_t *bytes, size_t length, Error *error) {
    Cursor cursor = {.at = bytes, .left = length, .overrun = false};
    bool named = take_number(&cursor, 2) == 2;
    for (uint32_t left = take_number(&cursor, 2); left > 0 && !cursor.overrun; left--) {
        if (!read_aco_color(palette, &cursor, error)) return false;
        if (named) take(&cursor, 2 * (size_t)take_number(&cursor, 4));
    }
    return !cursor.overrun || fail_damaged(error);
}
