/* An SVG for a pen plotter: a polyline for each flight, clipped to the page, in millimetres, on an
   Inkscape layer for each pen. It has no ground and no opacity. */
#include "media/paper.h"

#include <stdlib.h>

#define FINEST_MOVE 0.02 /* mm; no plotter draws finer */

typedef struct {
    StillWriter calls;
    Output *output;
    size_t pens_used;
    View view; /* from the world to millimetres */
    Bounds clip;
    Text layer;             /* the layer's opening tag, until its first line needs it */
    bool in_layer, drawing; /* a layer is open; a polyline is */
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

static void add_line(StillWriter *calls, Vector from, Vector to, bool lifted) {
    Plot *plot = (Plot *)calls;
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
        plot->in_layer = plot->drawing = true;
    }
    plot->pending = on_page(plot, from, to, inside[1]);
    if (vector_length(vector_subtract(plot->pending, plot->written)) >= FINEST_MOVE)
        write_point(plot, plot->pending, " ");
    if (inside[1] < 1) lift_pen(plot);
}

static bool close_layer(Plot *plot, Error *error) {
    lift_pen(plot);
    if (plot->in_layer) fputs("</g>\n", plot->output->file);
    plot->pens_used += plot->in_layer;
    plot->in_layer = false;
    return !ferror(plot->output->file) || output_fail(plot->output, error);
}

static bool change_pen(StillWriter *calls, Color color, Error *error) {
    Plot *plot = (Plot *)calls;
    if (!close_layer(plot, error)) return false;
    size_t number = plot->pens_used + 1;
    text_clear(&plot->layer);
    text_format(&plot->layer, "<g id=\"pen%zu\" inkscape:groupmode=\"layer\" inkscape:label=\"%zu ",
                number, number);
    color_write(color, &plot->layer);
    text_add(&plot->layer, "\" stroke=\"");
    color_write(color, &plot->layer);
    text_add(&plot->layer, "\" fill=\"none\" stroke-width=\"0.3\" stroke-linecap=\"round\" "
                           "stroke-linejoin=\"round\">\n");
    return text_check(&plot->layer, error);
}

static bool finish(StillWriter *calls, Error *error) {
    Plot *plot = (Plot *)calls;
    return close_layer(plot, error) &&
           (fputs("</svg>\n", plot->output->file) >= 0 || output_fail(plot->output, error));
}

static void release(StillWriter *calls) {
    text_free(&((Plot *)calls)->layer);
    free(calls);
}

static StillWriter *open_writer(Output *output, const StillHeader *header, const Work *work,
                                Error *error) {
    (void)work;
    Plot *plot = memory_new(1, sizeof *plot, error);
    if (!plot) return NULL;
    Paper paper = paper_of(header, 25.4);
    *plot = (Plot){.calls = {.change_pen = change_pen,
                             .add_line = add_line,
                             .finish = finish,
                             .release = release},
                   .output = output,
                   .view = paper.view,
                   .clip = paper.painted};
    fprintf(output->file,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
            "xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" width=\"%.3fmm\" "
            "height=\"%.3fmm\" viewBox=\"0 0 %.3f %.3f\">\n",
            (double)paper.width, (double)paper.height, (double)paper.width, (double)paper.height);
    return &plot->calls;
}

const StillFormat PLOT_FORMAT = {
    .file = {.name = "plot", .endings = {"svg"}, .naming = ".svg for a plotter"},
    .content = STILL_PATHS,
    .open = open_writer,
};
