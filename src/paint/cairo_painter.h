/* The Cairo painter: Cairo gives a mark's coverage, which is blended into the float canvas. */
#pragma once

#include "paint/stamp.h"

/* One for each thread: Cairo's contexts are not shared. */
typedef struct CairoPainter CairoPainter;

/* NULL if memory ran out. */
CairoPainter *cairo_painter_new(void);
void cairo_painter_free(CairoPainter *painter);

void cairo_painter_paint(CairoPainter *painter, Tile tile, const Mark *mark,
                         const PaintSettings *settings);

/* Cairo's first error sticks, and is reported here. */
bool cairo_painter_check(const CairoPainter *painter, Error *error);
