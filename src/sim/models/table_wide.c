/* The models. A new one goes at the end. */
#include "sim/model.h"

/* clang-format off */
#define ROWS(ROW) \
    ROW(REYNOLDS_MODEL) \
    ROW(LINEAR_MODEL) \
    ROW(UNIT_MODEL) \
    ROW(PREDICTIVE_MODEL) \
    ROW(ZONES_MODEL) \
    ROW(STARLING_MODEL)
/* clang-format on */

WIDE_TABLE(Model, MODELS, ROWS);
