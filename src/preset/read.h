/* From a merged tree to a recipe, by the table of keys. */
#pragma once

#include "color/palette_read.h"
#include "preset/keys.h"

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

/* A number that has no default and was not given. */
#define UNSET_NUMBER NAN
