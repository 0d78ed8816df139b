/* A brush lays one boid's marks for one step. Each is a file in brushes/ and a row in
   brushes/table.c. context.h and look.h have what it works with. */
#pragma once

#include "base/table.h"
#include "mark/outline.h"
#include "recipe/recipe.h"

typedef struct BrushContext BrushContext;

/* Any function but `paint` may be NULL. */
typedef struct {
    Kind kind;
    /* Fills in the layer's defaults that are the brush's own, and checks its keys. A failure names
       the key at fault in `blamed`. */
    bool (*complete)(Layer *layer, const char **blamed, Error *error);
    /* The most marks that a boid lays in a step, if not one. */
    int (*marks_a_boid)(const Layer *layer);
    /* How many steps back it reaches, if more than one. */
    int (*history)(const Layer *layer);
    /* The key that raises those two, for a message: "length". */
    const char *costly_key;
    /* The time that one of its marks takes beyond a stroke's, in strokes. Breeding counts on it. */
    float extra_effort;
    /* The figure of its outline marks. */
    bool (*trace_outline)(const Layer *layer, Outline *outline, Error *error);
    /* What all boids of the context's step share, which `paint` finds in its request. NULL if
       memory ran out. It is released with free(). */
    void *(*index_step)(const BrushContext *context);
    void (*paint)(const BrushContext *context);
} Brush;

extern const Brush *const BRUSHES[];

static inline const Kind *brush_kind(int row) {
    return BRUSHES[row] ? &BRUSHES[row]->kind : NULL;
}

static inline const Brush *brush_of(const Layer *layer) {
    return BRUSHES[layer->brush];
}

static inline int layer_marks_a_boid(const Layer *layer) {
    const Brush *brush = brush_of(layer);
    return brush->marks_a_boid ? max_int(brush->marks_a_boid(layer), 1) : 1;
}

static inline int layer_history(const Layer *layer) {
    return brush_of(layer)->history ? brush_of(layer)->history(layer) : 0;
}
