/* Palette files of every format, and pasted lists. */
#include "fuzz.h"

#include "color/palette_read.h"

static void fuzz(const char *input, size_t length) {
    for (int form = 0; form < 3; form++) {
        Error error = {0};
        Palette palette = {0};
        bool ok = form ? palette_read(&palette, form == 1 ? "a.txt" : "a", input, length, &error)
                       : palette_parse_list(&palette, input, &error);
        if (settled(ok, &error)) require(palette.count > 0);
        palette_free(&palette);
    }
}
