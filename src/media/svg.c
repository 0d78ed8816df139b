/* An SVG of shapes. */
#include "media/page.h"

#include <cairo-svg.h>

static cairo_surface_t *make_surface(cairo_write_func_t write, void *closure, double width,
                                     double height) {
    cairo_surface_t *surface = cairo_svg_surface_create_for_stream(write, closure, width, height);
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
    return surface;
}

static StillWriter *open_writer(Output *output, const StillHeader *header, const Work *work,
                                Error *error) {
    static const PageStyle STYLE = {
        .name = "an SVG", .make_surface = make_surface, .bytes_a_shape = 230};
    return page_open(&STYLE, output, header, work, error);
}

const StillFormat SVG_FORMAT = {
    .file = {.name = "svg", .endings = {"svg"}, .alpha = true},
    .content = STILL_MARKS,
    .open = open_writer,
};
