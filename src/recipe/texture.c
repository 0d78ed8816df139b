#include "recipe/texture.h"

#include <stdlib.h>

enum { BORDER = 3 };

/* A few stray clear pixels do not make a photograph a cut-out. */
static bool is_cut_out(const Image *image) {
    size_t count = (size_t)image->width * (size_t)image->height, clear = 0;
    for (size_t i = 0; i < count; i++) clear += image->pixels[4 * i + 3] < 128;
    return clear * 200 > count;
}

static float pixel_value(const uint8_t *pixel, TextureKind kind, bool cut_out) {
    float alpha = (float)pixel[3] / 255;
    Vector rgb =
        vector_mix(vector(1, 1, 1), color_rgb((Color){pixel[0], pixel[1], pixel[2], 255}), alpha);
    if (kind <= TEXTURE_BLUE) return rgb.axis[kind];
    float tone = (2126 * rgb.x + 7152 * rgb.y + 722 * rgb.z) / 10000;
    if (kind == TEXTURE_TONE) return tone;
    float inside = cut_out ? alpha : 1 - tone;
    return kind == TEXTURE_MASK ? inside : 1 - inside;
}

bool texture_init(Texture *texture, const Recipe *recipe, const Picture *picture, TextureKind kind,
                  Error *error) {
    const Image *image = &picture->image;
    Plane *plane = &texture->plane;
    if (!plane_init(plane, image->width + 2 * BORDER, image->height + 2 * BORDER, error))
        return false;
    Vector extent = recipe_extent(recipe);
    texture->per_unit = greater((float)image->width / extent.x, (float)image->height / extent.y);
    texture->left = (extent.x - (float)plane->width / texture->per_unit) / 2;
    texture->top = (extent.y - (float)plane->height / texture->per_unit) / 2;
    bool cut_out = is_cut_out(image);
    int inset = kind >= TEXTURE_MASK ? BORDER : 0; /* a mask ends at its edge; the rest go on */
    float most = 0;
    for (int y = inset; y < plane->height - inset; y++) {
        for (int x = inset; x < plane->width - inset; x++) {
            size_t row = (size_t)max_int(0, min_int(y - BORDER, image->height - 1));
            size_t column = (size_t)max_int(0, min_int(x - BORDER, image->width - 1));
            *plane_at(plane, x, y) = pixel_value(
                image->pixels + 4 * (row * (size_t)image->width + column), kind, cut_out);
            most = greater(most, *plane_at(plane, x, y));
        }
    }
    if (kind < TEXTURE_MASK) return true;
    if (most < 0.02F)
        return fail_input(
            error,
            "a mask picture has nothing inside: it needs dark or opaque parts, or invert: true");
    for (int i = 0; i < plane->width * plane->height; i++)
        plane->values[i] /= most; /* a yellow logo is a mask too */
    return true;
}

/* For each point, the rows up or down to the nearest point that is on the other side. */
static void measure_columns(const Plane *mask, Plane *rows) {
    for (int x = 0; x < mask->width; x++) {
        for (int pass = 0; pass < 2; pass++) {
            float run = 1e4F;
            for (int i = 0, step = pass ? -1 : 1; i < mask->height; i++) {
                int y = pass ? mask->height - 1 - i : i;
                bool crossed = i > 0 && (*plane_at(mask, x, y) >= 0.5F) !=
                                            (*plane_at(mask, x, y - step) >= 0.5F);
                run = crossed ? 1 : run + 1;
                *plane_at(rows, x, y) = pass ? lesser(run, *plane_at(rows, x, y)) : run;
            }
        }
    }
}

static float signed_distance(const Plane *mask, const Plane *rows, int x, int y) {
    bool inside = *plane_at(mask, x, y) >= 0.5F;
    float least = 1e8F;
    for (int away = 0; (float)(away * away) < least && away < mask->width; away++) {
        for (int other = x - away; other <= x + away; other += max_int(2 * away, 1)) {
            if (other < 0 || other >= mask->width) continue;
            float down =
                (*plane_at(mask, other, y) >= 0.5F) == inside ? *plane_at(rows, other, y) : 0;
            least = lesser(least, (float)(away * away) + down * down);
        }
    }
    if (least <= 1)
        return 0.5F - *plane_at(mask, x, y); /* the edge's grey tells where in the point it runs */
    return inside ? 0.5F - sqrtf(least) : sqrtf(least) - 0.5F;
}

bool texture_measure_distance(Texture *texture, Error *error) {
    Plane mask = texture->plane, rows = {0};
    bool ok = plane_init(&texture->plane, mask.width, mask.height, error) &&
              plane_init(&rows, mask.width, mask.height, error);
    if (ok) measure_columns(&mask, &rows);
    for (int y = 0; ok && y < mask.height; y++) {
        for (int x = 0; x < mask.width; x++)
            *plane_at(&texture->plane, x, y) =
                signed_distance(&mask, &rows, x, y) / texture->per_unit;
    }
    free(mask.values);
    free(rows.values);
    return ok && plane_blur(&texture->plane, 0.6F, error);
}

void texture_free(Texture *texture) {
    free(texture->plane.values);
    *texture = (Texture){0};
}

Vector texture_slope(const Texture *texture, float x, float y) {
    float point = 1 / texture->per_unit;
    return vector_scale(
        vector(texture_at(texture, x + point, y) - texture_at(texture, x - point, y),
               texture_at(texture, x, y + point) - texture_at(texture, x, y - point), 0),
        texture->per_unit / 2);
}
