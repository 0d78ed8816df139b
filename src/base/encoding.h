/* Bytes as people save them, turned into UTF-8; and base64. */
#pragma once

#include "base/text.h"

#include <stdint.h>

/* Appends `bytes` as UTF-8 with LF line ends. Takes UTF-8 and UTF-16, with or without a
   byte-order mark, and Windows-1252. Fails on binary data. */
bool encoding_decode(const void *bytes, size_t length, Text *out, Error *error);

/* Whether encoding_decode must take the bytes for Windows-1252, which nothing in a file confirms.
 */
bool encoding_is_guessed(const Text *bytes);

void base64_encode(const void *bytes, size_t length, Text *out);

/* False if `string` is not base64. */
bool base64_decode(const char *string, Text *out);
