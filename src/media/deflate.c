#include "media/deflate.h"

#include <zlib.h>

size_t deflate_piece(const uint8_t *bytes, size_t length, uint8_t *out) {
    z_stream stream = {.next_in = (Bytef *)bytes,
                       .avail_in = (uInt)length,
                       .avail_out = (uInt)deflate_room(length)};
    stream.next_out = out;
    if (deflateInit2(&stream, 1, Z_DEFLATED, -15, 9, Z_RLE) != Z_OK) return 0;
    size_t written = deflate(&stream, Z_SYNC_FLUSH) == Z_OK ? stream.total_out : 0;
    deflateEnd(&stream);
    return written;
}
