#include "render/studio.h"

#include <stdlib.h>

/* The pre-pass is the same whatever the output: so many pixels over the world and a border, from
   about so many marks. These are part of every stored picture. */
#define SKETCH_SIDE 1024
#define SKETCH_BORDER 0.15F
#define SKETCH_MARKS 250000.0

#define MARKS_A_BATCH 1e6
#define FLIGHT_BYTES_A_BATCH (8 * MIB)

static int first_step(const Studio *studio) {
    return first_visible_step(studio->recipe->canvas.fade, studio->sitting.until);
}

double studio_mark_count(const Studio *studio) {
    return scene_marks_a_step(&studio->scene) *
           max_int(studio->sitting.until - first_step(studio) + 1, 0);
}

static size_t thinning_for(const Studio *studio, double marks) {
    return marks > 0 ? (size_t)(studio_mark_count(studio) / marks) + 1 : 1;
}

static int steps_a_span(const Studio *studio) {
    double by_marks = MARKS_A_BATCH / 2 / (scene_marks_a_step(&studio->scene) + 1);
    return (int)fmax(
        1,
        fmin(fmin(by_marks, FLIGHT_BYTES_A_BATCH / (flight_bytes(studio->recipe, 1) + 1)), 4096));
}

static bool add_present(Studio *studio, const Work *work, Error *error) {
    int until = studio->sitting.until;
    Span span = {pose_at(until), until, until, until, 0};
    span.pose.present = true;
    return batch_scenery(&studio->scene, until, 1, true, &studio->marks, error) &&
           batch_scenery(&studio->scene, until, 1, false, &studio->marks, error) &&
           batch_paint(&studio->scene, studio->flight, &span, &studio->marks, work, error);
}

bool studio_make_marks(Studio *studio, bool present, MarkSink *sink, void *context,
                       const Work *work, Error *error) {
    int until = studio->sitting.until, length = steps_a_span(studio);
    Span span = {pose_at(0), first_step(studio), 0, until, studio->recipe->canvas.fade};
    span.pose.thinning = studio->thinning;
    span.pose.draft = studio->sitting.draft_marks > 0;
    double waiting = 0,
           a_span = scene_marks_a_step(&studio->scene) * length / (double)span.pose.thinning;
    marks_clear(&studio->marks);
    /* Steps that fade before the end leave no marks, but may be most of the work. */
    for (int step = max_int(studio->flight->latest, 0) + length;
         step < span.first - studio->scene.history; step += length) {
        if (!flight_reach(studio->flight, step, step, work, error)) return false;
        work_progress(work, (double)step / until);
    }
    for (; span.first <= until; span.first += length) {
        span.last = min_int(span.first + length - 1, until);
        if (!work_continues(work, error) ||
            !batch_paint(&studio->scene, studio->flight, &span, &studio->marks, work, error))
            return false;
        waiting += a_span;
        if (sink && waiting >= MARKS_A_BATCH) {
            if (!sink(studio, context, error)) return false;
            marks_clear(&studio->marks);
            waiting = 0;
        }
        work_progress(work, (double)span.last / until);
    }
    return (!present || add_present(studio, work, error)) &&
           (!sink || sink(studio, context, error));
}

bool studio_bin_marks(Studio *studio, View view, Rect pixels, const Work *work, Error *error) {
    double began = work_clock();
    bool ok = bins_fill(&studio->bins, &studio->marks, view, pixels, work->pool, error);
    work_spent(work, STAGE_PAINT, began);
    return ok;
}

typedef struct {
    Pass pass;
    const Work *work;
} Painting;

static bool paint_batch(Studio *studio, void *context, Error *error) {
    const Painting *painting = context;
    return studio_bin_marks(studio, painting->pass.easel->view, painting->pass.pixels,
                            painting->work, error) &&
           painter_run(studio->painter, &painting->pass, error);
}

bool studio_paint_surface(Studio *studio, Surface *surface, Rect pixels, bool present,
                          const Work *work, Error *error) {
    Painting painting = {{&studio->easel, pixels, surface, .marks = &studio->bins}, work};
    return studio_make_marks(studio, present, paint_batch, &painting, work, error);
}

/* Sums the marks up to a step into `studio->bloom`, at exposure 1. */
static bool sketch(Studio *studio, int until, const Work *work, Error *error) {
    Vector world = recipe_extent(studio->recipe);
    float longest = greater(world.x, world.y), border = SKETCH_BORDER * longest,
          scale = SKETCH_SIDE / (longest + 2 * border);
    Rect pixels = {0, 0, (int)((world.x + 2 * border) * scale + 0.5F),
                   (int)((world.y + 2 * border) * scale + 0.5F)};
    Easel easel = {{scale, border * scale, border * scale},
                   BLEND_LIGHT,
                   1,
                   false,
                   studio->scene.outlines.items};
    Sitting sitting = studio->sitting;
    float overscan = studio->scene.overscan;
    studio->sitting.until = until;
    studio->thinning =
        thinning_for(studio, sitting.draft_marks > 0 ? sitting.draft_marks / 4 : SKETCH_MARKS);
    studio->scene.overscan = 0;
    Surface surface = {0};
    Painting painting = {
        {&easel, pixels, &surface, .marks = &studio->bins, .miniature = &studio->bloom}, work};
    miniature_free(&studio->bloom);
    bool ok =
        miniature_init(&studio->bloom, pixels.right, pixels.bottom, easel.view, BLOCK, error) &&
        surface_init(&surface, pixels, error) &&
        studio_make_marks(studio, true, paint_batch, &painting, work, error);
    free(surface.floats);
    studio->sitting = sitting;
    studio->scene.overscan = overscan;
    return ok;
}

static bool needs_sketch(const Recipe *recipe) {
    return recipe->canvas.exposure == EXPOSURE_AUTO || recipe->canvas.bloom.on;
}

double studio_opening_share(const Recipe *recipe) {
    return needs_sketch(recipe) ? 0.3 : 0;
}

static bool measure(Studio *studio, const Work *work, Error *error) {
    const Canvas *canvas = &studio->recipe->canvas;
    Easel *easel = &studio->easel;
    bool automatic = canvas->exposure == EXPOSURE_AUTO;
    if (automatic && !(sketch(studio, studio->sitting.measured, work, error) &&
                       miniature_exposure(&studio->bloom, easel->blend, &easel->exposure, error)))
        return false;
    easel->exposure *= canvas->gain;
    if (!canvas->bloom.on) return true;
    if ((!automatic || studio->sitting.measured != studio->sitting.until) &&
        !sketch(studio, studio->sitting.until, work, error))
        return false;
    miniature_expose(&studio->bloom, easel->blend, easel->exposure);
    studio->development.bloom = &studio->bloom;
    return miniature_bloom(&studio->bloom, recipe_length(studio->recipe, canvas->bloom.radius),
                           canvas->bloom.strength, error);
}

/* A linear gradient just spans the world along its direction. */
static Ground ground_of(const Recipe *recipe) {
    const Canvas *canvas = &recipe->canvas;
    Vector world = recipe_extent(recipe), centre = vector(world.x / 2, world.y / 2, 0),
           way = vector_at(canvas->angle / 360.0);
    Ground ground = {canvas->background.items, canvas->background.count,
                     canvas->gradient == GRADIENT_RADIAL, centre, vector(0, 0, 0)};
    if (ground.radial) return ground;
    float half = fabsf(way.x) * centre.x + fabsf(way.y) * centre.y;
    ground.from = vector_along(centre, way, -half);
    ground.to = vector_along(centre, way, half);
    return ground;
}

static void set_up(Studio *studio, const Framing *framing) {
    const Recipe *recipe = studio->recipe;
    const Print *print = &recipe->output;
    const Mapping *first_color = recipe->paint.count ? &recipe->paint.items[0].color : NULL;
    Blend blend = (Blend)recipe->canvas.blend;
    studio->scene.overscan = framing->overscan;
    studio->easel = (Easel){framing->view, blend, recipe->canvas.exposure,
                            print->painter == PAINTER_CAIRO, studio->scene.outlines.items};
    studio->development = (Development){.view = framing->view,
                                        .blend = blend,
                                        .ground = ground_of(recipe),
                                        .window = framing->window,
                                        .strength = 1,
                                        .depth = print->depth,
                                        .transparent = print->transparent};
    studio->development.unpainted =
        first_color && !first_color->on
            ? color_rgb(first_color->color)
            : color_blend(recipe->palette.items, recipe->palette.count, 0.5F);
    development_prepare(&studio->development);
}

bool studio_open(Studio *studio, const Recipe *recipe, Sitting sitting, const Framing *framing,
                 int passes, const Work *work, Error *error) {
    *studio = (Studio){
        .recipe = recipe, .sitting = sitting, .flight = sitting.flight, .marks = MARK_STORE_EMPTY};
    studio->painter = painter_new(work, error);
    if (!studio->painter || !scene_init(&studio->scene, recipe, error)) return false;
    set_up(studio, framing);
    if (!studio->flight) {
        size_t frames = scene_frames_needed(&studio->scene),
               all = frames + (size_t)(recipe->steps - first_step(studio) + 1);
        bool keep = passes + needs_sketch(recipe) > 1 &&
                    flight_bytes(recipe, (double)all) <= sitting.budget.flight;
        studio->flight = &studio->own_flight;
        if (!flight_init(studio->flight, recipe,
                         keep ? all : min_size(all, frames + (size_t)steps_a_span(studio)), error))
            return false;
    }
    Work part = work_part(work, 0, studio_opening_share(recipe));
    if (!measure(studio, &part, error)) return false;
    studio->thinning = thinning_for(studio, sitting.draft_marks);
    return true;
}

void studio_close(Studio *studio) {
    if (!studio->recipe) return;
    miniature_free(&studio->bloom);
    painter_free(studio->painter);
    bins_free(&studio->bins);
    marks_free(&studio->marks);
    flight_free(&studio->own_flight);
    scene_free(&studio->scene);
    studio->recipe = NULL;
}
