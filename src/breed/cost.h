/* What a recipe costs to render. It is counted and never timed, so it is the same on any machine;
   its unit is about a nanosecond of one core. */
#pragma once

#include "sim/flight.h"

/* `crowd` is the mean number of neighbours that a boid has to look at. */
double cost_of(const Recipe *recipe, double crowd);

/* The part of any cost that no smaller flock would save. */
#define COST_OF_NOTHING 1.5e7

/* Flies to the last step and gives the mean crowd. It stops early, with the crowd so far, once the
   cost is sure to pass `most`. */
bool cost_fly(Flight *flight, double most, double *crowd, const Work *work, Error *error);
