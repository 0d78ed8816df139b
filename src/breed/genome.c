#include "breed/genome.h"

#include "preset/read.h"

const char *const PART_NAMES[PART_COUNT + 1] = {"flight", "paint", "palette", NULL};

typedef struct {
    const Genome *genome;
    Genes genes; /* only counted while it has no items */
} Walk;

bool key_applies_in(const Section *section, const Key *key, const Node *map) {
    unsigned kinds = key_kinds(section, key);
    if (!kinds) return true;
    const Key *selector = &section->keys[0];
    const Node *node = node_get(map, selector->name);
    const char *word = node ? node->text : selector->fallback;
    int kind = word ? key_find_choice(selector, word) : -1;
    return kind >= 0 && kinds & KIND(kind);
}

static Gene gene_under(const Gene *holder, const Key *key) {
    Gene gene = *holder;
    gene.key = key;
    gene.value = node_get(gene.map, key->name);
    gene.path[gene.depth++] = key->name;
    if (key->flags & KEY_UNFLOWN && gene.part == PART_FLIGHT) gene.part = PART_PAINT;
    if (key->flags & KEY_COLORING) gene.part = PART_PALETTE;
    gene.in_layer = gene.in_layer || gene.section == &LAYER_SECTION;
    return gene;
}

/* `place` has the section, its tree and the path to it. */
static void walk_section(Walk *walk, const Gene *place) {
    if (!place->map || place->map->kind != NODE_MAP || place->depth + 2 > DEEPEST_GENE) return;
    for (const Key *key = place->section->keys; key->name; key++) {
        if (key->flags & KEY_UNBRED || !key_applies_in(place->section, key, place->map)) continue;
        Gene gene = gene_under(place, key), inner = gene;
        if (!genome_keeps(walk->genome, gene.part) &&
            !(gene.in_layer && genome_keeps(walk->genome, PART_PAINT))) {
            if (walk->genes.items) walk->genes.items[walk->genes.count] = gene;
            walk->genes.count++;
        }
        if (!key->section || !gene.value) continue;
        inner.section = key->section;
        inner.holder = key;
        inner.map = gene.value;
        if (key->type != KEY_NAMED) walk_section(walk, &inner);
        inner.depth++;
        for (size_t i = 0; key->type == KEY_NAMED && i < gene.value->count; i++) {
            inner.path[gene.depth] = gene.value->entries[i].key->text;
            inner.map = gene.value->entries[i].value;
            walk_section(walk, &inner);
        }
    }
}

Genes genes_of(Genome *genome, const Node *tree) {
    Walk walk = {.genome = genome};
    const Gene top = {.section = &RECIPE_SECTION, .map = tree, .part = PART_FLIGHT};
    walk_section(&walk, &top);
    walk.genes = (Genes){.items = arena_new(genome->builder.arena, walk.genes.count, sizeof(Gene),
                                            genome->builder.error)};
    if (walk.genes.items) walk_section(&walk, &top);
    return walk.genes;
}

const Node *map_with(Builder *builder, const Node *map, const char *name, const Node *value) {
    const Entry *old = node_entry(map, name);
    size_t count = map ? map->count : 0;
    Node *copy = node_collection(builder, NULL, NODE_MAP, count + 1);
    for (size_t i = 0; i < count; i++) {
        const Entry *entry = &map->entries[i];
        if (entry != old || value)
            node_append(copy, entry->key, entry == old ? value : entry->value);
    }
    if (!old && value) node_append(copy, node_scalar(builder, NULL, name, true), value);
    return copy ? copy : node_null(builder, NULL);
}

static const Node *replace(Builder *builder, const Node *map, const char *const *path, int depth,
                           const Node *value) {
    if (depth == 1) return map_with(builder, map, *path, value);
    const Node *inner = node_get(map, *path);
    if (!inner || inner->kind != NODE_MAP) return map;
    return map_with(builder, map, *path, replace(builder, inner, path + 1, depth - 1, value));
}

const Node *tree_with(Builder *builder, const Node *tree, const Gene *gene, const Node *value) {
    return replace(builder, tree, gene->path, gene->depth, value);
}

static bool read_tree(const Node *tree, Recipe *recipe, Proven *proven, Error *error) {
    Arena nodes = {0};
    bool ok = read_recipe(&(Reading){.recipe = recipe,
                                     .builder = {.arena = &nodes, .error = error},
                                     .work = &(Work){0},
                                     .root = tree,
                                     .error = error,
                                     .proven = proven});
    arena_free(&nodes);
    return ok;
}

bool genome_adopt(Genome *genome, const Node *tree) {
    Recipe recipe = {0};
    Error error = {0};
    if (genome->builder.error->kind != ERROR_NONE) return false;
    bool ok = read_tree(tree, &recipe, &genome->proven, &error);
    arena_free(&recipe.arena);
    if (ok) genome->tree = tree;
    return ok || (error.kind != ERROR_INPUT && fail_with(genome->builder.error, &error));
}

Recipe *genome_recipe(Genome *genome) {
    Error *error = genome->builder.error;
    Recipe *recipe = error->kind == ERROR_NONE ? memory_new(1, sizeof *recipe, error) : NULL;
    if (recipe && read_tree(genome->tree, recipe, NULL, error)) return recipe;
    recipe_free(recipe);
    return NULL;
}
