/* The table of keys as JSON. */
#pragma once

#include "base/text.h"

/* A JSON Schema (draft 7) for editors. It knows each key's own spelling only. */
void schema_write(Text *out);

/* The table itself, for the live page's controls. */
void schema_write_table(Text *out);
