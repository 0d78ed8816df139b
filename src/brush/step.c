#include "brush/step.h"

#include <stdlib.h>

/* Thinning leaves a species this many boids, since in a smaller one each is seen for itself. */
enum { FEWEST = 400, FEWEST_IN_A_DRAFT = 16 };

static size_t stride_of(const BrushContext *context, size_t species) {
    size_t count = context->scene->firsts[species + 1] - context->scene->firsts[species];
    size_t fewest = context->request.draft ? FEWEST_IN_A_DRAFT : FEWEST;
    return max_size(min_size(context->request.thinning, count / fewest), 1);
}

static void paint_boid(BrushContext *context, size_t index, size_t species, size_t stride) {
    context->index = index;
    context->species = species;
    context->gain = context->request.gain * (float)stride *
                    (context->request.presence ? context->request.presence[index] : 1);
    if (context->gain > 0 && context->frames[NOW][index].life != BOID_RESTING)
        brush_of(context->layer->settings)->paint(context);
}

static int far_first(const void *a, const void *b) {
    const Ranked *left = a, *right = b;
    if (left->distance != right->distance) return left->distance > right->distance ? -1 : 1;
    return left->index < right->index ? -1 : 1;
}

void sort_far_first(Ranked *ranks, size_t count) {
    qsort(ranks, count, sizeof *ranks, far_first);
}

/* Paints the boids in order, or lists them in `ranks` if that is given. Returns how many it listed.
 */
static size_t visit_boids(BrushContext *context, size_t first, size_t end, Ranked *ranks) {
    const Scene *scene = context->scene;
    size_t count = 0;
    for (size_t species = 0; species < scene->recipe->species.count; species++) {
        if (!species_set_has(&context->layer->settings->species, species)) continue;
        size_t stride = stride_of(context, species), from = max_size(first, scene->firsts[species]),
               to = min_size(end, scene->firsts[species + 1]);
        for (size_t group = from / stride * stride; group < to; group += stride) {
            /* A random one of each group: a fixed one could fall in step with a spawn's pattern. */
            size_t index = stride == 1 ? group : group + hash_mix(group) % stride;
            if (index < from || index >= to) continue;
            if (ranks) {
                ranks[count++] =
                    (Ranked){.distance = lens_distance(context->lens[NOW],
                                                       context->frames[NOW][index].position),
                             .index = (uint32_t)index,
                             .species = (uint32_t)species};
            } else {
                paint_boid(context, index, species, stride);
            }
        }
    }
    return count;
}

static bool paint_far_first(BrushContext *context, size_t first, size_t end) {
    Ranked *ranks = malloc((end - first) * sizeof *ranks);
    if (!ranks) return false;
    size_t count = visit_boids(context, first, end, ranks);
    sort_far_first(ranks, count);
    for (size_t i = 0; i < count; i++)
        paint_boid(context, ranks[i].index, ranks[i].species, stride_of(context, ranks[i].species));
    free(ranks);
    return true;
}

/* Field by field: clearing the lenses would cost more than a mark does. */
INLINE void begin(BrushContext *context, const Scene *scene, const Flight *flight,
                  const SceneLayer *layer, const StepRequest *request) {
    context->scene = scene;
    context->layer = layer;
    context->flight = flight;
    context->request = *request;
    context->window = scene_window(scene, layer);
    brush_seek(context, request->step);
}

void *step_index(const Scene *scene, const Flight *flight, const SceneLayer *layer, int step) {
    BrushContext context;
    StepRequest request = step_request(step);
    begin(&context, scene, flight, layer, &request);
    return brush_of(layer->settings)->index_step(&context);
}

void step_make_marks(const Scene *scene, const Flight *flight, const SceneLayer *layer,
                     const StepRequest *request, size_t first, size_t end, MarkChain *out) {
    if (!step_is_painted(scene, layer, request->step, request->present)) return;
    const Brush *brush = brush_of(layer->settings);
    BrushContext context;
    begin(&context, scene, flight, layer, request);
    context.out = out;
    void *own_index = NULL;
    if (brush->index_step && !request->index)
        context.request.index = own_index = brush->index_step(&context);
    bool ok = !brush->index_step || context.request.index;
    if (ok && scene_sorts(scene) && end - first > 1) {
        ok = paint_far_first(&context, first, end);
    } else if (ok) {
        visit_boids(&context, first, end, NULL);
    }
    if (!ok) marks_starve(out);
    free(own_index);
}

StepRequest step_in_progress(double time) {
    StepRequest request = step_request((int)ceil(time));
    request.fraction = clamp((float)(time - (request.step - 1)), 1e-6F, 1);
    return request;
}
