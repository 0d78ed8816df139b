/* A still picture, in any format. */
#pragma once

#include "media/reducer.h"
#include "media/still.h"
#include "render/settings.h"
#include "sim/flight.h"

/* The settings for a recipe's whole poster in a format, with the limits checked. */
bool poster_settings(const Recipe *recipe, const StillFormat *format, RenderSettings *settings,
                     const Work *work, Error *error);

typedef struct {
    const StillFormat *format;
    Output *output;
    const Reducer *thumbnail; /* may be NULL; else it is set up for the size, and gets the pixels */
} PosterTarget;

/* `flight` is one that holds all its steps, to use and fly on; or NULL. */
bool poster_write(const RenderSettings *settings, Flight *flight, PosterTarget target,
                  const Work *work, Error *error);

/* Checks the size, the memory and the path first; the file appears only when it is whole. */
bool poster_render(const Recipe *recipe, Flight *flight, const StillFormat *format,
                   const char *path, const Reducer *thumbnail, const Work *work, Error *error);

/* Appends out/NAME-SEED-DIGEST.EXTENSION; the digest is of the recipe. */
bool default_path(const Recipe *recipe, const char *extension, Text *path, Error *error);
