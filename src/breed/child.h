/* One candidate for a litter. It depends on nothing but the request, its place and its try. */
#pragma once

#include "breed/genome.h"

typedef struct {
    const Recipe *recipe;
    double crowd, cost; /* as in cost.h */
    bool floats;        /* its painting has bare ground all round it */
} Parent;

typedef struct {
    const Parent *parents; /* with none, a child is drawn from the series in wild.yaml */
    size_t parent_count;
    uint64_t seed;
    float amount;
    unsigned kept; /* Parts, as bits; they are the first parent's */
    double cost;   /* the flock is made smaller until a child should cost no more */
} Breeding;

/* Release it with recipe_free. */
Recipe *child_make(const Breeding *breeding, size_t place, int attempt, Error *error);
