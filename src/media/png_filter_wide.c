#include "base/wide.h"
#include "media/png_filter.h"

enum { WIDTH = 4 * LANES };
typedef uint8_t Bytes __attribute__((vector_size(WIDTH)));

INLINE Bytes load(const uint8_t *from, size_t count) {
    Bytes bytes = {0};
    memcpy(&bytes, from, count);
    return bytes;
}

INLINE Bytes choose(Bytes mask, Bytes yes, Bytes no) {
    return (mask & yes) | (~mask & no);
}

INLINE Bytes gap(Bytes a, Bytes b) {
    return choose((Bytes)(a <= b), b - a, a - b);
}

/* The predictor in bytes alone. The corner can be the nearest to left + up - corner only if it lies
   between the other two, and is then as far from it as their distances differ. */
INLINE Bytes predict(Bytes left, Bytes up, Bytes corner) {
    Bytes to_left = gap(up, corner), to_up = gap(left, corner);
    Bytes same_side = (Bytes)((left <= corner) == (up <= corner)),
          left_wins = (Bytes)(to_left <= to_up);
    Bytes to_corner = same_side | gap(to_left, to_up);
    return choose((Bytes)(choose(left_wins, to_left, to_up) <= to_corner),
                  choose(left_wins, left, up), corner);
}

INLINE void filter_some(const uint8_t *row, const uint8_t *above, size_t count, size_t pixel_bytes,
                        uint8_t *out) {
    Bytes rest = load(row, count) - predict(load(row - pixel_bytes, count), load(above, count),
                                            load(above - pixel_bytes, count));
    memcpy(out, &rest, count);
}

void WIDE_NAME(png_filter)(const uint8_t *row, const uint8_t *above, size_t length,
                           size_t pixel_bytes, uint8_t *out) {
    enum { PAETH = 4 };
    size_t at = 0;
    *out++ = PAETH;
    for (; at < pixel_bytes; at++) out[at] = (uint8_t)(row[at] - above[at]);
    for (; at + WIDTH <= length; at += WIDTH)
        filter_some(row + at, above + at, WIDTH, pixel_bytes, out + at);
    filter_some(row + at, above + at, length - at, pixel_bytes, out + at);
}
