/* PNG's Paeth filter. */
#pragma once

#include "base/cpu.h"

#include <stddef.h>
#include <stdint.h>

/* Writes the filter's number and then `length` filtered bytes. */
typedef void PngFilter(const uint8_t *row, const uint8_t *above, size_t length, size_t pixel_bytes,
                       uint8_t *out);
CPU_DECLARE(PngFilter, png_filter);
