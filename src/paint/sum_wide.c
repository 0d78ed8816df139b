/* Paint that is summed, so that its order does not matter. */
#include "paint/rasterize.h"

INLINE Wide lay(Wide old, Wide alpha, float color) {
    return old + alpha * color;
}

INLINE Wide showing_through(Wide top, Wide under) {
    (void)top;
    (void)under;
    return wide(1);
}

static float expose(float weight, float exposure) {
    (void)weight;
    return exposure;
}

/* A sum stays dense until little is left, so it is taken away the faster. */
static float dissolve(float left) {
    return left * left;
}

const Compositor WIDE_NAME(SUM) = {
    .most_alpha = INFINITY,
    .paint_marks = paint_marks,
    .paint_coverage = paint_coverage,
    .add_beneath = add_beneath,
    .expose = expose,
    .dissolve = dissolve,
};
