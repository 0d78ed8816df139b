#include "mark/outline.h"

#include "base/memory.h"

bool outline_add(Outline *outline, float x, float y, bool starts, Error *error) {
    if (!memory_reserve(&outline->corners, &outline->capacity, outline->count + 1, sizeof(Corner)))
        return fail_memory(error);
    outline->corners[outline->count++] = (Corner){.x = x, .y = y, .starts = starts};
    return true;
}
