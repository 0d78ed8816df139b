/* The kinds of drift field. A new one goes at the end. */
#include "sim/field.h"

/* clang-format off */
#define ROWS(ROW) \
    ROW(WAVES_FIELD) \
    ROW(WIND_FIELD) \
    ROW(VORTEX_FIELD) \
    ROW(RADIAL_FIELD) \
    ROW(CURL_FIELD) \
    ROW(NOISE_FIELD) \
    ROW(IMAGE_FIELD)
/* clang-format on */

WIDE_TABLE(FieldKind, FIELDS, ROWS);
