/* What a brush works with: one layer at one step, and the boid in hand. */
#pragma once

#include "brush/brush.h"
#include "brush/scene.h"
#include "mark/store.h"
#include "sim/flight.h"

/* Which marks of a step are wanted, and how strongly. */
typedef struct {
    int step;
    float fraction; /* how far into the step, above 0 and up to 1 */
    bool present;   /* the layers that show only the present, rather than those that build up */
    float weight;   /* what fading has left */
    float gain;     /* multiplies alpha */
    float thicken;  /* multiplies widths, keeping the ink */
    /* Only every so many boids of a large species paint, that much more strongly. */
    size_t thinning;
    bool draft;            /* small species are thinned too */
    const float *presence; /* a further gain for each boid, or NULL */
    const void *index;     /* from the brush's index_step; NULL to have it made */
} StepRequest;

static inline StepRequest step_request(int step) {
    return (StepRequest){
        .step = step, .fraction = 1, .weight = 1, .gain = 1, .thicken = 1, .thinning = 1};
}

struct BrushContext {
    const Scene *scene;
    const SceneLayer *layer;
    const Flight *flight;
    StepRequest request;
    Window window; /* of the layer */
    MarkChain *out;
    const Boid *frames[4]; /* from two steps back to one ahead */
    Lens lenses[4];        /* likewise, if the camera moves */
    const Lens *lens[4];

    /* The boid in hand. */
    size_t index, species;
    float gain;
};

enum { EARLIER = 0, BEFORE = 1, NOW = 2, AHEAD = 3 };

/* Points the context at a step. */
void brush_seek(BrushContext *context, int step);

/* A boid at a moment that may lie between steps. */
typedef struct {
    Boid boid;
    float time, age;
    const Lens *lens;
} Sample;

static inline Sample brush_sample_at(const BrushContext *context, int frame) {
    const Boid *boid = &context->frames[frame][context->index];
    return (Sample){.boid = *boid,
                    .time = (float)(context->request.step + frame - NOW),
                    .age = (float)boid->age,
                    .lens = context->lens[frame]};
}

/* How much of a stamp that builds up is there so far in its step. */
float brush_progress(const BrushContext *context);

/* The unit direction in which a sample seems to fly. */
Vector sample_heading(const Sample *sample);
