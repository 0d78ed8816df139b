#include "sim/attractor.h"

static void follow_keyframes(const Recipe *recipe, const Attractor *attractor, double step,
                             Pull *pull) {
    const Keyframe *before = attractor->keyframes.items,
                   *after = before + attractor->keyframes.count - 1;
    double period = (double)after->step - before->step;
    if (attractor->repeat && period > 0) step -= period * floor((step - before->step) / period);
    while (after - before > 1) {
        const Keyframe *middle = before + (after - before) / 2;
        *(middle->step <= step ? &before : &after) = middle;
    }
    float share = step >= after->step ? 1
                  : step <= before->step
                      ? 0
                      : (float)((step - before->step) / ((double)after->step - before->step));
    pull->position = vector_mix(recipe_position(recipe, &before->position),
                                recipe_position(recipe, &after->position), share);
    pull->weight = mix(before->weight, after->weight, share);
}

Pull attractor_at(const Recipe *recipe, const Attractor *attractor, double step) {
    Pull pull = {.position = recipe_position(recipe, &attractor->position),
                 .radius = recipe_length(recipe, attractor->radius),
                 .weight = attractor->weight};
    if (attractor->keyframes.count) follow_keyframes(recipe, attractor, step, &pull);
    const Orbit *orbit = &attractor->orbit;
    if (orbit->on) {
        pull.position =
            vector_along(pull.position, vector_at(step / orbit->period + orbit->angle / 360.0),
                         recipe_length(recipe, orbit->radius));
    }
    return pull;
}
