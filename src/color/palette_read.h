/* The forms that artists keep palettes in. */
#pragma once

#include "base/image.h"
#include "color/palette.h"

/* Reads a palette file, telling its format from its content: GIMP .gpl, .hex, Paint.NET .txt,
   JASC .pal, Adobe .ase or .aco. `name` only leads the message: "name:line: what is wrong". */
bool palette_read(Palette *palette, const char *name, const void *bytes, size_t length,
                  Error *error);

/* Reads pasted colours, apart by commas, spaces or dashes, or a URL that ends in such a list. */
bool palette_parse_list(Palette *palette, const char *list, Error *error);

/* A picture's colours: all of them in order if it is a strip of swatches, or else its six main
   ones from dark to light. */
bool palette_from_image(Palette *palette, const Image *image, Error *error);
