#include "finish/ground.h"

void ground_init(Ground *ground, const Recipe *recipe, bool linear) {
    const Canvas *canvas = &recipe->canvas;
    Vector world = recipe_extent(recipe), centre = vector(world.x / 2, world.y / 2, 0),
           way = vector_at(canvas->angle / 360.0);
    *ground = (Ground){.colors = canvas->background,
                       .radial = canvas->gradient == GRADIENT_RADIAL,
                       .from = centre};
    if (!ground->radial) { /* it just spans the world along its direction */
        float half = fabsf(way.x) * centre.x + fabsf(way.y) * centre.y;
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
