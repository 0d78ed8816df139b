/* A growing string of bytes, and the quoting that keeps users' text as text. */
#pragma once

#include "base/error.h"

#include <stddef.h>

/* Starts as {0}. A failed allocation sticks: write freely, then call text_check once. */
typedef struct {
    char *data; /* NUL-terminated once anything was added */
    size_t length, capacity;
    bool failed;
} Text;

void text_bytes(Text *text, const void *bytes, size_t length);
void text_add(Text *text, const char *string);
void text_format(Text *text, const char *format, ...) PRINTF_LIKE(2);

/* The shortest plain decimal that reads back as the same float. */
void text_number(Text *text, float number);

/* A double-quoted string, valid in JSON and YAML, and safe inside an HTML script element. */
void text_quoted(Text *text, const char *string);

/* One word for a POSIX shell, in quotes if it needs them. */
void text_shell(Text *text, const char *string);

/* A piece of a file name: letters, digits, '.', '_' and '-' only, of about `limit` bytes at most.
 */
void text_slug(Text *text, const char *string, size_t limit);

/* The content so far; "" if there is none. */
const char *text_string(const Text *text);

bool text_check(const Text *text, Error *error);
void text_clear(Text *text);
void text_free(Text *text);
