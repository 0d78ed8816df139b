/* New colours that still show on their ground. */
#pragma once

#include "breed/genome.h"

/* Turns every colour's hue by the same angle, or takes a built-in palette with its ground. */
void recolor(Genome *genome, float amount);
