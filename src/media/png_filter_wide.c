#include "base/wide.h"
#include "media/png_filter.h"

INLINE uint8_t gap(uint8_t a, uint8_t b) {
    return (uint8_t)((a > b ? a : b) - (a < b ? a : b));
}

/* The predictor in bytes alone, which lets the compiler fill its vectors with them. The corner is
   nearest to left + up - corner only if it lies between the other two. */
INLINE uint8_t predict(uint8_t left, uint8_t up, uint8_t corner) {
    uint8_t to_left = gap(up, corner), to_up = gap(left, corner);
    uint8_t to_corner = (left > corner) == (up > corner) ? 255 : gap(to_left, to_up);
    uint8_t nearer = to_left <= to_up ? left : up, least = to_left <= to_up ? to_left : to_up;
    return least <= to_corner ? nearer : corner;
}

void WIDE_NAME(png_filter)(const uint8_t *restrict row, const uint8_t *restrict above,
                           size_t length, size_t pixel_bytes, uint8_t *restrict out) {
    enum { PAETH = 4 };
    *out++ = PAETH;
    for (size_t i = 0; i < pixel_bytes; i++) out[i] = (uint8_t)(row[i] - above[i]);
    for (size_t i = pixel_bytes; i < length; i++) {
        out[i] =
            (uint8_t)(row[i] - predict(row[i - pixel_bytes], above[i], above[i - pixel_bytes]));
    }
}
