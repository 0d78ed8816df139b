#include "loop/timing.h"

#include "brush/span.h"

#define UNSEEN_LOG 7.5F /* the run-up lasts until the blank start weighs e^-7.5 */
enum { STEPS_AT_ONCE = 8 };

void timing_make_periodic(Loop *loop) {
    const Video *video = &loop->scene.recipe->video;
    double steps_a_frame = (double)video->pace / video->fps;
    loop->period = timing_period(video);
    loop->fade = greater(loop->fade, 1 - maths_exp((float)-LN_2 / (video->trail * video->pace)));
    loop->run_up = (int)(UNSEEN_LOG / -maths_log(1 - loop->fade) / steps_a_frame) + 2;
}

bool timing_reserve(const Loop *loop, Flight *flight, size_t capacity, Error *error) {
    if (flight->capacity >= capacity) return true;
    flight_free(flight);
    return flight_init(flight, loop->scene.recipe, capacity, error);
}

bool timing_reserve_latest(const Loop *loop, Flight *flight, Error *error) {
    return timing_reserve(loop, flight, scene_frames_needed(&loop->scene) + STEPS_AT_ONCE, error);
}

bool timing_commit(const Loop *loop, Flight *flight, StepRequest request, double before,
                   double time, MarkStore *marks, const Work *work, Error *error) {
    int last = (int)ceil(time) - 1;
    for (int first = max_int((int)ceil(before), first_visible_step(loop->fade, last));
         first <= last; first += STEPS_AT_ONCE) {
        Span span = {.request = request,
                     .first = first,
                     .last = min_int(first + STEPS_AT_ONCE - 1, last),
                     .now = time,
                     .fade = loop->fade};
        if (!span_make_marks(&loop->scene, flight, &span, marks, work, error)) return false;
    }
    return true;
}

bool timing_show(const Loop *loop, Flight *flight, StepRequest request, double time, bool present,
                 MarkStore *marks, const Work *work, Error *error) {
    StepRequest progress = step_in_progress(time);
    request.fraction = progress.fraction;
    request.present = present;
    if (present) request.gain = request.thicken = 1;
    return (progress.step < 1 && !present) ||
           span_make_marks(
               &loop->scene, flight,
               &(Span){.request = request, .first = progress.step, .last = progress.step}, marks,
               work, error);
}
