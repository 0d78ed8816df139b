/* What the libFuzzer targets share. */
#pragma once

#include "base/text.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Each target defines this. `input` is NUL-terminated. */
static void fuzz(const char *input, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    Text input = {0};
    text_bytes(&input, bytes, length);
    fuzz(text_string(&input), length);
    text_free(&input);
    return 0;
}

static inline void require(bool truth) {
    if (!truth) abort();
}

/* A parser succeeds, or else says what the user did wrong. */
static inline bool settled(bool ok, const Error *error) {
    require(ok ? error->kind == ERROR_NONE : error->kind == ERROR_INPUT && error->message[0]);
    return ok;
}
