#include "media/quantize.h"

#include "base/memory.h"
#include "color/kmeans.h"

enum { MOST_COLORS = 255, CACHE_BITS = 18 };

/* A colour as a mixture of two table entries. */
typedef struct {
    uint32_t color; /* opaque 0xAARRGGBB, so that 0 marks an empty slot */
    uint8_t nearest, other, share;
} Mixture;

struct Quantizer {
    Histogram histogram;
    Vector centres[MOST_COLORS];
    size_t count;
    uint32_t colors[MOST_COLORS + 1];
    Mixture cache[1 << CACHE_BITS];
};

static uint32_t pack(const uint8_t *rgb) {
    return 0xff000000U | (uint32_t)rgb[0] << 16 | (uint32_t)rgb[1] << 8 | rgb[2];
}

static Vector unchanged(Vector rgb) {
    return rgb;
}

Quantizer *quantizer_new(Error *error) {
    return memory_new(1, sizeof(Quantizer), error);
}

void quantizer_see(Quantizer *quantizer, const uint8_t *rgb, size_t pixels) {
    for (size_t i = 0; i < pixels; i++) histogram_add(&quantizer->histogram, rgb + 3 * i);
}

bool quantizer_choose(Quantizer *quantizer, Error *error) {
    quantizer->count =
        histogram_cluster(&quantizer->histogram, unchanged, quantizer->centres, MOST_COLORS, error);
    for (size_t i = 0; i < quantizer->count; i++) {
        uint8_t rgb[3];
        for (int channel = 0; channel < 3; channel++) {
            float *value = &quantizer->centres[i].axis[channel];
            *value = floorf(clamp(*value, 0, 1) * 255 + 0.5F);
            rgb[channel] = (uint8_t)*value;
        }
        quantizer->colors[i] = pack(rgb);
    }
    return quantizer->count > 0;
}

const uint32_t *quantizer_colors(const Quantizer *quantizer) {
    return quantizer->colors;
}

static uint8_t find_nearest(const Quantizer *quantizer, Vector color) {
    size_t best = 0;
    float least = FLT_MAX;
    for (size_t i = 0; i < quantizer->count; i++) {
        Vector gap = vector_subtract(quantizer->centres[i], color);
        if (vector_dot(gap, gap) >= least) continue;
        least = vector_dot(gap, gap);
        best = i;
    }
    return (uint8_t)best;
}

static Mixture find_mixture(const Quantizer *quantizer, const uint8_t *rgb) {
    Vector color = vector(rgb[0], rgb[1], rgb[2]);
    Mixture mixture = {
        .color = pack(rgb), .nearest = find_nearest(quantizer, color), .other = 0, .share = 0};
    Vector nearest = quantizer->centres[mixture.nearest], miss = vector_subtract(color, nearest);
    if (vector_dot(miss, miss) <= 3) return mixture; /* a flat ground stays flat */
    mixture.other = find_nearest(quantizer, vector_along(color, miss, 2));
    Vector span = vector_subtract(quantizer->centres[mixture.other], nearest);
    mixture.share =
        (uint8_t)(255 * clamp(vector_dot(miss, span) / greater(vector_dot(span, span), 1), 0, 1));
    return mixture;
}

void quantizer_map_row(Quantizer *quantizer, const uint8_t *rgb, size_t width, size_t y,
                       uint8_t *indices) {
    static const uint8_t BAYER[4][4] = {
        {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
    for (size_t x = 0; x < width; x++, rgb += 3) {
        Mixture *mixture = &quantizer->cache[pack(rgb) * 0x9e3779b1U >> (32 - CACHE_BITS)];
        if (mixture->color != pack(rgb)) *mixture = find_mixture(quantizer, rgb);
        indices[x] =
            mixture->share > BAYER[y & 3][x & 3] * 16 + 8 ? mixture->other : mixture->nearest;
    }
}
