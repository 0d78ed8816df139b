/* What a brush works with. A brush is one function that lays one boid's marks for one step. */
#pragma once

#include "brush/scene.h"

typedef struct Web Web;

/* One coat at one step. */
typedef struct {
    const Scene *scene;
    const Coat *coat;
    const Flight *flight;
    Pose pose;
    MarkChain *out;
    const Boid *frames[4]; /* from two steps back to one ahead */
    Lens lenses[4];        /* likewise, if the camera moves */
    const Lens *lens[4];
    const Web *web;
    /* The boid in hand. */
    size_t index, species;
    float gain;
} Touch;

enum { EARLIER = 0, BEFORE = 1, NOW = 2, AHEAD = 3 };

/* Points the touch at a step. */
void touch_aim(Touch *touch, int step);

/* A boid at a moment that may lie between steps. */
typedef struct {
    Boid boid;
    float time, age;
    const Lens *lens;
} Sample;

static inline Sample touch_sample_at(const Touch *touch, int frame) {
    const Boid *boid = &touch->frames[frame][touch->index];
    return (Sample){*boid, (float)(touch->pose.step + frame - NOW), (float)boid->age,
                    touch->lens[frame]};
}

/* From one place to another, the short way round in a wrapping world. */
static inline Vector scene_offset(const Scene *scene, Vector from, Vector to) {
    Vector offset = vector_subtract(to, from);
    for (int i = 0; recipe_wraps(scene->recipe) && i < scene->habitat.dimensions; i++) {
        float extent = scene->habitat.extent.axis[i];
        if (fabsf(offset.axis[i]) > extent / 2) offset.axis[i] -= copysignf(extent, offset.axis[i]);
    }
    return offset;
}

/* dial.c */

bool coat_prepare_dials(Coat *coat, const Recipe *recipe, Error *error);

/* The place in a mapping's range, from 0 to 1. */
float dial_share(const Touch *touch, const Dial *dial, const Sample *sample);

static inline float touch_number(const Touch *touch, DialName name, const Sample *sample) {
    const Dial *dial = &touch->coat->dials[name];
    const Mapping *mapping = dial->mapping;
    return mapping->on ? mix(mapping->range.value[0], mapping->range.value[1],
                             dial_share(touch, dial, sample))
                       : mapping->number;
}

/* The colour as the canvas's channels. */
Vector touch_color(const Touch *touch, const Sample *sample);

/* emit.c */

/* Adds a mark with its copies by symmetry and across a wrapping edge. */
void touch_emit(const Touch *touch, Mark *mark);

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
float touch_arrived(const Touch *touch);

/* The unit direction in which a sample seems to fly. */
Vector sample_heading(const Sample *sample);

/* The brushes. */
typedef void BrushFunction(const Touch *touch);
BrushFunction brush_stroke, brush_trail, brush_ribbon, brush_dot, brush_ring, brush_glyph,
    brush_sand, brush_web, brush_wings;

/* stamps.c: traces a glyph's outline. */
bool glyph_prepare(Coat *coat, Outline *outline, Error *error);

/* web.c: an index of the boids that a web may tie, for `seekers` of them. NULL if memory ran out.
   Release it with free(). */
Web *web_new(const Touch *touch, size_t seekers);

enum { WING_PIECES = 16 };
