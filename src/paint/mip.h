/* A canvas in small, which exposure is measured on and bloom is made from. */
#pragma once

#include "base/image.h"
#include "paint/blend.h"

/* The mean of each square of `cell` pixels. Starts as {0}. */
typedef struct {
    Plane planes[PLANES];
    int cell;  /* a power of two from BLOCK to TILE */
    View view; /* from the world to cells */
} MipLevel;

/* For a picture of `width` by `height` pixels seen through `view`. End with mip_free. */
bool mip_init(MipLevel *mip, int width, int height, View view, int cell, Error *error);
void mip_take(MipLevel *mip, Tile tile);
void mip_free(MipLevel *mip);

/* How much paint one cell holds. Cells are counted row after row. */
float mip_paint(const MipLevel *mip, const Blend *blend, size_t cell);

/* The exposure that brings a painting, measured with its marks summed, to a full range of tone. */
bool mip_exposure(const MipLevel *mip, const Blend *blend, float *exposure, Error *error);

/* Applies an exposure to a painting whose marks were summed, as `blend` would have built it up. */
void mip_expose(MipLevel *mip, const Blend *blend, float exposure);

/* Turns a painting into its bloom. `radius` is in world units. */
bool mip_bloom(MipLevel *mip, float radius, float strength, Error *error);
