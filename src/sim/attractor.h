/* Points that pull or push, as time moves them. */
#pragma once

#include "recipe/recipe.h"

typedef struct {
    Vector position;
    float radius, weight;
} Pull;

/* `step` counts from the start of painting. */
Pull attractor_at(const Recipe *recipe, const Attractor *attractor, double step);
