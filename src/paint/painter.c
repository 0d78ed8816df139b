#include "paint/painter.h"

#include "base/memory.h"
#include "paint/stencil.h"

#include <stdlib.h>

typedef struct {
    Stencil *stencil; /* made when first needed */
    bool starved;
} Hand;

struct Painter {
    const Work *work;
    const Pass *pass;
    float *scratch; /* a tile for each thread */
    Hand hands[];
};

Painter *painter_new(const Work *work, Error *error) {
    size_t threads = (size_t)pool_threads(work->pool);
    Painter *painter = memory_new(1, sizeof *painter + threads * sizeof(Hand), error);
    if (!painter) return NULL;
    painter->work = work;
    painter->scratch = memory_bulk(threads, TILE_FLOATS * sizeof(float), error);
    if (painter->scratch) return painter;
    free(painter);
    return NULL;
}

void painter_free(Painter *painter) {
    if (!painter) return;
    for (int i = 0; i < pool_threads(painter->work->pool); i++)
        stencil_free(painter->hands[i].stencil);
    free(painter->scratch);
    free(painter);
}

static void paint_marks(Painter *painter, Hand *hand, Tile tile, const Mark *const *marks,
                        size_t count) {
    const Easel *easel = painter->pass->easel;
    CpuLevel cpu = painter->work->cpu;
    for (size_t i = 0; i < count; i++) {
        if (!easel->cairo_only) i += CPU_CHOOSE(blend_fast, cpu)(tile, marks + i, count - i, easel);
        if (i == count) return;
        if (!hand->stencil) hand->stencil = stencil_new();
        if (!hand->stencil) {
            hand->starved = true;
            return;
        }
        stencil_paint(hand->stencil, tile, marks[i], easel, cpu);
    }
}

static void paint_bins(Painter *painter, Hand *hand, Tile tile, const Bins *bins) {
    enum { BETWEEN_CHECKS = 4096 };
    for (size_t part = 0; bins && part < bins->parts; part++) {
        size_t count;
        const Mark *const *marks = bins_get(bins, tile.left / TILE, tile.top / TILE, part, &count);
        for (size_t done = 0; done < count && !work_is_cancelled(painter->work);
             done += BETWEEN_CHECKS) {
            paint_marks(painter, hand, tile, marks + done, min_size(BETWEEN_CHECKS, count - done));
        }
    }
}

static bool has_marks(const Bins *bins, int column, int row) {
    size_t count = 0;
    for (size_t part = 0; bins && !count && part < bins->parts; part++)
        bins_get(bins, column, row, part, &count);
    return count > 0;
}

/* A surface's tile, faded and with the pass's marks on it; NULL while it is blank. */
static float *update_surface(Painter *painter, Hand *hand, int column, int row) {
    const Pass *pass = painter->pass;
    size_t index = surface_index(pass->surface, column, row);
    bool *painted = &pass->surface->painted[index];
    Tile tile = {pass->surface->floats + index * TILE_FLOATS, column * TILE, row * TILE};
    if (!*painted && !has_marks(pass->marks, column, row)) return NULL;
    if (!*painted) memset(tile.floats, 0, TILE_FLOATS * sizeof(float));
    if (*painted && pass->fade > 0)
        CPU_CHOOSE(tile_fade, painter->work->cpu)(tile.floats, 1 - pass->fade);
    *painted = true;
    paint_bins(painter, hand, tile, pass->marks);
    return tile.floats;
}

static const float *underlay_tile(const Surface *underlay, int column, int row) {
    size_t index = underlay ? surface_index(underlay, column, row) : 0;
    return underlay && underlay->painted[index] ? underlay->floats + index * TILE_FLOATS : NULL;
}

static void run_tile(void *context, size_t index, int worker) {
    Painter *painter = context;
    const Pass *pass = painter->pass;
    Hand *hand = &painter->hands[worker];
    CpuLevel cpu = painter->work->cpu;
    Rect tiles = rect_in_squares(pass->pixels, TILE);
    int column = tiles.left + (int)(index % (size_t)rect_width(tiles)),
        row = tiles.top + (int)(index / (size_t)rect_width(tiles));
    float *kept = pass->surface ? update_surface(painter, hand, column, row) : NULL;
    if (!pass->miniature && !pass->development) return;
    Tile tile = {painter->scratch + (size_t)worker * TILE_FLOATS, column * TILE, row * TILE};
    const float *under = underlay_tile(pass->underlay, column, row);
    if (!kept) memset(tile.floats, 0, TILE_FLOATS * sizeof(float));
    if (!pass->surface) paint_bins(painter, hand, tile, pass->marks);
    if (under) {
        CPU_CHOOSE(tile_underlay, cpu)
        (tile.floats, kept ? kept : tile.floats, under, pass->underlay_strength,
         pass->easel->blend);
    } else if (kept && has_marks(pass->overlay, column, row)) {
        memcpy(tile.floats, kept, TILE_FLOATS * sizeof(float));
    } else if (kept) {
        tile.floats = kept;
    }
    paint_bins(painter, hand, tile, pass->overlay);
    if (pass->miniature) miniature_take(pass->miniature, tile);
    if (pass->development)
        CPU_CHOOSE(develop_tile, cpu)(pass->development, tile, (Rows){pass->rows, pass->pixels});
}

bool painter_run(Painter *painter, const Pass *pass, Error *error) {
    const Work *work = painter->work;
    double began = work_clock();
    painter->pass = pass;
    pool_run(work->pool, rect_area(rect_in_squares(pass->pixels, TILE)), run_tile, painter);
    work_spent(work, STAGE_PAINT, began);
    for (const Hand *hand = painter->hands; hand < painter->hands + pool_threads(work->pool);
         hand++) {
        if (hand->starved) return fail_memory(error);
        if (hand->stencil && !stencil_check(hand->stencil, error)) return false;
    }
    return work_continues(work, error);
}
