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

static void run_tile(void *context, size_t index, int worker) {
    Painter *painter = context;
    const Pass *pass = painter->pass;
    CpuLevel cpu = painter->work->cpu;
    Rect tiles = rect_in_squares(pass->pixels, TILE);
    int column = tiles.left + (int)(index % (size_t)rect_width(tiles)),
        row = tiles.top + (int)(index / (size_t)rect_width(tiles));
    float *scratch = painter->scratch + (size_t)worker * TILE_FLOATS;
    Tile tile = {pass->surface ? surface_tile(pass->surface, column, row) : scratch, column * TILE,
                 row * TILE};
    if (!pass->surface || pass->surface->blank) {
        memset(tile.floats, 0, TILE_FLOATS * sizeof(float));
    } else if (pass->fade > 0) {
        CPU_CHOOSE(tile_fade, cpu)(tile.floats, 1 - pass->fade);
    }
    paint_bins(painter, &painter->hands[worker], tile, pass->marks);
    if (pass->underlay) {
        CPU_CHOOSE(tile_underlay, cpu)
        (scratch, tile.floats, surface_tile(pass->underlay, column, row), pass->underlay_strength,
         pass->easel->blend);
    } else if (pass->overlay && pass->surface) {
        memcpy(scratch, tile.floats, TILE_FLOATS * sizeof(float));
    }
    if (pass->underlay || pass->overlay) tile.floats = scratch;
    paint_bins(painter, &painter->hands[worker], tile, pass->overlay);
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
    /* A pass over a part of a surface follows one over all of it. */
    if (pass->surface) pass->surface->blank = false;
    return work_continues(work, error);
}
