/* A still's page in units of paper, counted from its corner. */
#pragma once

#include "media/still.h"

typedef struct {
    float width, height;
    Bounds painted;
    View view; /* from the world */
} Paper;

static inline Paper paper_of(const StillHeader *header, double units_an_inch) {
    double scale = units_an_inch / header->dpi;
    View from_pixels = {.scale = scale,
                        .x = -header->page.left * scale,
                        .y = -header->page.top * scale},
         view = header->view;
    Bounds page = bounds_in_view(header->page, from_pixels, 0),
           window = bounds_in_view(header->window, from_pixels, 0);
    return (Paper){.width = page.right,
                   .height = page.bottom,
                   .painted = {greater(window.left, 0), greater(window.top, 0),
                               lesser(window.right, page.right),
                               lesser(window.bottom, page.bottom)},
                   .view = {.scale = view.scale * scale,
                            .x = view.x * scale + from_pixels.x,
                            .y = view.y * scale + from_pixels.y}};
}
