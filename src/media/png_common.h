/* What the PNG reader and writer share. */
#pragma once

#include <png.h>

/* The keyword of the text chunk that carries the recipe. */
#define PNG_RECIPE_KEYWORD "skein"

static inline void png_ignore_warning(png_structp png, png_const_charp message) {
    (void)png;
    (void)message;
}
