#include "paint/develop.h"

void development_prepare(Development *development) {
    const Ground *ground = &development->ground;
    for (int i = 0; i < (ground->count > 1 ? GROUND_STEPS + 2 : 1); i++) {
        Vector shade = color_blend(ground->colors, ground->count, (float)i / GROUND_STEPS);
        if (development->blend != BLEND_OVER) shade = rgb_to_linear(shade);
        memcpy(development->shades[i], shade.axis, sizeof shade.axis);
    }
}

static Vector corner_in_world(View view, Tile tile, int column, int row) {
    return vector((float)((tile.left + column * BLOCK - view.x) / view.scale),
                  (float)((tile.top + row * BLOCK - view.y) / view.scale), 0);
}

void development_ground_corners(const Development *development, Tile tile, Corners corners) {
    const Ground *ground = &development->ground;
    Vector way = vector_subtract(ground->to, ground->from);
    float per_squared = 1 / vector_dot(way, way);
    for (int row = 0; row <= TILE_BLOCKS; row++) {
        for (int column = 0; column <= TILE_BLOCKS; column++) {
            Vector offset = vector_subtract(corner_in_world(development->view, tile, column, row),
                                            ground->from);
            float share = ground->radial ? sqrtf(vector_dot(offset, offset) * per_squared)
                                         : vector_dot(offset, way) * per_squared;
            float place = clamp(share, 0, 1) * GROUND_STEPS;
            int before = (int)place;
            wide_store(corners[row][column], wide_mix(wide_load(development->shades[before]),
                                                      wide_load(development->shades[before + 1]),
                                                      wide(place - (float)before)));
        }
    }
}

/* The three cells round a place, and their quadratic B-spline weights, which leave no creases. */
typedef struct {
    int cells[3];
    float weights[3];
} Taps;

static Taps taps_at(double place, int count) {
    float at = clamp((float)place, -1, (float)count + 1), middle = floorf(at), part = at - middle;
    Taps taps = {
        .weights = {(1 - part) * (1 - part) / 2, 0.5F + part * (1 - part), part * part / 2}};
    for (int i = 0; i < 3; i++) taps.cells[i] = max_int(0, min_int((int)middle - 1 + i, count - 1));
    return taps;
}

INLINE Wide cell_value(const MipLevel *bloom, int x, int y) {
    const Plane *planes = bloom->planes;
    return (Wide){*plane_at(&planes[0], x, y), *plane_at(&planes[1], x, y),
                  *plane_at(&planes[2], x, y), *plane_at(&planes[3], x, y)};
}

INLINE Wide column_value(const MipLevel *bloom, int x, const Taps *down) {
    return cell_value(bloom, x, down->cells[0]) * down->weights[0] +
           cell_value(bloom, x, down->cells[1]) * down->weights[1] +
           cell_value(bloom, x, down->cells[2]) * down->weights[2];
}

static bool has_bloom(const MipLevel *bloom, Rect cells) {
    for (int y = cells.top; y < cells.bottom; y++) {
        for (int x = cells.left; x < cells.right; x++) {
            if (*plane_at(&bloom->planes[3], x, y) > 1e-7F) return true;
        }
    }
    return false;
}

bool development_bloom_corners(const Development *development, Tile tile, Corners corners) {
    const MipLevel *bloom = development->bloom;
    Taps across[TILE_BLOCKS + 1], down[TILE_BLOCKS + 1];
    for (int i = 0; i <= TILE_BLOCKS; i++) {
        Vector corner = corner_in_world(development->view, tile, i, i);
        across[i] = taps_at(corner.x * bloom->view.scale + bloom->view.x, bloom->planes[0].width);
        down[i] = taps_at(corner.y * bloom->view.scale + bloom->view.y, bloom->planes[0].height);
    }
    if (!has_bloom(bloom, (Rect){across[0].cells[0], down[0].cells[0],
                                 across[TILE_BLOCKS].cells[2] + 1, down[TILE_BLOCKS].cells[2] + 1}))
        return false;
    for (int row = 0; row <= TILE_BLOCKS; row++) {
        Wide values[3] = {0};
        for (int column = 0; column <= TILE_BLOCKS; column++) {
            const Taps *taps = &across[column];
            bool moved =
                column == 0 || memcmp(taps->cells, taps[-1].cells, sizeof taps->cells) != 0;
            for (int i = 0; moved && i < 3; i++)
                values[i] = column_value(bloom, taps->cells[i], &down[row]);
            wide_store(corners[row][column], values[0] * taps->weights[0] +
                                                 values[1] * taps->weights[1] +
                                                 values[2] * taps->weights[2]);
        }
    }
    return true;
}
