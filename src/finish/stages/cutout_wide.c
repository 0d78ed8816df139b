/* Leaves the ground out, and gives sRGB with straight alpha. Paint that covers has an alpha of its
   own. Other paint gets the least alpha with which it looks right on its matte, black or white. */
#include "finish/stages/shared.h"

INLINE Pixels lift_off(const FinishSettings *settings, Pixels on_matte, Wide weight, float matte) {
    bool covers = settings->blend->compositor->covers;
    Wide alpha = covers ? weight : wide(0);
    for (int i = 0; !covers && i < 3; i++)
        alpha = wide_max(alpha, wide_abs(on_matte.planes[i] - matte));
    Mask painted = wide_less(wide(2e-6F), alpha);
    Pixels out = {.planes[3] = alpha};
    for (int i = 0; i < 3; i++)
        out.planes[i] = wide_select(painted, matte + (on_matte.planes[i] - matte) / alpha,
                                    wide(settings->unpainted.axis[i]));
    return out;
}

static bool applies(const FinishSettings *settings) {
    return settings->pixels.alpha;
}

static bool run(const FinishSettings *settings, Patch in, Patch out) {
    const Blend *blend = settings->blend;
    size_t width = (size_t)rect_width(out.blocks);
    float matte = blend->ground == GROUND_PALE ? 1 : 0, ground[BLOCK_FLOATS];
    _Alignas(64) Strip strip;
    fill_block(ground, (float[3]){matte, matte, matte});
    for (int row = out.blocks.top; row < out.blocks.bottom; row++) {
        const float *paint = patch_block(in, out.blocks.left, row);
        blend->resolve(strip, paint, ground, 0, width);
        encode_blocks(blend, strip, width);
        for (size_t at = 0; at < width * BLOCK_FLOATS; at += BLOCK_FLOATS) {
            for (size_t part = 0; part < PARTS; part++) {
                Pixels lifted = lift_off(settings, block_load(strip + at, part),
                                         block_load(paint + at, part).planes[3], matte);
                block_store(patch_block(out, out.blocks.left, row) + at, part, &lifted);
            }
        }
    }
    return true;
}

const Stage WIDE_NAME(CUTOUT_STAGE) = {.applies = applies, .run = run};
