#include "brush/shades.h"

/* Two neighbouring colours of a list, and the share of the way from one to the other. */
typedef struct {
    Color ends[2];
    float share;
} Between;

static Between between_at(Colors colors, const Mapping *mapping, size_t step) {
    size_t count = max_size(colors.count, 1), last = count - 1;
    float at = lesser((float)step / RAMP_STEPS, 1),
          place = mapping->stepped ? (float)min_size(step, last)
                                   : at * (float)(mapping->cycle ? count : last);
    size_t before = (size_t)place;
    return (Between){.ends = {colors.items[before % count], colors.items[(before + 1) % count]},
                     .share = place - (float)before};
}

void shades_init(Shades *shades, Ramp *ramp, const Recipe *recipe, const Mapping *mapping) {
    shades->colors = mapping->colors.count ? mapping->colors : recipe->palette;
    if (!mapping->on) {
        ramp->colors[0] = color_rgb(mapping->color);
        shades->opacity[0] = color_opacity(mapping->color);
        return;
    }
    for (size_t i = 0; !mapping->own_colors && i < shades->colors.count; i++)
        shades->translucent |= shades->colors.items[i].alpha < 255;
    for (size_t i = 0; i < COUNT_OF(ramp->colors); i++) {
        Between between = between_at(shades->colors, mapping, i);
        float from = color_opacity(between.ends[0]), to = color_opacity(between.ends[1]);
        float opacity = mix(from, to, between.share);
        shades->opacity[i] = shades->translucent ? opacity : 1;
        /* A colour counts by its alpha, so a fade to `transparent` does not pass through black. */
        Vector rgb =
            color_blend(between.ends, 2,
                        from == to || opacity == 0 ? between.share : between.share * to / opacity);
        ramp->colors[i] = shade_rgb(mapping, rgb);
        Vector *hsl = &shades->hsl.colors[i];
        *hsl = shade_hsl(mapping, rgb);
        /* Hues are blended between entries, so they must not jump by a whole turn. */
        if (i > 0) hsl->x -= floorf(hsl->x - hsl[-1].x + 0.5F);
    }
}
