/* Making the marks of many steps, on all threads. */
#pragma once

#include "brush/step.h"

typedef struct {
    StepRequest request; /* its step and weight are set for each step */
    int first, last;     /* the steps */
    double now;          /* older marks are faded up to this time */
    float fade;
} Span;

/* Flies as far as is needed, and appends the marks in painting order. The flight's capacity must
   be at least the span's length plus scene_frames_needed. */
bool span_make_marks(const Scene *scene, Flight *flight, const Span *span, MarkStore *marks,
                     const Work *work, Error *error);

static inline size_t scene_frames_needed(const Scene *scene) {
    return (size_t)scene->history + 2;
}

/* The first step of which `fade` leaves anything to be seen at step `now`. */
int first_visible_step(float fade, int now);
