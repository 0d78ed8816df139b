/* Running other programs, found on PATH. No shell is involved. `words` ends with NULL. */
#pragma once

#include "base/text.h"

/* Feeds it `input`, gathers its standard output, and fails unless it exits with 0. */
bool process_run(const char *const *words, const Text *input, Text *output, Error *error);

/* Starts it with no input or output, and does not wait. */
bool process_launch(const char *const *words);

/* Appends a path by which this very program can be run again; `called` is its argv[0]. */
void process_own_path(const char *called, Text *path);
