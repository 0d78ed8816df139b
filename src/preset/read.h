/* From a merged tree to a recipe, by the table of keys. */
#pragma once

#include "base/work.h"
#include "color/palette_read.h"
#include "preset/keys.h"
#include "preset/node.h"

/* Any LIST, for code that walks the table. Copy it in and out with memcpy. */
typedef LIST(void) AnyList;

struct Reading {
    Recipe *recipe;  /* keys earlier in the table are already filled in */
    Builder builder; /* for nodes, which last only as long as the loading */
    const Work *work;
    const Node *root;
    const Node *map; /* the section in hand; NULL if the preset leaves it out */
    Error *error;
    bool has_ground; /* the palette came with a background */
    Color ground;
    int pictures;
};

/* Fills in `reading->recipe` from `reading->root`. */
bool read_recipe(Reading *reading);

/* Reads a key whose value is no section. */
bool read_value(Reading *reading, const Key *key, const Node *node, void *field);

/* Fails with what the key takes, and what it was given. */
bool read_refuse(Reading *reading, const Key *key, const Node *node);

/* The values that may come from other files. */
bool read_palette(Reading *reading, const Node *node, Colors *colors);
bool read_picture(Reading *reading, const Node *node, Picture *picture);

/* Appends the path that a node names, or fails if its origin may name none. */
bool read_path(const Node *node, Text *path, Error *error);

/* Loads a palette from a scalar: a built-in name, a file, a list or a URL. */
bool palette_resolve(const Node *node, Palette *palette, bool *from_file, Error *error);

/* A choice, a whole number or a number that has no default and was not given. */
#define UNSET_WHOLE (-1)
#define UNSET_NUMBER NAN
