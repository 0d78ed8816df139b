#include "render/raster.h"

#include <stdlib.h>

enum { TILES_A_BAND = 128 };

typedef struct {
    Renderer *renderer;
    Rect shown;
    int band_height; /* in pixels, in whole tiles */
    uint8_t *rows;
    StillWriter *writer;
    const Reducer *thumbnail;
} Raster;

/* Bands and slabs are cut on the grid of tiles. */
static Rect rows_from(const Raster *raster, int top, int height, int bottom) {
    return (Rect){raster->shown.left, top, raster->shown.right,
                  min_int(top / TILE * TILE + height, bottom)};
}

/* Finishes `pixels` band by band, from a painted surface or else from the binned marks. */
static bool write_bands(Raster *raster, Rect pixels, Surface *surface, const Work *work,
                        Error *error) {
    Renderer *renderer = raster->renderer;
    const RenderPlan *plan = renderer->plan;
    for (Rect band = {.bottom = pixels.top}; band.bottom < pixels.bottom;) {
        band = rows_from(raster, band.bottom, raster->band_height, pixels.bottom);
        Pass pass = {.settings = &plan->paint,
                     .pixels = band,
                     .surface = surface,
                     .marks = surface ? NULL : &renderer->workspace.bins};
        if (!finish_pass(&renderer->finisher, &plan->finish, renderer->workspace.painter, pass,
                         raster->rows, work, error) ||
            !raster->writer->add_rows(raster->writer, raster->rows, rect_height(band), error))
            return false;
        if (raster->thumbnail) {
            reducer_add_rows(raster->thumbnail, raster->rows, rect_width(band),
                             band.top - raster->shown.top, rect_height(band), plan->finish.pixels);
        }
        work_progress(work, (double)(band.bottom - pixels.top) / rect_height(pixels));
    }
    return true;
}

static bool write_from_kept_marks(Raster *raster, const Work *work, Error *error) {
    const RenderPlan *plan = raster->renderer->plan;
    Workspace *workspace = &raster->renderer->workspace;
    Work making = work_part(work, 0, 0.2), painting = work_part(work, 0.2, 1);
    return workspace_make_marks(workspace, &plan->selection, NULL, NULL, &making, error) &&
           bins_fill(&workspace->bins, &workspace->marks, plan->paint.view,
                     finish_input(&plan->finish, raster->shown), work, error) &&
           write_bands(raster, raster->shown, NULL, &painting, error);
}

/* Whole bands. A large flock takes its memory out of the canvas's budget. */
static int slab_height(const Raster *raster) {
    const Renderer *renderer = raster->renderer;
    Budget budget = renderer->settings->budget;
    double flock =
        flight_bytes(renderer->settings->recipe, (double)renderer->workspace.flight->capacity + 3) +
        scene_marks_a_step(&renderer->plan->scene) * sizeof(Mark);
    double room = fmax(budget.canvas - fmax(flock - budget.flight, 0), budget.canvas / 4);
    double band_bytes =
        surface_bytes((Rect){raster->shown.left, 0, raster->shown.right, raster->band_height});
    return raster->band_height * (int)fmax(room / band_bytes, 1);
}

static bool write_from_slabs(Raster *raster, const Work *work, Error *error) {
    const RenderPlan *plan = raster->renderer->plan;
    Rect shown = raster->shown;
    int height = slab_height(raster);
    bool ok = true;
    for (Rect slab = {.bottom = shown.top}; ok && slab.bottom < shown.bottom;) {
        slab = rows_from(raster, slab.bottom, height, shown.bottom);
        Work part = work_part(work, (double)(slab.top - shown.top) / rect_height(shown),
                              (double)(slab.bottom - shown.top) / rect_height(shown));
        Work painting = work_part(&part, 0, 0.85), writing = work_part(&part, 0.85, 1);
        Surface surface = {0};
        Pass pass = {.settings = &plan->paint,
                     .pixels = finish_input(&plan->finish, slab),
                     .surface = &surface};
        ok = surface_init(&surface, pass.pixels, error) &&
             workspace_paint(&raster->renderer->workspace, &plan->selection, pass, &painting,
                             error) &&
             write_bands(raster, slab, &surface, &writing, error);
        free(surface.floats);
    }
    return ok;
}

static bool marks_fit(const Renderer *renderer) {
    const Selection *selection = &renderer->plan->selection;
    const RenderSettings *settings = renderer->settings;
    double bytes = selection_marks(selection) / (double)selection->thinning *
                   (sizeof(Mark) + 2 * sizeof(Mark *));
    return bytes <=
           fmin(settings->budget.marks, fmax(surface_bytes(settings->framing.shown), 64 * MIB));
}

bool raster_write(Renderer *renderer, StillWriter *writer, const Reducer *thumbnail,
                  const Work *work, Error *error) {
    Rect shown = renderer->settings->framing.shown;
    int columns = rect_width(rect_in_squares(shown, TILE)),
        band_height = TILE * ((TILES_A_BAND - 1) / columns + 1);
    size_t row_bytes = (size_t)rect_width(shown) * pixel_size(renderer->settings->pixels);
    Raster raster = {
        .renderer = renderer,
        .shown = shown,
        .band_height = band_height,
        .rows = memory_bulk((size_t)min_int(band_height, rect_height(shown)), row_bytes, error),
        .writer = writer,
        .thumbnail = thumbnail};
    bool ok = raster.rows && (marks_fit(renderer) ? write_from_kept_marks
                                                  : write_from_slabs)(&raster, work, error);
    free(raster.rows);
    return ok;
}
