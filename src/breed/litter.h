/* Breeding a litter: children are drawn, and drawn again until none is a dud. The same request
   gives the same children with any number of threads, on any machine, and a larger litter begins
   with those of a smaller. */
#pragma once

#include "breed/genome.h"
#include "breed/judge.h"

/* Called from any thread, once for each child. `flight` holds all the child's steps, or is NULL. */
typedef bool Delivery(void *context, size_t place, const Recipe *child, Flight *flight,
                      const Work *work, Error *error);

typedef struct {
    Recipe *const *parents;
    size_t parent_count, count;
    uint64_t seed;
    float amount;  /* from 0, a nudge, to 1, a distant cousin */
    unsigned kept; /* Parts, as bits */
    Delivery *deliver;
    void *context;
} LitterRequest;

typedef struct {
    size_t duds[DUD_COUNT]; /* thrown away */
    size_t runts;           /* duds that were kept, since no try gave better */
} Losses;

bool litter_breed(const LitterRequest *request, Losses *losses, const Work *work, Error *error);
