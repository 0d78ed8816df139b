/* Which ways through a series to try, so that a mistake in any of them shows at once. */
#pragma once

#include "preset/draw.h"

/* `row` has a way for each fork. */
typedef bool RowTrial(void *context, const int16_t *row, Error *error);

/* Tries every combination if there are few. Otherwise it tries every way, all ranges at each end
   together, and every pair of ways as far as a thousand trials go. Stops at the first failure. */
bool coverage_try(const Forks *forks, RowTrial *trial, void *context, Error *error);
