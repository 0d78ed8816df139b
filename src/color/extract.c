/* Drawing a palette from a picture. */
#include "base/memory.h"
#include "color/kmeans.h"
#include "color/palette_read.h"

#include <stdlib.h>

enum { MOST_SWATCHES = 64, MAIN_COLORS = 6 };

static Color pixel_color(const Image *image, size_t index) {
    const uint8_t *pixel = image->pixels + 4 * index;
    return (Color){pixel[0], pixel[1], pixel[2], pixel[3]};
}

/* The distinct colours in reading order; more than MOST_SWATCHES means "too many". */
static size_t find_swatches(const Image *image, size_t pixels, Color *swatches) {
    size_t count = 0;
    for (size_t i = 0; i < pixels && count <= MOST_SWATCHES; i++) {
        Color color = pixel_color(image, i);
        size_t known = 0;
        while (known < count && memcmp(&swatches[known], &color, 3) != 0) known++;
        if (known == count && color.alpha > 0) swatches[count++] = color;
    }
    return count;
}

bool palette_from_image(Palette *palette, const Image *image, Error *error) {
    size_t pixels = (size_t)image->width * (size_t)image->height;
    Color colors[MOST_SWATCHES + 1];
    size_t count = find_swatches(image, pixels, colors);
    if (count == 0)
        return fail_input(error, "the picture is wholly transparent, so it has no colours");
    if (count > MOST_SWATCHES) {
        Histogram *histogram = memory_new(1, sizeof *histogram, error);
        if (!histogram) return false;
        for (size_t i = 0; i < pixels; i++) {
            if (pixel_color(image, i).alpha > 0) histogram_add(histogram, image->pixels + 4 * i);
        }
        Vector centres[MAIN_COLORS];
        count = histogram_cluster(histogram, rgb_to_oklab, centres, MAIN_COLORS, error);
        for (size_t i = 0; i < count; i++) colors[i] = color_from_rgb(rgb_from_oklab(centres[i]));
        free(histogram);
    }
    for (size_t i = 0; i < count; i++) {
        if (!palette_add(palette, colors[i], error)) return false;
    }
    return count > 0;
}
