/* From a boid to the look of its mark. Inline, since it runs for every mark. */
#pragma once

#include "brush/context.h"

/* Where a sample is seen, how strong its mark is, and what its sizes are multiplied by. */
typedef struct {
    float x, y, alpha, scale;
} Look;

/* The boid in hand, at the request's fraction of the step. */
INLINE Sample brush_sample(const BrushContext *context) {
    Sample sample = brush_sample_at(context, NOW);
    float back = 1 - context->request.fraction;
    if (back == 0 || sample.boid.age == 0) return sample;
    const Boid *before = &context->frames[BEFORE][context->index];
    sample.boid.position =
        vector_along(sample.boid.position,
                     scene_offset(context->scene, before->position, sample.boid.position), -back);
    sample.boid.velocity = vector_mix(sample.boid.velocity, before->velocity, back);
    sample.time -= back;
    sample.age -= back;
    return sample;
}

/* A life is cut short by the first and last steps of the layer, and eases within what is left. */
INLINE float easing(const BrushContext *context, const Sample *sample) {
    const SceneLayer *layer = context->layer;
    const float *shares = layer->settings->ease.value;
    if ((shares[0] == 0 && shares[1] == 0) || (context->scene->endless && !sample->boid.life))
        return 1;
    float since = sample->age,
          until = sample->boid.life ? (float)sample->boid.life - 1 - sample->age : FLT_MAX;
    if (!context->scene->endless) {
        since = lesser(since, sample->time - (float)layer->first_step);
        until = lesser(until, (float)layer->last_step - sample->time);
    }
    float span = since + until;
    return (shares[0] > 0 ? smoothstep(since / (shares[0] * span)) : 1) *
           (shares[1] > 0 ? smoothstep(until / (shares[1] * span)) : 1);
}

/* `alpha` is what the layer's own mapper reads. */
INLINE Look look_with(const BrushContext *context, const Sample *sample, float alpha) {
    const Layer *settings = context->layer->settings;
    Seen seen = lens_see(sample->lens, sample->boid.position);
    float eased = easing(context, sample),
          own = settings->color.on ? 1 : (float)settings->color.color.alpha / 255;
    return (Look){seen.x, seen.y,
                  alpha * own * context->gain * seen.opacity * mix(eased, 1, settings->taper),
                  seen.scale * mix(1, eased, settings->taper)};
}

INLINE Look brush_look(const BrushContext *context, const Sample *sample) {
    return look_with(context, sample, brush_number(context, DIAL_ALPHA, sample));
}

/* A mark of the sample's colour, with no geometry yet. */
INLINE Mark brush_mark(const BrushContext *context, const Sample *sample, MarkShape shape) {
    float weight = context->request.weight;
    Vector color = vector_scale(brush_color(context, sample), weight);
    return (Mark){.color = {color.x, color.y, color.z, weight}, .shape = (uint8_t)shape};
}
