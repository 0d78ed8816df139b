/* Checked allocation, and an arena for things that die together. */
#pragma once

#include "base/error.h"

#include <stddef.h>

/* `count` zeroed items, or NULL with `error` set. Release with free(). */
void *memory_new(size_t count, size_t size, Error *error);

/* As memory_new, for big buffers: aligned to 64 bytes, on huge pages if possible, not zeroed. */
void *memory_bulk(size_t count, size_t size, Error *error);

/* Makes room for `needed` items in the array at `*items_address`, doubling `*capacity`.
   On failure the array is left as it was. */
bool memory_reserve(void *items_address, size_t *capacity, size_t needed, size_t size);

typedef struct ArenaBlock ArenaBlock;

/* Starts as {0}. Everything taken from it lives until arena_free. */
typedef struct {
    ArenaBlock *blocks;
} Arena;

/* `count` zeroed items, or NULL with `error` set. */
void *arena_new(Arena *arena, size_t count, size_t size, Error *error);

/* A NUL-terminated copy of `length` bytes. */
char *arena_text(Arena *arena, const char *text, size_t length, Error *error);

void arena_free(Arena *arena);
