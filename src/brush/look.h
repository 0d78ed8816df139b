/* From a boid to the look of its mark. Inline, since it runs for every mark. */
#pragma once

#include "brush/touch.h"

/* Where a sample is seen, how strong its mark is, and what its sizes are multiplied by. */
typedef struct {
    float x, y, alpha, scale;
} Look;

/* The boid in hand, at the pose's fraction of the step. */
INLINE Sample touch_sample(const Touch *touch) {
    Sample sample = touch_sample_at(touch, NOW);
    float back = 1 - touch->pose.fraction;
    if (back == 0 || sample.boid.age == 0) return sample;
    const Boid *before = &touch->frames[BEFORE][touch->index];
    sample.boid.position =
        vector_along(sample.boid.position,
                     scene_offset(touch->scene, before->position, sample.boid.position), -back);
    sample.boid.velocity = vector_mix(sample.boid.velocity, before->velocity, back);
    sample.time -= back;
    sample.age -= back;
    return sample;
}

/* A life is cut short by the first and last steps of the layer, and eases within what is left. */
INLINE float easing(const Touch *touch, const Sample *sample) {
    const Coat *coat = touch->coat;
    const float *shares = coat->layer->ease.value;
    if ((shares[0] == 0 && shares[1] == 0) || (touch->scene->endless && !sample->boid.life))
        return 1;
    float since = sample->age,
          until = sample->boid.life ? (float)sample->boid.life - 1 - sample->age : FLT_MAX;
    if (!touch->scene->endless) {
        since = lesser(since, sample->time - (float)coat->first_step);
        until = lesser(until, (float)coat->last_step - sample->time);
    }
    float span = since + until;
    return (shares[0] > 0 ? smoothstep(since / (shares[0] * span)) : 1) *
           (shares[1] > 0 ? smoothstep(until / (shares[1] * span)) : 1);
}

/* `alpha` is what the layer's own dial reads. */
INLINE Look look_with(const Touch *touch, const Sample *sample, float alpha) {
    const Layer *layer = touch->coat->layer;
    Seen seen = lens_see(sample->lens, sample->boid.position);
    float eased = easing(touch, sample),
          own = layer->color.on ? 1 : (float)layer->color.color.alpha / 255;
    return (Look){seen.x, seen.y,
                  alpha * own * touch->gain * seen.opacity * mix(eased, 1, layer->taper),
                  seen.scale * mix(1, eased, layer->taper)};
}

INLINE Look touch_look(const Touch *touch, const Sample *sample) {
    return look_with(touch, sample, touch_number(touch, DIAL_ALPHA, sample));
}

/* A mark of the sample's colour, with no geometry yet. */
INLINE Mark touch_mark(const Touch *touch, const Sample *sample, MarkShape shape) {
    float weight = touch->pose.weight;
    Vector color = vector_scale(touch_color(touch, sample), weight);
    return (Mark){.color = {color.x, color.y, color.z, weight}, .shape = (uint8_t)shape};
}
