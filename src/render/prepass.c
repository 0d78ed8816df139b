#include "render/prepass.h"

#include <stdlib.h>

/* So many pixels over the world and a border round it. */
#define SIDE 1024
#define BORDER 0.15F

bool prepass_run(Workspace *workspace, Selection selection, const PaintSettings *paint,
                 MipLevel *mip, const Work *work, Error *error) {
    Vector world = recipe_extent(selection.scene->recipe);
    float longest = greater(world.x, world.y), border = BORDER * longest,
          scale = SIDE / (longest + 2 * border);
    Rect pixels = {.right = (int)((world.x + 2 * border) * scale + 0.5F),
                   .bottom = (int)((world.y + 2 * border) * scale + 0.5F)};
    PaintSettings summing = {.view = {.scale = scale, .x = border * scale, .y = border * scale},
                             .blend = paint->blend,
                             .compositor = CPU_CHOOSE(&SUM, work->cpu),
                             .exposure = 1,
                             .ramps = paint->ramps,
                             .outlines = paint->outlines};
    SceneOptions options = selection.scene->options;
    options.overscan = 0;
    Scene without_bleed = scene_view(selection.scene, options);
    selection.scene = &without_bleed;
    Surface surface = {0};
    Pass pass = {.settings = &summing, .pixels = pixels, .surface = &surface, .mip = mip};
    mip_free(mip);
    bool ok = mip_init(mip, pixels.right, pixels.bottom, summing.view, BLOCK, error) &&
              surface_init(&surface, pixels, error) &&
              workspace_paint(workspace, &selection, pass, work, error);
    free(surface.floats);
    return ok;
}
