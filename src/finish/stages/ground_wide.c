/* Puts the ground beneath the paint, and gives sRGB. */
#include "finish/stages/shared.h"

static void find_corners(const FinishSettings *settings, Rect blocks, int row, Corners corners) {
    const Ground *ground = settings->ground;
    View view = settings->view;
    Vector way = vector_subtract(ground->to, ground->from);
    float per_squared = 1 / vector_dot(way, way), y = corner_in_world(row, view.y, view.scale);
    for (int i = 0; i <= rect_width(blocks); i++) {
        Vector offset = vector_subtract(
            vector(corner_in_world(blocks.left + i, view.x, view.scale), y, 0), ground->from);
        float share = ground->radial ? sqrtf(vector_dot(offset, offset) * per_squared)
                                     : vector_dot(offset, way) * per_squared;
        float place = clamp(share, 0, 1) * GROUND_STEPS;
        int before = (int)place;
        for (int plane = 0; plane < PLANES; plane++)
            corners[i][plane] = mix(ground->shades[before][plane],
                                    ground->shades[before + 1][plane], place - (float)before);
    }
}

INLINE bool is_painted(const float *block) {
    Wide weight = wide(0);
    for (size_t part = 0; part < PARTS; part++) weight += block_load(block, part).planes[3];
    return wide_any(wide_less(wide(0), weight));
}

/* The end of the run of blocks from `first` that are all painted, or all bare. */
INLINE size_t run_end(const float *paint, size_t first, size_t blocks, bool painted) {
    while (first < blocks && is_painted(paint + first * BLOCK_FLOATS) == painted) first++;
    return first;
}

/* Bare ground skips the sums that would give it back unchanged. `bare` is the finished block of a
   plain ground, or NULL if `ground` is a whole row of a gradient. */
static void finish_row(const Blend *blend, float *out, const float *paint, const float *ground,
                       const float *bare, size_t blocks) {
    size_t step = bare ? 0 : BLOCK_FLOATS;
    for (size_t at = 0; at < blocks;) {
        size_t end = run_end(paint, at, blocks, true);
        blend->resolve(out + at * BLOCK_FLOATS, paint + at * BLOCK_FLOATS, ground + at * step, step,
                       end - at);
        if (bare) encode_blocks(blend, out + at * BLOCK_FLOATS, end - at);
        for (at = end, end = run_end(paint, at, blocks, false); at < end; at++) {
            for (size_t part = 0; part < PARTS; part++) {
                Pixels under = block_load(bare ? bare : ground + at * step, part);
                block_store(out + at * BLOCK_FLOATS, part, &under);
            }
        }
    }
    if (!bare) encode_blocks(blend, out, blocks);
}

static bool applies(const FinishSettings *settings) {
    return !settings->pixels.alpha;
}

static bool run(const FinishSettings *settings, Patch in, Patch out) {
    Rect blocks = out.blocks;
    size_t width = (size_t)rect_width(blocks);
    bool graded = settings->ground->colors.count > 1;
    Corners corners[2];
    _Alignas(64) Strip ground;
    _Alignas(64) float bare[BLOCK_FLOATS];
    fill_block(ground, settings->ground->shades[0]);
    fill_block(bare, settings->ground->shades[0]);
    encode_blocks(settings->blend, bare, 1);
    if (graded) find_corners(settings, blocks, blocks.top, corners[0]);
    for (int row = blocks.top, above = 0; row < blocks.bottom; row++, above ^= 1) {
        if (graded) {
            find_corners(settings, blocks, row + 1, corners[!above]);
            fill_between_corners(ground, corners[above], corners[!above], width);
        }
        finish_row(settings->blend, patch_block(out, blocks.left, row),
                   patch_block(in, blocks.left, row), ground, graded ? NULL : bare, width);
    }
    return true;
}

const Stage WIDE_NAME(GROUND_STAGE) = {.applies = applies, .run = run};
