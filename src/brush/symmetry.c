#include "brush/symmetry.h"

int symmetry_copies(const Layer *layer, Copy copies[MOST_COPIES]) {
    int count = 0;
    for (int flips = 0; flips < 4; flips++) {
        /* An even symmetry has the half turn already, so two mirrors would give each copy twice. */
        int mirror =
            layer->mirror == MIRROR_BOTH && layer->symmetry % 2 == 0 ? MIRROR_X : layer->mirror;
        if (flips & ~mirror) continue;
        float across = flips & MIRROR_X ? -1 : 1, down = flips & MIRROR_Y ? -1 : 1;
        for (int i = 0; i < layer->symmetry; i++) {
            Vector turn = vector_at((double)i / layer->symmetry);
            copies[count++] = (Copy){.xx = turn.x * across,
                                     .xy = -turn.y * down,
                                     .yx = turn.y * across,
                                     .yy = turn.x * down};
        }
    }
    return count;
}
