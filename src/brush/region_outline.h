/* The outline of an obstacle, about its centre. A circle needs none, and gets none. */
#pragma once

#include "mark/outline.h"
#include "sim/region.h"

bool region_outline(Outline *outline, const Region *region, Error *error);
