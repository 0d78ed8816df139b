/* The flight as numbers. Step 0 is the start of painting, after the warm-up. */
#pragma once

#include "base/output.h"
#include "base/work.h"
#include "recipe/recipe.h"

/* Writes every `every`th step as CSV; or with `hash_only`, one hash of those steps. */
bool trace_write(const Recipe *recipe, int every, bool hash_only, Output *output, const Work *work,
                 Error *error);
