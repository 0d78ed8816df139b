/* A PDF of shapes. */
#include "media/page.h"

#include <cairo-pdf.h>

static cairo_surface_t *make_surface(cairo_write_func_t write, void *closure, double width,
                                     double height) {
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(write, closure, width, height);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "skein");
    /* Or it reads the clock. */
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "2000-01-01T00:00:00Z");
    return surface;
}

static StillWriter *open_writer(Output *output, const StillHeader *header, const Work *work,
                                Error *error) {
    static const PageStyle STYLE = {
        .name = "a PDF", .make_surface = make_surface, .has_operators = true, .bytes_a_shape = 45};
    Bounds page = header->page;
    if (greater(page.right - page.left, page.bottom - page.top) > 200 * header->dpi) {
        work_note(work, "some PDF readers stop at 200 inches a side; raise --dpi, and have the "
                        "printer scale it");
    }
    return page_open(&STYLE, output, header, work, error);
}

const StillFormat PDF_FORMAT = {
    .file = {.name = "pdf", .endings = {"pdf"}, .alpha = true},
    .content = STILL_MARKS,
    .open = open_writer,
};
