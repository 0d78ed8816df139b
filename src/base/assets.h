/* Files compiled into the program: presets, palettes and the pages. */
#pragma once

#include <stddef.h>

typedef struct {
    const char *group; /* the folder it came from, such as "presets", "palettes" or "live" */
    const char *name;  /* presets and palettes go without their extension */
    const char *data;  /* NUL-terminated */
    size_t length;
} Asset;

/* Made by the build. Ends with a NULL name. */
extern const Asset ASSETS[];

/* In any letter case; NULL if there is none. */
const Asset *asset_find(const char *group, const char *name);
