/* A solid shape: the inside of a boundary, or an obstacle. */
#pragma once

#include "recipe/texture.h"

typedef struct {
    Shape shape;
    int dimensions;
    Vector centre, half; /* a circle's radius is half.x */
    Texture
        texture; /* SHAPE_IMAGE: the distance to the mask's edge. In 3D it runs right through. */
} Region;

typedef struct {
    float distance; /* negative inside */
    Vector normal;  /* outward, of length 1 */
} Edge;

Edge region_edge(const Region *region, Vector point);

bool region_from_picture(Region *region, const Recipe *recipe, const Picture *picture, bool invert,
                         Error *error);
