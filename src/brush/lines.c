/* The brushes that follow a boid's path: stroke, ribbon and trail. */
#include "brush/look.h"

/* One step of a path as it is seen. Its direction is 0 if there is nothing to draw or join. */
typedef struct {
    float x[2], y[2];
    Vector direction;
    bool flown;
} Leg;

/* The leg that ends at `frame`. Both marks at a joint call this for the same two legs, and so get
   the very same joint. */
INLINE Leg leg_to(const Touch *touch, int frame) {
    const Boid *from = &touch->frames[frame - 1][touch->index],
               *to = &touch->frames[frame][touch->index];
    if (to->age == 0 || touch->pose.step + frame - NOW < 1) return (Leg){0};
    Leg leg = {
        {from->position.x, to->position.x}, {from->position.y, to->position.y}, .flown = true};
    Vector plain = vector_subtract(to->position, from->position),
           way = scene_offset(touch->scene, from->position, to->position);
    if (touch->lens[frame]->deep) {
        Seen start = lens_see(touch->lens[frame - 1], from->position),
             end = lens_see(touch->lens[frame], to->position);
        if (start.scale == 0 || end.scale == 0 || way.x != plain.x || way.y != plain.y ||
            way.z != plain.z)
            return (Leg){0};
        leg = (Leg){{start.x, end.x}, {start.y, end.y}, .flown = true};
        way = vector(end.x - start.x, end.y - start.y, 0);
    } else { /* across a wrapping edge it starts outside, and its copy leaves at the other edge */
        if (way.x != plain.x) leg.x[0] += copysignf(touch->scene->habitat.extent.x, plain.x);
        if (way.y != plain.y) leg.y[0] += copysignf(touch->scene->habitat.extent.y, plain.y);
    }
    leg.direction = vector_unit(way);
    return leg;
}

INLINE void lay_on_leg(Mark *mark, const Leg *leg, float fraction) {
    mark->x[0] = leg->x[0];
    mark->y[0] = leg->y[0];
    mark->x[1] = fraction == 1 ? leg->x[1] : mix(leg->x[0], leg->x[1], fraction);
    mark->y[1] = fraction == 1 ? leg->y[1] : mix(leg->y[0], leg->y[1], fraction);
}

typedef struct {
    float alpha, width;
} Readings;

/* `other` is the line's other end, if that was read already. */
INLINE Readings read_dials(const Touch *touch, const Sample *sample, const Readings *other) {
    const Dial *dials = touch->coat->dials;
    return (Readings){
        other && dials[DIAL_ALPHA].steady ? other->alpha : touch_number(touch, DIAL_ALPHA, sample),
        other && dials[DIAL_WIDTH].steady ? other->width : touch_number(touch, DIAL_WIDTH, sample)};
}

INLINE void set_end(const Touch *touch, Mark *mark, int end, const Sample *sample,
                    Readings readings) {
    Look look = look_with(touch, sample, readings.alpha);
    mark->alpha[end] = look.alpha;
    mark->radius[end] = readings.width * look.scale / 2;
}

/* This step's piece of a continuous line; false if there is none. */
INLINE bool make_band(const Touch *touch, bool has_before, bool has_after, Mark *mark) {
    Leg leg = leg_to(touch, NOW);
    if (leg.direction.x == 0 && leg.direction.y == 0) return false;
    Sample before = touch_sample_at(touch, BEFORE), now = touch_sample(touch);
    *mark = touch_mark(touch, &now, MARK_BAND);
    lay_on_leg(mark, &leg, touch->pose.fraction);
    Readings readings = read_dials(touch, &now, NULL);
    set_end(touch, mark, 0, &before, read_dials(touch, &before, &readings));
    set_end(touch, mark, 1, &now, readings);
    if (has_before) mark_join(mark, 0, leg_to(touch, BEFORE).direction, leg.direction);
    if (has_after && touch->pose.fraction == 1)
        mark_join(mark, 1, leg.direction, leg_to(touch, AHEAD).direction);
    return true;
}

INLINE bool make_path_band(const Touch *touch, Mark *mark) {
    const Coat *coat = touch->coat;
    bool unbroken = coat->layer->every == 1 && !coat->layer->present;
    return make_band(touch, unbroken && touch->pose.step > coat->first_step,
                     unbroken && touch->pose.step < coat->last_step, mark);
}

static void paint_capsule(const Touch *touch) {
    Leg leg = leg_to(touch, NOW);
    if (!leg.flown) return;
    Sample now = touch_sample(touch);
    Mark mark = touch_mark(touch, &now, MARK_CAPSULE);
    lay_on_leg(&mark, &leg, touch->pose.fraction);
    set_end(touch, &mark, 0, &now, read_dials(touch, &now, NULL));
    mark.alpha[1] = mark.alpha[0] *= touch_arrived(touch);
    mark.radius[1] = mark.radius[0];
    touch_emit(touch, &mark);
}

void brush_stroke(const Touch *touch) {
    Mark mark;
    if (touch->coat->layer->cap == CAP_ROUND) {
        paint_capsule(touch);
    } else if (make_path_band(touch, &mark)) {
        touch_emit(touch, &mark);
    }
}

/* Changes one piece of a tail; `back` counts its steps behind the head. */
typedef void Shaper(const Touch *piece, const Touch *head, int back, Mark *mark);

/* Lays the layer's length of path at once, from its far end to the boid. */
static void paint_tail(const Touch *touch, Shaper *shape) {
    int length = touch->coat->layer->length, head = touch->pose.step;
    int flown = min_int(head, (int)touch->frames[NOW][touch->index].age);
    Touch piece = {.scene = touch->scene,
                   .coat = touch->coat,
                   .flight = touch->flight,
                   .pose = touch->pose,
                   .out = touch->out,
                   .index = touch->index,
                   .species = touch->species,
                   .gain = touch->gain};
    for (int last = min_int(flown, length + (touch->pose.fraction < 1)) - 1, back = last;
         length > 0 && back >= 0; back--) {
        Mark mark;
        piece.pose.fraction = back ? 1 : touch->pose.fraction;
        touch_aim(&piece, head - back);
        if (!make_band(&piece, back<last, back> 0, &mark)) continue;
        if (back == length) { /* the far end keeps pace with the head, between steps too */
            mark.x[0] = mix(mark.x[0], mark.x[1], touch->pose.fraction);
            mark.y[0] = mix(mark.y[0], mark.y[1], touch->pose.fraction);
        }
        shape(&piece, touch, back, &mark);
        touch_emit(touch, &mark);
    }
}

/* A flat strip that rolls about its path: narrow where it shows its edge, darker on its back. */
static void twist(const Touch *piece, const Touch *head, int back, Mark *mark) {
    (void)head;
    (void)back;
    const Coat *coat = piece->coat;
    if (coat->layer->twist == 0) return;
    Random random = random_for(coat->seed, PURPOSE_BRUSH, piece->index, 0);
    double phase = random_unit(&random),
           rate = coat->layer->twist / 360 * random_between(&random, 0.7F, 1.3F);
    float before = maths_cos(phase + rate * (piece->pose.step - 1)),
          facing = maths_cos(phase + rate * (piece->pose.step - 1 + (double)piece->pose.fraction));
    mark->radius[0] *= sqrtf(before * before + 0.002F);
    mark->radius[1] *= sqrtf(facing * facing + 0.002F);
    float light = (facing < 0 ? 0.76F : 1) * mix(0.8F, 1, fabsf(facing));
    for (int i = 0; i < 3; i++)
        mark->color[i] *= piece->scene->recipe->canvas.blend == BLEND_INK ? 1 / light : light;
}

void brush_ribbon(const Touch *touch) {
    Mark mark;
    if (touch->coat->layer->length > 0) {
        paint_tail(touch, twist);
    } else if (make_path_band(touch, &mark)) {
        twist(touch, touch, 0, &mark);
        touch_emit(touch, &mark);
    }
}

static void taper(const Touch *piece, const Touch *head, int back, Mark *mark) {
    for (int end = 0; end < 2; end++) {
        float behind = greater((float)(back - end) + head->pose.fraction, 0),
              left = greater(1 - behind / (float)piece->coat->layer->length, 0);
        mark->radius[end] *= left;
        mark->alpha[end] *= left * touch_arrived(head);
    }
}

/* The whole tail is laid each step, narrowing and fading to nothing at its far end. */
void brush_trail(const Touch *touch) {
    paint_tail(touch, taper);
}
