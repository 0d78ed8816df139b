/* Developing one tile. */
#include "paint/block.h"
#include "paint/develop.h"

typedef struct {
    Wide planes[PLANES];
} Pixels;

/* A row of blocks as finished samples: one word a pixel at 8 bits, and a second at 16. */
typedef uint32_t Strip[2][BLOCK][TILE + 1];

INLINE Pixels between_corners(Corners corners, int column, int row, size_t part, int planes) {
    Wide across = block_x(part) * (1.0F / BLOCK), down = block_y(part) * (1.0F / BLOCK);
    Pixels out = {0};
    for (int plane = 0; plane < planes; plane++) {
        Wide upper = wide_mix(wide(corners[row][column][plane]),
                              wide(corners[row][column + 1][plane]), across);
        Wide lower = wide_mix(wide(corners[row + 1][column][plane]),
                              wide(corners[row + 1][column + 1][plane]), across);
        out.planes[plane] = wide_mix(upper, lower, down);
    }
    return out;
}

INLINE Pixels add_bloom(Pixels paint, Pixels bloom, Blend blend) {
    Wide showing = blend == BLEND_OVER
                       ? (1.0F - paint.planes[3]) / wide_max(bloom.planes[3], wide(1))
                       : wide(1);
    for (int plane = 0; plane < PLANES; plane++)
        paint.planes[plane] += bloom.planes[plane] * showing;
    return paint;
}

/* The tone curve 1 - (1 + L/2)^-2 starts as L does and never quite reaches white. A little of each
   channel spills into the others, so that the densest light of any colour pales as a flame does. */
INLINE Wide light_tone(const Pixels *paint, int channel) {
    Wide sum = paint->planes[0] + paint->planes[1] + paint->planes[2];
    Wide root =
        1.0F + 0.5F * wide_min(paint->planes[channel] + sum * wide_min(sum * 0.004F, wide(0.03F)),
                               wide(1e9F));
    return 1.0F - 1.0F / (root * root);
}

/* The sRGB values of paint on a ground. */
INLINE Pixels compose(const Pixels *paint, const Pixels *ground, Blend blend) {
    Pixels out = {0};
#pragma GCC unroll 3
    for (int channel = 0; channel < 3; channel++) {
        Wide under = ground->planes[channel];
        out.planes[channel] = blend == BLEND_OVER
                                  ? paint->planes[channel] + under * (1.0F - paint->planes[3])
                              : blend == BLEND_LIGHT
                                  ? srgb_encode(under + (1.0F - under) * light_tone(paint, channel))
                                  : srgb_encode(under * wide_exp(-paint->planes[channel]));
    }
    return out;
}

/* Light is cut out so as to look right on black, and ink on white, with the least alpha that does.
 */
static Pixels cut_out(const Development *development, const Pixels *paint) {
    Blend blend = development->blend;
    Wide level = wide(blend == BLEND_INK ? 1.0F : 0.0F),
         alpha = blend == BLEND_OVER ? paint->planes[3] : wide(0);
    Pixels out = compose(paint, &(Pixels){{level, level, level, level}}, blend);
    for (int channel = 0; blend != BLEND_OVER && channel < 3; channel++)
        alpha = wide_max(alpha, wide_abs(out.planes[channel] - level));
    Mask painted = wide_less(wide(2e-6F), alpha);
    for (int channel = 0; channel < 3; channel++) {
        out.planes[channel] = wide_select(painted, level + (out.planes[channel] - level) / alpha,
                                          wide(development->unpainted.axis[channel]));
    }
    out.planes[3] = alpha;
    return out;
}

/* The R2 sequence, which spreads evenly in every direction. It stays clear of 0 and 1, so that a
   value that is a whole level already, as the bare ground is, comes out as that level. */
INLINE Wide dither_at(Wide x, Wide y) {
    WideBits phase =
        (WideBits)wide_truncate(x) * 3242174889U + (WideBits)wide_truncate(y) * 2447445414U;
    return wide_from_int((WideInt)(phase >> 8)) * (0.84F * 0x1p-24F) + 0.08F;
}

INLINE void store_words(Strip strip, int word, int column, size_t part, WideBits words) {
    for (size_t row = 0; row < LANES / BLOCK; row++) {
        memcpy(&strip[word][part * (LANES / BLOCK) + row][(size_t)column * BLOCK],
               (const uint32_t *)&words + row * BLOCK, BLOCK * sizeof(uint32_t));
    }
}

/* Words are laid out for a little-endian machine, so that their bytes come in a PNG's order. */
INLINE void round_into(Strip strip, int column, size_t part, const Pixels *pixels, Wide dither,
                       int depth) {
    WideBits levels[PLANES];
#pragma GCC unroll 4
    for (int plane = 0; plane < PLANES; plane++) {
        levels[plane] = (WideBits)wide_truncate(
            wide_clamp(pixels->planes[plane], 0, 1) * (depth == 8 ? 255.0F : 65535.0F) + dither);
    }
    if (depth == 8) {
        store_words(strip, 0, column, part,
                    levels[0] | levels[1] << 8 | levels[2] << 16 | levels[3] << 24);
        return;
    }
    for (size_t word = 0; word < 2; word++) {
        WideBits both = levels[2 * word] | levels[2 * word + 1] << 16;
        store_words(strip, (int)word, column, part,
                    (both >> 8 & 0x00ff00ffU) | (both << 8 & 0xff00ff00U));
    }
}

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "skein needs a little-endian machine"
#endif

INLINE void copy_row(const uint32_t *first, const uint32_t *second, size_t count,
                     size_t pixel_bytes, uint8_t *out) {
    if (pixel_bytes == 3) { /* the spare byte of each word is overwritten by the next */
        for (size_t x = 0; x + 1 < count; x++) memcpy(out + 3 * x, first + x, 4);
        memcpy(out + 3 * (count - 1), first + count - 1, 3);
        return;
    }
    for (size_t x = 0; x < count; x++, out += pixel_bytes) {
        memcpy(out, first + x, 4);
        if (pixel_bytes == 6) memcpy(out + 4, second + x, 2);
        if (pixel_bytes == 8) memcpy(out + 4, second + x, 4);
    }
}

INLINE Wide in_window(Bounds window, Wide x, Wide y) {
    return wide_clamp(wide_min(x - window.left, window.right - x) + 0.5F, 0, 1) *
           wide_clamp(wide_min(y - window.top, window.bottom - y) + 0.5F, 0, 1);
}

INLINE void develop_strip(const Development *development, Tile tile, Rect blocks, int row,
                          Corners corners[2], Strip strip, Blend blend) {
    const float *flat = development->shades[0];
    int own_row = row - tile.top / BLOCK;
    for (int column = blocks.left; column < blocks.right; column++) {
        int own_column = column - tile.left / BLOCK;
        for (size_t part = 0; part < PARTS; part++) {
            const float *values = tile_block(tile, column, row) + part * LANES;
            Wide x = block_x(part) + (float)(column * BLOCK),
                 y = block_y(part) + (float)(row * BLOCK);
            Pixels paint, ground = {{wide(flat[0]), wide(flat[1]), wide(flat[2]), wide(0)}};
            for (size_t plane = 0; plane < PLANES; plane++)
                paint.planes[plane] = wide_load(values + plane * BLOCK_PIXELS);
            if (development->bloom)
                paint = add_bloom(
                    paint, between_corners(corners[0], own_column, own_row, part, PLANES), blend);
            Wide strength = in_window(development->window, x, y) * development->strength;
            for (int plane = 0; plane < PLANES; plane++) paint.planes[plane] *= strength;
            if (development->ground.count > 1)
                ground = between_corners(corners[1], own_column, own_row, part, 3);
            Pixels pixels =
                development->transparent
                    ? cut_out(development, &(Pixels){{paint.planes[0], paint.planes[1],
                                                      paint.planes[2], paint.planes[3]}})
                    : compose(&paint, &ground, blend);
            round_into(strip, own_column, part, &pixels, dither_at(x, y), development->depth);
        }
    }
}

void WIDE_NAME(develop_tile)(const Development *development, Tile tile, Rows rows) {
    Rect pixels = rect_overlap(tile_rect(tile), rows.rect), blocks = rect_in_squares(pixels, BLOCK);
    size_t pixel_bytes = development_pixel_bytes(development),
           stride = pixel_bytes * (size_t)rect_width(rows.rect);
    Corners corners[2];
    Strip strip = {0};
    if (development->bloom) development_bloom_corners(development, tile, corners[0]);
    if (development->ground.count > 1) development_ground_corners(development, tile, corners[1]);
    for (int row = blocks.top; row < blocks.bottom; row++) {
        switch (development->blend) {
        case BLEND_OVER:
            develop_strip(development, tile, blocks, row, corners, strip, BLEND_OVER);
            break;
        case BLEND_LIGHT:
            develop_strip(development, tile, blocks, row, corners, strip, BLEND_LIGHT);
            break;
        default: develop_strip(development, tile, blocks, row, corners, strip, BLEND_INK);
        }
        for (int y = max_int(row * BLOCK, pixels.top);
             y < min_int((row + 1) * BLOCK, pixels.bottom); y++) {
            uint8_t *out = rows.bytes + (size_t)(y - rows.rect.top) * stride +
                           (size_t)(pixels.left - rows.rect.left) * pixel_bytes;
            copy_row(strip[0][y % BLOCK] + (pixels.left - tile.left),
                     strip[1][y % BLOCK] + (pixels.left - tile.left), (size_t)rect_width(pixels),
                     pixel_bytes, out);
        }
    }
}
