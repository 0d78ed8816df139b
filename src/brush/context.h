/* What a brush works with. A brush is one function that lays one boid's marks for one step. */
#pragma once

#include "brush/scene.h"

typedef struct Web Web;

/* One layer at one step. */
typedef struct {
    const Scene *scene;
    const SceneLayer *layer;
    const Flight *flight;
    StepRequest request;
    MarkChain *out;
    const Boid *frames[4]; /* from two steps back to one ahead */
    Lens lenses[4];        /* likewise, if the camera moves */
    const Lens *lens[4];
    const Web *web;
    /* The boid in hand. */
    size_t index, species;
    float gain;
} BrushContext;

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
    return (Sample){*boid, (float)(context->request.step + frame - NOW), (float)boid->age,
                    context->lens[frame]};
}

/* From one place to another, the short way round in a wrapping world. */
static inline Vector scene_offset(const Scene *scene, Vector from, Vector to) {
    Vector offset = vector_subtract(to, from);
    for (int i = 0; recipe_wraps(scene->recipe) && i < scene->environment.dimensions; i++) {
        float extent = scene->environment.extent.axis[i];
        if (fabsf(offset.axis[i]) > extent / 2) offset.axis[i] -= copysignf(extent, offset.axis[i]);
    }
    return offset;
}

/* mapper.c */

bool layer_prepare_mappers(SceneLayer *layer, const Recipe *recipe, Error *error);

/* The place in a mapping's range, from 0 to 1. */
float mapper_share(const BrushContext *context, const Mapper *mapper, const Sample *sample);

static inline float brush_number(const BrushContext *context, MappedKey name,
                                 const Sample *sample) {
    const Mapper *mapper = &context->layer->mappers[name];
    const Mapping *mapping = mapper->mapping;
    return mapping->on ? mix(mapping->range.value[0], mapping->range.value[1],
                             mapper_share(context, mapper, sample))
                       : mapping->number;
}

/* The colour as the canvas's channels. */
Vector brush_color(const BrushContext *context, const Sample *sample);

/* emit.c */

/* Adds a mark with its copies by symmetry and across a wrapping edge. */
void brush_emit(const BrushContext *context, Mark *mark);

/* Adds a mark with its copies across a wrapping edge only. */
void scene_emit(const Scene *scene, const Mark *mark, MarkChain *out);

static inline Vector copy_point(const Copy *copy, Vector centre, float x, float y) {
    x -= centre.x;
    y -= centre.y;
    return vector(centre.x + (copy->xx * x + copy->xy * y),
                  centre.y + (copy->yx * x + copy->yy * y), 0);
}

/* Joins one end of a band where a line turns from one unit direction to another, if it is gentle.
 */
static inline void mark_join(Mark *mark, int end, Vector before, Vector after) {
    if (before.x * after.x + before.y * after.y < JOINT_LEAST_COSINE) return;
    mark->joint[end][0] = (int16_t)((before.x + after.x) * JOINT_SCALE);
    mark->joint[end][1] = (int16_t)((before.y + after.y) * JOINT_SCALE);
}

/* How much of a stamp that builds up is there so far in its step. */
float brush_progress(const BrushContext *context);

/* The unit direction in which a sample seems to fly. */
Vector sample_heading(const Sample *sample);

/* The brushes. */
typedef void BrushFunction(const BrushContext *context);
BrushFunction brush_stroke, brush_trail, brush_ribbon, brush_dot, brush_ring, brush_glyph,
    brush_sand, brush_web, brush_wings;

/* stamps.c: traces a glyph's outline. */
bool glyph_prepare(SceneLayer *layer, Outline *outline, Error *error);

/* web.c: an index of the boids that a web may tie, for `seekers` of them. NULL if memory ran out.
   Release it with free(). */
Web *web_new(const BrushContext *context, size_t seekers);

enum { WING_PIECES = 16 };
