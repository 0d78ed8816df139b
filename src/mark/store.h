/* Where marks wait between the brushes and the painter. */
#pragma once

#include "base/error.h"
#include "mark/mark.h"

#include <pthread.h>

/* Marks are kept in chains of blocks: a chain for each task that made some, in painting order. */
enum { BLOCK_MARKS = 255 };

typedef struct MarkBlock {
    _Alignas(64) Mark marks[BLOCK_MARKS];
    struct MarkBlock *next;
    size_t count;
} MarkBlock;

typedef struct MarkStore MarkStore;

typedef struct {
    MarkStore *store;
    MarkBlock *first, *last;
} MarkChain;

struct MarkStore {
    MarkChain *chains;
    size_t chain_count, chain_capacity;
    pthread_mutex_t lock; /* guards the rest */
    MarkBlock **slabs;
    size_t slab_count, slab_capacity;
    size_t slab, used; /* the slab in use, and the blocks taken from it */
    bool starved;
};

#define MARK_STORE_EMPTY                                                                           \
    { .lock = PTHREAD_MUTEX_INITIALIZER }

/* `count` more chains, valid until the next call. Different threads may fill different chains. */
MarkChain *marks_open_chains(MarkStore *store, size_t count, Error *error);

/* Starts a new block; false if memory ran out, which marks_check reports. */
bool marks_extend(MarkChain *chain);

static inline void marks_add(MarkChain *chain, const Mark *mark) {
    if ((chain->last && chain->last->count < BLOCK_MARKS) || marks_extend(chain))
        chain->last->marks[chain->last->count++] = *mark;
}

/* Records that memory ran out while marks were being made. */
void marks_starve(MarkChain *chain);

bool marks_check(const MarkStore *store, Error *error);

/* Forgets the marks and keeps the memory. */
void marks_clear(MarkStore *store);
void marks_free(MarkStore *store);
