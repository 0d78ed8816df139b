/* Crossing: whole sections of one recipe take the place of another's. */
#pragma once

#include "breed/genome.h"

/* The genome is `own`'s. It takes at least one thing from `mate`, and keeps at least its flock. */
void cross(Genome *genome, const Recipe *own, const Recipe *mate);
