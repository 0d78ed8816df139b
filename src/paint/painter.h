/* Runs passes over the tiles of a picture, on all threads. */
#pragma once

#include "base/work.h"
#include "paint/bins.h"
#include "paint/mip.h"

/* Takes a painted tile, which it must not change. `worker` is the thread, as in a PoolTask. */
typedef void TileSink(void *context, Tile tile, int worker);

/* What is done to each tile, in this order. Any pointer but `settings` may be NULL. */
typedef struct {
    const PaintSettings *settings;
    Rect pixels;
    Surface *surface; /* without one, each tile starts blank and is forgotten */
    float fade;       /* the share that the surface loses first */
    const Bins *marks;
    const Surface *underlay; /* this and the overlay leave the surface as it is */
    float underlay_strength;
    const Bins *overlay;
    MipLevel *mip;
    TileSink *sink;
    void *context; /* the sink's */
} Pass;

typedef struct Painter Painter;

/* `work` must outlive it. */
Painter *painter_new(const Work *work, Error *error);
void painter_free(Painter *painter);
bool painter_run(Painter *painter, const Pass *pass, Error *error);
