/* The brushes. A new one goes at the end. */
#include "brush/brush.h"

/* clang-format off */
#define ROWS(ROW) \
    ROW(STROKE_BRUSH) \
    ROW(DOT_BRUSH) \
    ROW(TRAIL_BRUSH) \
    ROW(GLYPH_BRUSH) \
    ROW(RING_BRUSH) \
    ROW(SAND_BRUSH) \
    ROW(WEB_BRUSH) \
    ROW(RIBBON_BRUSH) \
    ROW(WINGS_BRUSH) \
    ROW(BIRD_BRUSH) \
    ROW(FISH_BRUSH)
/* clang-format on */

TABLE(Brush, BRUSHES, ROWS);
