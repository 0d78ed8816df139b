/* The copies that a layer's symmetry and mirror make of each mark. */
#pragma once

#include "base/limits.h"
#include "recipe/recipe.h"

enum { MOST_COPIES = 4 * LIMIT_SYMMETRY };

/* A turn or a reflection about the world's centre. */
typedef struct {
    float xx, xy, yx, yy;
} Copy;

/* Returns how many there are. The first leaves a mark as it is. */
int symmetry_copies(const Layer *layer, Copy copies[MOST_COPIES]);

static inline Vector copy_point(const Copy *copy, Vector centre, float x, float y) {
    x -= centre.x;
    y -= centre.y;
    return vector(centre.x + (copy->xx * x + copy->xy * y),
                  centre.y + (copy->yx * x + copy->yy * y), 0);
}
