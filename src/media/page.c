#include "media/page.h"

#include "base/memory.h"
#include "media/paper.h"
#include "paint/cairo_path.h"

#include <stdlib.h>

static const struct {
    cairo_operator_t cairo;
    const char *name;
} OPERATORS[] = {
    [PAGE_NORMAL] = {.cairo = CAIRO_OPERATOR_OVER, .name = "plain opacity"},
    [PAGE_SCREEN] = {.cairo = CAIRO_OPERATOR_SCREEN, .name = "Screen"},
    [PAGE_MULTIPLY] = {.cairo = CAIRO_OPERATOR_MULTIPLY, .name = "Multiply"},
};

typedef struct {
    StillWriter calls;
    cairo_surface_t *surface;
    cairo_t *cairo;
    Output *output;
    Error failure;          /* of the output */
    PaintSettings settings; /* in points */
    Bounds shown;
    PageOperator operation;
} Page;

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
           rgb = color_rgb(ground->colors.items[0]);
    cairo_pattern_t *pattern =
        ground->colors.count == 1 ? cairo_pattern_create_rgb(rgb.x, rgb.y, rgb.z)
        : ground->radial          ? cairo_pattern_create_radial(x, y, 0, x, y, vector_length(way))
                                  : cairo_pattern_create_linear(x, y, x + way.x, y + way.y);
    for (int stop = 0; ground->colors.count > 1 && stop <= STOPS; stop++) {
        rgb = color_blend(ground->colors.items, ground->colors.count, (float)stop / STOPS);
        cairo_pattern_add_color_stop_rgb(pattern, (double)stop / STOPS, rgb.x, rgb.y, rgb.z);
    }
    use_pattern(page->cairo, pattern);
    cairo_paint(page->cairo);
}

/* A page blends sRGB values, where faint light shows far less than it does summed in linear light.
   Opacities are rounded to few values, because a PDF lists each one and Cairo searches that list.
 */
static double page_alpha(const Page *page, const Mark *mark) {
    double alpha =
        (exposed_alpha(&page->settings, mark, 0) + exposed_alpha(&page->settings, mark, 1)) / 2 *
        mark->weight;
    float density = page->settings.blend->page_density;
    if (density > 0) alpha = 1 - maths_exp((float)-alpha * density);
    double root = floor(sqrt(alpha) * 400 + 0.5) / 400;
    return root * root;
}

static void set_paint(const Page *page, const Stamp *stamp, double alpha) {
    enum { STOPS = 8 };
    const Mark *mark = &stamp->mark;
    const float *channels = stamp->channels;
    Vector rgb = page->settings.blend->to_rgb(
        vector_scale(vector(channels[0], channels[1], channels[2]), 1 / mark->weight));
    if (stamp->softness == 0) {
        cairo_set_source_rgba(page->cairo, rgb.x, rgb.y, rgb.z, alpha);
        return;
    }
    cairo_pattern_t *glow = cairo_pattern_create_radial(mark->x[0], mark->y[0], 0, mark->x[0],
                                                        mark->y[0], mark->radius[0]);
    for (int stop = STOPS; stop >= 0; stop--) {
        float inward = (float)stop / STOPS;
        cairo_pattern_add_color_stop_rgba(glow, 1 - inward * stamp->softness, rgb.x, rgb.y, rgb.z,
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
    set_paint(page, &stamp, alpha);
    /* Viewers show a seam where opaque shapes only touch. */
    path_draw(page->cairo, &stamp, page->settings.outlines, 0, 0,
              alpha > 0.9 && page->operation == PAGE_NORMAL ? 1 : 0);
}

static bool add_marks(StillWriter *calls, const MarkStore *marks, Error *error) {
    const Page *page = (Page *)calls;
    for (size_t i = 0; i < marks->chain_count; i++) {
        for (const MarkBlock *block = marks->chains[i].first; block; block = block->next) {
            for (size_t k = 0; k < block->count; k++) add_mark(page, &block->marks[k]);
        }
    }
    return check(page, cairo_status(page->cairo), error);
}

static bool finish(StillWriter *calls, Error *error) {
    const Page *page = (Page *)calls;
    cairo_surface_finish(page->surface);
    return check(page, cairo_surface_status(page->surface), error);
}

static void release(StillWriter *calls) {
    Page *page = (Page *)calls;
    /* Cairo writes out an unfinished page as it goes, so it is cleared first. */
    page->output = NULL;
    cairo_reset_clip(page->cairo);
    cairo_set_operator(page->cairo, CAIRO_OPERATOR_CLEAR);
    cairo_paint(page->cairo);
    cairo_destroy(page->cairo);
    cairo_surface_destroy(page->surface);
    free(page);
}

static void warn(const PageStyle *style, const StillHeader *header, PageOperator operation,
                 const Work *work) {
    const Blend *blend = header->paint->blend;
    if (header->marks > 200000) {
        work_note(
            work,
            "this file will be huge: about %.0f shapes and %.0f MB, with some %.0f MB of memory to "
            "write it; a PNG prints as well. Its last stage stops only at a second Ctrl-C",
            header->marks, header->marks * style->bytes_a_shape / 1e6, header->marks * 1300 / 1e6);
    }
    if (blend->page_density > 0) {
        work_note(work, "the %s blend can only be approximated in %s, by %s; a PNG has it exactly",
                  blend->kind.name, style->name, OPERATORS[operation].name);
    }
}

StillWriter *page_open(const PageStyle *style, Output *output, const StillHeader *header,
                       const Work *work, Error *error) {
    Page *page = memory_new(1, sizeof *page, error);
    if (!page) return NULL;
    Paper paper = paper_of(header, 72);
    *page = (Page){.calls = {.add_marks = add_marks, .finish = finish, .release = release},
                   .output = output,
                   .settings = *header->paint,
                   .shown = paper.painted,
                   .operation =
                       style->has_operators ? header->paint->blend->page_operator : PAGE_NORMAL};
    page->settings.view = paper.view;
    warn(style, header, page->operation, work);
    page->surface = style->make_surface(on_write, page, paper.width, paper.height);
    page->cairo = cairo_create(page->surface);
    if (!header->pixels.alpha) lay_ground(page, header->ground);
    cairo_rectangle(page->cairo, page->shown.left, page->shown.top,
                    greater(page->shown.right - page->shown.left, 0),
                    greater(page->shown.bottom - page->shown.top, 0));
    cairo_clip(page->cairo);
    cairo_set_operator(page->cairo, OPERATORS[page->operation].cairo);
    if (check(page, cairo_status(page->cairo), error)) return &page->calls;
    release(&page->calls);
    return NULL;
}
