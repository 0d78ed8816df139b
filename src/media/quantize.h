/* Reduces a clip to one table of 255 colours, with a dither that holds still. */
#pragma once

#include "base/error.h"

#include <stddef.h>
#include <stdint.h>

typedef struct Quantizer Quantizer;

/* Release it with free(). */
Quantizer *quantizer_new(Error *error);

/* First show it every frame, as packed RGB; then choose; then map. */
void quantizer_see(Quantizer *quantizer, const uint8_t *rgb, size_t pixels);
bool quantizer_choose(Quantizer *quantizer, Error *error);

/* 256 entries of 0xAARRGGBB. The last is never used, which leaves it free to mean "unchanged". */
const uint32_t *quantizer_colors(const Quantizer *quantizer);

void quantizer_map_row(Quantizer *quantizer, const uint8_t *rgb, size_t width, size_t y,
                       uint8_t *indices);
