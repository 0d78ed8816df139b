#include "media/formats.h"

#include "base/table.h"
#include "base/words.h"

/* clang-format off */
#define STILLS(ROW) \
    ROW(PNG_FORMAT) \
    ROW(PDF_FORMAT) \
    ROW(SVG_FORMAT) \
    ROW(PLOT_FORMAT)

#define CLIPS(ROW) \
    ROW(MP4_FORMAT) \
    ROW(GIF_FORMAT) \
    ROW(FRAMES_FORMAT)
/* clang-format on */

TABLE(StillFormat, STILL_FORMATS, STILLS);
TABLE(ClipFormat, CLIP_FORMATS, CLIPS);

const FileFormat *format_at(FormatUse use, int row) {
    if (use == FOR_CLIP) return CLIP_FORMATS[row] ? &CLIP_FORMATS[row]->file : NULL;
    return STILL_FORMATS[row] ? &STILL_FORMATS[row]->file : NULL;
}

/* The first row for a use, from `row` on; or -1. */
static int next_row(FormatUse use, int row) {
    for (; format_at(use, row); row++) {
        if (use == FOR_CLIP || (STILL_FORMATS[row]->content == STILL_PATHS) == (use == FOR_PLOTTER))
            return row;
    }
    return -1;
}

int format_default(FormatUse use) {
    return next_row(use, 0);
}

static bool has_ending(const FileFormat *format, const char *path) {
    const char *dot = strrchr(path, '.');
    return dot && words_find(format->endings, dot + 1) >= 0;
}

int format_for_path(FormatUse use, const char *path) {
    int row = format_default(use);
    while (row >= 0 && !has_ending(format_at(use, row), path)) row = next_row(use, row + 1);
    return row;
}

void formats_describe(FormatUse use, Text *out) {
    for (int row = format_default(use), next; row >= 0; row = next) {
        const FileFormat *format = format_at(use, row);
        next = next_row(use, row + 1);
        if (row != format_default(use)) text_add(out, next < 0 ? " or " : ", ");
        text_format(out, "%s%s", format->naming ? "" : ".",
                    format->naming ? format->naming : format->endings[0]);
    }
}

const FileFormat *format_carrying_recipe(FileKind kind, const char *path) {
    static const FormatUse TABLES[] = {FOR_STILL, FOR_CLIP};
    for (size_t i = 0; i < COUNT_OF(TABLES); i++) {
        const FileFormat *format;
        for (int row = 0; (format = format_at(TABLES[i], row)); row++) {
            if (format->load_recipe && (format->kind == kind || has_ending(format, path)))
                return format;
        }
    }
    return NULL;
}
