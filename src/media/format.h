/* What every file format that we write has. Each is one file, and a row in formats.c. */
#pragma once

#include "base/file.h"
#include "finish/pixel_format.h"

typedef struct {
    const char *name;       /* one lower-case word */
    const char *endings[3]; /* without the dot, the usual one first; then NULL */
    const char *naming;     /* how to name such a file, for a message, if not by its ending alone */
    bool deep, alpha;       /* it can hold 16 bits a sample; it can leave the ground out */
    /* If it carries its recipe: appends that, or nothing. It opens no other file. */
    bool (*load_recipe)(FILE *file, Text *recipe, Error *error);
    FileKind kind; /* by which such a file is known when its recipe is wanted */
} FileFormat;

/* As near to what was asked for as the format can hold. */
static inline PixelFormat format_pixels(const FileFormat *format, int depth, bool transparent) {
    return (PixelFormat){.depth = format->deep ? depth : 8, .alpha = transparent && format->alpha};
}
