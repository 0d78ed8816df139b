#include "render/renderer.h"

#include <stdlib.h>

/* The pre-pass is the same whatever the output: so many pixels over the world and a border, from
   about so many marks. These are part of every stored picture. */
#define PREPASS_SIDE 1024
#define PREPASS_BORDER 0.15F
#define PREPASS_MARKS 250000.0

#define MARKS_A_BATCH 1e6
#define FLIGHT_BYTES_A_BATCH (8 * MIB)

static int first_step(const Renderer *renderer) {
    return first_visible_step(renderer->recipe->canvas.fade, renderer->settings.until);
}

double renderer_mark_count(const Renderer *renderer) {
    return scene_marks_a_step(&renderer->scene) *
           max_int(renderer->settings.until - first_step(renderer) + 1, 0);
}

static size_t thinning_for(const Renderer *renderer, double marks) {
    return marks > 0 ? (size_t)(renderer_mark_count(renderer) / marks) + 1 : 1;
}

static int steps_a_span(const Renderer *renderer) {
    double by_marks = MARKS_A_BATCH / 2 / (scene_marks_a_step(&renderer->scene) + 1);
    return (int)fmax(
        1,
        fmin(fmin(by_marks, FLIGHT_BYTES_A_BATCH / (flight_bytes(renderer->recipe, 1) + 1)), 4096));
}

static bool add_present(Renderer *renderer, const Work *work, Error *error) {
    int until = renderer->settings.until;
    Span span = {step_request(until), until, until, until, 0};
    span.request.present = true;
    return batch_scenery(&renderer->scene, until, 1, true, &renderer->marks, error) &&
           batch_scenery(&renderer->scene, until, 1, false, &renderer->marks, error) &&
           span_make_marks(&renderer->scene, renderer->flight, &span, &renderer->marks, work,
                           error);
}

bool renderer_make_marks(Renderer *renderer, bool present, MarkSink *sink, void *context,
                         const Work *work, Error *error) {
    int until = renderer->settings.until, length = steps_a_span(renderer);
    Span span = {step_request(0), first_step(renderer), 0, until, renderer->recipe->canvas.fade};
    span.request.thinning = renderer->thinning;
    span.request.draft = renderer->settings.draft_marks > 0;
    double waiting = 0,
           a_span = scene_marks_a_step(&renderer->scene) * length / (double)span.request.thinning;
    marks_clear(&renderer->marks);
    /* Steps that fade before the end leave no marks, but may be most of the work. */
    for (int step = max_int(renderer->flight->latest, 0) + length;
         step < span.first - renderer->scene.history; step += length) {
        if (!flight_reach(renderer->flight, step, step, work, error)) return false;
        work_progress(work, (double)step / until);
    }
    for (; span.first <= until; span.first += length) {
        span.last = min_int(span.first + length - 1, until);
        if (!work_continues(work, error) || !span_make_marks(&renderer->scene, renderer->flight,
                                                             &span, &renderer->marks, work, error))
            return false;
        waiting += a_span;
        if (sink && waiting >= MARKS_A_BATCH) {
            if (!sink(renderer, context, error)) return false;
            marks_clear(&renderer->marks);
            waiting = 0;
        }
        work_progress(work, (double)span.last / until);
    }
    return (!present || add_present(renderer, work, error)) &&
           (!sink || sink(renderer, context, error));
}

bool renderer_bin_marks(Renderer *renderer, View view, Rect pixels, const Work *work,
                        Error *error) {
    double began = work_clock();
    bool ok = bins_fill(&renderer->bins, &renderer->marks, view, pixels, work->pool, error);
    work_spent(work, STAGE_PAINT, began);
    return ok;
}

typedef struct {
    Pass pass;
    const Work *work;
} Painting;

static bool paint_batch(Renderer *renderer, void *context, Error *error) {
    const Painting *painting = context;
    return renderer_bin_marks(renderer, painting->pass.settings->view, painting->pass.pixels,
                              painting->work, error) &&
           painter_run(renderer->painter, &painting->pass, error);
}

bool renderer_paint_surface(Renderer *renderer, Surface *surface, Rect pixels, bool present,
                            const Work *work, Error *error) {
    Painting painting = {{&renderer->paint, pixels, surface, .marks = &renderer->bins}, work};
    return renderer_make_marks(renderer, present, paint_batch, &painting, work, error);
}

/* Sums the marks up to a step into `renderer->bloom`, at exposure 1. */
static bool prepass(Renderer *renderer, int until, const Work *work, Error *error) {
    Vector world = recipe_extent(renderer->recipe);
    float longest = greater(world.x, world.y), border = PREPASS_BORDER * longest,
          scale = PREPASS_SIDE / (longest + 2 * border);
    Rect pixels = {0, 0, (int)((world.x + 2 * border) * scale + 0.5F),
                   (int)((world.y + 2 * border) * scale + 0.5F)};
    PaintSettings paint = {{scale, border * scale, border * scale},
                           BLEND_LIGHT,
                           1,
                           false,
                           renderer->scene.outlines.items};
    RenderSettings settings = renderer->settings;
    float overscan = renderer->scene.overscan;
    renderer->settings.until = until;
    renderer->thinning =
        thinning_for(renderer, settings.draft_marks > 0 ? settings.draft_marks / 4 : PREPASS_MARKS);
    renderer->scene.overscan = 0;
    Surface surface = {0};
    Painting painting = {
        {&paint, pixels, &surface, .marks = &renderer->bins, .mip = &renderer->bloom}, work};
    mip_free(&renderer->bloom);
    bool ok = mip_init(&renderer->bloom, pixels.right, pixels.bottom, paint.view, BLOCK, error) &&
              surface_init(&surface, pixels, error) &&
              renderer_make_marks(renderer, true, paint_batch, &painting, work, error);
    free(surface.floats);
    renderer->settings = settings;
    renderer->scene.overscan = overscan;
    return ok;
}

static bool needs_prepass(const Recipe *recipe) {
    return recipe->canvas.exposure == EXPOSURE_AUTO || recipe->canvas.bloom.on;
}

double renderer_opening_share(const Recipe *recipe) {
    return needs_prepass(recipe) ? 0.3 : 0;
}

static bool measure(Renderer *renderer, const Work *work, Error *error) {
    const Canvas *canvas = &renderer->recipe->canvas;
    PaintSettings *paint = &renderer->paint;
    bool automatic = canvas->exposure == EXPOSURE_AUTO;
    if (automatic && !(prepass(renderer, renderer->settings.measured, work, error) &&
                       mip_exposure(&renderer->bloom, paint->blend, &paint->exposure, error)))
        return false;
    paint->exposure *= canvas->gain;
    if (!canvas->bloom.on) return true;
    if ((!automatic || renderer->settings.measured != renderer->settings.until) &&
        !prepass(renderer, renderer->settings.until, work, error))
        return false;
    mip_expose(&renderer->bloom, paint->blend, paint->exposure);
    renderer->development.bloom = &renderer->bloom;
    return mip_bloom(&renderer->bloom, recipe_length(renderer->recipe, canvas->bloom.radius),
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

static void set_up(Renderer *renderer, const Framing *framing) {
    const Recipe *recipe = renderer->recipe;
    const Print *print = &recipe->output;
    const Mapping *first_color = recipe->paint.count ? &recipe->paint.items[0].color : NULL;
    Blend blend = (Blend)recipe->canvas.blend;
    renderer->scene.overscan = framing->overscan;
    renderer->paint =
        (PaintSettings){framing->view, blend, recipe->canvas.exposure,
                        print->painter == PAINTER_CAIRO, renderer->scene.outlines.items};
    renderer->development = (Development){.view = framing->view,
                                          .blend = blend,
                                          .ground = ground_of(recipe),
                                          .window = framing->window,
                                          .strength = 1,
                                          .depth = print->depth,
                                          .transparent = print->transparent};
    renderer->development.unpainted =
        first_color && !first_color->on
            ? color_rgb(first_color->color)
            : color_blend(recipe->palette.items, recipe->palette.count, 0.5F);
    development_prepare(&renderer->development);
}

bool renderer_open(Renderer *renderer, const Recipe *recipe, RenderSettings settings,
                   const Framing *framing, int passes, const Work *work, Error *error) {
    *renderer = (Renderer){.recipe = recipe,
                           .settings = settings,
                           .flight = settings.flight,
                           .marks = MARK_STORE_EMPTY};
    renderer->painter = painter_new(work, error);
    if (!renderer->painter || !scene_init(&renderer->scene, recipe, error)) return false;
    set_up(renderer, framing);
    if (!renderer->flight) {
        size_t frames = scene_frames_needed(&renderer->scene),
               all = frames + (size_t)(recipe->steps - first_step(renderer) + 1);
        bool keep = passes + needs_prepass(recipe) > 1 &&
                    flight_bytes(recipe, (double)all) <= settings.budget.flight;
        renderer->flight = &renderer->own_flight;
        if (!flight_init(renderer->flight, recipe,
                         keep ? all : min_size(all, frames + (size_t)steps_a_span(renderer)),
                         error))
            return false;
    }
    Work part = work_part(work, 0, renderer_opening_share(recipe));
    if (!measure(renderer, &part, error)) return false;
    renderer->thinning = thinning_for(renderer, settings.draft_marks);
    return true;
}

void renderer_close(Renderer *renderer) {
    if (!renderer->recipe) return;
    mip_free(&renderer->bloom);
    painter_free(renderer->painter);
    bins_free(&renderer->bins);
    marks_free(&renderer->marks);
    flight_free(&renderer->own_flight);
    scene_free(&renderer->scene);
    renderer->recipe = NULL;
}
