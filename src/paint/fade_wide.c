#include "paint/canvas.h"

void WIDE_NAME(tile_fade)(float *tile, float keep) {
    for (size_t i = 0; i < TILE_FLOATS; i += LANES) {
        Wide faded = wide_load(tile + i) * keep; /* which must not sink into slow denormals */
        wide_store(tile + i, wide_select(wide_less(wide(1e-12F), faded), faded, wide(0)));
    }
}
