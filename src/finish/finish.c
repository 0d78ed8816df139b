#include "finish/finish.h"

#include "base/memory.h"
#include "finish/pack.h"

#include <stdlib.h>

/* Where no stage has a border, a tile goes through all the stages in patches of so many rows of
   blocks, which stay in the nearest cache. */
enum { PATCH_ROWS = 2 };

typedef struct {
    const FinishSettings *settings;
    Rows rows;
    PackKernel *pack;
    int border;     /* of all the stages, in blocks */
    float *scratch; /* two patches for each thread */
    size_t patch_floats;
    Surface painted; /* with a border, tiles wait here for their neighbours */
} Finishing;

static bool applies(const Stage *stage, const FinishSettings *settings) {
    return !stage->applies || stage->applies(settings);
}

static int border_blocks(const Stage *stage, const FinishSettings *settings) {
    return stage->border ? (stage->border(settings) + BLOCK - 1) / BLOCK : 0;
}

static int whole_border(const FinishSettings *settings) {
    int blocks = 0;
    for (const Stage *const *stage = settings->stages; *stage; stage++) {
        if (applies(*stage, settings)) blocks += border_blocks(*stage, settings);
    }
    return blocks;
}

Rect finish_input(const FinishSettings *settings, Rect pixels) {
    int border = whole_border(settings);
    if (!border) return pixels;
    return rect_overlap(
        rect_grown(rect_scaled(rect_in_squares(pixels, TILE), TILE), border * BLOCK),
        settings->picture);
}

static Patch part_of(Patch patch, Rect blocks) {
    return (Patch){.floats = patch_block(patch, blocks.left, blocks.top),
                   .blocks = blocks,
                   .stride = patch.stride};
}

static Patch scratch_patch(const Finishing *finishing, int worker, size_t which, Rect blocks) {
    return (Patch){.floats =
                       finishing->scratch + (2 * (size_t)worker + which) * finishing->patch_floats,
                   .blocks = blocks,
                   .stride = (size_t)rect_width(blocks)};
}

/* Returns where the result is. */
static Patch run_stage(const FinishSettings *settings, const Stage *stage, Patch in, Patch out) {
    int border = border_blocks(stage, settings);
    bool whole = rect_width(out.blocks) <= TILE_BLOCKS;
    for (Rect piece = out.blocks; piece.left < out.blocks.right; piece.left += TILE_BLOCKS) {
        piece.right = min_int(piece.left + TILE_BLOCKS, out.blocks.right);
        if (stage->run(settings, part_of(in, rect_grown(piece, border)), part_of(out, piece)))
            continue;
        if (whole) return part_of(in, piece);
        for (int row = piece.top; row < piece.bottom; row++)
            memmove(patch_block(out, piece.left, row), patch_block(in, piece.left, row),
                    (size_t)rect_width(piece) * BLOCK_FLOATS * sizeof(float));
    }
    return out;
}

/* `patch` is the painter's, which must not change, or else the first of the thread's own. */
static void finish_patch(const Finishing *finishing, Patch patch, bool own, int worker) {
    const FinishSettings *settings = finishing->settings;
    size_t spare = own;
    for (const Stage *const *stage = settings->stages; *stage; stage++) {
        if (!applies(*stage, settings)) continue;
        int border = border_blocks(*stage, settings);
        bool in_place = own && !border;
        Patch out =
            in_place ? patch
                     : scratch_patch(finishing, worker, spare, rect_grown(patch.blocks, -border));
        patch = run_stage(settings, *stage, patch, out);
        if (in_place || patch.floats != out.floats) continue;
        own = true;
        spare ^= 1;
    }
    finishing->pack(patch, settings->pixels, finishing->rows);
}

static void finish_tile(void *context, Tile tile, int worker) {
    const Finishing *finishing = context;
    Patch whole = {.floats = tile.floats,
                   .blocks = rect_in_squares(tile_rect(tile), BLOCK),
                   .stride = TILE_BLOCKS};
    for (Rect part = whole.blocks; part.top < whole.blocks.bottom; part.top += PATCH_ROWS) {
        part.bottom = part.top + PATCH_ROWS;
        if (!rect_is_empty(rect_overlap(rect_scaled(part, BLOCK), finishing->rows.rect)))
            finish_patch(finishing, part_of(whole, part), false, worker);
    }
}

static void keep_tile(void *context, Tile tile, int worker) {
    (void)worker;
    const Surface *painted = &((Finishing *)context)->painted;
    size_t index = surface_index(painted, tile.left / TILE, tile.top / TILE);
    memcpy(painted->floats + index * TILE_FLOATS, tile.floats, TILE_FLOATS * sizeof(float));
}

static const float *kept_block(const Surface *painted, int x, int y) {
    Tile tile = {.floats =
                     painted->floats + surface_index(painted, x / TILE, y / TILE) * TILE_FLOATS,
                 .left = x / TILE * TILE,
                 .top = y / TILE * TILE};
    return tile_block(tile, x / BLOCK, y / BLOCK);
}

static void gather_block(const Finishing *finishing, int column, int row, float *out) {
    Rect picture = finishing->settings->picture,
         pixels = rect_scaled((Rect){column, row, column + 1, row + 1}, BLOCK);
    Rect inside = rect_overlap(pixels, picture);
    if (rect_width(inside) == BLOCK && rect_height(inside) == BLOCK) {
        memcpy(out, kept_block(&finishing->painted, pixels.left, pixels.top),
               BLOCK_FLOATS * sizeof(float));
        return;
    }
    for (int i = 0; i < BLOCK_PIXELS; i++) {
        int x = max_int(0, min_int(pixels.left + i % BLOCK, picture.right - 1)),
            y = max_int(0, min_int(pixels.top + i / BLOCK, picture.bottom - 1));
        const float *from = kept_block(&finishing->painted, x, y) + (y % BLOCK * BLOCK + x % BLOCK);
        for (int at = 0; at < BLOCK_FLOATS; at += BLOCK_PIXELS) out[at + i] = from[at];
    }
}

static void finish_kept_tile(void *context, size_t index, int worker) {
    const Finishing *finishing = context;
    Rect tiles = rect_in_squares(finishing->rows.rect, TILE);
    int left = tiles.left + (int)(index % (size_t)rect_width(tiles)),
        top = tiles.top + (int)(index / (size_t)rect_width(tiles));
    Rect blocks = rect_grown(rect_scaled((Rect){left, top, left + 1, top + 1}, TILE_BLOCKS),
                             finishing->border);
    Patch patch = scratch_patch(finishing, worker, 0, blocks);
    for (int row = blocks.top; row < blocks.bottom; row++) {
        for (int column = blocks.left; column < blocks.right; column++)
            gather_block(finishing, column, row, patch_block(patch, column, row));
    }
    finish_patch(finishing, patch, true, worker);
}

static bool finish_with_border(Finishing *finishing, Painter *painter, Pass pass, const Work *work,
                               Error *error) {
    pass.pixels = finish_input(finishing->settings, pass.pixels);
    pass.sink = keep_tile;
    bool ok =
        surface_init(&finishing->painted, pass.pixels, error) && painter_run(painter, &pass, error);
    double began = work_clock();
    if (ok)
        pool_run(work->pool, rect_area(rect_in_squares(finishing->rows.rect, TILE)),
                 finish_kept_tile, finishing);
    work_spent(work, PHASE_PAINT, began);
    free(finishing->painted.floats);
    return ok;
}

bool finish_pass(Finisher *finisher, const FinishSettings *settings, Painter *painter, Pass pass,
                 uint8_t *rows, const Work *work, Error *error) {
    int border = whole_border(settings);
    size_t side = TILE_BLOCKS + 2 * (size_t)border,
           patch_floats = side * (border ? side : PATCH_ROWS) * BLOCK_FLOATS,
           floats = 2 * patch_floats * (size_t)pool_threads(work->pool);
    if (finisher->floats < floats) {
        free(finisher->scratch);
        finisher->scratch = memory_bulk(floats, sizeof(float), error);
        finisher->floats = finisher->scratch ? floats : 0;
        if (!finisher->scratch) return false;
    }
    Finishing finishing = {.settings = settings,
                           .rows = {.bytes = rows, .rect = pass.pixels},
                           .pack = CPU_CHOOSE(pack_patch, work->cpu),
                           .border = border,
                           .scratch = finisher->scratch,
                           .patch_floats = patch_floats};
    pass.sink = finish_tile;
    pass.context = &finishing;
    return border ? finish_with_border(&finishing, painter, pass, work, error)
                  : painter_run(painter, &pass, error);
}
