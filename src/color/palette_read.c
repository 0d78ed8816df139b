/* Palettes as text: pasted lists and the line-by-line file formats. */
#include "color/palette_read.h"

#include "base/encoding.h"
#include "base/limits.h"
#include "base/words.h"
#include "color/adobe.h"

#include <ctype.h>
#include <stdlib.h>

typedef enum { FORMAT_HEX, FORMAT_PAINT_NET, FORMAT_GIMP, FORMAT_JASC } Format;

static bool add_word(Palette *palette, const char *word, size_t length, Error *error) {
    Color color;
    size_t prefix = words_start(word, "0x") ? 2 : 0;
    if (color_from_hex(word + prefix, length - prefix, &color))
        return palette_add(palette, color, error);
    char copy[128] = {0};
    memcpy(copy, word, min_size(length, sizeof copy - 1));
    return color_parse(copy, &color, error) && palette_add(palette, color, error);
}

/* Colour Hunt runs its six-digit colours together. */
static bool is_run_of_colors(const char *word, size_t length) {
    return length >= 12 && length % 6 == 0 && strspn(word, "0123456789abcdefABCDEF") >= length;
}

static bool add_words(Palette *palette, const char *at, const char *end, Error *error) {
    static const char GAPS[] = " \t\n,;-[]\"'";
    while ((at += strspn(at, GAPS)) < end) {
        size_t length = 0;
        for (bool bracketed = false; at + length < end && (bracketed || !strchr(GAPS, at[length]));
             length++) {
            if (at[length] == '(' || at[length] == ')') bracketed = at[length] == '(';
        }
        size_t each = is_run_of_colors(at, length) ? 6 : length;
        for (; length > 0; at += each, length -= each) {
            if (!add_word(palette, at, each, error)) return false;
        }
    }
    return true;
}

bool palette_parse_list(Palette *palette, const char *list, Error *error) {
    list = words_skip_spaces(list);
    const char *end = list + strlen(list);
    if (strstr(list, "://") || words_start(list, "coolors.co/")) {
        end = list + strcspn(list, "?#");
        while (end > list && (end[-1] == '/' || isspace((unsigned char)end[-1]))) end--;
        const char *last = end;
        while (last > list && last[-1] != '/') last--;
        Error ignored = {0};
        return (add_words(palette, last, end, &ignored) && palette->count > 0) ||
               fail_input(error,
                          "this URL does not end in colours, and skein fetches nothing; use one "
                          "that ends like /264653-2a9d8f-e9c46a, or download the palette file");
    }
    return add_words(palette, list, end, error) &&
           (palette->count > 0 || fail_input(error, "the list has no colours"));
}

static bool add_numbers(Palette *palette, const char *line, Error *error) {
    uint8_t bytes[3];
    const char *at = line;
    for (int i = 0; i < 3; i++) {
        uint64_t number;
        at = words_skip_spaces(at);
        if (!words_digits(&at, &number) || number > 255 || (*at && !isspace((unsigned char)*at))) {
            return fail_input(
                error, "'%.40s' is not a colour; write red, green and blue from 0 to 255", line);
        }
        bytes[i] = (uint8_t)number;
    }
    return palette_add(palette, (Color){bytes[0], bytes[1], bytes[2], 255}, error);
}

static bool read_hex_line(Palette *palette, Format format, char *line, Error *error) {
    Color color;
    if (words_start(line, "; background ")) {
        const char *digits = words_skip_spaces(line + strlen("; background "));
        digits += *digits == '#';
        palette->has_background = color_from_hex(digits, strlen(digits), &palette->background);
    }
    line[strcspn(line, ";")] = '\0';
    if (words_start(line, "//") || (line[0] == '#' && (!line[1] || line[1] == ' '))) return true;
    if (format == FORMAT_PAINT_NET && strcspn(line, " \t") == 8 &&
        color_from_hex(line, 8, &color)) {
        return palette_add(palette, (Color){color.green, color.blue, color.alpha, 255}, error);
    }
    if (strchr(line, ' ') && strspn(line, "0123456789 \t") == strlen(line) &&
        strcspn(line, " \t") <= 3) {
        return add_numbers(palette, line, error);
    }
    return add_words(palette, line, line + strlen(line), error);
}

/* `rank` counts the lines that are not blank. */
static bool read_line(Palette *palette, Format format, char *line, size_t rank, uint64_t *promised,
                      Error *error) {
    if (format == FORMAT_GIMP) {
        bool header = words_start(line, "Name:") || words_start(line, "Columns:") ||
                      words_start(line, "Channels:");
        return rank == 0 || header || line[0] == '#' || add_numbers(palette, line, error);
    }
    if (format != FORMAT_JASC) return read_hex_line(palette, format, line, error);
    if (rank != 2) return rank < 2 || add_numbers(palette, line, error);
    const char *at = line;
    return (words_digits(&at, promised) && !*at) ||
           fail_input(error, "a JASC palette has the number of its colours here");
}

static Format format_of(const char *name, const char *text) {
    text = words_skip_spaces(text);
    if (words_start(text, "GIMP Palette")) return FORMAT_GIMP;
    if (words_start(text, "JASC-PAL")) return FORMAT_JASC;
    /* Eight digits are AARRGGBB to Paint.NET and RRGGBBAA to everybody else. */
    bool paint_net = words_end(name, ".txt") || (text[0] == ';' && strcasestr(text, "paint.net"));
    return paint_net ? FORMAT_PAINT_NET : FORMAT_HEX;
}

static bool read_lines(Palette *palette, const char *name, char *text, size_t *number,
                       Error *error) {
    Format format = format_of(name, text);
    uint64_t promised = 0;
    size_t rank = 0;
    for (char *line; (line = strsep(&text, "\n"));) {
        ++*number;
        line += strspn(line, " \t");
        for (size_t end = strlen(line); end > 0 && isspace((unsigned char)line[end - 1]);)
            line[--end] = '\0';
        if (*line && !read_line(palette, format, line, rank++, &promised, error)) return false;
    }
    *number = 0;
    return format != FORMAT_JASC || promised == palette->count ||
           fail_input(error, "the file is damaged: it promises %llu colours and holds %zu",
                      (unsigned long long)promised, palette->count);
}

/* An ACO file starts with version 1 or 2 in two bytes, which no text does. */
static bool is_aco(const uint8_t *bytes, size_t length) {
    return length >= 2 && bytes[0] == 0 && (bytes[1] == 1 || bytes[1] == 2);
}

static bool read_any(Palette *palette, const char *name, const uint8_t *bytes, size_t length,
                     size_t *line, Error *error) {
    if (length == 0) return fail_input(error, "the file is empty");
    if (length > LIMIT_FILE_BYTES) {
        return fail_input(error, "larger than the limit of %d MiB for a palette", LIMIT_FILE_MIB);
    }
    if (length >= 4 && memcmp(bytes, "ASEF", 4) == 0)
        return palette_read_ase(palette, bytes, length, error);
    if (is_aco(bytes, length)) return palette_read_aco(palette, bytes, length, error);
    if (words_end(name, ".ase") || words_end(name, ".aco")) {
        return fail_input(error,
                          "the file is damaged: it does not start as an Adobe swatch file does");
    }
    Text text = {0};
    bool ok = encoding_decode(bytes, length, &text, error) &&
              read_lines(palette, name, text.data, line, error);
    text_free(&text);
    return ok;
}

bool palette_read(Palette *palette, const char *name, const void *bytes, size_t length,
                  Error *error) {
    size_t line = 0;
    if (read_any(palette, name, bytes, length, &line, error) &&
        (palette->count > 0 || fail_input(error, "the file holds no colours"))) {
        return true;
    }
    if (line) {
        error_prefix(error, "%s:%zu:1: ", name, line);
    } else {
        error_prefix(error, "%s: ", name);
    }
    return false;
}
