/* Porter and Duff's source-over, on premultiplied channels. */
#include "paint/rasterize.h"

INLINE Wide lay(Wide old, Wide alpha, float color) {
    return old + alpha * (color - old);
}

/* A bloom may weigh more than 1, and is then no more than opaque. */
INLINE Wide showing_through(Wide top, Wide under) {
    return (1.0F - top) / wide_max(under, wide(1));
}

/* Many faint coats that sum to c cover 1 - exp(-c). */
static float expose(float weight, float exposure) {
    float coats = weight * exposure;
    return coats > 1e-3F ? exposure * (1 - maths_exp(-coats)) / coats : exposure;
}

static float dissolve(float left) {
    return left;
}

const Compositor WIDE_NAME(SOURCE_OVER) = {
    .covers = true,
    .most_alpha = 1,
    .paint_marks = paint_marks,
    .paint_coverage = paint_coverage,
    .add_beneath = add_beneath,
    .expose = expose,
    .dissolve = dissolve,
};
