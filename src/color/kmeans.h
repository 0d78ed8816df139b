/* The few colours that best stand for many pixels: for palettes from pictures, and for GIFs. */
#pragma once

#include "base/error.h"
#include "base/maths.h"

enum { HISTOGRAM_BITS = 6, HISTOGRAM_CELLS = 1 << 3 * HISTOGRAM_BITS };

/* Starts zeroed. Each cell holds the sums of red, green and blue, and the count. */
typedef struct {
    uint64_t cells[HISTOGRAM_CELLS][4];
} Histogram;

static inline void histogram_add(Histogram *histogram, const uint8_t rgb[3]) {
    size_t index = 0;
    for (int i = 0; i < 3; i++) index = index << HISTOGRAM_BITS | rgb[i] >> (8 - HISTOGRAM_BITS);
    for (int i = 0; i < 3; i++) histogram->cells[index][i] += rgb[i];
    histogram->cells[index][3]++;
}

/* From sRGB values of 0 to 1 to the space in which distances count. */
typedef Vector ColorSpace(Vector rgb);

/* Finds at most `most` (up to 256) centres in `space` by k-means, sorted by their first axis.
   Returns how many; 0 with `error` set if memory ran out. */
size_t histogram_cluster(const Histogram *histogram, ColorSpace *space, Vector *centres,
                         size_t most, Error *error);
