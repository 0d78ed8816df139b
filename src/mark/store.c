#include "mark/store.h"

#include "base/memory.h"

#include <stdlib.h>

/* Slabs double from half a MiB to 16 MiB. */
static size_t slab_blocks(size_t slab) {
    return (size_t)32 << min_size(slab, 5);
}

MarkChain *marks_open_chains(MarkStore *store, size_t count, Error *error) {
    if (!memory_reserve(&store->chains, &store->chain_capacity, store->chain_count + count + 1,
                        sizeof(MarkChain))) {
        fail_memory(error);
        return NULL;
    }
    MarkChain *chains = store->chains + store->chain_count;
    for (size_t i = 0; i < count; i++) chains[i] = (MarkChain){.store = store};
    store->chain_count += count;
    return chains;
}

static MarkBlock *take_block(MarkStore *store) {
    if (store->starved) return NULL;
    if (store->used == slab_blocks(store->slab)) {
        store->slab++;
        store->used = 0;
    }
    if (store->slab == store->slab_count) {
        bool listed = memory_reserve(&store->slabs, &store->slab_capacity, store->slab_count + 1,
                                     sizeof(MarkBlock *));
        MarkBlock *slab =
            listed ? memory_bulk(slab_blocks(store->slab), sizeof *slab, &(Error){0}) : NULL;
        store->starved = !slab;
        if (!slab) return NULL;
        store->slabs[store->slab_count++] = slab;
    }
    return &store->slabs[store->slab][store->used++];
}

bool marks_extend(MarkChain *chain) {
    pthread_mutex_lock(&chain->store->lock);
    MarkBlock *block = take_block(chain->store);
    pthread_mutex_unlock(&chain->store->lock);
    if (!block) return false;
    block->next = NULL;
    block->count = 0;
    *(chain->last ? &chain->last->next : &chain->first) = block;
    chain->last = block;
    return true;
}

bool marks_check(const MarkStore *store, Error *error) {
    return !store->starved || fail_memory(error);
}

void marks_clear(MarkStore *store) {
    store->chain_count = store->slab = store->used = 0;
}

void marks_free(MarkStore *store) {
    for (size_t i = 0; i < store->slab_count; i++) free(store->slabs[i]);
    free(store->slabs);
    free(store->chains);
    pthread_mutex_destroy(&store->lock);
}

void marks_starve(MarkChain *chain) {
    pthread_mutex_lock(&chain->store->lock);
    chain->store->starved = true;
    pthread_mutex_unlock(&chain->store->lock);
}
