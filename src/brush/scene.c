#include "brush/touch.h"

#include <stdlib.h>

/* Thinning leaves a species this many boids, since in a smaller one each is seen for itself. */
enum { FEWEST = 400, FEWEST_IN_A_DRAFT = 16 };

static BrushFunction *const BRUSHES[] = {
    [BRUSH_STROKE] = brush_stroke, [BRUSH_DOT] = brush_dot,       [BRUSH_TRAIL] = brush_trail,
    [BRUSH_GLYPH] = brush_glyph,   [BRUSH_RING] = brush_ring,     [BRUSH_SAND] = brush_sand,
    [BRUSH_WEB] = brush_web,       [BRUSH_RIBBON] = brush_ribbon, [BRUSH_WINGS] = brush_wings,
};

/* Of a layer's counts, only its own brush's is not 0. */
static int marks_a_boid(const Layer *layer) {
    return layer->brush == BRUSH_WINGS ? 2 * WING_PIECES
                                       : max_int(layer->length + layer->grains + layer->links, 1);
}

static void list_copies(Coat *coat) {
    const Layer *layer = coat->layer;
    for (int flips = 0; flips < 4; flips++) {
        /* An even symmetry has the half turn already, so two mirrors would give each copy twice. */
        int mirror =
            layer->mirror == MIRROR_BOTH && layer->symmetry % 2 == 0 ? MIRROR_X : layer->mirror;
        if (flips & ~mirror) continue;
        float across = flips & MIRROR_X ? -1 : 1, down = flips & MIRROR_Y ? -1 : 1;
        for (int i = 0; i < layer->symmetry; i++) {
            Vector turn = vector_at((double)i / layer->symmetry);
            coat->copies[coat->copy_count++] =
                (Copy){turn.x * across, -turn.y * down, turn.y * across, turn.x * down};
        }
    }
}

static bool add_coat(Scene *scene, const Layer *layer, Error *error) {
    const Recipe *recipe = scene->recipe;
    Outline *outline = &scene->outlines.items[scene->coats.count];
    Coat *coat = &scene->coats.items[scene->coats.count++];
    coat->layer = layer;
    coat->seed = hash_name(recipe->seed.value, layer->name);
    coat->first_step = (int)layer->window.value[0];
    coat->last_step =
        layer->window.count ? min_int((int)layer->window.value[1], recipe->steps) : recipe->steps;
    scene->history = max_int(scene->history, layer->length + 3);
    list_copies(coat);
    return coat_prepare_dials(coat, recipe, error) &&
           (layer->brush != BRUSH_GLYPH || glyph_prepare(coat, outline, error));
}

bool scene_init(Scene *scene, const Recipe *recipe, Error *error) {
    *scene =
        (Scene){.recipe = recipe, .lens = lens_at(recipe, 0), .history = 2, .steps = recipe->steps};
    for (size_t i = 0; i < recipe->species.count; i++)
        scene->firsts[i + 1] = scene->firsts[i] + (size_t)recipe->species.items[i].count;
    if (!habitat_init(&scene->habitat, recipe, error)) return false;
    size_t outlines = recipe->paint.count + scene->habitat.solids.count;
    scene->coats.items = memory_new(recipe->paint.count, sizeof(Coat), error);
    scene->outlines.items = memory_new(outlines, sizeof(Outline), error);
    if (!scene->coats.items || !scene->outlines.items) return false;
    scene->outlines.count = outlines;
    for (size_t i = 0; i < recipe->paint.count; i++) {
        if (!add_coat(scene, &recipe->paint.items[i], error)) return false;
    }
    return scenery_prepare(scene, error);
}

void scene_free(Scene *scene) {
    for (size_t i = 0; i < scene->coats.count; i++) {
        for (Dial *dial = scene->coats.items[i].dials;
             dial < scene->coats.items[i].dials + DIAL_COUNT; dial++) {
            for (size_t k = 0; k < COUNT_OF(dial->sheets); k++) sheet_free(&dial->sheets[k]);
        }
    }
    for (size_t i = 0; i < scene->outlines.count; i++) free(scene->outlines.items[i].corners);
    free(scene->coats.items);
    free(scene->outlines.items);
    habitat_free(&scene->habitat);
    *scene = (Scene){0};
}

void scene_make_endless(Scene *scene, int steps) {
    scene->endless = true;
    scene->steps = steps;
    for (size_t i = 0; i < scene->coats.count; i++) {
        scene->coats.items[i].first_step = 0;
        scene->coats.items[i].last_step = INT32_MAX - 1;
    }
}

double scene_marks_a_step(const Scene *scene) {
    double total = 0;
    for (size_t i = 0; i < scene->coats.count; i++) {
        const Coat *coat = &scene->coats.items[i];
        for (size_t species = 0; !coat->layer->present && species < scene->recipe->species.count;
             species++) {
            if (!species_set_has(&coat->layer->species, species)) continue;
            total += (double)scene->recipe->species.items[species].count *
                     marks_a_boid(coat->layer) * coat->copy_count / coat->layer->every;
        }
    }
    return total;
}

bool scene_sorts(const Scene *scene) {
    return scene->lens.deep && scene->recipe->canvas.blend == BLEND_OVER;
}

void touch_aim(Touch *touch, int step) {
    const Scene *scene = touch->scene;
    bool moves = scene->lens.deep && scene->recipe->camera.orbit != 0;
    touch->pose.step = step;
    for (int frame = EARLIER; frame <= AHEAD; frame++) {
        touch->frames[frame] = flight_frame(touch->flight, max_int(step + frame - NOW, 0));
        if (moves) touch->lenses[frame] = lens_at(scene->recipe, step + frame - NOW);
        touch->lens[frame] = moves ? &touch->lenses[frame] : &scene->lens;
    }
}

static size_t stride_of(const Touch *touch, size_t species) {
    size_t count = touch->scene->firsts[species + 1] - touch->scene->firsts[species];
    size_t fewest = touch->pose.draft ? FEWEST_IN_A_DRAFT : FEWEST;
    return max_size(min_size(touch->pose.thinning, count / fewest), 1);
}

static void paint_boid(Touch *touch, size_t index, size_t species, size_t stride) {
    touch->index = index;
    touch->species = species;
    touch->gain =
        touch->pose.gain * (float)stride * (touch->pose.presence ? touch->pose.presence[index] : 1);
    if (touch->gain > 0) BRUSHES[touch->coat->layer->brush](touch);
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
static size_t visit_boids(Touch *touch, size_t first, size_t end, Ranked *ranks) {
    const Scene *scene = touch->scene;
    size_t count = 0;
    for (size_t species = 0; species < scene->recipe->species.count; species++) {
        if (!species_set_has(&touch->coat->layer->species, species)) continue;
        size_t stride = stride_of(touch, species), from = max_size(first, scene->firsts[species]),
               to = min_size(end, scene->firsts[species + 1]);
        for (size_t group = from / stride * stride; group < to; group += stride) {
            /* A random one of each group: a fixed one could fall in step with a spawn's pattern. */
            size_t index = stride == 1 ? group : group + hash_mix(group) % stride;
            if (index < from || index >= to) continue;
            if (ranks) {
                ranks[count++] =
                    (Ranked){lens_distance(touch->lens[NOW], touch->frames[NOW][index].position),
                             (uint32_t)index, (uint32_t)species};
            } else {
                paint_boid(touch, index, species, stride);
            }
        }
    }
    return count;
}

static bool paint_far_first(Touch *touch, size_t first, size_t end) {
    Ranked *ranks = malloc((end - first) * sizeof *ranks);
    if (!ranks) return false;
    size_t count = visit_boids(touch, first, end, ranks);
    qsort(ranks, count, sizeof *ranks, far_first);
    for (size_t i = 0; i < count; i++)
        paint_boid(touch, ranks[i].index, ranks[i].species, stride_of(touch, ranks[i].species));
    free(ranks);
    return true;
}

void scene_paint(const Scene *scene, const Flight *flight, size_t number, const Pose *pose,
                 size_t first, size_t end, MarkChain *out) {
    const Coat *coat = &scene->coats.items[number];
    const Layer *layer = coat->layer;
    if (layer->present != pose->present || pose->step < coat->first_step ||
        pose->step > coat->last_step)
        return;
    if (!layer->present && layer->every > 1 && pose->step % layer->every != 0) return;
    Touch touch;
    touch.scene = scene; /* field by field: clearing the lenses would cost more than a mark does */
    touch.coat = coat;
    touch.flight = flight;
    touch.pose = *pose;
    touch.out = out;
    touch_aim(&touch, pose->step);
    Web *web = layer->brush == BRUSH_WEB ? web_new(&touch, end - first) : NULL;
    touch.web = web;
    bool ok = web || layer->brush != BRUSH_WEB;
    if (ok && scene_sorts(scene) && end - first > 1) {
        ok = paint_far_first(&touch, first, end);
    } else if (ok) {
        visit_boids(&touch, first, end, NULL);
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
