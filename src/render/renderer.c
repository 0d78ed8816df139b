#include "render/renderer.h"

#include "render/prepass.h"
#include "render/subject.h"

#include <stdlib.h>

static bool seeks_subject(const RenderSettings *settings) {
    return settings->framing.fits_paint && !settings->subject;
}

static bool needs_prepass(const RenderSettings *settings) {
    const Canvas *canvas = &settings->recipe->canvas;
    return canvas->exposure == EXPOSURE_AUTO || canvas->bloom.on || seeks_subject(settings);
}

double renderer_opening_share(const RenderSettings *settings) {
    return needs_prepass(settings) ? 0.3 : 0;
}

static Vector unpainted_color(const Recipe *recipe) {
    const Mapping *first = recipe->paint.count ? &recipe->paint.items[0].mapped.color : NULL;
    return first && !first->on ? color_rgb(first->color)
                               : color_blend(recipe->palette.items, recipe->palette.count, 0.5F);
}

static Ramp *ramps_in_channels(const Scene *scene, const Blend *blend, Error *error) {
    Ramp *ramps = memory_new(scene->layers.count, sizeof *ramps, error);
    for (size_t layer = 0; ramps && layer < scene->layers.count; layer++) {
        for (size_t i = 0; i < COUNT_OF(ramps->colors); i++)
            ramps[layer].colors[i] = blend->from_rgb(scene->ramps[layer].colors[i]);
    }
    return ramps;
}

static bool lay_out(RenderPlan *plan, const RenderSettings *settings, CpuLevel cpu, Error *error) {
    const Recipe *recipe = settings->recipe;
    const Framing *framing = &settings->framing;
    const Blend *blend = blend_at(recipe->canvas.blend, cpu);
    SceneOptions options = {.steps = recipe->steps,
                            .ordered = blend->compositor->covers,
                            .overscan = framing->overscan};
    if (!scene_init(&plan->scene, recipe, options, error)) return false;
    plan->selection = (Selection){.scene = &plan->scene,
                                  .until = settings->until,
                                  .thinning = 1,
                                  .thicken = 1,
                                  .draft = settings->draft_marks > 0,
                                  .present = true};
    if (plan->selection.draft)
        plan->selection = selection_thinned(plan->selection, settings->draft_marks);
    plan->selection.thicken =
        clamp((float)plan->selection.thinning, 1, greater(settings->draft_thicken, 1));
    plan->ramps = ramps_in_channels(&plan->scene, blend, error);

    plan->paint = (PaintSettings){.blend = blend,
                                  .compositor = blend->compositor,
                                  .exposure = recipe->canvas.exposure,
                                  .cairo_only = recipe->output.painter == PAINTER_CAIRO,
                                  .ramps = plan->ramps,
                                  .outlines = plan->scene.outlines.items};
    plan->finish = (FinishSettings){.stages = CPU_CHOOSE(STAGES, cpu),
                                    .picture = framing->picture,
                                    .blend = blend,
                                    .bloom = recipe->canvas.bloom.on ? &plan->bloom : NULL,

                                    .strength = 1,
                                    .ground = &plan->ground,
                                    .unpainted = unpainted_color(recipe),
                                    .pixels = settings->pixels};
    return plan->ramps != NULL;
}

static bool sum_until(Renderer *renderer, RenderPlan *plan, PrepassArea area, int until,
                      const Work *work, Error *error) {
    SceneOptions options = plan->scene.options;
    options.overscan = 0;
    Scene without_bleed = scene_view(&plan->scene, options);
    Selection selection = plan->selection;
    selection.scene = &without_bleed;
    selection.until = until;
    selection = selection_thinned(selection, selection.draft ? renderer->settings->draft_marks / 4
                                                             : PREPASS_MARKS);
    return prepass_run(&renderer->workspace, selection, area, &plan->paint, &plan->bloom, work,
                       error);
}

static bool choose_area(Renderer *renderer, PrepassArea *area, const Work *work, Error *error) {
    const RenderSettings *settings = renderer->settings;
    Selection selection = renderer->plan->selection;
    selection.until = settings->measured;
    Bounds bounds;
    *area = prepass_of_world(settings->recipe);
    if (!settings->framing.fits_paint || !needs_prepass(settings)) return true;
    if (!subject_survey(&renderer->workspace, selection, &bounds, work, error)) return false;
    *area = prepass_around(settings->recipe, bounds);
    return true;
}

static bool frame(RenderPlan *plan, const RenderSettings *settings, Error *error) {
    const Recipe *recipe = settings->recipe;
    if (settings->subject) plan->subject = *settings->subject;
    if (seeks_subject(settings) &&
        !subject_find(recipe, &plan->bloom, plan->paint.blend, &plan->subject, error))
        return false;
    plan->framing = settings->framing.fits_paint
                        ? framing_around(settings->framing, plan->subject, subject_limits(recipe))
                        : settings->framing;
    plan->paint.view = plan->finish.view = plan->framing.view;
    plan->finish.window = plan->framing.window;
    Vector corner = vector(0, 0, 0), size = recipe_extent(recipe);
    if (settings->framing.fits_paint) { /* the world may be nowhere near */
        Bounds seen = bounds_in_view(plan->framing.trim, view_inverse(plan->framing.view), 0);
        corner = vector(seen.left, seen.top, 0);
        size = vector(seen.right - seen.left, seen.bottom - seen.top, 0);
    }
    ground_init(&plan->ground, &recipe->canvas, corner, size, plan->paint.blend->linear);
    return true;
}

static bool measure(Renderer *renderer, RenderPlan *plan, const Work *whole, Error *error) {
    const RenderSettings *settings = renderer->settings;
    const Canvas *canvas = &settings->recipe->canvas;
    PaintSettings *paint = &plan->paint;
    bool automatic = canvas->exposure == EXPOSURE_AUTO,
         summed = automatic || seeks_subject(settings);
    double surveying = settings->framing.fits_paint ? 0.6 : 0;
    Work first = work_part(whole, 0, surveying), work = work_part(whole, surveying, 1);
    PrepassArea area;
    if (!choose_area(renderer, &area, &first, error) ||
        (summed && !sum_until(renderer, plan, area, settings->measured, &work, error)) ||
        (automatic && !mip_exposure(&plan->bloom, paint->blend, &paint->exposure, error)) ||
        !frame(plan, settings, error))
        return false;
    paint->exposure *= canvas->gain;
    if (!canvas->bloom.on) return true;
    if ((!summed || settings->measured != settings->until) &&
        !sum_until(renderer, plan, area, settings->until, &work, error))
        return false;
    mip_expose(&plan->bloom, paint->blend, paint->exposure);
    return mip_bloom(&plan->bloom, recipe_length(settings->recipe, canvas->bloom.radius),
                     canvas->bloom.strength, error);
}

bool renderer_open(Renderer *renderer, const RenderSettings *settings, Flight *flight, bool again,
                   const Work *work, Error *error) {
    RenderPlan *plan = memory_new(1, sizeof *plan, error);
    *renderer = (Renderer){.settings = settings, .plan = plan};
    double keep_bytes = again || needs_prepass(settings) ? settings->budget.flight : 0;
    Work part = work_part(work, 0, renderer_opening_share(settings));
    return plan && lay_out(plan, settings, work->cpu, error) &&
           workspace_open(&renderer->workspace, &plan->selection, flight, keep_bytes, work,
                          error) &&
           measure(renderer, plan, &part, error);
}

void renderer_close(Renderer *renderer) {
    RenderPlan *plan = (RenderPlan *)renderer->plan;
    if (!plan) return;
    free(renderer->finisher.scratch);
    workspace_close(&renderer->workspace);
    mip_free(&plan->bloom);
    free(plan->ramps);
    scene_free(&plan->scene);
    free(plan);
    renderer->plan = NULL;
}

bool renderer_find_subject(const RenderSettings *settings, Bounds *subject, const Work *work,
                           Error *error) {
    Renderer renderer = {0};
    bool ok = renderer_open(&renderer, settings, NULL, false, work, error);
    if (ok) *subject = renderer.plan->subject;
    renderer_close(&renderer);
    return ok;
}
