/* The grid fixes the order in which neighbours are summed, and so every stored flight:
   a change here needs a new format version. */
#include "sim/grid.h"

#include "sim/model.h"

enum { SLICES = 4, BOIDS_A_ROW = 12, ONE_ROW_BELOW = 128 };

/* The sight of the most numerous species, since it does most of the searching. */
static double choose_sight(const Recipe *recipe) {
    float sight = 0;
    int most = -1;
    for (size_t i = 0; i < recipe->species.count; i++) {
        const Species *species = &recipe->species.items[i];
        float own = species_sight(species);
        if (own == 0) own = greater(species->avoid.radius, species->flee.radius);
        if (own == 0 || species->count <= most) continue;
        sight = own * species_usual_scale(species);
        most = species->count;
    }
    Vector extent = recipe_extent(recipe);
    return sight > 0
               ? greater(sight, 1e-3F)
               : sqrt((double)extent.x * extent.y / (double)(recipe_boids(recipe) + 1)) + 1e-3;
}

/* Gives the axis at most `most` cells, each at least `size` long. */
static void divide_axis(Grid *grid, const Recipe *recipe, int axis, double size, double most) {
    double extent = recipe_extent(recipe).axis[axis], cells = fmax(floor(most), 1);
    grid->per_unit[axis] = 1 / size;
    if (recipe_wraps(recipe)) { /* the world's seam must fall on the torus's */
        double fitting = fmax(floor(extent / size), 1), folds = ceil(fitting / cells);
        cells = floor(fitting / folds);
        grid->per_unit[axis] = cells * folds / extent;
    }
    grid->cells[axis] =
        axis > 0 && cells < 4 ? 1 : (int)cells; /* three rows would all be searched */
}

Grid grid_for(const Recipe *recipe) {
    Vector extent = recipe_extent(recipe);
    Grid grid = {.cells = {1, 1, 1}, .per_unit = {0, 0, 0}, .slack = 0};
    if (recipe_wraps(recipe)) grid.slack = 2.5e-7 * greater(extent.x, greater(extent.y, extent.z));
    double size = choose_sight(recipe) * 1.0002 + 2 * grid.slack,
           boids = (double)recipe_boids(recipe);
    double cells = fmax(boids / 2, 4), rows = boids < ONE_ROW_BELOW ? 1 : boids / BOIDS_A_ROW;
    if (recipe_dimensions(recipe) == 3) {
        double side = maths_cbrt((float)((double)extent.x * extent.y * extent.z / cells));
        divide_axis(&grid, recipe, 2, size,
                    fmin(extent.z / side, fmin(sqrt(rows * extent.z / extent.y), rows)));
    }
    cells /= grid.cells[2];
    divide_axis(&grid, recipe, 1, size,
                fmin(sqrt(cells * extent.y / extent.x), rows / grid.cells[2]));
    divide_axis(&grid, recipe, 0, size / SLICES, SLICES * cells / grid.cells[1]);
    return grid;
}

Reach grid_reach(const Grid *grid, float radius) {
    Reach reach;
    for (int axis = 0; axis < 3; axis++) {
        reach.cells[axis] = (int)fmin(ceil((radius * 1.0001 + grid->slack) * grid->per_unit[axis]),
                                      grid->cells[axis]);
    }
    return reach;
}
