/* Trees as YAML and as JSON. The YAML is ours rather than libyaml's because a recipe's digest
   hangs on its exact bytes, which must not change with a library's version. */
#include "base/words.h"
#include "preset/node.h"

#include <ctype.h>
#include <string.h>

enum { LINE_WIDTH = 100, SHARED_OVER = 1000, MOST_SHARED = 64 };

typedef struct {
    Text *out;
    const char *shared[MOST_SHARED]; /* long scalars, such as pictures, are written once */
    size_t shared_count;
} Writer;

static bool is_plain_word(const char *text) {
    static const char *const MEANINGFUL[] = {"null", "true", "false", "yes",
                                             "no",   "on",   "off",   NULL};
    if (!isalpha((unsigned char)text[0]) || words_find(MEANINGFUL, text) >= 0) return false;
    for (const char *at = text; *at; at++) {
        bool inner_space = *at == ' ' && at[1];
        if (!isalnum((unsigned char)*at) && *at != '_' && *at != '-' && !inner_space) return false;
    }
    return true;
}

static bool is_number(const char *text) {
    double number;
    return words_number(&text, &number) && !*text;
}

static void write_word(const Node *node, Text *out) {
    bool literal = !node->quoted && (is_number(node->text) || !strcmp(node->text, "true") ||
                                     !strcmp(node->text, "false"));
    if (node->kind == NODE_NULL) {
        text_add(out, "null");
    } else if (literal || is_plain_word(node->text)) {
        text_add(out, node->text);
    } else {
        text_quoted(out, node->text);
    }
}

static void write_scalar(Writer *writer, const Node *node) {
    if (strlen(node->text) > SHARED_OVER) {
        for (size_t i = 0; i < writer->shared_count; i++) {
            if (strcmp(writer->shared[i], node->text) != 0) continue;
            text_format(writer->out, "*data%zu", i + 1);
            return;
        }
        if (writer->shared_count < MOST_SHARED) {
            writer->shared[writer->shared_count++] = node->text;
            text_format(writer->out, "&data%zu ", writer->shared_count);
        }
    }
    write_word(node, writer->out);
}

static void write_flow(Writer *writer, const Node *node) {
    if (node->kind != NODE_LIST && node->kind != NODE_MAP) {
        write_scalar(writer, node);
        return;
    }
    text_add(writer->out, node->kind == NODE_LIST ? "[" : "{");
    for (size_t i = 0; i < node->count; i++) {
        if (i) text_add(writer->out, ", ");
        if (node->kind == NODE_MAP) {
            write_word(node->entries[i].key, writer->out);
            text_add(writer->out, ": ");
        }
        write_flow(writer, node->entries[i].value);
    }
    text_add(writer->out, node->kind == NODE_LIST ? "]" : "}");
}

/* About how wide the node is on one line, giving up once that is too wide. */
static size_t flow_width(const Node *node) {
    size_t width = strnlen(node->text, LINE_WIDTH) + 2;
    for (size_t i = 0; i < node->count && width <= LINE_WIDTH; i++) {
        const Entry *entry = &node->entries[i];
        width += flow_width(entry->value) + (entry->key ? strlen(entry->key->text) + 2 : 0);
    }
    return width;
}

static void write_block(Writer *writer, const Node *node, int indent) {
    for (const Entry *entry = node->entries; entry < node->entries + node->count; entry++) {
        const Node *value = entry->value;
        text_format(writer->out, "%*s%s", indent, "", entry->key ? "" : "-");
        if (entry->key) {
            write_word(entry->key, writer->out);
            text_add(writer->out, ":");
        }
        bool flat_list =
            value->kind == NODE_LIST && (!value->count || !value->entries[0].value->count);
        bool top_section = indent == 0 && value->kind == NODE_MAP;
        if (value->count && entry->key && !flat_list &&
            (top_section || flow_width(value) + 16 > LINE_WIDTH)) {
            text_add(writer->out, "\n");
            write_block(writer, value, indent + 2);
            continue;
        }
        text_add(writer->out, " ");
        write_flow(writer, value);
        text_add(writer->out, "\n");
    }
}

void node_write_yaml(const Node *map, Text *out) {
    Writer writer = {.out = out};
    write_block(&writer, map, 0);
}

void node_write_json(const Node *node, Text *out) {
    if (node->kind == NODE_NULL || node->kind == NODE_SCALAR) {
        if (node->kind == NODE_SCALAR && (node->quoted || is_plain_word(node->text))) {
            text_quoted(out, node->text);
        } else {
            write_word(node, out);
        }
        return;
    }
    text_add(out, node->kind == NODE_LIST ? "[" : "{");
    for (size_t i = 0; i < node->count; i++) {
        if (i) text_add(out, ",");
        if (node->kind == NODE_MAP) {
            text_quoted(out, node->entries[i].key->text);
            text_add(out, ":");
        }
        node_write_json(node->entries[i].value, out);
    }
    text_add(out, node->kind == NODE_LIST ? "]" : "}");
}
