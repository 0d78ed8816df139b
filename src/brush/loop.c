#include "brush/loop.h"

#include <stdlib.h>

#define FLIGHT_BUDGET (300.0 * (1 << 20))
#define UNSEEN_LOG 7.5F      /* the run-up lasts until the blank start weighs e^-7.5 */
#define HANDOVER_SECONDS 0.7 /* how long a boid takes to fade into its next self */
#define GROWING_SHARE 0.62   /* a reveal grows, then holds, then dissolves */
#define DISSOLVING_SHARE 0.16
enum { STEPS_AT_ONCE = 8, LONGEST_LEAD = 240 };

static const Video *video_of(const Timing *timing) {
    return &timing->scene->recipe->video;
}

static bool reserve_flight(Timing *timing, int which, size_t capacity, Error *error) {
    Flight *flight = &timing->flights[which];
    if (flight->capacity >= capacity) return true;
    flight_free(flight);
    return flight_init(flight, timing->scene->recipe, capacity, error);
}

static bool init_cursor(Timing *timing, int which, Error *error) {
    return reserve_flight(timing, which, scene_frames_needed(timing->scene) + STEPS_AT_ONCE, error);
}

/* Threads set off at all phases, so the whole flight must be at hand. */
static bool init_threads(Timing *timing, const Work *work, Error *error) {
    Scene *scene = timing->scene;
    const Recipe *recipe = scene->recipe;
    double room = FLIGHT_BUDGET / fmax(flight_bytes(recipe, 1), 1) - 2;
    if (room < scene->steps) {
        if (room < 8)
            return fail_input(error,
                              "so many boids cannot loop as threads; use --set video.flow=flock");
        scene->steps = (int)room;
        work_note(work,
                  "only the first %d steps of this flight fit in memory, and they make the loop; "
                  "video.flow: flock has no such limit",
                  scene->steps);
    }
    timing->laps = (int)ceil(timing->period / (2.0 * max_int(scene->steps, 60)));
    /* On average the loop then holds as much paint as the poster. */
    float poster_steps = recipe->canvas.fade > 0
                             ? lesser(1 / recipe->canvas.fade, (float)scene->steps)
                             : (float)scene->steps;
    timing->gain *= (float)timing->period * timing->fade /
                    ((float)timing->laps * recipe->video.share) * poster_steps /
                    (float)max_int(scene->steps, 1);
    return reserve_flight(timing, 0, (size_t)scene->steps + 2, error) &&
           flight_reach(&timing->flights[0], 0, scene->steps + 1, work, error);
}

static bool init_seamless(Timing *timing, const Work *work, Error *error) {
    const Recipe *recipe = timing->scene->recipe;
    const Video *video = &recipe->video;
    double steps_a_frame = (double)video->pace / video->fps;
    timing->period = steps_a_frame * timing->frames;
    timing->fade =
        greater(recipe->canvas.fade, 1 - maths_exp((float)-LN_2 / (video->trail * video->pace)));
    timing->gain = video->gain;
    timing->run_up = (int)(UNSEEN_LOG / -maths_log(1 - timing->fade) / steps_a_frame) + 2;
    if (video->flow == FLOW_THREADS) return init_threads(timing, work, error);
    if (2 * timing->period + recipe->warmup > LIMIT_STEPS) {
        return fail_input(
            error,
            "this loop would fly more than the limit of %d steps; lower video.pace or --seconds",
            LIMIT_STEPS);
    }
    timing->lead = max_int(min_int(recipe->steps, LONGEST_LEAD), timing->scene->history);
    scene_make_endless(timing->scene, (int)(2 * timing->period) + timing->lead);
    timing->presence = memory_new(recipe_boids(recipe), sizeof(float), error);
    return timing->presence && init_cursor(timing, 0, error) && init_cursor(timing, 1, error);
}

bool timing_init(Timing *timing, Scene *scene, Flight *flown, int frames, const Work *work,
                 Error *error) {
    *timing = (Timing){.scene = scene,
                       .frames = frames,
                       .fade = scene->recipe->canvas.fade,
                       .gain = 1,
                       .flights[0] = *flown};
    *flown = (Flight){0};
    return video_of(timing)->loop == LOOP_SEAMLESS ? init_seamless(timing, work, error)
                                                   : init_cursor(timing, 0, error);
}

void timing_free(Timing *timing) {
    flight_free(&timing->flights[0]);
    flight_free(&timing->flights[1]);
    free(timing->presence);
    *timing = (Timing){0};
}

/* Commits the steps that ended from `before` up to `time`. */
static bool commit(const Timing *timing, Flight *flight, StepRequest request, double before,
                   double time, MarkStore *marks, const Work *work, Error *error) {
    int last = (int)ceil(time) - 1;
    for (int first = max_int((int)ceil(before), first_visible_step(timing->fade, last));
         first <= last; first += STEPS_AT_ONCE) {
        Span span = {request, first, min_int(first + STEPS_AT_ONCE - 1, last), time, timing->fade};
        if (!span_make_marks(timing->scene, flight, &span, marks, work, error)) return false;
    }
    return true;
}

/* Shows the step in progress: its lasting layers, or its present ones. */
static bool show(const Timing *timing, Flight *flight, StepRequest request, double time,
                 bool present, MarkStore *marks, const Work *work, Error *error) {
    StepRequest progress = step_in_progress(time);
    request.fraction = progress.fraction;
    request.present = present;
    if (present) request.gain = request.thicken = 1;
    return (progress.step < 1 && !present) ||
           span_make_marks(timing->scene, flight,
                           &(Span){request, progress.step, progress.step, 0, 0}, marks, work,
                           error);
}

static double growth_at(const Timing *timing, int frame) {
    if (video_of(timing)->loop == LOOP_NONE)
        return timing->scene->steps * ((frame + 1.0) / timing->frames);
    return timing->scene->steps * fmin(frame / fmax(floor(GROWING_SHARE * timing->frames), 1), 1);
}

static bool growing_frame(Timing *timing, int frame, FrameMarks *marks, const Work *work,
                          Error *error) {
    const Scene *scene = timing->scene;
    Flight *flight = &timing->flights[0];
    double time = growth_at(timing, frame), before = frame ? growth_at(timing, frame - 1) : 0;
    marks->fade = 1 - maths_decay(timing->fade, time - before);
    if (video_of(timing)->loop == LOOP_REVEAL) {
        /* Light and ink stay dense until little is left, so they are taken away the faster. */
        float left =
            smoothstep((float)((timing->frames - frame) / (DISSOLVING_SHARE * timing->frames)));
        marks->strength = (scene->recipe->canvas.blend == BLEND_OVER ? left : left * left) *
                          smoothstep((float)frame * 25 / (float)timing->frames);
    }
    StepRequest request = step_request(0);
    return commit(timing, flight, request, before, time, marks->lasting, work, error) &&
           show(timing, flight, request, time, false, marks->passing, work, error) &&
           batch_scenery(scene, time, 1, true, marks->passing, error) &&
           batch_scenery(scene, time, 1, false, marks->passing, error) &&
           show(timing, flight, request, time, true, marks->passing, work, error);
}

/* Each boid hands over, at a moment of its own, from its self of one period later to its self of
   now. `phase` is the time since the first of them began. */
typedef struct {
    double phase, spread, length;
} Handover;

static float handed_over(Handover handover, float turn) {
    return smoothstep((float)((handover.phase - handover.spread * turn) / handover.length));
}

static StepRequest request_of_self(Timing *timing, Handover handover, int later) {
    const Scene *scene = timing->scene;
    for (size_t species = 0; species < scene->recipe->species.count; species++) {
        size_t first = scene->firsts[species], count = scene->firsts[species + 1] - first;
        for (size_t i = 0; i < count; i++) {
            float share = handed_over(handover, ((float)i + 0.5F) / (float)count);
            timing->presence[first + i] = later ? 1 - share : share;
        }
    }
    StepRequest request = step_request(0);
    request.gain = timing->gain;
    request.thicken = video_of(timing)->thicken;
    request.presence = timing->presence;
    return request;
}

static bool flock_frame(Timing *timing, int frame, FrameMarks *marks, const Work *work,
                        Error *error) {
    const Video *video = video_of(timing);
    double elapsed = timing->period / timing->frames,
           length = fmin(HANDOVER_SECONDS * video->pace, timing->period / 2);
    Handover handover = {0, video->stagger * (timing->period - length), length};
    /* The clip starts as far from the handover as it can. */
    int shifted = frame + (int)((timing->period + handover.spread + length) / 2 / elapsed);
    int lap = (int)floor((double)shifted / timing->frames);
    handover.phase = (shifted - lap * timing->frames) * elapsed;
    double lead =
        timing->lead + ceil(elapsed) + 0.0123; /* never on a step, where rounding would tell */
    bool ok = true;
    for (int stage = 0; ok && stage < (marks->passing ? 2 : 1); stage++) {
        if (stage == 1)
            ok =
                batch_scenery(timing->scene, lead + handover.phase, 1, true, marks->passing, error);
        for (int later = 0; ok && later < (handover.phase < handover.spread + length ? 2 : 1);
             later++) {
            Flight *flight =
                &timing->flights[(lap + later) &
                                 1]; /* a flight runs on into the next lap as the later self */
            double time = lead + handover.phase + later * timing->period;
            StepRequest request = request_of_self(timing, handover, later);
            float share = handed_over(handover, 0.5F);
            ok = stage == 0
                     ? commit(timing, flight, request, time - elapsed, time, marks->lasting, work,
                              error) &&
                           (!marks->passing ||
                            show(timing, flight, request, time, false, marks->passing, work, error))
                     : batch_scenery(timing->scene, time, later ? 1 - share : share, false,
                                     marks->passing, error) &&
                           show(timing, flight, request, time, true, marks->passing, work, error);
        }
    }
    return ok;
}

bool timing_frame(Timing *timing, int frame, FrameMarks *marks, const Work *work, Error *error) {
    const Video *video = video_of(timing);
    marks->strength = 1;
    if (video->loop != LOOP_SEAMLESS) return growing_frame(timing, frame, marks, work, error);
    double elapsed = timing->period / timing->frames;
    marks->fade = 1 - maths_decay(timing->fade, elapsed);
    if (video->flow == FLOW_FLOCK) return flock_frame(timing, frame, marks, work, error);
    return threads_frame(timing,
                         (frame % timing->frames + timing->frames) % timing->frames * elapsed,
                         elapsed, marks, work, error);
}
