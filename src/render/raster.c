/* A poster as a PNG, streamed a band of rows at a time, so that memory follows neither the
   picture's area nor the number of steps. */
#include "media/png_write.h"
#include "preset/write.h"
#include "render/poster.h"

#include <stdlib.h>

enum { TILES_A_BAND = 128 };

typedef struct {
    Renderer renderer;
    Rect shown;
    int band_height; /* in pixels, in whole tiles */
    uint8_t *rows;
    PngWriter *writer;
    const Reducer *thumbnail;
} Raster;

/* Bands and slabs are cut on the grid of tiles. */
static Rect rows_from(const Raster *raster, int top, int height, int bottom) {
    return (Rect){raster->shown.left, top, raster->shown.right,
                  min_int(top / TILE * TILE + height, bottom)};
}

/* Develops `pixels` band by band, from a painted surface or else from the binned marks. */
static bool write_bands(Raster *raster, Rect pixels, Surface *surface, const Work *work,
                        Error *error) {
    Renderer *renderer = &raster->renderer;
    for (Rect band = {.bottom = pixels.top}; band.bottom < pixels.bottom;) {
        band = rows_from(raster, band.bottom, raster->band_height, pixels.bottom);
        Pass pass = {&renderer->paint,
                     band,
                     surface,
                     .marks = surface ? NULL : &renderer->bins,
                     .development = &renderer->development,
                     .rows = raster->rows};
        if (!painter_run(renderer->painter, &pass, error) ||
            !png_writer_rows(raster->writer, raster->rows, rect_height(band), error))
            return false;
        if (raster->thumbnail) {
            reducer_add_rows(raster->thumbnail, raster->rows, rect_width(band),
                             band.top - raster->shown.top, rect_height(band),
                             development_pixel_bytes(&renderer->development));
        }
        work_progress(work, (double)(band.bottom - pixels.top) / rect_height(pixels));
    }
    return true;
}

static bool write_from_kept_marks(Raster *raster, const Work *work, Error *error) {
    Renderer *renderer = &raster->renderer;
    Work making = work_part(work, 0, 0.2), painting = work_part(work, 0.2, 1);
    return renderer_make_marks(renderer, true, NULL, NULL, &making, error) &&
           renderer_bin_marks(renderer, renderer->paint.view, raster->shown, work, error) &&
           write_bands(raster, raster->shown, NULL, &painting, error);
}

/* Whole bands. A large flock takes its memory out of the canvas's budget. */
static int slab_height(const Raster *raster) {
    const Renderer *renderer = &raster->renderer;
    Budget budget = renderer->settings.budget;
    double flock = flight_bytes(renderer->recipe, (double)renderer->flight->capacity + 3) +
                   scene_marks_a_step(&renderer->scene) * sizeof(Mark);
    double room = fmax(budget.canvas - fmax(flock - budget.flight, 0), budget.canvas / 4);
    double band_bytes =
        surface_bytes((Rect){raster->shown.left, 0, raster->shown.right, raster->band_height});
    return raster->band_height * (int)fmax(room / band_bytes, 1);
}

static bool write_from_slabs(Raster *raster, const Work *work, Error *error) {
    Rect shown = raster->shown;
    int height = slab_height(raster);
    bool ok = true;
    for (Rect slab = {.bottom = shown.top}; ok && slab.bottom < shown.bottom;) {
        slab = rows_from(raster, slab.bottom, height, shown.bottom);
        Work part = work_part(work, (double)(slab.top - shown.top) / rect_height(shown),
                              (double)(slab.bottom - shown.top) / rect_height(shown));
        Work painting = work_part(&part, 0, 0.85), writing = work_part(&part, 0.85, 1);
        Surface surface = {0};
        ok = surface_init(&surface, slab, error) &&
             renderer_paint_surface(&raster->renderer, &surface, slab, true, &painting, error) &&
             write_bands(raster, slab, &surface, &writing, error);
        free(surface.floats);
    }
    return ok;
}

static bool write_picture(Raster *raster, const Recipe *recipe, const char *recipe_text,
                          Output *output, const Work *work, Error *error) {
    Renderer *renderer = &raster->renderer;
    Rect shown = raster->shown;
    PngFormat format = {rect_width(shown),          rect_height(shown), recipe->output.depth,
                        recipe->output.transparent, recipe->output.dpi, recipe_text};
    size_t row_bytes = (size_t)format.width * development_pixel_bytes(&renderer->development);
    raster->rows =
        memory_bulk((size_t)min_int(raster->band_height, format.height), row_bytes, error);
    raster->writer = raster->rows ? png_writer_new(output, &format, work, error) : NULL;
    if (!raster->writer) return false;
    double mark_bytes = renderer_mark_count(renderer) / (double)renderer->thinning *
                        (sizeof(Mark) + 2 * sizeof(Mark *));
    bool keep_marks =
        mark_bytes <= fmin(renderer->settings.budget.marks, fmax(surface_bytes(shown), 64 * MIB));
    Work rest = work_part(work, renderer_opening_share(recipe), 1);
    return (keep_marks ? write_from_kept_marks : write_from_slabs)(raster, &rest, error);
}

bool raster_write(const Recipe *recipe, RenderSettings settings, const Framing *framing,
                  Output *output, const Reducer *thumbnail, const Work *work, Error *error) {
    Raster raster = {.shown = framing->shown, .thumbnail = thumbnail};
    int columns = rect_width(rect_in_squares(raster.shown, TILE));
    raster.band_height = TILE * ((TILES_A_BAND - 1) / columns + 1);

    int passes = surface_bytes(raster.shown) > settings.budget.canvas ? 2 : 1;
    Text text = {0};
    bool ok = recipe_write(recipe, &text, error) &&
              renderer_open(&raster.renderer, recipe, settings, framing, passes, work, error) &&
              write_picture(&raster, recipe, text.data, output, work, error);
    png_writer_free(raster.writer);
    free(raster.rows);
    renderer_close(&raster.renderer);
    text_free(&text);
    return ok;
}
