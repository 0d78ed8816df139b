/* How finished pixels are packed: red, green, blue and perhaps straight alpha, side by side. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    int depth; /* bits a sample: 8, or 16 with the high byte first */
    bool alpha;
} PixelFormat;

#define PIXELS_RGB ((PixelFormat){.depth = 8})
#define PIXELS_RGBA ((PixelFormat){.depth = 8, .alpha = true})

static inline size_t pixel_size(PixelFormat format) {
    return (size_t)((format.alpha ? 4 : 3) * format.depth / 8);
}
