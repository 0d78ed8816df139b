/* The ground in world units: one colour, or a gradient. */
#pragma once

#include "recipe/recipe.h"

enum { GROUND_STEPS = 256 };

typedef struct {
    Colors colors;
    bool radial; /* about `from`, ending at the distance of `to` */
    Vector from, to;
    float shades[GROUND_STEPS + 2]
                [4]; /* from one to the other; a plain ground has the first only */
} Ground;

/* A gradient spans the box from `corner` to `corner` plus `size`. The shades are in linear light if
   `linear`, and else in sRGB. */
void ground_init(Ground *ground, const Canvas *canvas, Vector corner, Vector size, bool linear);
