/* Reads PNGs of every kind. Messages give the cause; the caller adds the file's name. */
#pragma once

#include "base/text.h"
#include "media/reducer.h"

#include <stdio.h>

/* Reads the pixels as stored, taking them for sRGB. Memory follows the reduced size. */
bool png_load(FILE *file, Reduction reduction, Image *image, Error *error);

/* Appends the recipe that the file carries; nothing if it carries none. */
bool png_load_recipe(FILE *file, Text *recipe, Error *error);
