/* From the float canvas to the picture: bloom, margin, ground, tone, and the one rounding. */
#pragma once

#include "base/cpu.h"
#include "paint/canvas.h"

enum { GROUND_STEPS = 256 };

/* The ground in world units: one colour, or a gradient from `from` to `to`. */
typedef struct {
    const Color *colors;
    size_t count;
    bool radial; /* about `from`, ending at the distance of `to` */
    Vector from, to;
} Ground;

typedef struct {
    View view;
    Blend blend;
    Ground ground;
    float shades[GROUND_STEPS + 2][4]; /* set by development_prepare */
    const MipLevel *bloom;             /* added to the canvas; may be NULL */
    Bounds window;                     /* in pixels; outside it the ground is bare */
    float strength;                    /* of the paint: 1, or less as it dissolves */
    int depth;                         /* 8 or 16 */
    bool transparent;
    Vector unpainted; /* the colour of wholly clear pixels, so that scaling leaves no dark fringe */
} Development;

/* Call once the blend and the ground are set. */
void development_prepare(Development *development);

static inline size_t development_pixel_bytes(const Development *development) {
    return (size_t)((development->transparent ? 4 : 3) * development->depth / 8);
}

/* Packed rows of pixels as a PNG holds them. */
typedef struct {
    uint8_t *bytes;
    Rect rect;
} Rows;

/* Writes the pixels that a tile and `rows` share. */
typedef void DevelopKernel(const Development *development, Tile tile, Rows rows);
CPU_DECLARE(DevelopKernel, develop_tile);

/* What changes slowly is found at the corners of a tile's blocks, and blended between them. */
typedef float Corners[TILE_BLOCKS + 1][TILE_BLOCKS + 1][4];
void development_ground_corners(const Development *development, Tile tile, Corners corners);
/* False, leaving the corners unset, if no bloom reaches the tile. */
bool development_bloom_corners(const Development *development, Tile tile, Corners corners);

/* The exposure that brings a painting, measured with its marks summed, to a full range of tone. */
bool mip_exposure(const MipLevel *mip, Blend blend, float *exposure, Error *error);

/* Applies an exposure to a painting whose marks were summed, as `blend` would have built it up. */
void mip_expose(MipLevel *mip, Blend blend, float exposure);

/* Turns a painting into its bloom. `radius` is in world units. */
bool mip_bloom(MipLevel *mip, float radius, float strength, Error *error);
