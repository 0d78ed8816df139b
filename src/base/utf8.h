#pragma once

#include <stddef.h>
#include <stdint.h>

/* Reads one character of a NUL-terminated string and returns its length in bytes.
   A byte that is not valid UTF-8 reads as U+FFFD, of length 1. */
size_t utf8_next(const char *string, uint32_t *code);
