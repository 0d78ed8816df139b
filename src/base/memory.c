#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { BLOCK_BYTES = 32 << 10, HUGE_PAGE = 2 << 20, CACHE_LINE = 64 };

struct ArenaBlock {
    ArenaBlock *next;
    size_t used, capacity;
    max_align_t data[];
};

static bool overflows(size_t count, size_t size) {
    return size != 0 && count > SIZE_MAX / 4 / size;
}

static void *checked(void *memory, size_t count, size_t size, Error *error) {
    if (!memory) {
        fail_system(error, "out of memory: could not get %.1f MiB more",
                    (double)count * (double)size / (1 << 20));
    }
    return memory;
}

void *memory_new(size_t count, size_t size, Error *error) {
    return checked(calloc(count ? count : 1, size), count, size, error);
}

void *memory_bulk(size_t count, size_t size, Error *error) {
    if (overflows(count, size)) return checked(NULL, count, size, error);
    size_t bytes = count * size + CACHE_LINE;
    bool huge = bytes >= HUGE_PAGE;
    void *memory = NULL;
    if (posix_memalign(&memory, huge ? HUGE_PAGE : CACHE_LINE, bytes) != 0) memory = NULL;
#ifdef MADV_HUGEPAGE
    if (memory && huge) madvise(memory, bytes, MADV_HUGEPAGE);
#endif
    return checked(memory, count, size, error);
}

bool memory_reserve(void *items_address, size_t *capacity, size_t needed, size_t size) {
    if (needed <= *capacity) return true;
    size_t wanted = needed > *capacity * 2 ? needed : *capacity * 2;
    if (overflows(wanted, size)) return false;
    void *items;
    memcpy(&items, items_address, sizeof items);
    items = realloc(items, wanted * size);
    if (!items) return false;
    memcpy(items_address, &items, sizeof items);
    *capacity = wanted;
    return true;
}

void *arena_new(Arena *arena, size_t count, size_t size, Error *error) {
    if (overflows(count, size)) return checked(NULL, count, size, error);
    size_t bytes = (count * size + 15) & ~(size_t)15;
    ArenaBlock *block = arena->blocks;
    if (!block || block->capacity - block->used < bytes) {
        size_t capacity = bytes > BLOCK_BYTES ? bytes : BLOCK_BYTES;
        block = memory_new(1, sizeof *block + capacity, error);
        if (!block) return NULL;
        block->next = arena->blocks;
        block->capacity = capacity;
        arena->blocks = block;
    }
    block->used += bytes;
    return (char *)block->data + block->used - bytes;
}

char *arena_text(Arena *arena, const char *text, size_t length, Error *error) {
    char *copy = arena_new(arena, length + 1, 1, error);
    if (copy && length) memcpy(copy, text, length);
    return copy;
}

void arena_free(Arena *arena) {
    while (arena->blocks) {
        ArenaBlock *next = arena->blocks->next;
        free(arena->blocks);
        arena->blocks = next;
    }
}
