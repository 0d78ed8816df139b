/* A still picture: a PNG, a PDF, an SVG, or an SVG for a pen plotter. */
#pragma once

#include "base/output.h"
#include "media/reducer.h"
#include "render/renderer.h"

typedef enum { POSTER_PNG, POSTER_PDF, POSTER_SVG, POSTER_PLOT } PosterKind;

/* Checks the size and the target first; the file appears only when it is whole.
   `thumbnail`, if given, must be set up for the picture's size and gets a PNG's pixels. */
bool poster_render(const Recipe *recipe, PosterKind kind, const char *path,
                   const Reducer *thumbnail, const Work *work, Error *error);

/* The kinds, each into an open output. */
bool raster_write(const Recipe *recipe, RenderSettings settings, const Framing *framing,
                  Output *output, const Reducer *thumbnail, const Work *work, Error *error);
bool plot_write(const Recipe *recipe, const Framing *framing, Output *output, const Work *work,
                Error *error);

/* Appends out/NAME-SEED-DIGEST.EXTENSION; the digest is of the recipe. */
bool default_path(const Recipe *recipe, const char *extension, Text *path, Error *error);
