/* How paint builds up. The canvas holds paint alone, as three channels and a weight; the ground
   is put beneath it when the picture is developed. */
#pragma once

#include "color/color.h"

typedef enum {
    BLEND_OVER,  /* premultiplied sRGB, source-over */
    BLEND_LIGHT, /* linear light, summed */
    BLEND_INK    /* optical density, summed */
} Blend;

/* An sRGB colour as the three channels that one full coat adds to the canvas, and back. */
Vector blend_from_rgb(Blend blend, Vector rgb);
Vector blend_to_rgb(Blend blend, Vector channels);
