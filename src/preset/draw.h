/* Values that the seed picks: {between: [A, B]} and {one_of: [...]}.

   A draw is keyed by the seed and by a hash of its own path, so no other draw bears on it. That
   hash, and how a number is made from it, are part of every stored series. */
#pragma once

#include "base/limits.h"
#include "preset/node.h"

#include <stdint.h>

/* A place where seeds part ways: a draw, or a trait. A range has three ways to be tried: its two
   ends, and a number inside. */
typedef struct {
    uint64_t id;
    int ways;
    int parent, parent_way; /* it is reached only by that way of an earlier fork; or -1 */
} Fork;

/* Starts as {0}. */
typedef struct {
    Fork items[LIMIT_DRAWS];
    int count, ways;
} Forks;

/* Where a node stands. */
typedef struct {
    uint64_t path;
    size_t source;          /* which file or option it is in */
    int parent, parent_way; /* as in a Fork */
} DrawPlace;

static inline DrawPlace place_in_source(size_t source) {
    return (DrawPlace){.source = source, .parent = -1};
}

/* `key` may be a dotted path. */
DrawPlace place_under(DrawPlace place, const char *key);

/* How the ways are chosen: by `row`, one for each fork, or if that is NULL by the seed. */
typedef struct {
    uint64_t seed;
    const Forks *forks;
    const int16_t *row;
} Picker;

bool node_is_draw(const Node *node);

/* Reads a weight: a number from 0 up. */
bool draw_read_weight(const Node *node, double *weight, Error *error);

/* Adds a fork, blaming `node` if there are too many. Returns its number, or -1. */
int forks_add(Forks *forks, DrawPlace place, int ways, const Node *node, Error *error);

/* Checks how the draws at or under `node` are written, and adds them. */
bool forks_find(Forks *forks, const Node *node, DrawPlace place, Error *error);

/* The seed's number for a place, from 0 up to 1. */
float picker_chance(const Picker *picker, DrawPlace place);

/* The way that the picker's row gives for the fork at a place. */
int picker_way(const Picker *picker, DrawPlace place);

/* The tree with plain values for its draws, which forks_find has passed. With `origin`, all its
   nodes come from that instead, and count as drawn. */
const Node *draw_resolve(Builder *builder, const Picker *picker, const Node *node, DrawPlace place,
                         const Origin *origin);
