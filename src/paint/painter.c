#include "paint/painter.h"

#include "base/memory.h"
#include "paint/cairo_painter.h"

#include <stdlib.h>

typedef struct {
    CairoPainter *cairo; /* made when first needed */
    bool starved;
} ThreadState;

struct Painter {
    const Work *work;
    const Pass *pass;
    float *scratch; /* a tile for each thread */
    ThreadState threads[];
};

Painter *painter_new(const Work *work, Error *error) {
    size_t count = (size_t)pool_threads(work->pool);
    Painter *painter = memory_new(1, sizeof *painter + count * sizeof(ThreadState), error);
    if (!painter) return NULL;
    painter->work = work;
    painter->scratch = memory_bulk(count, TILE_FLOATS * sizeof(float), error);
    if (painter->scratch) return painter;
    free(painter);
    return NULL;
}

void painter_free(Painter *painter) {
    if (!painter) return;
    for (int i = 0; i < pool_threads(painter->work->pool); i++)
        cairo_painter_free(painter->threads[i].cairo);
    free(painter->scratch);
    free(painter);
}

static void paint_marks(Painter *painter, ThreadState *thread, Tile tile, const Mark *const *marks,
                        size_t count) {
    const PaintSettings *settings = painter->pass->settings;

    for (size_t i = 0; i < count; i++) {
        if (!settings->cairo_only)
            i += settings->compositor->paint_marks(tile, marks + i, count - i, settings);
        if (i == count) return;
        if (!thread->cairo) thread->cairo = cairo_painter_new();
        if (!thread->cairo) {
            thread->starved = true;
            return;
        }
        cairo_painter_paint(thread->cairo, tile, marks[i], settings);
    }
}

static void paint_bins(Painter *painter, ThreadState *thread, Tile tile, const Bins *bins) {
    enum { BETWEEN_CHECKS = 4096 };
    for (size_t part = 0; bins && part < bins->parts; part++) {
        size_t count;
        const Mark *const *marks = bins_get(bins, tile.left / TILE, tile.top / TILE, part, &count);
        for (size_t done = 0; done < count && !work_is_cancelled(painter->work);
             done += BETWEEN_CHECKS) {
            paint_marks(painter, thread, tile, marks + done,
                        min_size(BETWEEN_CHECKS, count - done));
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
static float *update_surface(Painter *painter, ThreadState *thread, int column, int row) {
    const Pass *pass = painter->pass;
    size_t index = surface_index(pass->surface, column, row);
    bool *painted = &pass->surface->painted[index];
    Tile tile = {.floats = pass->surface->floats + index * TILE_FLOATS,
                 .left = column * TILE,
                 .top = row * TILE};
    if (!*painted && !has_marks(pass->marks, column, row)) return NULL;
    if (!*painted) memset(tile.floats, 0, TILE_FLOATS * sizeof(float));
    if (*painted && pass->fade > 0)
        CPU_CHOOSE(tile_fade, painter->work->cpu)(tile.floats, 1 - pass->fade);
    *painted = true;
    paint_bins(painter, thread, tile, pass->marks);
    return tile.floats;
}

static void run_tile(void *context, size_t index, int worker) {
    Painter *painter = context;
    const Pass *pass = painter->pass;
    ThreadState *thread = &painter->threads[worker];

    Rect tiles = rect_in_squares(pass->pixels, TILE);
    int column = tiles.left + (int)(index % (size_t)rect_width(tiles)),
        row = tiles.top + (int)(index / (size_t)rect_width(tiles));
    float *kept = pass->surface ? update_surface(painter, thread, column, row) : NULL;
    if (!pass->mip && !pass->sink) return;
    Tile tile = {.floats = painter->scratch + (size_t)worker * TILE_FLOATS,
                 .left = column * TILE,
                 .top = row * TILE};
    const float *under = pass->underlay ? surface_tile(pass->underlay, column, row) : NULL;
    if (!kept) memset(tile.floats, 0, TILE_FLOATS * sizeof(float));
    if (!pass->surface) paint_bins(painter, thread, tile, pass->marks);
    if (under) {
        pass->settings->compositor->add_beneath(tile.floats, kept ? kept : tile.floats, under,
                                                pass->underlay_strength,
                                                TILE_FLOATS / BLOCK_FLOATS);
    } else if (kept && has_marks(pass->overlay, column, row)) {
        memcpy(tile.floats, kept, TILE_FLOATS * sizeof(float));
    } else if (kept) {
        tile.floats = kept;
    }
    paint_bins(painter, thread, tile, pass->overlay);
    if (pass->mip) mip_take(pass->mip, tile);
    if (pass->sink) pass->sink(pass->context, tile, worker);
}

bool painter_run(Painter *painter, const Pass *pass, Error *error) {
    const Work *work = painter->work;
    double began = work_clock();
    painter->pass = pass;
    pool_run(work->pool, rect_area(rect_in_squares(pass->pixels, TILE)), run_tile, painter);
    work_spent(work, PHASE_PAINT, began);
    for (const ThreadState *thread = painter->threads;
         thread < painter->threads + pool_threads(work->pool); thread++) {
        if (thread->starved) return fail_memory(error);
        if (thread->cairo && !cairo_painter_check(thread->cairo, error)) return false;
    }
    return work_continues(work, error);
}
