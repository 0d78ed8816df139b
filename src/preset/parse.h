/* YAML, and so JSON, into a tree. */
#pragma once

#include "preset/node.h"

/* Parses one document of UTF-8 text; an empty one is a null node. NULL on failure.
   Nesting, aliases and the keys of a mapping are all bounded, and no key may come twice. */
const Node *parse_yaml(Builder *builder, const char *text, const Origin *origin);
