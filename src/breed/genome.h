/* A recipe as something to change: its tree, and each place in it that the table of keys lets
   breeding touch. A change that would not read as a recipe is not made. */
#pragma once

#include "base/random.h"
#include "preset/keys.h"

/* What --keep may hold. The table's flags say which of these a key belongs to. */
typedef enum { PART_FLIGHT, PART_PAINT, PART_PALETTE, PART_COUNT } Part;
extern const char *const PART_NAMES[PART_COUNT + 1];

typedef struct {
    Builder builder; /* a failure sticks in its error */
    const Node *tree;
    Random random;
    unsigned kept; /* Parts, as bits */
    float side;    /* the shorter side of the world */
    Proven proven;
} Genome;

enum { DEEPEST_GENE = 8 };

typedef struct {
    const Section *section;
    const Key *key, *holder; /* the second holds the section, and is NULL at the top */
    const Node *map, *value; /* the section's, and the key's or NULL */
    const char *path[DEEPEST_GENE];
    int depth;
    Part part;
    bool in_layer; /* it is a colour among the paint, and so belongs to both */
} Gene;

typedef LIST(Gene) Genes;

static inline bool genome_keeps(const Genome *genome, Part part) {
    return genome->kept >> part & 1;
}

static inline bool genome_chance(Genome *genome, float chance) {
    return random_unit(&genome->random) < chance;
}

static inline size_t genome_pick(Genome *genome, size_t count) {
    return (size_t)(random_bits(&genome->random) % max_size(count, 1));
}

/* The genes of a tree that apply and are not kept, each before those under it. */
Genes genes_of(Genome *genome, const Node *tree);

/* Whether `key` does anything in `map`, a tree of its section. */
bool key_applies_in(const Section *section, const Key *key, const Node *map);

/* A copy of `map` with another value for one key; NULL removes it. */
const Node *map_with(Builder *builder, const Node *map, const char *name, const Node *value);

/* The same for a gene of a tree. A gene whose section is gone changes nothing. */
const Node *tree_with(Builder *builder, const Node *tree, const Gene *gene, const Node *value);

/* Takes the tree for its own, if it is a recipe. */
bool genome_adopt(Genome *genome, const Node *tree);

/* Release it with recipe_free. It has no name. */
Recipe *genome_recipe(Genome *genome);
