/* The stretches of a sorted species that may hold neighbours of a run of boids.

   They come in rising order of index, each boid at most once. A wider run brings in more
   candidates, but every boid meets its true neighbours in the same order at any width. */
#pragma once

#include "sim/state.h"

/* Cells along one axis of the torus: one stretch, or two if it crosses the seam. */
typedef struct {
    int start[2], count[2];
} Stretch;

typedef struct {
    const Grid *grid;
    const Roster *roster;
    Stretch axes[3];
    int y, z, piece;
    bool everyone;
    bool at_seam; /* distances may have to go round the world */
} Spans;

/* The cells that a run lies in: from `low` to `high` along x, in one row. */
typedef struct {
    int low, high, y, z;
} RunCells;

INLINE Stretch stretch_around(int low, int high, int reach, int cells, bool *at_seam) {
    low -= reach;
    high += reach;
    if (low >= 0 && high < cells && high - low + 1 < cells)
        return (Stretch){.start = {low, 0}, .count = {high - low + 1, 0}};
    *at_seam = true;
    if (high - low + 1 >= cells) return (Stretch){.start = {0, 0}, .count = {cells, 0}};
    if (low < 0) return (Stretch){.start = {0, cells + low}, .count = {high + 1, -low}};
    return (Stretch){.start = {0, low}, .count = {high - cells + 1, cells - low}};
}

INLINE int stretch_cell(const Stretch *stretch, int index) {
    return index < stretch->count[0] ? stretch->start[0] + index
                                     : stretch->start[1] + index - stretch->count[0];
}

INLINE Spans spans_around(const Flock *flock, const Roster *roster, RunCells run, Reach reach) {
    enum { FEW = 24 }; /* so few are quicker to visit than to look up */
    const Grid *grid = &flock->grid;
    Spans spans = {.grid = grid, .roster = roster, .axes[2].count[0] = 1};
    spans.axes[0] =
        stretch_around(run.low, run.high, reach.cells[0], grid->cells[0], &spans.at_seam);
    spans.axes[1] = stretch_around(run.y, run.y, reach.cells[1], grid->cells[1], &spans.at_seam);
    if (flock->environment.dimensions == 3)
        spans.axes[2] =
            stretch_around(run.z, run.z, reach.cells[2], grid->cells[2], &spans.at_seam);
    spans.everyone = roster->count <= FEW || (spans.axes[0].count[0] == grid->cells[0] &&
                                              spans.axes[1].count[0] == grid->cells[1] &&
                                              spans.axes[2].count[0] == grid->cells[2]);
    spans.at_seam =
        (spans.at_seam || spans.everyone) && flock->environment.boundary->kind == BOUNDARY_WRAP;
    return spans;
}

INLINE bool spans_next(Spans *spans, uint32_t *from, uint32_t *to) {
    const Stretch *x = &spans->axes[0], *y = &spans->axes[1], *z = &spans->axes[2];
    if (spans->everyone) {
        *from = 0;
        *to = (uint32_t)spans->roster->count;
        return spans->piece++ == 0;
    }
    if (spans->z == z->count[0] + z->count[1]) return false;
    int row = stretch_cell(z, spans->z) * spans->grid->cells[1] + stretch_cell(y, spans->y);
    const uint32_t *starts = spans->roster->starts + (size_t)row * (size_t)spans->grid->cells[0] +
                             x->start[spans->piece];
    *from = starts[0];
    *to = starts[x->count[spans->piece]];
    if (spans->piece == 0 && x->count[1] > 0) {
        spans->piece = 1;
        return true;
    }
    spans->piece = 0;
    if (++spans->y == y->count[0] + y->count[1]) {
        spans->y = 0;
        spans->z++;
    }
    return true;
}
