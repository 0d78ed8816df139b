/* Measuring a small copy of the painting: its exposure, and its bloom. */
#include "base/memory.h"
#include "paint/mip.h"

#include <stdlib.h>

/* Cells with less than this share of the typical paint are the bare ground's, and do not count. */
#define FAINTEST 0.04
/* This share of the painted cells stays below the blend's level. */
#define PERCENTILE 0.9

static size_t cell_count(const MipLevel *mip) {
    return (size_t)mip->planes[0].width * (size_t)mip->planes[0].height;
}

float mip_paint(const MipLevel *mip, const Blend *blend, size_t cell) {
    const Plane *planes = mip->planes;
    Vector channels =
        vector(planes[0].values[cell], planes[1].values[cell], planes[2].values[cell]);
    return blend->amount(channels, planes[3].values[cell]);
}

bool mip_exposure(const MipLevel *mip, const Blend *blend, float *exposure, Error *error) {
    float *paints = memory_new(cell_count(mip), sizeof *paints, error);
    if (!paints) return false;
    size_t count = 0, first = 0;
    double total = 0;
    for (size_t cell = 0; cell < cell_count(mip); cell++) {
        float paint = mip_paint(mip, blend, cell);
        if (paint > 1e-12F) total += paints[count++] = paint;
    }
    floats_sort(paints, count);
    while (first < count && paints[first] < FAINTEST * total / (double)count) first++;
    *exposure = first < count
                    ? lesser(blend->exposure_level /
                                 paints[first + (size_t)((double)(count - first) * PERCENTILE)],
                             1e4F)
                    : 1;
    free(paints);
    return true;
}

void mip_expose(MipLevel *mip, const Blend *blend, float exposure) {
    for (size_t cell = 0; cell < cell_count(mip); cell++) {
        float factor = blend->compositor->expose(mip->planes[3].values[cell], exposure);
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
