#include "color/blend.h"

/* No ink is perfectly black: this much light gets through one coat of the darkest. */
#define LEAST_CLEAR 0.002F

Vector blend_from_rgb(Blend blend, Vector rgb) {
    if (blend == BLEND_OVER) return rgb;
    Vector linear = rgb_to_linear(rgb);
    if (blend == BLEND_LIGHT) return linear;
    Wide density = -wide_log(wide_clamp((Wide){linear.x, linear.y, linear.z, 1}, LEAST_CLEAR, 1));
    return vector(density[0], density[1], density[2]);
}

Vector blend_to_rgb(Blend blend, Vector channels) {
    if (blend == BLEND_OVER) return channels;
    if (blend == BLEND_INK)
        channels = vector(maths_exp(-channels.x), maths_exp(-channels.y), maths_exp(-channels.z));
    return rgb_from_linear(channels);
}
