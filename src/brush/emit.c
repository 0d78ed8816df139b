/* What all brushes share: sampling a boid, easing, and sending marks on with their copies. */
#include "brush/touch.h"

Sample touch_sample(const Touch *touch) {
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
static float easing(const Touch *touch, const Sample *sample) {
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

Look touch_look(const Touch *touch, const Sample *sample) {
    const Layer *layer = touch->coat->layer;
    Seen seen = lens_see(sample->lens, sample->boid.position);
    float eased = easing(touch, sample),
          own = layer->color.on ? 1 : (float)layer->color.color.alpha / 255;
    return (Look){seen.x, seen.y,
                  touch_number(touch, DIAL_ALPHA, sample) * own * touch->gain * seen.opacity *
                      mix(eased, 1, layer->taper),
                  seen.scale * mix(1, eased, layer->taper)};
}

/* Fading takes from the older stamps what this gives to the newest, so the sum holds still. */
float touch_arrived(const Touch *touch) {
    float fade = touch->scene->recipe->canvas.fade, fraction = touch->pose.fraction;
    if (fraction == 1 || touch->pose.present) return 1;
    return fade < 0.01F ? fraction : (1 - maths_decay(fade, fraction)) / fade;
}

Vector sample_heading(const Sample *sample) {
    return vector_unit_or(lens_motion(sample->lens, sample->boid.position, sample->boid.velocity),
                          vector(1, 0, 0));
}

Mark touch_mark(const Touch *touch, const Sample *sample, MarkShape shape) {
    float weight = touch->pose.weight;
    Vector color = vector_scale(touch_color(touch, sample), weight);
    return (Mark){.color = {color.x, color.y, color.z, weight}, .shape = (uint8_t)shape};
}

static void emit_wrapped(const Scene *scene, const Mark *mark, MarkChain *out) {
    Bounds bounds = mark_bounds(mark);
    Vector extent = scene->habitat.extent;
    float past = scene->overscan;
    for (int down = -1; down <= 1; down++) {
        for (int across = -1; across <= 1; across++) {
            float x = (float)across * extent.x, y = (float)down * extent.y;
            if (bounds.right + x < -past || bounds.left + x > extent.x + past ||
                bounds.bottom + y < -past || bounds.top + y > extent.y + past)
                continue;
            Mark copy = *mark;
            for (int end = 0; end < (mark->shape == MARK_OUTLINE ? 1 : 2); end++) {
                copy.x[end] += x;
                copy.y[end] += y;
            }
            marks_add(out, &copy);
        }
    }
}

void scene_emit(const Scene *scene, const Mark *mark, MarkChain *out) {
    if (recipe_wraps(scene->recipe) && !scene->lens.deep) {
        emit_wrapped(scene, mark, out);
    } else {
        marks_add(out, mark);
    }
}

static Mark copy_mark(const Mark *mark, const Copy *copy, Vector centre) {
    Mark out = *mark;
    for (int end = 0; end < 2; end++) {
        Vector point =
            copy_point(copy, end && mark->shape == MARK_OUTLINE ? vector(0, 0, 0) : centre,
                       mark->x[end], mark->y[end]);
        Vector joint = copy_point(copy, vector(0, 0, 0), mark->joint[end][0], mark->joint[end][1]);
        out.x[end] = point.x;
        out.y[end] = point.y;
        out.joint[end][0] = (int16_t)joint.x;
        out.joint[end][1] = (int16_t)joint.y;
    }
    if (copy->xx * copy->yy < copy->xy * copy->yx) out.flags ^= MARK_FLIPPED;
    return out;
}

static void thicken(Mark *mark, float factor) {
    bool dot = mark->shape == MARK_CAPSULE && mark->x[0] == mark->x[1] && mark->y[0] == mark->y[1];
    for (int end = 0; mark->shape <= MARK_CAPSULE && end < 2; end++) {
        mark->radius[end] *= factor;
        mark->alpha[end] /= dot ? factor * factor : factor;
    }
}

void touch_emit(const Touch *touch, Mark *mark) {
    const Scene *scene = touch->scene;
    if (!(mark->alpha[0] + mark->alpha[1] > 0) || !(mark->radius[0] + mark->radius[1] > 0)) return;
    if (touch->pose.thicken != 1) thicken(mark, touch->pose.thicken);
    scene_emit(scene, mark, touch->out);
    for (int i = 1; i < touch->coat->copy_count; i++) {
        Mark copy = copy_mark(mark, &touch->coat->copies[i], scene->habitat.inside.centre);
        scene_emit(scene, &copy, touch->out);
    }
}
