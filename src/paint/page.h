/* Marks as the shapes of a PDF or an SVG, through Cairo. */
#pragma once

#include "base/output.h"
#include "paint/develop.h"
#include "paint/stamp.h"

typedef struct {
    bool svg;
    Bounds page;   /* in pixels, which need not be whole */
    double points; /* of 1/72 inch in a pixel */
} PageFormat;

typedef struct Page Page;

/* Lays the ground. `output` and `settings` must outlive the page. */
Page *page_new(Output *output, const PageFormat *format, const PaintSettings *settings,
               const Development *development, Error *error);
bool page_add(Page *page, const MarkStore *marks, Error *error);
bool page_finish(Page *page, Error *error);
void page_free(Page *page);
