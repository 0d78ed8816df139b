#include "base/assets.h"

#include <string.h>
#include <strings.h>

const Asset *asset_find(const char *group, const char *name) {
    for (const Asset *asset = ASSETS; asset->name; asset++) {
        if (strcmp(asset->group, group) == 0 && strcasecmp(asset->name, name) == 0) return asset;
    }
    return NULL;
}
