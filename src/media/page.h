/* Marks as the shapes of a page, through Cairo: what the PDF and SVG writers share. */
#pragma once

#include "media/still.h"

#include <cairo.h>

typedef struct {
    const char *name; /* for notes: "a PDF" */
    /* The size is in points. */
    cairo_surface_t *(*make_surface)(cairo_write_func_t write, void *closure, double width,
                                     double height);
    bool has_operators; /* it keeps Screen and Multiply as vectors */
    double bytes_a_shape;
} PageStyle;

StillWriter *page_open(const PageStyle *style, Output *output, const StillHeader *header,
                       const Work *work, Error *error);
