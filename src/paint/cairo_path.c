#include "paint/cairo_path.h"

/* Cairo's coordinates are 24.8 fixed point, and wrap round beyond this. */
#define FARTHEST 4e6

static double tame(double coordinate) {
    return fmax(-FARTHEST, fmin(FARTHEST, coordinate));
}

static void trace_band(cairo_t *cairo, const Stamp *stamp, double x, double y, double overlap) {
    const Mark *mark = &stamp->mark;
    for (int corner = 0; corner < 4; corner++) {
        int end = corner == 1 || corner == 2;
        double side = corner < 2 ? mark->radius[end] : -mark->radius[end],
               along = end ? stamp->length : 0;
        if (mark_is_joined(mark, end)) {
            double joint_x = mark->joint[end][0], joint_y = mark->joint[end][1];
            double lean = (joint_x * stamp->along_y - joint_y * stamp->along_x) /
                          (joint_x * stamp->along_x + joint_y * stamp->along_y);
            along += side * lean + (end ? overlap : -overlap);
            along = end ? fmax(along, stamp->length / 2)
                        : fmin(along, stamp->length / 2); /* or the sides would cross */
        }
        cairo_line_to(cairo, tame(x + along * stamp->along_x - side * stamp->along_y),
                      tame(y + along * stamp->along_y + side * stamp->along_x));
    }
}

static void trace_capsule(cairo_t *cairo, const Stamp *stamp, double x, double y) {
    double radius = tame(stamp->mark.radius[0]),
           side = TAU * (maths_atan2(stamp->along_y, stamp->along_x) + 0.25);
    cairo_arc(cairo, tame(x), tame(y), radius, side, side + TAU / 2);
    cairo_arc(cairo, tame(x + (double)stamp->length * stamp->along_x),
              tame(y + (double)stamp->length * stamp->along_y), radius, side + TAU / 2, side + TAU);
}

static void trace_ring(cairo_t *cairo, const Mark *mark, double x, double y) {
    cairo_arc(cairo, tame(x), tame(y), tame(mark->radius[0] + mark->radius[1]), 0, TAU);
    cairo_new_sub_path(cairo);
    cairo_arc_negative(cairo, tame(x), tame(y), tame(greater(mark->radius[0] - mark->radius[1], 0)),
                       TAU, 0);
}

static void trace_outline(cairo_t *cairo, const Mark *mark, const Outline *outline, double x,
                          double y) {
    for (const Corner *corner = outline->corners; corner < outline->corners + outline->count;
         corner++) {
        double forward = corner->x, sideways = mark->flipped ? -corner->y : corner->y;
        if (corner->starts) cairo_new_sub_path(cairo);
        cairo_line_to(cairo, tame(x + forward * mark->x[1] - sideways * mark->y[1]),
                      tame(y + forward * mark->y[1] + sideways * mark->x[1]));
    }
}

void path_draw(cairo_t *cairo, const Stamp *stamp, const Outline *outlines, double left, double top,
               double overlap) {
    const Mark *mark = &stamp->mark;
    double x = mark->x[0] - left, y = mark->y[0] - top;
    if (mark->shape == MARK_BAND) trace_band(cairo, stamp, x, y, overlap);
    if (mark->shape == MARK_CAPSULE) trace_capsule(cairo, stamp, x, y);
    if (mark->shape == MARK_RING) trace_ring(cairo, mark, x, y);
    if (mark->shape == MARK_OUTLINE) trace_outline(cairo, mark, &outlines[mark->outline], x, y);
    cairo_close_path(cairo);
    if (mark->shape != MARK_OUTLINE || mark->radius[1] == 0) {
        cairo_fill(cairo);
        return;
    }
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_width(cairo, 2 * tame(mark->radius[1]));
    cairo_stroke(cairo);
}

bool check_cairo_status(cairo_status_t status, Error *error) {
    return status == CAIRO_STATUS_SUCCESS ||
           fail_system(error, "Cairo failed: %s", cairo_status_to_string(status));
}
