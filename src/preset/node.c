#include "preset/node.h"

#include "base/limits.h"
#include "base/words.h"

#include <string.h>

static const Node NOTHING = {.kind = NODE_NULL, .text = ""};

static Node *make(Builder *builder, const Node *place, NodeKind kind) {
    Node *node = arena_new(builder->arena, 1, sizeof *node, builder->error);
    if (!node) return NULL;
    if (place)
        *node = (Node){.origin = place->origin, .line = place->line, .column = place->column};
    node->kind = kind;
    node->text = "";
    return node;
}

static const Node *scalar(Builder *builder, const Node *place, const char *text, size_t length,
                          bool quoted) {
    Node *node = make(builder, place, NODE_SCALAR);
    const char *copy = arena_text(builder->arena, text, length, builder->error);
    if (!node || !copy) return &NOTHING;
    node->text = copy;
    node->quoted = quoted;
    return node;
}

const Node *node_scalar(Builder *builder, const Node *place, const char *text, bool quoted) {
    return scalar(builder, place, text, strlen(text), quoted);
}

const Node *node_null(Builder *builder, const Node *place) {
    const Node *node = make(builder, place, NODE_NULL);
    return node ? node : &NOTHING;
}

Node *node_collection(Builder *builder, const Node *place, NodeKind kind, size_t capacity) {
    Node *node = make(builder, place, kind);
    if (node) node->entries = arena_new(builder->arena, capacity, sizeof(Entry), builder->error);
    return node && node->entries ? node : NULL;
}

void node_append(Node *collection, const Node *key, const Node *value) {
    if (collection)
        collection->entries[collection->count++] =
            (Entry){.key = key, .value = value ? value : &NOTHING};
}

const Entry *node_entry(const Node *map, const char *name) {
    for (size_t i = 0; map && map->kind == NODE_MAP && i < map->count; i++) {
        if (words_equal(map->entries[i].key->text, name)) return &map->entries[i];
    }
    return NULL;
}

const Node *node_get(const Node *map, const char *name) {
    const Entry *entry = node_entry(map, name);
    return entry && entry->value->kind != NODE_NULL ? entry->value : NULL;
}

const Node *node_merge(Builder *builder, const Node *base, const Node *over) {
    if (!base || base->kind != NODE_MAP || over->kind != NODE_MAP) return over;
    Node *merged = node_collection(builder, over, NODE_MAP, base->count + over->count);
    if (!merged) return &NOTHING;
    for (const Entry *old = base->entries; old < base->entries + base->count; old++) {
        const Entry *newer = node_entry(over, old->key->text);
        node_append(merged, old->key,
                    newer ? node_merge(builder, old->value, newer->value) : old->value);
    }
    for (const Entry *newer = over->entries; newer < over->entries + over->count; newer++) {
        if (!node_entry(base, newer->key->text)) node_append(merged, newer->key, newer->value);
    }
    return merged;
}

const Node *node_at_path(Builder *builder, const char *path, const Node *value) {
    const char *end = path + strlen(path);
    for (int depth = 0;; depth++) {
        const char *start = end;
        while (start > path && start[-1] != '.') start--;
        if (start == end || depth == LIMIT_NESTING) {
            fail_at(value, builder->error,
                    "'%.80s' is not a path of keys; write one like species.NAME.count", path);
            return &NOTHING;
        }
        Node *map = node_collection(builder, value, NODE_MAP, 1);
        if (!map) return &NOTHING;
        node_append(map, scalar(builder, value, start, (size_t)(end - start), false), value);
        if (start == path) return map;
        value = map;
        end = start - 1;
    }
}

bool node_blame(const Node *node, Error *error) {
    if (!node || !node->origin || error->kind != ERROR_INPUT) return false;
    if (node->origin->option) {
        error_prefix(error, "%.200s: ", node->origin->name);
    } else {
        error_prefix(error, "%s:%d:%d: ", node->origin->name, node->line, node->column);
    }
    return false;
}
