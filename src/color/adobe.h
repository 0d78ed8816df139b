/* Adobe's swatch files: .ase (Swatch Exchange) and .aco (Photoshop). */
#pragma once

#include "color/palette.h"

bool palette_read_ase(Palette *palette, const uint8_t *bytes, size_t length, Error *error);
bool palette_read_aco(Palette *palette, const uint8_t *bytes, size_t length, Error *error);
