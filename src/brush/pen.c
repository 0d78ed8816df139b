#include "brush/pen.h"

#include "brush/look.h"

/* The first layer that builds up, or else the first of all; NULL if the species paints nothing. */
static const Coat *coat_for(const Scene *scene, size_t species) {
    const Coat *found = NULL;
    for (size_t i = scene->coats.count; i-- > 0;) {
        const Coat *coat = &scene->coats.items[i];
        if (species_set_has(&coat->layer->species, species) &&
            (!found || found->layer->present || !coat->layer->present))
            found = coat;
    }
    return found;
}

static void add_pen(Pens *pens, Color color) {
    color.alpha = 255;
    for (size_t i = 0; i < pens->count; i++) {
        if (memcmp(&pens->colors[i], &color, sizeof color) == 0) return;
    }
    if (pens->count < MOST_PENS) pens->colors[pens->count++] = color;
}

void pens_list(const Scene *scene, Pens *pens) {
    pens->count = 0;
    for (size_t species = 0; species < scene->recipe->species.count; species++) {
        const Coat *coat = coat_for(scene, species);
        if (coat && !coat->layer->color.on) add_pen(pens, coat->layer->color.color);
        for (size_t i = 0; coat && coat->layer->color.on && i < coat->colors.count; i++)
            add_pen(pens, coat->colors.items[i]);
    }
}

static size_t nearest_pen(Touch *touch, const Vector *labs, size_t count, int step) {
    touch_aim(touch, step);
    Sample sample = touch_sample(touch);
    Vector lab = rgb_to_oklab(
        blend_to_rgb((Blend)touch->scene->recipe->canvas.blend, touch_color(touch, &sample)));
    size_t best = 0;
    for (size_t i = 1; i < count; i++) {
        if (vector_length(vector_subtract(labs[i], lab)) <
            vector_length(vector_subtract(labs[best], lab)))
            best = i;
    }
    return best;
}

static void send_line(const Touch *touch, const Copy *copy, Vector from, Vector to, bool lifted,
                      PenSink sink) {
    Seen start = lens_see(touch->lens[BEFORE], from), end = lens_see(touch->lens[NOW], to);
    Vector centre = touch->scene->habitat.inside.centre;
    if (start.scale > 0 && end.scale > 0)
        sink.line(sink.context, copy_point(copy, centre, start.x, start.y),
                  copy_point(copy, centre, end.x, end.y), lifted);
}

/* A step across a wrapping edge is drawn twice: as it leaves, and as it enters. */
static void trace_life(Touch *touch, const Copy *copy, int first, int last, PenSink sink) {
    for (int step = first + 1; step <= last; step++) {
        touch_aim(touch, step);
        Vector from = touch->frames[BEFORE][touch->index].position,
               to = touch->frames[NOW][touch->index].position;
        Vector way = scene_offset(touch->scene, from, to);
        bool wrapped = vector_length(vector_subtract(way, vector_subtract(to, from))) > 0;
        send_line(touch, copy, from, wrapped ? vector_add(from, way) : to, step == first + 1, sink);
        if (wrapped) send_line(touch, copy, vector_subtract(to, way), to, true, sink);
    }
}

static void trace_boid(Touch *touch, const Vector *labs, size_t pen_count, size_t pen,
                       PenSink sink) {
    const Coat *coat = touch->coat;
    for (int first = max_int(coat->first_step - 1, 0), last; first < coat->last_step;
         first = last + 1) {
        for (last = first;
             last < coat->last_step && flight_frame(touch->flight, last + 1)[touch->index].age > 0;)
            last++;
        if (nearest_pen(touch, labs, pen_count, (first + last + 1) / 2) != pen) continue;
        for (int i = 0; i < coat->copy_count; i++)
            trace_life(touch, &coat->copies[i], first, last, sink);
    }
}

void pens_trace(const Scene *scene, const Flight *flight, const Pens *pens, size_t pen,
                PenSink sink) {
    Vector labs[MOST_PENS] = {0};
    for (size_t i = 0; i < pens->count; i++) labs[i] = rgb_to_oklab(color_rgb(pens->colors[i]));
    Touch touch = {.scene = scene, .flight = flight, .pose = pose_at(0)};
    for (touch.species = 0; touch.species < scene->recipe->species.count; touch.species++) {
        touch.coat = coat_for(scene, touch.species);
        for (touch.index = scene->firsts[touch.species];
             touch.coat && touch.index < scene->firsts[touch.species + 1]; touch.index++) {
            trace_boid(&touch, labs, pens->count, pen, sink);
        }
    }
}
