#include "brush/batch.h"

enum { BOIDS_A_UNIT = 2048, MARKS_A_TASK = 4096 };

/* A unit is some boids of one coat at one step. Units are numbered in painting order, and each
   task takes a run of them. */
typedef struct {
    const Scene *scene;
    const Flight *flight;
    const Span *span;
    size_t boids_a_unit, units_a_coat, units, units_a_task;
    MarkChain *chains;
} Batch;

static void paint_task(void *context, size_t task, int worker) {
    (void)worker;
    const Batch *batch = context;
    size_t coats = batch->scene->coats.count;
    MarkChain chain = batch->chains[task];
    Pose pose = batch->span->pose;
    for (size_t unit = task * batch->units_a_task,
                end = min_size(unit + batch->units_a_task, batch->units);
         unit < end; unit++) {
        size_t first = unit % batch->units_a_coat * batch->boids_a_unit,
               coat = unit / batch->units_a_coat % coats;
        pose.step = batch->span->first + (int)(unit / batch->units_a_coat / coats);
        pose.weight = maths_decay(batch->span->fade, batch->span->now - pose.step);
        if (pose.weight > 0)
            scene_paint(batch->scene, batch->flight, coat, &pose, first,
                        min_size(first + batch->boids_a_unit, batch->flight->boids), &chain);
    }
    batch->chains[task] = chain;
}

/* Sorting needs every boid at once, and a web indexes them all for each unit. */
static size_t choose_unit(const Scene *scene, size_t boids, size_t thinning) {
    size_t size = BOIDS_A_UNIT * thinning;
    for (size_t i = 0; i < scene->coats.count; i++) {
        if (scene->coats.items[i].layer->brush == BRUSH_WEB) size = max_size(size, boids / 8);
    }
    return scene_sorts(scene) ? boids : size;
}

bool batch_paint(const Scene *scene, Flight *flight, const Span *span, MarkStore *marks,
                 const Work *work, Error *error) {
    if (span->last < span->first || !flight->boids || !scene->coats.count) return true;
    if (!flight_reach(flight, max_int(span->first - scene->history, 0), span->last + 1, work,
                      error))
        return false;
    double began = work_clock();
    Batch batch = {scene, flight, span,
                   .boids_a_unit = choose_unit(scene, flight->boids, span->pose.thinning)};
    batch.units_a_coat = (flight->boids - 1) / batch.boids_a_unit + 1;
    size_t units_a_step = batch.units_a_coat * scene->coats.count;
    batch.units = units_a_step * (size_t)(span->last - span->first + 1);
    batch.units_a_task =
        (size_t)((double)(MARKS_A_TASK * units_a_step) / (scene_marks_a_step(scene) + 1)) + 1;
    size_t tasks = (batch.units - 1) / batch.units_a_task + 1;
    batch.chains = marks_open_chains(marks, tasks, error);
    if (!batch.chains) return false;
    pool_run(work->pool, tasks, paint_task, &batch);
    work_spent(work, STAGE_BRUSH, began);
    return marks_check(marks, error);
}

bool batch_scenery(const Scene *scene, double step, float gain, bool obstacles, MarkStore *marks,
                   Error *error) {
    MarkChain *chain = marks_open_chains(marks, 1, error);
    if (chain) scenery_paint(scene, step, gain, obstacles, chain);
    return chain && marks_check(marks, error);
}

int first_visible_step(float fade, int now) {
    const float unseen = 1e-6F;
    int back = 0; /* the most steps back that are still seen, found bit by bit */
    for (int bit = 1 << 24; bit > 0; bit /= 2) {
        if (maths_decay(fade, back + bit) > unseen) back += bit;
    }
    return max_int(now - back, 1);
}

Pose pose_in_progress(double time) {
    Pose pose = pose_at((int)ceil(time));
    pose.fraction = clamp((float)(time - (pose.step - 1)), 1e-6F, 1);
    return pose;
}
