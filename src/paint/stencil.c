#include "paint/stencil.h"

#include "paint/figure.h"

#include <stdlib.h>

enum { SLACK = 8, SIDE = TILE + SLACK }; /* a band is drawn a little past its joints */

struct Stencil {
    cairo_surface_t *surface;
    cairo_t *cairo;
    uint8_t drawn[SIDE * SIDE]; /* all zeros between marks */
    uint8_t turned[SIDE * SIDE];
};

Stencil *stencil_new(void) {
    Stencil *stencil = calloc(1, sizeof *stencil);
    if (!stencil) return NULL;
    stencil->surface =
        cairo_image_surface_create_for_data(stencil->drawn, CAIRO_FORMAT_A8, SIDE, SIDE, SIDE);
    stencil->cairo = cairo_create(stencil->surface);
    return stencil;
}

void stencil_free(Stencil *stencil) {
    if (!stencil) return;
    cairo_destroy(stencil->cairo);
    cairo_surface_destroy(stencil->surface);
    free(stencil);
}

static Rect in_whole_blocks(Rect pixels) {
    Rect blocks = rect_in_squares(pixels, BLOCK);
    return (Rect){blocks.left * BLOCK, blocks.top * BLOCK, blocks.right * BLOCK,
                  blocks.bottom * BLOCK};
}

static void wipe(Stencil *stencil, int width, int height) {
    for (size_t y = 0; y < (size_t)height; y++) memset(stencil->drawn + y * SIDE, 0, (size_t)width);
    cairo_surface_mark_dirty(stencil->surface);
}

/* Cairo measures 256 steps across a pixel but only 15 down it, which would make a level line's
   tone waver. Such a line is drawn upright, and its coverage turned back. */
static void draw(Stencil *stencil, const Stamp *stamp, const Easel *easel, Rect rect,
                 bool upright) {
    static const cairo_matrix_t SWAP_AXES = {0, 1, 1, 0, 0, 0};
    const double past_joints = 2; /* the joint itself is cut in the blend */
    if (upright) cairo_set_matrix(stencil->cairo, &SWAP_AXES);
    cairo_set_tolerance(stencil->cairo, clamp(stamp->mark.radius[0] * 0.004F, 0.004F, 0.06F));
    figure_draw(stencil->cairo, stamp, easel->outlines, rect.left, rect.top, past_joints);
    cairo_surface_flush(stencil->surface);
    if (!upright) return;
    cairo_identity_matrix(stencil->cairo);
    for (size_t y = 0; y < (size_t)rect_height(rect); y++) {
        for (size_t x = 0; x < (size_t)rect_width(rect); x++)
            stencil->turned[y * SIDE + x] = stencil->drawn[x * SIDE + y];
    }
}

void stencil_paint(Stencil *stencil, Tile tile, const Mark *mark, const Easel *easel,
                   CpuLevel cpu) {
    Stamp stamp;
    stamp_place(&stamp, mark, easel);
    if (rect_is_empty(rect_overlap(stamp.pixels, tile_rect(tile)))) return;
    /* A small mark is drawn whole, and a large one tile by tile; neither depends on the crop. */
    Rect rect = in_whole_blocks(stamp.pixels);
    bool whole = rect_width(rect) <= TILE && rect_height(rect) <= TILE;
    if (!whole) rect = tile_rect(tile);
    bool upright = stamp.mark.shape == MARK_BAND && fabsf(stamp.along_x) > fabsf(stamp.along_y);
    draw(stencil, &stamp, easel, rect, upright);
    CPU_CHOOSE(blend_coverage, cpu)
    (tile, &stamp, easel->blend,
     &(Coverage){upright ? stencil->turned : stencil->drawn, rect, SIDE});
    int width = whole ? rect_width(rect) + SLACK : SIDE,
        height = whole ? rect_height(rect) + SLACK : SIDE;
    wipe(stencil, upright ? height : width, upright ? width : height);
}

bool stencil_check(const Stencil *stencil, Error *error) {
    return figure_check(cairo_status(stencil->cairo), error);
}
