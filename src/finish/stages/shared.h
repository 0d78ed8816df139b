/* What the stages' kernels share. */
#pragma once

#include "finish/stage.h"
#include "paint/block.h"

typedef float Strip[TILE_BLOCKS * BLOCK_FLOATS];

/* What changes slowly is found at the corners of blocks, and blended between them. */
typedef float Quad __attribute__((vector_size(4 * PLANES)));
typedef Quad Corners[TILE_BLOCKS + 1];

/* Along one axis: the place in the world of the corner of a block. */
INLINE float corner_in_world(int block, double origin, double scale) {
    return (float)((block * BLOCK - origin) / scale);
}

INLINE void fill_between_corners(float *strip, Corners above, Corners below, size_t blocks) {
    for (size_t block = 0; block < blocks; block++) {
        for (size_t part = 0; part < PARTS; part++) {
            Wide across = block_x(part) * (1.0F / BLOCK), down = block_y(part) * (1.0F / BLOCK);
            Pixels out;
#pragma GCC unroll 4
            for (int plane = 0; plane < PLANES; plane++) {
                Wide upper =
                         wide_mix(wide(above[block][plane]), wide(above[block + 1][plane]), across),
                     lower =
                         wide_mix(wide(below[block][plane]), wide(below[block + 1][plane]), across);
                out.planes[plane] = wide_mix(upper, lower, down);
            }
            block_store(strip + block * BLOCK_FLOATS, part, &out);
        }
    }
}

INLINE void fill_block(float *block, const float color[3]) {
    Pixels plain = {.planes = {wide(color[0]), wide(color[1]), wide(color[2])}};
    for (size_t part = 0; part < PARTS; part++) block_store(block, part, &plain);
}

/* From a blend's result to sRGB, in place. */
INLINE void encode_blocks(const Blend *blend, float *floats, size_t blocks) {
    for (size_t block = 0; blend->linear && block < blocks; block++, floats += BLOCK_FLOATS) {
#pragma GCC unroll 3
        for (size_t at = 0; at < (size_t)3 * BLOCK_PIXELS; at += LANES)
            wide_store(floats + at, srgb_encode(wide_load(floats + at)));
    }
}
