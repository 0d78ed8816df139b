/* An artist's picture as a field of numbers laid in the world: as large as fits, in the middle. */
#pragma once

#include "recipe/recipe.h"

/* Release it with sheet_free. The plane has a narrow border round the picture. */
typedef struct {
    Plane plane;
    float left, top; /* of the plane, in the world */
    float per_unit;  /* points a world unit */
} Sheet;

typedef enum {
    SHEET_RED,
    SHEET_GREEN,
    SHEET_BLUE, /* sRGB from 0 to 1, on white */
    SHEET_TONE, /* their brightness */
    SHEET_MASK, /* 1 inside: the opaque parts if some are clear, or else the dark parts */
    SHEET_MASK_INVERTED
} SheetKind;

bool sheet_init(Sheet *sheet, const Recipe *recipe, const Picture *picture, SheetKind kind,
                Error *error);

/* Turns a mask into the distance to its edge in world units, negative inside. */
bool sheet_measure_distance(Sheet *sheet, Error *error);

void sheet_free(Sheet *sheet);

static inline float sheet_at(const Sheet *sheet, float x, float y) {
    return plane_sample(&sheet->plane, (x - sheet->left) * sheet->per_unit,
                        (y - sheet->top) * sheet->per_unit);
}

/* The rise for each world unit. */
Vector sheet_slope(const Sheet *sheet, float x, float y);
