/* One piece of a deflate stream. It refers to nothing before it and ends on a byte, with no final
   block, so that pieces can be laid end to end. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* The most that `length` bytes can take. */
static inline size_t deflate_room(size_t length) {
    return length + length / 4 + 1024;
}

/* Returns the bytes written to `out`, or 0 if memory ran out. */
size_t deflate_piece(const uint8_t *bytes, size_t length, uint8_t *out);
