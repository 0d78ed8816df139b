#include "paint/page.h"

#include "base/memory.h"
#include "paint/cairo_path.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <stdlib.h>

struct Page {
    cairo_surface_t *surface;
    cairo_t *cairo;
    Output *output;
    Error failure;          /* of the output */
    PaintSettings settings; /* in points */
    Bounds shown;
    bool blends; /* light and ink have their own operators */
};

static cairo_status_t on_write(void *closure, const unsigned char *bytes, unsigned length) {
    Page *page = closure;
    return page->output && output_write(page->output, bytes, length, &page->failure)
               ? CAIRO_STATUS_SUCCESS
               : CAIRO_STATUS_WRITE_ERROR;
}

static bool check(const Page *page, cairo_status_t status, Error *error) {
    return page->failure.kind == ERROR_NONE ? check_cairo_status(status, error)
                                            : fail_with(error, &page->failure);
}

static void use_pattern(cairo_t *cairo, cairo_pattern_t *pattern) {
    cairo_set_source(cairo, pattern);
    cairo_pattern_destroy(pattern);
}

static void lay_ground(const Page *page, const Ground *ground) {
    enum { STOPS = 32 }; /* enough to follow a blend in OKLab */
    View view = page->settings.view;
    double x = ground->from.x * view.scale + view.x, y = ground->from.y * view.scale + view.y;
    Vector way = vector_scale(vector_subtract(ground->to, ground->from), (float)view.scale),
           rgb = color_rgb(ground->colors[0]);
    cairo_pattern_t *pattern = ground->count == 1 ? cairo_pattern_create_rgb(rgb.x, rgb.y, rgb.z)
                               : ground->radial
                                   ? cairo_pattern_create_radial(x, y, 0, x, y, vector_length(way))
                                   : cairo_pattern_create_linear(x, y, x + way.x, y + way.y);
    for (int stop = 0; ground->count > 1 && stop <= STOPS; stop++) {
        rgb = color_blend(ground->colors, ground->count, (float)stop / STOPS);
        cairo_pattern_add_color_stop_rgb(pattern, (double)stop / STOPS, rgb.x, rgb.y, rgb.z);
    }
    use_pattern(page->cairo, pattern);
    cairo_paint(page->cairo);
}

static cairo_surface_t *make_surface(Page *page, const PageFormat *format, double width,
                                     double height) {
    if (format->svg) {
        cairo_surface_t *surface =
            cairo_svg_surface_create_for_stream(on_write, page, width, height);
        cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
        return surface;
    }
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(on_write, page, width, height);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "skein");
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE,
                                   "2000-01-01T00:00:00Z"); /* or it reads the clock */
    return surface;
}

Page *page_new(Output *output, const PageFormat *format, const PaintSettings *settings,
               const Development *development, Error *error) {
    Page *page = memory_new(1, sizeof *page, error);
    if (!page) return NULL;
    View to_points = {format->points, -format->page.left * format->points,
                      -format->page.top * format->points};
    Bounds paper = bounds_in_view(format->page, to_points, 0),
           window = bounds_in_view(development->window, to_points, 0);
    page->output = output;
    page->settings = *settings;
    page->settings.view = (View){settings->view.scale * to_points.scale,
                                 settings->view.x * to_points.scale + to_points.x,
                                 settings->view.y * to_points.scale + to_points.y};
    page->shown = (Bounds){greater(window.left, 0), greater(window.top, 0),
                           lesser(window.right, paper.right), lesser(window.bottom, paper.bottom)};
    page->blends = !format->svg && settings->blend != BLEND_OVER;
    page->surface = make_surface(page, format, paper.right, paper.bottom);
    page->cairo = cairo_create(page->surface);
    if (!development->transparent) lay_ground(page, &development->ground);
    cairo_rectangle(page->cairo, page->shown.left, page->shown.top,
                    greater(page->shown.right - page->shown.left, 0),
                    greater(page->shown.bottom - page->shown.top, 0));
    cairo_clip(page->cairo);
    if (page->blends)
        cairo_set_operator(page->cairo, settings->blend == BLEND_LIGHT ? CAIRO_OPERATOR_SCREEN
                                                                       : CAIRO_OPERATOR_MULTIPLY);
    if (check(page, cairo_status(page->cairo), error)) return page;
    page_free(page);
    return NULL;
}

/* A page blends sRGB values, where faint light shows far less than it does summed in linear light.
   Opacities are rounded to few values, because a PDF lists each one and Cairo searches that list.
 */
static double page_alpha(const Page *page, const Mark *mark) {
    double alpha =
        (exposed_alpha(&page->settings, mark, 0) + exposed_alpha(&page->settings, mark, 1)) / 2 *
        mark->color[3];
    if (page->settings.blend != BLEND_OVER)
        alpha = 1 - maths_exp((float)-alpha * (page->settings.blend == BLEND_LIGHT ? 2.5F : 2.0F));
    double root = floor(sqrt(alpha) * 400 + 0.5) / 400;
    return root * root;
}

static void set_paint(const Page *page, const Mark *mark, double alpha) {
    enum { STOPS = 8 };
    Vector rgb = blend_to_rgb(
        page->settings.blend,
        vector_scale(vector(mark->color[0], mark->color[1], mark->color[2]), 1 / mark->color[3]));
    if (mark->softness == 0) {
        cairo_set_source_rgba(page->cairo, rgb.x, rgb.y, rgb.z, alpha);
        return;
    }
    cairo_pattern_t *glow = cairo_pattern_create_radial(mark->x[0], mark->y[0], 0, mark->x[0],
                                                        mark->y[0], mark->radius[0]);
    for (int stop = STOPS; stop >= 0; stop--) {
        float inward = (float)stop / STOPS;
        cairo_pattern_add_color_stop_rgba(glow, 1 - inward * mark->softness, rgb.x, rgb.y, rgb.z,
                                          alpha * soft_profile(wide(inward))[0]);
    }
    use_pattern(page->cairo, glow);
}

static void add_mark(const Page *page, const Mark *mark) {
    Stamp stamp;
    stamp_scale(&stamp, mark, &page->settings);
    Bounds bounds = mark_bounds(&stamp.mark), shown = page->shown;
    double alpha = page_alpha(page, mark);
    if (alpha <= 0 || bounds.right < shown.left || bounds.left > shown.right ||
        bounds.bottom < shown.top || bounds.top > shown.bottom)
        return;
    if (mark->shape == MARK_BAND && stamp.length < 1e-4F) return;
    set_paint(page, &stamp.mark, alpha);
    /* Viewers show a seam where opaque shapes only touch. */
    path_draw(page->cairo, &stamp, page->settings.outlines, 0, 0,
              alpha > 0.9 && !page->blends ? 1 : 0);
}

bool page_add(Page *page, const MarkStore *marks, Error *error) {
    for (size_t i = 0; i < marks->chain_count; i++) {
        for (const MarkBlock *block = marks->chains[i].first; block; block = block->next) {
            for (size_t k = 0; k < block->count; k++) add_mark(page, &block->marks[k]);
        }
    }
    return check(page, cairo_status(page->cairo), error);
}

bool page_finish(Page *page, Error *error) {
    cairo_surface_finish(page->surface);
    return check(page, cairo_surface_status(page->surface), error);
}

void page_free(Page *page) {
    if (!page) return;
    page->output =
        NULL; /* Cairo writes out an unfinished page as it goes, so it is cleared first */
    cairo_reset_clip(page->cairo);
    cairo_set_operator(page->cairo, CAIRO_OPERATOR_CLEAR);
    cairo_paint(page->cairo);
    cairo_destroy(page->cairo);
    cairo_surface_destroy(page->surface);
    free(page);
}
