/* The one rounding: from finished floats to packed samples, with a dither that is fixed to the
   picture. */
#pragma once

#include "finish/stage.h"

typedef struct {
    uint8_t *bytes;
    Rect rect;
} Rows;

/* Writes the pixels that a patch, at most a tile wide, shares with `rows`. */
typedef void PackKernel(Patch patch, PixelFormat format, Rows rows);
CPU_DECLARE(PackKernel, pack_patch);
