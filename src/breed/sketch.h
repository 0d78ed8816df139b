/* A small, quick render of a recipe, to judge it by. */
#pragma once

#include "sim/flight.h"

enum { SKETCH_SIDE = 112 };

typedef struct {
    int width, height;
    Vector lab[SKETCH_SIDE * SKETCH_SIDE]; /* OKLab, row after row */
    float zoom;                            /* how much framing the paint enlarged it */
    double crowd, cost;                    /* as in cost.h */
    Flight flight;
} Sketch;

/* If the cost turns out to be over `most_cost`, it gives up and leaves the width at 0. The recipe
   must outlive the sketch. */
Sketch *sketch_draw(const Recipe *recipe, double most_cost, const Work *work, Error *error);
void sketch_free(Sketch *sketch);

/* Its flight, if that was small enough to be kept whole; or NULL. */
Flight *sketch_flight(Sketch *sketch);
