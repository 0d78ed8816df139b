#pragma once

/* The hex digits of a CSS colour name in any letter case, or NULL. */
const char *color_name_hex(const char *name);
