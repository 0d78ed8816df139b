/* The colours that a layer chooses from, worked out at even steps. */
#pragma once

#include "mark/mark.h"
#include "recipe/recipe.h"

typedef struct {
    Colors colors;
    Ramp hsl;                      /* if the hue wobbles */
    float opacity[RAMP_STEPS + 2]; /* the colours' own alpha */
    bool translucent;              /* that is not always 1 */
} Shades;

/* Also fills in `ramp`, in sRGB. A constant colour is at place 0, and stepped ones at 0, 1, 2... */
void shades_init(Shades *shades, Ramp *ramp, const Recipe *recipe, const Mapping *mapping);

/* A colour as HSL, lightened as the mapping asks. */
static inline Vector shade_hsl(const Mapping *mapping, Vector rgb) {
    Vector hsl = rgb_to_hsl(rgb);
    hsl.z += mapping->lighten;
    return hsl;
}

static inline Vector shade_rgb(const Mapping *mapping, Vector rgb) {
    return mapping->lighten == 0 ? rgb : rgb_from_hsl(shade_hsl(mapping, rgb));
}
