/* An SVG for a pen plotter: a polyline for each flight, clipped to the page, in millimetres, on an
   Inkscape layer for each pen. It has no ground and no opacity. */
#include "brush/pen.h"
#include "render/poster.h"

#define MOST_FLIGHT_BYTES (900 * MIB)
#define FINEST_MOVE 0.02 /* mm; no plotter draws finer */

typedef struct {
    Output *output;
    View view; /* from the world to millimetres */
    Bounds clip;
    Text layer;   /* the layer's opening tag, until its first line needs it */
    bool drawing; /* a polyline is open */
    Vector written, pending;
} Plot;

static void write_point(Plot *plot, Vector point, const char *before) {
    fprintf(plot->output->file, "%s%.3f,%.3f", before, (double)point.x + 0.0,
            (double)point.y + 0.0);
    plot->written = plot->pending = point;
}

static void lift_pen(Plot *plot) {
    if (!plot->drawing) return;
    if (plot->pending.x != plot->written.x || plot->pending.y != plot->written.y)
        write_point(plot, plot->pending, " ");
    fputs("\"/>\n", plot->output->file);
    plot->drawing = false;
}

/* Narrows the shares `inside` of a line to where one coordinate is within its bounds. */
static void clip_axis(float from, float to, float low, float high, float inside[2]) {
    if (from == to) {
        if (from < low || from > high) inside[1] = -1;
        return;
    }
    float enters = (low - from) / (to - from), leaves = (high - from) / (to - from);
    inside[0] = greater(inside[0], lesser(enters, leaves));
    inside[1] = lesser(inside[1], greater(enters, leaves));
}

static Vector on_page(const Plot *plot, Vector from, Vector to, float share) {
    Vector point = vector_mix(from, to, share);
    return vector(clamp(point.x, plot->clip.left, plot->clip.right),
                  clamp(point.y, plot->clip.top, plot->clip.bottom), 0);
}

static void on_line(void *context, Vector from, Vector to, bool lifted) {
    Plot *plot = context;
    Bounds line = bounds_in_view((Bounds){from.x, from.y, to.x, to.y}, plot->view, 0);
    float inside[2] = {0, 1};
    clip_axis(line.left, line.right, plot->clip.left, plot->clip.right, inside);
    clip_axis(line.top, line.bottom, plot->clip.top, plot->clip.bottom, inside);
    if (lifted || inside[0] > 0 || inside[0] >= inside[1]) lift_pen(plot);
    if (inside[0] >= inside[1] || (line.left == line.right && line.top == line.bottom)) return;
    from = vector(line.left, line.top, 0);
    to = vector(line.right, line.bottom, 0);
    if (!plot->drawing) {
        fputs(text_string(&plot->layer), plot->output->file);
        text_clear(&plot->layer);
        write_point(plot, on_page(plot, from, to, inside[0]), "<polyline points=\"");
        plot->drawing = true;
    }
    plot->pending = on_page(plot, from, to, inside[1]);
    if (vector_length(vector_subtract(plot->pending, plot->written)) >= FINEST_MOVE)
        write_point(plot, plot->pending, " ");
    if (inside[1] < 1) lift_pen(plot);
}

static bool write_layers(Plot *plot, const Scene *scene, const Flight *flight, const Work *work,
                         Error *error) {
    Pens pens;
    pens_list(scene, &pens);
    for (size_t pen = 0, used = 0; pen < pens.count; pen++) {
        Color color = pens.colors[pen];
        text_clear(&plot->layer);
        text_format(&plot->layer,
                    "<g id=\"pen%zu\" inkscape:groupmode=\"layer\" inkscape:label=\"%zu ", used + 1,
                    used + 1);
        color_write(color, &plot->layer);
        text_add(&plot->layer, "\" stroke=\"");
        color_write(color, &plot->layer);
        text_add(&plot->layer, "\" fill=\"none\" stroke-width=\"0.3\" stroke-linecap=\"round\" "
                               "stroke-linejoin=\"round\">\n");
        if (!text_check(&plot->layer, error) || !work_continues(work, error)) return false;
        pens_trace(scene, flight, &pens, pen, (PenSink){on_line, plot});
        lift_pen(plot);
        if (plot->layer.length == 0) {
            fputs("</g>\n", plot->output->file);
            used++;
        }
        if (ferror(plot->output->file)) return output_fail(plot->output, error);
        work_progress(work, (double)(pen + 1) / (double)pens.count);
    }
    return fputs("</svg>\n", plot->output->file) >= 0 || output_fail(plot->output, error);
}

bool plot_write(const Recipe *recipe, const Framing *framing, Output *output, const Work *work,
                Error *error) {
    double points = (double)recipe_boids(recipe) * recipe->steps, mm = 25.4 / recipe->output.dpi;
    if (flight_bytes(recipe, recipe->steps + 2.0) > MOST_FLIGHT_BYTES) {
        return fail_input(
            error,
            "%.0f points are over the limit of %.0f for a plot; lower the count or the steps",
            points, MOST_FLIGHT_BYTES / sizeof(Boid));
    }
    if (points > 1e6)
        work_note(work,
                  "this file will be huge: about %.0f points, and days on a plotter; lower the "
                  "count or the steps",
                  points);
    View to_mm = {mm, -framing->page.left * mm, -framing->page.top * mm}, view = framing->view;
    Bounds page = bounds_in_view(framing->page, to_mm, 0),
           window = bounds_in_view(framing->window, to_mm, 0);
    Plot plot = {output,
                 {view.scale * mm, view.x * mm + to_mm.x, view.y * mm + to_mm.y},
                 {greater(window.left, 0), greater(window.top, 0), lesser(window.right, page.right),
                  lesser(window.bottom, page.bottom)}};
    fprintf(output->file,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
            "xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" width=\"%.3fmm\" "
            "height=\"%.3fmm\" viewBox=\"0 0 %.3f %.3f\">\n",
            (double)page.right, (double)page.bottom, (double)page.right, (double)page.bottom);
    Scene scene = {0};
    Flight flight = {0};
    bool ok = scene_init(&scene, recipe, error) &&
              flight_init(&flight, recipe, (size_t)recipe->steps + 2, error) &&
              flight_reach(&flight, 0, recipe->steps + 1, work, error) &&
              write_layers(&plot, &scene, &flight, work, error);
    flight_free(&flight);
    scene_free(&scene);
    text_free(&plot.layer);
    return ok;
}
