/* Measuring a small copy of the painting: its exposure, and its bloom. */
#include "base/memory.h"
#include "paint/develop.h"

#include <stdlib.h>

/* Cells with less than this share of the typical paint are the bare ground's, and do not count. */
#define FAINTEST 0.04
/* This share of the painted cells stays below the blend's level. */
#define PERCENTILE 0.9

static size_t cell_count(const MipLevel *mip) {
    return (size_t)mip->planes[0].width * (size_t)mip->planes[0].height;
}

static float paint_at(const MipLevel *mip, Blend blend, size_t cell) {
    const Plane *planes = mip->planes;
    float red = planes[0].values[cell], green = planes[1].values[cell],
          blue = planes[2].values[cell];
    if (blend == BLEND_OVER) return planes[3].values[cell];
    return blend == BLEND_LIGHT ? greater(red, greater(green, blue)) : (red + green + blue) / 3;
}

static int rising(const void *a, const void *b) {
    float left = *(const float *)a, right = *(const float *)b;
    return (left > right) - (left < right);
}

bool mip_exposure(const MipLevel *mip, Blend blend, float *exposure, Error *error) {
    static const float LEVELS[] = {[BLEND_OVER] = 1.5F, [BLEND_LIGHT] = 1.1F, [BLEND_INK] = 1.9F};
    float *paints = memory_new(cell_count(mip), sizeof *paints, error);
    if (!paints) return false;
    size_t count = 0, first = 0;
    double total = 0;
    for (size_t cell = 0; cell < cell_count(mip); cell++) {
        float paint = paint_at(mip, blend, cell);
        if (paint > 1e-12F) total += paints[count++] = paint;
    }
    qsort(paints, count, sizeof *paints, rising);
    while (first < count && paints[first] < FAINTEST * total / (double)count) first++;
    *exposure =
        first < count
            ? lesser(LEVELS[blend] / paints[first + (size_t)((double)(count - first) * PERCENTILE)],
                     1e4F)
            : 1;
    free(paints);
    return true;
}

void mip_expose(MipLevel *mip, Blend blend, float exposure) {
    for (size_t cell = 0; cell < cell_count(mip); cell++) {
        float coats = mip->planes[3].values[cell] * exposure;
        float factor = blend == BLEND_OVER && coats > 1e-3F
                           ? exposure * (1 - maths_exp(-coats)) / coats
                           : exposure;
        for (int plane = 0; plane < PLANES; plane++) mip->planes[plane].values[cell] *= factor;
    }
}

bool mip_bloom(MipLevel *mip, float radius, float strength, Error *error) {
    for (Plane *plane = mip->planes; plane < mip->planes + PLANES; plane++) {
        if (!plane_blur(plane, radius * (float)mip->view.scale, error)) return false;
        for (size_t cell = 0; cell < cell_count(mip); cell++)
            plane->values[cell] = greater(plane->values[cell], 0) * strength;
    }
    return true;
}
