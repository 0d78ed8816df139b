/* The seamless loop in which light runs along the poster's own threads. A flock never comes back to
   where it began, so the painting is made periodic instead: each boid sets off at a phase of its
   own, and its mark of step t is painted at that phase plus t, round and round the loop. */
#include "brush/loop.h"

#define EASING_SECONDS 0.35
enum { BOIDS_A_TASK = 512, QUEUE_LENGTH = 4 };

typedef struct {
    const Timing *timing;
    double time, elapsed;
    size_t tasks;
    MarkChain *lasting, *passing, *present; /* a chain for each task; the last two may be NULL */
} Weaving;

/* In loops, from 0 to 1. */
static double phase_of(const Timing *timing, size_t index, int lap) {
    const Recipe *recipe = timing->scene->recipe;
    const Video *video = &recipe->video;
    Random random = random_for(recipe->seed.value, PURPOSE_LOOP, index, (uint64_t)lap + 1);
    double chance = random_unit(&random),
           wave = (double)(random_bits(&random) % (uint64_t)video->copies) / video->copies;
    /* A wave is frayed a little, which softens its front and keeps any two laps from being alike.
     */
    double order = video->stagger_by == STAGGER_BIRTH
                       ? flight_frame(&timing->flights[0], 0)[index].place + 0.02 * chance
                       : chance;
    return (lap + wave + video->stagger * order) / timing->laps + 1.23e-5;
}

static void paint_step(const Timing *timing, size_t index, StepRequest request, double time,
                       MarkChain *out) {
    const Scene *scene = timing->scene;
    const Video *video = &scene->recipe->video;
    double edge = fmin(EASING_SECONDS * video->pace, scene->steps / 3.0);
    request.gain = smoothstep((float)(fmin(time, scene->steps - time) / edge)) *
                   (request.present ? 1 : timing->gain);
    request.thicken = request.present ? 1 : video->thicken;
    for (size_t layer = 0; layer < scene->layers.count; layer++)
        scene_paint(scene, &timing->flights[0], layer, &request, index, index + 1, out);
}

static void paint_thread(const Weaving *weaving, size_t task, size_t index, double time) {
    const Timing *timing = weaving->timing;
    StepRequest progress = step_in_progress(time);
    for (int step = max_int((int)ceil(time - weaving->elapsed), 1);
         step < progress.step && step <= timing->scene->steps; step++) {
        StepRequest request = step_request(step);
        request.weight = maths_decay(timing->fade, time - step);
        if (request.weight > 0) paint_step(timing, index, request, step, &weaving->lasting[task]);
    }
    if (!weaving->passing || progress.step < 1 || progress.step > timing->scene->steps) return;
    paint_step(timing, index, progress, time, &weaving->passing[task]);
    progress.present = true;
    paint_step(timing, index, progress, time, &weaving->present[task]);
}

/* Each thread reads the flight at a step of its own, far from the last in memory. So threads wait
   in a short queue while their boids are fetched. */
typedef struct {
    struct {
        size_t index;
        double time;
    } waiting[QUEUE_LENGTH];
    size_t added, painted;
} Queue;

static void paint_queued(const Weaving *weaving, size_t task, Queue *queue, size_t leaving) {
    for (; queue->added - queue->painted > leaving; queue->painted++) {
        paint_thread(weaving, task, queue->waiting[queue->painted % QUEUE_LENGTH].index,
                     queue->waiting[queue->painted % QUEUE_LENGTH].time);
    }
}

static void enqueue(const Weaving *weaving, size_t task, Queue *queue, size_t index, double time) {
    const Timing *timing = weaving->timing;
    int last = min_int((int)time + 2, timing->scene->steps);
    for (int step = max_int((int)(time - fmin(weaving->elapsed, 8)) - 1, 0); step <= last; step++) {
        const Boid *boid = flight_frame(&timing->flights[0], step) + index;
        __builtin_prefetch(boid);
        __builtin_prefetch(&boid->fear);
    }
    queue->waiting[queue->added % QUEUE_LENGTH].index = index;
    queue->waiting[queue->added++ % QUEUE_LENGTH].time = time;
    paint_queued(weaving, task, queue, QUEUE_LENGTH - 1);
}

static void weave_task(void *context, size_t task, int worker) {
    (void)worker;
    const Weaving *weaving = context;
    const Timing *timing = weaving->timing;
    const Recipe *recipe = timing->scene->recipe;
    Queue queue = {0};
    for (size_t index = task * BOIDS_A_TASK,
                end = min_size(index + BOIDS_A_TASK, timing->flights[0].boids);
         index < end; index++) {
        if (random_at(recipe->seed.value, PURPOSE_LOOP, index, 0) >= recipe->video.share) continue;
        for (int lap = 0; lap < timing->laps; lap++) {
            double own = weaving->time - phase_of(timing, index, lap) * timing->period;
            own -= floor(own / timing->period) * timing->period;
            /* A flight longer than the loop goes round it several times. */
            for (int round = 0;
                 own + round * timing->period - weaving->elapsed < timing->scene->steps; round++) {
                enqueue(weaving, task, &queue, index, own + round * timing->period);
            }
        }
    }
    paint_queued(weaving, task, &queue, 0);
}

bool threads_frame(Timing *timing, double time, double elapsed, FrameMarks *marks, const Work *work,
                   Error *error) {
    double began = work_clock();
    Weaving weaving = {
        timing, time, elapsed, (timing->flights[0].boids + BOIDS_A_TASK - 1) / BOIDS_A_TASK,
        NULL,   NULL, NULL};
    weaving.lasting = marks_open_chains(marks->lasting, weaving.tasks, error);
    if (marks->passing)
        weaving.passing = marks_open_chains(marks->passing, 2 * weaving.tasks + 1, error);
    if (!weaving.lasting || (marks->passing && !weaving.passing)) return false;
    if (weaving.passing) {
        /* Threads of all times are seen at once, so the scenery stands as it does in the poster. */
        scenery_paint(timing->scene, timing->scene->steps, 1, true,
                      &weaving.passing[weaving.tasks]);
        scenery_paint(timing->scene, timing->scene->steps, 1, false,
                      &weaving.passing[weaving.tasks]);
        weaving.present = weaving.passing + weaving.tasks + 1;
    }
    pool_run(work->pool, weaving.tasks, weave_task, &weaving);
    work_spent(work, STAGE_BRUSH, began);
    return marks_check(marks->lasting, error) &&
           (!marks->passing || marks_check(marks->passing, error));
}
