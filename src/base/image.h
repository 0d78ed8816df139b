/* A picture in memory, and a grid of numbers that can be read between its points. */
#pragma once

#include "base/error.h"

#include <stddef.h>
#include <stdint.h>

/* sRGB with straight alpha, four bytes a pixel, rows packed. Release `pixels` with free(). */
typedef struct {
    int width, height;
    uint8_t *pixels;
} Image;

/* One number a point. Release `values` with free(). */
typedef struct {
    int width, height;
    float *values;
} Plane;

bool plane_init(Plane *plane, int width, int height, Error *error);

static inline float *plane_at(const Plane *plane, int x, int y) {
    return &plane->values[(size_t)y * (size_t)plane->width + (size_t)x];
}

/* Bilinear; point (0, 0) is at (0.5, 0.5), and the edges go on for ever. */
float plane_sample(const Plane *plane, float x, float y);

/* Close to a Gaussian blur of deviation `sigma`, in points, with the edges going on. */
bool plane_blur(Plane *plane, float sigma, Error *error);
