/* Sizes as people write them. */
#pragma once

#include "recipe/recipe.h"

/* 3000x2000, 3000, A2, letter, 24x36in, "50 × 70 cm". Leaves `size->text` alone. */
bool size_parse(const char *text, Size *size, Error *error);

/* 3mm, 0.125in, 36px. A bare number must be 0. */
bool size_parse_distance(const char *text, Size *size, Error *error);

/* The one spelling of a size that parses, so that equal sizes make equal recipes. */
void size_write(const char *text, Text *out);

/* 16:9, 16x9, 16/9 or 1.78, as width over height. */
bool size_parse_aspect(const char *text, double *aspect, Error *error);

/* The pixels of a platform's format. */
void size_of_target(Target target, int *width, int *height);
