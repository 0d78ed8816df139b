#include "breed/leap.h"

#include "base/words.h"
#include "breed/numbers.h"

#include <stdio.h>

enum { TRIES = 8, MOST_ADDED_TO = 4 };
#define MAPPED_SPREAD 2.2F /* a number that starts to follow a source runs so far to each side */

static float odds_of(const Key *key) {
    bool structural = key->type == KEY_CHOICE || key->type == KEY_SWITCH ||
                      key->type == KEY_OPTIONAL || key->type == KEY_NAMED;
    return key->odds == 0 && structural ? 1 : greater(key->odds, 0);
}

/* A kind that needs an artist's picture or points cannot be made up. */
static bool can_be_made(const Section *section, const Key *key, int choice) {
    if (key->shunned & KIND(choice)) return false;
    for (const Key *other = section->keys; key == section->keys && other->name; other++) {
        if (other->flags & KEY_REQUIRED && key_kinds(section, other) & KIND(choice) &&
            (other->flags & KEY_UNBRED || !key_has_useful_range(other)))
            return false;
    }
    return true;
}

static const Node *other_choice(Genome *genome, const Section *section, const Key *key,
                                const Node *now) {
    const char *picked = NULL;
    for (int choice = 0, seen = 0; key_choice(key, choice); choice++) {
        const char *word = key_choice(key, choice);
        if (can_be_made(section, key, choice) && !(now && words_equal(now->text, word)) &&
            genome_pick(genome, (size_t)++seen) == 0)
            picked = word;
    }
    return picked ? node_scalar(&genome->builder, NULL, picked, true) : now;
}

/* Gives values to the numbers that `map` has a use for and `before` had not. Those with odds of
   their own are extras, which wait for their own leap. */
static const Node *filled(Genome *genome, const Section *section, const Node *map,
                          const Node *before) {
    for (const Key *key = section->keys; key->name; key++) {
        bool extra = key->odds != 0 && key->type != KEY_MAPPED;
        if (!key_applies_in(section, key, map) ||
            (before && key_applies_in(section, key, before)) || node_get(map, key->name) || extra ||
            key->odds < 0 || key->flags & KEY_UNBRED)
            continue;
        map = map_with(&genome->builder, map, key->name, numbers_throw(genome, key));
    }
    return map;
}

static const Node *of_another_kind(Genome *genome, const Section *section, const Node *map) {
    const Key *selector = &section->keys[0];
    if (selector->type != KEY_CHOICE || selector->odds < 0)
        return filled(genome, section, map_with(&genome->builder, map, "", NULL), NULL);
    const Node *kind = other_choice(genome, section, selector, node_get(map, selector->name));
    return filled(genome, section, map_with(&genome->builder, map, selector->name, kind), map);
}

/* The first of a list is what the picture is built on, and stays. A new layer starts as a copy of
 * the first, so that it has its colours and its symmetry. */
static const Node *more_or_less(Genome *genome, const Gene *gene) {
    const Node *named = gene->value;
    size_t count = named ? named->count : 0;
    if (count > 1 && (count >= MOST_ADDED_TO || genome_chance(genome, 0.3F)))
        return map_with(&genome->builder, named,
                        named->entries[1 + genome_pick(genome, count - 1)].key->text, NULL);
    const Section *section = gene->key->section;
    const Node *item = of_another_kind(genome, section,
                                       gene->part == PART_PAINT && count ? named->entries[0].value
                                                                         : NULL),
               *kind = node_get(item, section->keys[0].name);
    const char *stem = kind && kind->kind == NODE_SCALAR ? kind->text : "added";
    char name[48];
    snprintf(name, sizeof name, "%.30s", stem);
    for (int number = 2; node_entry(named, name); number++)
        snprintf(name, sizeof name, "%.30s%d", stem, number);
    return map_with(&genome->builder, named, name, item);
}

static const Node *mapped(Genome *genome, const Gene *gene) {
    const Key *key = gene->key;
    const Node *mapping = map_with(&genome->builder, NULL, key->section->keys[0].name,
                                   other_choice(genome, key->section, key->section->keys, NULL));
    if (key->type == KEY_PAINT) return mapping;
    Node *range = node_collection(&genome->builder, NULL, NODE_LIST, 2);
    float factor = genome_chance(genome, 0.5F) ? MAPPED_SPREAD : 1 / MAPPED_SPREAD;
    node_append(range, NULL, number_scaled(genome, key, gene->value, factor));
    node_append(range, NULL, number_scaled(genome, key, gene->value, 1 / factor));
    return map_with(&genome->builder, mapping, "range", range);
}

static const Node *new_value(Genome *genome, const Gene *gene) {
    const Key *key = gene->key;
    bool on = false;
    switch (key->type) {
    case KEY_CHOICE: return other_choice(genome, gene->section, key, gene->value);
    case KEY_SWITCH:
        if (gene->value) words_switch(gene->value->text, &on);
        return node_scalar(&genome->builder, NULL, on ? "false" : "true", false);
    case KEY_OPTIONAL: return gene->value ? NULL : of_another_kind(genome, key->section, NULL);
    case KEY_NAMED: return more_or_less(genome, gene);
    case KEY_MAPPED:
    case KEY_PAINT:
        return gene->value && gene->value->kind == NODE_SCALAR ? mapped(genome, gene) : gene->value;
    default:
        return number_is_off(gene) || genome_chance(genome, 0.7F) ? numbers_throw(genome, key)
                                                                  : NULL;
    }
}

static const Node *changed_tree(Genome *genome, Genes genes, const Gene *gene) {
    Builder *builder = &genome->builder;
    if (gene->key == gene->section->keys && gene->key->type == KEY_CHOICE) {
        Gene whole = *gene;
        whole.depth--;
        return tree_with(builder, genome->tree, &whole,
                         of_another_kind(genome, gene->section, gene->map));
    }
    const Node *value = new_value(genome, gene), *tree = genome->tree;
    for (size_t i = 0; value != gene->value && i < genes.count; i++) {
        const Gene *other = &genes.items[i];
        if (other == gene || (other->key == gene->key && gene->key->flags & KEY_IN_STEP))
            tree = tree_with(builder, tree, other, value);
    }
    return tree;
}

/* A key's odds are shared among its genes, so that ten layers do not drown out one flock. */
static const Gene *pick_gene(Genome *genome, Genes genes) {
    const Gene *picked = NULL;
    float total = 0;
    for (size_t i = 0; i < genes.count; i++) {
        const Gene *gene = &genes.items[i];
        float odds = odds_of(gene->key), sharers = 0;
        if (odds == 0 || gene_has_knob(genome, gene)) continue;
        for (size_t k = 0; k < genes.count; k++) sharers += genes.items[k].key == gene->key ? 1 : 0;
        total += odds / sharers;
        if (random_unit(&genome->random) * total < odds / sharers) picked = gene;
    }
    return picked;
}

void leap(Genome *genome) {
    Genes genes = genes_of(genome, genome->tree);
    for (int tries = 0; tries < TRIES; tries++) {
        const Gene *gene = pick_gene(genome, genes);
        const Node *tree = gene ? changed_tree(genome, genes, gene) : genome->tree;
        if (tree != genome->tree && genome_adopt(genome, tree)) return;
    }
}
