/* Changes of structure: another choice, a section turned on or off, a field or a layer more or
 * less. */
#pragma once

#include "breed/genome.h"

/* Makes one, picked by the keys' odds. A gene that a knob turns is left to its knob. */
void leap(Genome *genome);
