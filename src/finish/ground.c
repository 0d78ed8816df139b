#include "finish/ground.h"

void ground_init(Ground *ground, const Canvas *canvas, Vector corner, Vector size, bool linear) {
    Vector centre = vector(corner.x + size.x / 2, corner.y + size.y / 2, 0),
           way = vector_at(canvas->angle / 360.0);
    *ground = (Ground){.colors = canvas->background,
                       .radial = canvas->gradient == GRADIENT_RADIAL,
                       .from = centre,
                       .to = corner};
    if (!ground->radial) { /* it just spans the box along its direction */
        float half = fabsf(way.x) * (size.x / 2) + fabsf(way.y) * (size.y / 2);
        ground->from = vector_along(centre, way, -half);
        ground->to = vector_along(centre, way, half);
    }
    for (int i = 0; i < (ground->colors.count > 1 ? GROUND_STEPS + 2 : 1); i++) {
        Vector shade =
            color_blend(ground->colors.items, ground->colors.count, (float)i / GROUND_STEPS);
        if (linear) shade = rgb_to_linear(shade);
        memcpy(ground->shades[i], shade.axis, sizeof shade.axis);
    }
}
