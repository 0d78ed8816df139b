/* The grid that finds neighbours. It is a torus of cells whatever the boundary: places beyond it
   fold back in, so its size follows the number of boids and never the world or a stray boid.
   Folding only brings in far candidates, which the distance test throws out.
   Cells are thin along x, so that a run of boids in a row meets few candidates out of reach. */
#pragma once

#include "recipe/recipe.h"

typedef struct {
    int cells[3];
    double per_unit[3];
    double slack; /* covers the rounding of distances in floats */
} Grid;

/* How many cells away, on each axis, a boid within some radius may be. */
typedef struct {
    int cells[3];
} Reach;

Grid grid_for(const Recipe *recipe);
Reach grid_reach(const Grid *grid, float radius);

static inline size_t grid_cell_count(const Grid *grid) {
    return (size_t)grid->cells[0] * (size_t)grid->cells[1] * (size_t)grid->cells[2];
}

static inline uint32_t grid_coordinate(const Grid *grid, int axis, float at) {
    double scaled = at * grid->per_unit[axis];
    int64_t cell = (int64_t)scaled, cells = grid->cells[axis];
    if (scaled >= 0 && cell < cells) return (uint32_t)cell;
    cell = (cell - (scaled < (double)cell)) % cells;
    return (uint32_t)(cell < 0 ? cell + cells : cell);
}

/* Cells are numbered along x, then y, then z. */
static inline uint32_t grid_cell(const Grid *grid, Vector at) {
    uint32_t row = grid_coordinate(grid, 1, at.y);
    if (grid->cells[2] > 1) row += grid_coordinate(grid, 2, at.z) * (uint32_t)grid->cells[1];
    return row * (uint32_t)grid->cells[0] + grid_coordinate(grid, 0, at.x);
}
