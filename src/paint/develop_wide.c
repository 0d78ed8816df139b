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
#pragma GCC unroll 4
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
#pragma GCC unroll 4
    for (int plane = 0; plane < PLANES; plane++)
        paint.planes[plane] += bloom.planes[plane] * showing;
    return paint;
}

/* The tone curve 1 - (1 + L/2)^-2 starts as L does and never quite reaches white. A little of each
   channel spills into the others, so that the densest light of any colour pales as a flame does.
   This gives what is left of the dark, with one division for all three channels. */
INLINE Pixels darkness_left(const Pixels *paint) {
    Wide sum = paint->planes[0] + paint->planes[1] + paint->planes[2],
         spill = sum * wide_min(sum * 0.004F, wide(0.03F)), squares[3];
#pragma GCC unroll 3
    for (int channel = 0; channel < 3; channel++) {
        Wide root = 1.0F + 0.5F * wide_min(paint->planes[channel] + spill, wide(1e5F));
        squares[channel] = root * root;
    }
    Wide inverse = 1.0F / (squares[0] * squares[1] * squares[2]);
    return (Pixels){{squares[1] * squares[2] * inverse, squares[0] * squares[2] * inverse,
                     squares[0] * squares[1] * inverse, wide(0)}};
}

/* Paint on a ground: as sRGB for `over`, and in linear light for the others. */
INLINE Pixels compose(const Pixels *paint, const Pixels *ground, Blend blend) {
    Pixels out = blend == BLEND_LIGHT ? darkness_left(paint) : (Pixels){0};
#pragma GCC unroll 3
    for (int channel = 0; channel < 3; channel++) {
        Wide under = ground->planes[channel];
        out.planes[channel] =
            blend == BLEND_OVER    ? paint->planes[channel] + under * (1.0F - paint->planes[3])
            : blend == BLEND_LIGHT ? under + (1.0F - under) * (1.0F - out.planes[channel])
                                   : under * wide_exp(-paint->planes[channel]);
    }
    return out;
}

INLINE void encode(Pixels *pixels, Blend blend) {
    if (blend == BLEND_OVER) return;
#pragma GCC unroll 3
    for (int channel = 0; channel < 3; channel++)
        pixels->planes[channel] = srgb_encode(pixels->planes[channel]);
}

/* Light is cut out so as to look right on black, and ink on white, with the least alpha that does.
 */
static Pixels cut_out(const Development *development, const Pixels *paint) {
    Blend blend = development->blend;
    Wide level = wide(blend == BLEND_INK ? 1.0F : 0.0F),
         alpha = blend == BLEND_OVER ? paint->planes[3] : wide(0);
    Pixels out = compose(paint, &(Pixels){{level, level, level, level}}, blend);
    encode(&out, blend);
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
INLINE Wide dither_at(Wide x, Wide y, int depth) {
    float clear = depth == 8 ? 0.01F : 0.35F;
    WideBits phase =
        (WideBits)wide_truncate(x) * 3242174889U + (WideBits)wide_truncate(y) * 2447445414U;
    return wide_from_int((WideInt)(phase >> 8)) * ((1 - 2 * clear) * 0x1p-24F) + clear;
}

INLINE void store_words(Strip strip, int word, int column, size_t part, WideBits words) {
#pragma GCC unroll 4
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

/* One vector of a tile's pixels. Its column and row count the tile's own blocks. */
typedef struct {
    int column, row;
    size_t part;
    Wide x, y;
} Spot;

INLINE Spot spot_at(Tile tile, int column, int row, size_t part) {
    return (Spot){column - tile.left / BLOCK, row - tile.top / BLOCK, part,
                  block_x(part) + (float)(column * BLOCK), block_y(part) + (float)(row * BLOCK)};
}

/* The paint with its bloom, inside the window. False if there is none; too little to see is none.
 */
INLINE bool gather_paint(const Development *development, const float *block, Corners bloom,
                         Spot spot, Blend blend, Pixels *paint) {
#pragma GCC unroll 4
    for (size_t plane = 0; plane < PLANES; plane++)
        paint->planes[plane] = wide_load(block + plane * BLOCK_PIXELS + spot.part * LANES);
    if (development->bloom)
        *paint = add_bloom(*paint, between_corners(bloom, spot.column, spot.row, spot.part, PLANES),
                           blend);
    Mask painted = wide_less(wide(1e-6F), paint->planes[3]);
    Wide strength = wide_select(
        painted, in_window(development->window, spot.x, spot.y) * development->strength, wide(0));
#pragma GCC unroll 4
    for (int plane = 0; plane < PLANES; plane++) paint->planes[plane] *= strength;
    return wide_any(painted);
}

/* In three short loops, whose turns the processor overlaps far better than those of one long one.
   Bare ground skips sums that would give it back unchanged. */
INLINE void develop_strip(const Development *development, Tile tile, Rect blocks, int row,
                          Corners corners[2], Strip strip, Blend blend) {
    const float *shade = development->shades[0];
    const Pixels flat = {{wide(shade[0]), wide(shade[1]), wide(shade[2]), wide(0)}};
    bool graded = development->ground.count > 1, finished[TILE_BLOCKS * PARTS];
    Pixels line[TILE_BLOCKS * PARTS], bare = flat;
    size_t count = (size_t)rect_width(blocks) * PARTS;
    encode(&bare, blend);
    for (size_t i = 0; i < count; i++) {
        int column = blocks.left + (int)(i / PARTS);
        Spot spot = spot_at(tile, column, row, i % PARTS);
        Pixels paint,
            ground =
                graded ? between_corners(corners[1], spot.column, spot.row, spot.part, 3) : flat;
        bool painted = gather_paint(development, tile_block(tile, column, row), corners[0], spot,
                                    blend, &paint);
        finished[i] = development->transparent || !(painted || graded);
        if (development->transparent) {
            line[i] = paint;
            line[i] = cut_out(development, &line[i]);
        } else {
            line[i] = painted ? compose(&paint, &ground, blend) : graded ? ground : bare;
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (!finished[i]) encode(&line[i], blend);
    }
    for (size_t i = 0; i < count; i++) {
        Spot spot = spot_at(tile, blocks.left + (int)(i / PARTS), row, i % PARTS);
        round_into(strip, spot.column, spot.part, &line[i],
                   dither_at(spot.x, spot.y, development->depth), development->depth);
    }
}

void WIDE_NAME(develop_tile)(const Development *development, Tile tile, Rows rows) {
    Rect pixels = rect_overlap(tile_rect(tile), rows.rect), blocks = rect_in_squares(pixels, BLOCK);
    size_t pixel_bytes = development_pixel_bytes(development),
           stride = pixel_bytes * (size_t)rect_width(rows.rect);
    Corners corners[2];
    Strip strip = {0};
    Development unbloomed;
    if (development->bloom && !development_bloom_corners(development, tile, corners[0])) {
        unbloomed = *development;
        unbloomed.bloom = NULL;
        development = &unbloomed;
    }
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
