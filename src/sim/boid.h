/* One boid at one step, as sources and brushes read it. */
#pragma once

#include "base/maths.h"

typedef struct {
    Vector position, velocity;
    uint64_t age : 24, life : 24; /* in steps; a life of 0 lasts for ever */
    uint64_t mingle : 16;         /* from 0 up to 65536, and round again */
    float origin_x, origin_y;     /* where it was born */
    float place;                  /* where in the spawn shape, from 0 to 1 */
    uint16_t crowd;               /* the neighbours that its widest rule counted */
    uint16_t fear;                /* how near the feared are, from 0 to 65535 */
} Boid;

/* The life of a boid that spacing has stopped, and that is not born again yet. It paints nothing.
 */
enum { BOID_RESTING = 0xffffff };
