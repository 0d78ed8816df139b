#include "brush/region_outline.h"

static bool add_box(Outline *outline, float left, float top, float right, float bottom,
                    Error *error) {
    return outline_add(outline, left, top, true, error) &&
           outline_add(outline, right, top, false, error) &&
           outline_add(outline, right, bottom, false, error) &&
           outline_add(outline, left, bottom, false, error);
}

/* The part of one square of the mask that is inside, as in marching squares. */
static bool add_square_part(Outline *outline, const Plane *distance, int x, int y, Error *error) {
    static const int ROUND[5][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
    size_t before = outline->count;
    bool ok = true;
    for (int i = 0; ok && i < 4; i++) {
        const int *from = ROUND[i], *to = ROUND[i + 1];
        float here = *plane_at(distance, x + from[0], y + from[1]),
              next = *plane_at(distance, x + to[0], y + to[1]);
        if (here < 0)
            ok = outline_add(outline, (float)(x + from[0]), (float)(y + from[1]),
                             outline->count == before, error);
        if ((here < 0) == (next < 0)) continue;
        float share = here / (here - next);
        ok = ok && outline_add(outline, (float)x + mix((float)from[0], (float)to[0], share),
                               (float)y + mix((float)from[1], (float)to[1], share),
                               outline->count == before, error);
    }
    return ok;
}

static bool is_full(const Plane *distance, int x, int y) {
    return x + 1 < distance->width && *plane_at(distance, x, y) < 0 &&
           *plane_at(distance, x + 1, y) < 0 && *plane_at(distance, x, y + 1) < 0 &&
           *plane_at(distance, x + 1, y + 1) < 0;
}

/* The pieces are filled as one path, so their shared edges cancel and leave no seams. */
static bool trace_mask(Outline *outline, const Region *region, Error *error) {
    const Texture *texture = &region->texture;
    for (int y = 0; y + 1 < texture->plane.height; y++) {
        for (int x = 0; x + 1 < texture->plane.width; x++) {
            int start = x;
            while (is_full(&texture->plane, x, y)) x++;
            if (x > start &&
                !add_box(outline, (float)start, (float)y, (float)x, (float)(y + 1), error))
                return false;
            if (x + 1 < texture->plane.width &&
                !add_square_part(outline, &texture->plane, x, y, error))
                return false;
        }
    }
    for (size_t i = 0; i < outline->count; i++) {
        outline->corners[i].x =
            texture->left + (outline->corners[i].x + 0.5F) / texture->per_unit - region->centre.x;
        outline->corners[i].y =
            texture->top + (outline->corners[i].y + 0.5F) / texture->per_unit - region->centre.y;
    }
    return true;
}

bool region_outline(Outline *outline, const Region *region, Error *error) {
    enum { ELLIPSE_CORNERS = 360 };
    Vector half = region->half;
    if (region->shape == SHAPE_IMAGE) return trace_mask(outline, region, error);
    if (region->shape == SHAPE_BOX)
        return add_box(outline, -half.x, -half.y, half.x, half.y, error);
    for (int i = 0; region->shape == SHAPE_ELLIPSE && i < ELLIPSE_CORNERS; i++) {
        Vector direction = vector_at((double)i / ELLIPSE_CORNERS);
        if (!outline_add(outline, direction.x * half.x, direction.y * half.y, i == 0, error))
            return false;
    }
    return true;
}
