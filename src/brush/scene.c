#include "brush/context.h"

#include <stdlib.h>

/* Thinning leaves a species this many boids, since in a smaller one each is seen for itself. */
enum { FEWEST = 400, FEWEST_IN_A_DRAFT = 16 };

static BrushFunction *const BRUSHES[] = {
    [BRUSH_STROKE] = brush_stroke, [BRUSH_DOT] = brush_dot,       [BRUSH_TRAIL] = brush_trail,
    [BRUSH_GLYPH] = brush_glyph,   [BRUSH_RING] = brush_ring,     [BRUSH_SAND] = brush_sand,
    [BRUSH_WEB] = brush_web,       [BRUSH_RIBBON] = brush_ribbon, [BRUSH_WINGS] = brush_wings,
};

/* Of a layer's counts, only its own brush's is not 0. */
static int marks_a_boid(const Layer *settings) {
    return settings->brush == BRUSH_WINGS
               ? 2 * WING_PIECES
               : max_int(settings->length + settings->grains + settings->links, 1);
}

static void list_copies(SceneLayer *layer) {
    const Layer *settings = layer->settings;
    for (int flips = 0; flips < 4; flips++) {
        /* An even symmetry has the half turn already, so two mirrors would give each copy twice. */
        int mirror = settings->mirror == MIRROR_BOTH && settings->symmetry % 2 == 0
                         ? MIRROR_X
                         : settings->mirror;
        if (flips & ~mirror) continue;
        float across = flips & MIRROR_X ? -1 : 1, down = flips & MIRROR_Y ? -1 : 1;
        for (int i = 0; i < settings->symmetry; i++) {
            Vector turn = vector_at((double)i / settings->symmetry);
            layer->copies[layer->copy_count++] =
                (Copy){turn.x * across, -turn.y * down, turn.y * across, turn.x * down};
        }
    }
}

static bool add_layer(Scene *scene, const Layer *settings, Error *error) {
    const Recipe *recipe = scene->recipe;
    Outline *outline = &scene->outlines.items[scene->layers.count];
    SceneLayer *layer = &scene->layers.items[scene->layers.count++];
    layer->settings = settings;
    layer->seed = hash_name(recipe->seed.value, settings->name);
    layer->first_step = (int)settings->window.value[0];
    layer->last_step = settings->window.count
                           ? min_int((int)settings->window.value[1], recipe->steps)
                           : recipe->steps;
    scene->history = max_int(scene->history, settings->length + 3);
    list_copies(layer);
    return layer_prepare_mappers(layer, recipe, error) &&
           (settings->brush != BRUSH_GLYPH || glyph_prepare(layer, outline, error));
}

bool scene_init(Scene *scene, const Recipe *recipe, Error *error) {
    *scene =
        (Scene){.recipe = recipe, .lens = lens_at(recipe, 0), .history = 2, .steps = recipe->steps};
    for (size_t i = 0; i < recipe->species.count; i++)
        scene->firsts[i + 1] = scene->firsts[i] + (size_t)recipe->species.items[i].count;
    if (!environment_init(&scene->environment, recipe, error)) return false;
    size_t outlines = recipe->paint.count + scene->environment.solids.count;
    scene->layers.items = memory_new(recipe->paint.count, sizeof(SceneLayer), error);
    scene->outlines.items = memory_new(outlines, sizeof(Outline), error);
    if (!scene->layers.items || !scene->outlines.items) return false;
    scene->outlines.count = outlines;
    for (size_t i = 0; i < recipe->paint.count; i++) {
        if (!add_layer(scene, &recipe->paint.items[i], error)) return false;
    }
    return scenery_prepare(scene, error);
}

void scene_free(Scene *scene) {
    for (size_t i = 0; i < scene->layers.count; i++) {
        for (Mapper *mapper = scene->layers.items[i].mappers;
             mapper < scene->layers.items[i].mappers + DIAL_COUNT; mapper++) {
            for (size_t k = 0; k < COUNT_OF(mapper->textures); k++)
                texture_free(&mapper->textures[k]);
        }
    }
    for (size_t i = 0; i < scene->outlines.count; i++) free(scene->outlines.items[i].corners);
    free(scene->layers.items);
    free(scene->outlines.items);
    environment_free(&scene->environment);
    *scene = (Scene){0};
}

void scene_make_endless(Scene *scene, int steps) {
    scene->endless = true;
    scene->steps = steps;
    for (size_t i = 0; i < scene->layers.count; i++) {
        scene->layers.items[i].first_step = 0;
        scene->layers.items[i].last_step = INT32_MAX - 1;
    }
}

double scene_marks_a_step(const Scene *scene) {
    double total = 0;
    for (size_t i = 0; i < scene->layers.count; i++) {
        const SceneLayer *layer = &scene->layers.items[i];
        for (size_t species = 0;
             !layer->settings->present && species < scene->recipe->species.count; species++) {
            if (!species_set_has(&layer->settings->species, species)) continue;
            total += (double)scene->recipe->species.items[species].count *
                     marks_a_boid(layer->settings) * layer->copy_count / layer->settings->every;
        }
    }
    return total;
}

bool scene_sorts(const Scene *scene) {
    return scene->lens.deep && scene->recipe->canvas.blend == BLEND_OVER;
}

void brush_seek(BrushContext *context, int step) {
    const Scene *scene = context->scene;
    bool moves = scene->lens.deep && scene->recipe->camera.orbit != 0;
    context->request.step = step;
    for (int frame = EARLIER; frame <= AHEAD; frame++) {
        context->frames[frame] = flight_frame(context->flight, max_int(step + frame - NOW, 0));
        if (moves) context->lenses[frame] = lens_at(scene->recipe, step + frame - NOW);
        context->lens[frame] = moves ? &context->lenses[frame] : &scene->lens;
    }
}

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
    if (context->gain > 0) BRUSHES[context->layer->settings->brush](context);
}

typedef struct {
    float distance;
    uint32_t index, species;
} Ranked;

static int far_first(const void *a, const void *b) {
    const Ranked *left = a, *right = b;
    if (left->distance != right->distance) return left->distance > right->distance ? -1 : 1;
    return left->index < right->index ? -1 : 1;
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
                ranks[count++] = (Ranked){
                    lens_distance(context->lens[NOW], context->frames[NOW][index].position),
                    (uint32_t)index, (uint32_t)species};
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
    qsort(ranks, count, sizeof *ranks, far_first);
    for (size_t i = 0; i < count; i++)
        paint_boid(context, ranks[i].index, ranks[i].species, stride_of(context, ranks[i].species));
    free(ranks);
    return true;
}

void scene_paint(const Scene *scene, const Flight *flight, size_t number,
                 const StepRequest *request, size_t first, size_t end, MarkChain *out) {
    const SceneLayer *layer = &scene->layers.items[number];
    const Layer *settings = layer->settings;
    if (settings->present != request->present || request->step < layer->first_step ||
        request->step > layer->last_step)
        return;
    if (!settings->present && settings->every > 1 && request->step % settings->every != 0) return;
    BrushContext context;
    context.scene =
        scene; /* field by field: clearing the lenses would cost more than a mark does */
    context.layer = layer;
    context.flight = flight;
    context.request = *request;
    context.out = out;
    brush_seek(&context, request->step);
    Web *web = settings->brush == BRUSH_WEB ? web_new(&context, end - first) : NULL;
    context.web = web;
    bool ok = web || settings->brush != BRUSH_WEB;
    if (ok && scene_sorts(scene) && end - first > 1) {
        ok = paint_far_first(&context, first, end);
    } else if (ok) {
        visit_boids(&context, first, end, NULL);
    }
    if (!ok) marks_starve(out);
    free(web);
}

bool outline_add(Outline *outline, float x, float y, bool starts, Error *error) {
    if (!memory_reserve(&outline->corners, &outline->capacity, outline->count + 1, sizeof(Corner)))
        return fail_memory(error);
    outline->corners[outline->count++] = (Corner){x, y, starts};
    return true;
}
