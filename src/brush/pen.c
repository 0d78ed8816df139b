#include "brush/pen.h"

#include "brush/look.h"

/* The first layer that builds up, or else the first of all; NULL if the species paints nothing. */
static const SceneLayer *layer_for(const Scene *scene, size_t species) {
    const SceneLayer *found = NULL;
    for (size_t i = scene->layers.count; i-- > 0;) {
        const SceneLayer *layer = &scene->layers.items[i];
        if (species_set_has(&layer->settings->species, species) &&
            (!found || found->settings->present || !layer->settings->present))
            found = layer;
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
        const SceneLayer *layer = layer_for(scene, species);
        if (layer && !layer->settings->mapped.color.on)
            add_pen(pens, layer->settings->mapped.color.color);
        for (size_t i = 0;
             layer && layer->settings->mapped.color.on && i < layer->shades.colors.count; i++)
            add_pen(pens, layer->shades.colors.items[i]);
    }
}

static size_t nearest_pen(BrushContext *context, const Vector *labs, size_t count, int step) {
    brush_seek(context, step);
    Sample sample = brush_sample(context);
    Vector color = brush_color(context, &sample);
    if (color_is_on_ramp(color))
        color = ramp_at(&context->scene->ramps[context->layer->number], color.x);
    Vector lab = rgb_to_oklab(color);
    size_t best = 0;
    for (size_t i = 1; i < count; i++) {
        if (vector_length(vector_subtract(labs[i], lab)) <
            vector_length(vector_subtract(labs[best], lab)))
            best = i;
    }
    return best;
}

static void send_line(const BrushContext *context, const Copy *copy, Vector from, Vector to,
                      bool lifted, PenSink sink) {
    Seen start = lens_see(context->lens[BEFORE], from), end = lens_see(context->lens[NOW], to);
    Vector centre = context->scene->environment.inside.centre;
    if (start.scale > 0 && end.scale > 0)
        sink.line(sink.context, copy_point(copy, centre, start.x, start.y),
                  copy_point(copy, centre, end.x, end.y), lifted);
}

/* A step across a wrapping edge is drawn twice: as it leaves, and as it enters. */
static void trace_life(BrushContext *context, const Copy *copy, int first, int last, PenSink sink) {
    for (int step = first + 1; step <= last; step++) {
        brush_seek(context, step);
        Vector from = context->frames[BEFORE][context->index].position,
               to = context->frames[NOW][context->index].position;
        Vector way = scene_offset(context->scene, from, to);
        bool wrapped = vector_length(vector_subtract(way, vector_subtract(to, from))) > 0;
        send_line(context, copy, from, wrapped ? vector_add(from, way) : to, step == first + 1,
                  sink);
        if (wrapped) send_line(context, copy, vector_subtract(to, way), to, true, sink);
    }
}

static void trace_boid(BrushContext *context, const Vector *labs, size_t pen_count, size_t pen,
                       PenSink sink) {
    const SceneLayer *layer = context->layer;
    for (int first = max_int(context->window.first - 1, 0), last; first < context->window.last;
         first = last + 1) {
        for (last = first; last < context->window.last &&
                           flight_frame(context->flight, last + 1)[context->index].age > 0;)
            last++;
        if (nearest_pen(context, labs, pen_count, (first + last + 1) / 2) != pen) continue;
        for (int i = 0; i < layer->copy_count; i++)
            trace_life(context, &layer->copies[i], first, last, sink);
    }
}

void pens_trace(const Scene *scene, const Flight *flight, const Pens *pens, size_t pen,
                PenSink sink) {
    Vector labs[MOST_PENS] = {0};
    for (size_t i = 0; i < pens->count; i++) labs[i] = rgb_to_oklab(color_rgb(pens->colors[i]));
    BrushContext context = {.scene = scene, .flight = flight, .request = step_request(0)};
    for (context.species = 0; context.species < scene->recipe->species.count; context.species++) {
        context.layer = layer_for(scene, context.species);
        if (context.layer) context.window = scene_window(scene, context.layer);
        for (context.index = scene->firsts[context.species];
             context.layer && context.index < scene->firsts[context.species + 1]; context.index++) {
            trace_boid(&context, labs, pens->count, pen, sink);
        }
    }
}
