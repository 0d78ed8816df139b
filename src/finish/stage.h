/* A stage of finishing works on floats, a patch of the picture at a time. Each is a file in
   stages/ and a row, in its turn, in stages/table_wide.c. The first get paint in the blend's
   channels, and the last leaves sRGB with straight alpha. */
#pragma once

#include "base/table.h"
#include "finish/ground.h"
#include "finish/pixel_format.h"
#include "paint/mip.h"

typedef struct FinishSettings FinishSettings;

/* Some blocks of the picture, laid out as in a tile. Patches lie on a grid of their own, so a
   stage does the same sums in any crop. */
typedef struct {
    float *floats;
    Rect blocks;   /* counted from the picture's corner; a border may reach outside the picture */
    size_t stride; /* the blocks from one row to the next */
} Patch;

static inline float *patch_block(Patch patch, int column, int row) {
    return patch.floats + ((size_t)(row - patch.blocks.top) * patch.stride +
                           (size_t)(column - patch.blocks.left)) *
                              BLOCK_FLOATS;
}

typedef struct {
    /* Whether it has anything to do. NULL for always. */
    bool (*applies)(const FinishSettings *settings);
    /* How many pixels it reads on each side of those that it writes. NULL for none. Beyond the
       picture's edge it finds the paint of the edge. */
    int (*border)(const FinishSettings *settings);
    /* Fills `out`, at most a tile wide, from `in`, which is larger by the border or is the same.
       It may instead write nothing and return false, if it would change nothing here. */
    bool (*run)(const FinishSettings *settings, Patch in, Patch out);
} Stage;

typedef const Stage *const StageTable[];
extern CPU_DECLARE(StageTable, STAGES);

struct FinishSettings {
    const Stage *const *stages; /* in order, ending with NULL */
    View view;
    Rect picture; /* all of it, whatever the crop */
    const Blend *blend;
    const MipLevel *bloom; /* may be NULL */
    Bounds window;         /* in pixels; outside it the ground is bare */
    float strength;        /* of the paint: 1, or less as it dissolves */
    const Ground *ground;  /* left out if the pixels have alpha */
    Vector unpainted; /* the colour of wholly clear pixels, so that scaling leaves no dark fringe */
    PixelFormat pixels;
};
