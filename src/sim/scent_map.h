/* One species' scent, on a grid that is fixed in world units. It is a torus if the world wraps;
   otherwise it reaches a little past the world, and beyond that there is no scent. */
#pragma once

#include "base/pool.h"
#include "recipe/recipe.h"

/* Starts as {0}, which is a map with no scent. */
typedef struct {
    float *values, *spare;
    int width, height;
    float per_unit[2], border; /* the border is in cells */
    float dose, kept;          /* of one boid in a step; and the share that outlasts a step */
    bool wraps;
} ScentMap;

bool scent_map_init(ScentMap *map, const Recipe *recipe, const Species *species, Error *error);
void scent_map_free(ScentMap *map);

/* The boids lay their scent, one after another; then it spreads and fades. */
void scent_map_step(ScentMap *map, float *const position[3], size_t count, Pool *pool);

/* The four cells round a place, and how far it is from the first. */
typedef struct {
    size_t rows[2], columns[2];
    float across, down;
} ScentSpot;

static inline bool scent_axis(const ScentMap *map, float at, int cells, size_t pair[2],
                              float *share) {
    if (map->wraps && fabsf(at) < 1e6F && (at < 0 || at >= (float)cells))
        at -= floorf(at / (float)cells) * (float)cells;
    if (!(at >= 0 && at < (float)(cells - !map->wraps))) return false;
    int cell = (int)at;
    pair[0] = (size_t)cell;
    pair[1] = cell + 1 < cells ? (size_t)cell + 1 : 0;
    *share = at - (float)cell;
    return true;
}

static inline bool scent_spot(const ScentMap *map, float x, float y, ScentSpot *spot) {
    if (!scent_axis(map, x * map->per_unit[0] + map->border, map->width, spot->columns,
                    &spot->across) ||
        !scent_axis(map, y * map->per_unit[1] + map->border, map->height, spot->rows, &spot->down))
        return false;
    spot->rows[0] *= (size_t)map->width;
    spot->rows[1] *= (size_t)map->width;
    return true;
}

static inline float scent_at(const ScentMap *map, float x, float y) {
    ScentSpot spot;
    if (!scent_spot(map, x, y, &spot)) return 0;
    const float *upper = map->values + spot.rows[0], *lower = map->values + spot.rows[1];
    return mix(mix(upper[spot.columns[0]], upper[spot.columns[1]], spot.across),
               mix(lower[spot.columns[0]], lower[spot.columns[1]], spot.across), spot.down);
}
