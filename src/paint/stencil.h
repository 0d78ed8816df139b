/* The Cairo painter: Cairo gives a mark's coverage, which is blended into the float canvas. */
#pragma once

#include "paint/stamp.h"

/* One for each thread: Cairo's contexts are not shared. */
typedef struct Stencil Stencil;

/* NULL if memory ran out. */
Stencil *stencil_new(void);
void stencil_free(Stencil *stencil);

void stencil_paint(Stencil *stencil, Tile tile, const Mark *mark, const Easel *easel, CpuLevel cpu);

/* Cairo's first error sticks, and is reported here. */
bool stencil_check(const Stencil *stencil, Error *error);
