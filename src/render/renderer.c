#include "render/renderer.h"

#include "render/prepass.h"

#include <stdlib.h>

static bool needs_prepass(const Recipe *recipe) {
    return recipe->canvas.exposure == EXPOSURE_AUTO || recipe->canvas.bloom.on;
}

double renderer_opening_share(const Recipe *recipe) {
    return needs_prepass(recipe) ? 0.3 : 0;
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
                                  .draft = settings->draft_marks > 0,
                                  .present = true};
    if (plan->selection.draft)
        plan->selection = selection_thinned(plan->selection, settings->draft_marks);
    plan->ramps = ramps_in_channels(&plan->scene, blend, error);
    ground_init(&plan->ground, recipe, blend->linear);
    plan->paint = (PaintSettings){.view = framing->view,
                                  .blend = blend,
                                  .compositor = blend->compositor,
                                  .exposure = recipe->canvas.exposure,
                                  .cairo_only = recipe->output.painter == PAINTER_CAIRO,
                                  .ramps = plan->ramps,
                                  .outlines = plan->scene.outlines.items};
    plan->finish = (FinishSettings){.stages = CPU_CHOOSE(STAGES, cpu),
                                    .view = framing->view,
                                    .picture = framing->picture,
                                    .blend = blend,
                                    .bloom = recipe->canvas.bloom.on ? &plan->bloom : NULL,
                                    .window = framing->window,
                                    .strength = 1,
                                    .ground = &plan->ground,
                                    .unpainted = unpainted_color(recipe),
                                    .pixels = settings->pixels};
    return plan->ramps != NULL;
}

static bool sum_until(Renderer *renderer, RenderPlan *plan, int until, const Work *work,
                      Error *error) {
    Selection selection = plan->selection;
    selection.until = until;
    selection = selection_thinned(selection, selection.draft ? renderer->settings->draft_marks / 4
                                                             : PREPASS_MARKS);
    return prepass_run(&renderer->workspace, selection, &plan->paint, &plan->bloom, work, error);
}

static bool measure(Renderer *renderer, RenderPlan *plan, const Work *work, Error *error) {
    const RenderSettings *settings = renderer->settings;
    const Canvas *canvas = &settings->recipe->canvas;
    PaintSettings *paint = &plan->paint;
    bool automatic = canvas->exposure == EXPOSURE_AUTO;
    if (automatic && !(sum_until(renderer, plan, settings->measured, work, error) &&
                       mip_exposure(&plan->bloom, paint->blend, &paint->exposure, error)))
        return false;
    paint->exposure *= canvas->gain;
    if (!canvas->bloom.on) return true;
    if ((!automatic || settings->measured != settings->until) &&
        !sum_until(renderer, plan, settings->until, work, error))
        return false;
    mip_expose(&plan->bloom, paint->blend, paint->exposure);
    return mip_bloom(&plan->bloom, recipe_length(settings->recipe, canvas->bloom.radius),
                     canvas->bloom.strength, error);
}

bool renderer_open(Renderer *renderer, const RenderSettings *settings, Flight *flight, bool again,
                   const Work *work, Error *error) {
    RenderPlan *plan = memory_new(1, sizeof *plan, error);
    *renderer = (Renderer){.settings = settings, .plan = plan};
    double keep_bytes = again || needs_prepass(settings->recipe) ? settings->budget.flight : 0;
    Work part = work_part(work, 0, renderer_opening_share(settings->recipe));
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
