/* Flights as the paths of a pen plotter. */
#pragma once

#include "brush/scene.h"
#include "sim/flight.h"

typedef struct {
    /* Draws from one point to the next, in world units. `lifted` starts a new path. */
    void (*line)(void *context, Vector from, Vector to, bool lifted);
    void *context;
} PenSink;

enum { MOST_PENS = 256 };

typedef struct {
    Color colors[MOST_PENS];
    size_t count;
} Pens;

/* The colours that the layers choose from, each once. */
void pens_list(const Scene *scene, Pens *pens);

/* Sends every life whose colour, halfway through it, is nearest to one pen. Each species is drawn
   once, as its first lasting layer has it. The flight must hold all its steps. */
void pens_trace(const Scene *scene, const Flight *flight, const Pens *pens, size_t pen,
                PenSink sink);
