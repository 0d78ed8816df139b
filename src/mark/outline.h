/* The figures that outline marks stand for. */
#pragma once

#include "base/error.h"

#include <stddef.h>

/* Closed polygons, filled together. */
typedef struct {
    float x, y;
    bool starts; /* a new polygon begins here */
} Corner;

/* Starts as {0}. Release `corners` with free(). */
typedef struct {
    Corner *corners;
    size_t count, capacity;
} Outline;

bool outline_add(Outline *outline, float x, float y, bool starts, Error *error);
