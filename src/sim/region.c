#include "sim/region.h"

static const Vector EAST = {{1, 0, 0}};

static Edge box_edge(const Region *box, Vector offset) {
    Vector outside = vector(0, 0, 0);
    Edge nearest = {.distance = -FLT_MAX, .normal = EAST};
    for (int i = 0; i < box->dimensions; i++) {
        float side = offset.axis[i] < 0 ? -1 : 1, past = fabsf(offset.axis[i]) - box->half.axis[i];
        outside.axis[i] = side * greater(past, 0);
        if (past <= nearest.distance) continue;
        nearest = (Edge){.distance = past, .normal = vector(0, 0, 0)};
        nearest.normal.axis[i] = side;
    }
    return nearest.distance > 0 ? (Edge){.distance = vector_length(outside),
                                         .normal = vector_unit_or(outside, nearest.normal)}
                                : nearest;
}

/* The distance is exact on the edge and for a circle, and close elsewhere. */
static Edge ellipse_edge(const Region *ellipse, Vector offset) {
    Vector scaled = vector(0, 0, 0), slope = scaled;
    float shortest = FLT_MAX;
    for (int i = 0; i < ellipse->dimensions; i++) {
        scaled.axis[i] = offset.axis[i] / ellipse->half.axis[i];
        slope.axis[i] = scaled.axis[i] / ellipse->half.axis[i];
        shortest = lesser(shortest, ellipse->half.axis[i]);
    }
    float level = vector_length(scaled), steepness = vector_length(slope);
    if (steepness < 1e-18F) return (Edge){.distance = -shortest, .normal = EAST};
    return (Edge){.distance = (level - 1) * (level / steepness),
                  .normal = vector_scale(slope, 1 / steepness)};
}

static Edge mask_edge(const Texture *texture, Vector point) {
    float point_size = 1 / texture->per_unit;
    Vector within = vector(clamp(point.x, texture->left + point_size,
                                 texture->left + (float)(texture->plane.width - 1) * point_size),
                           clamp(point.y, texture->top + point_size,
                                 texture->top + (float)(texture->plane.height - 1) * point_size),
                           point.z);
    Vector beyond = vector_subtract(point, within);
    return (Edge){.distance = texture_at(texture, within.x, within.y) + vector_length(beyond),
                  .normal = vector_unit_or(vector_along(texture_slope(texture, within.x, within.y),
                                                        beyond, texture->per_unit),
                                           EAST)};
}

Edge region_edge(const Region *region, Vector point) {
    Vector offset = vector_subtract(point, region->centre);
    switch (region->shape) {
    case SHAPE_BOX: return box_edge(region, offset);
    case SHAPE_CIRCLE:
        return (Edge){.distance = vector_length(offset) - region->half.x,
                      .normal = vector_unit_or(offset, EAST)};
    case SHAPE_ELLIPSE: return ellipse_edge(region, offset);
    default: return mask_edge(&region->texture, point);
    }
}

bool region_from_picture(Region *region, const Recipe *recipe, const Picture *picture, bool invert,
                         Error *error) {
    return texture_init(&region->texture, recipe, picture,
                        invert ? TEXTURE_MASK_INVERTED : TEXTURE_MASK, error) &&
           texture_measure_distance(&region->texture, error);
}
