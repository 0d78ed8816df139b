/* The lists of a gallery, as they are typed: presets, seeds and sweeps. */
#include "base/file.h"
#include "base/limits.h"
#include "base/words.h"
#include "gallery/plan.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

/* A list on the heap, which moves into the arena when it is complete. */
typedef struct {
    Strings strings;
    size_t capacity;
    Arena *arena;
    Error *error;
} Draft;

static bool add(Draft *draft, const char *text, size_t length) {
    Strings *strings = &draft->strings;
    if (strings->count == LIMIT_WORKS)
        return fail_input(draft->error, "more than the limit of %d works in one gallery",
                          LIMIT_WORKS);
    if (!memory_reserve(&strings->items, &draft->capacity, strings->count + 1,
                        sizeof(const char *)))
        return fail_memory(draft->error);
    strings->items[strings->count] = arena_text(draft->arena, text, length, draft->error);
    return strings->items[strings->count++] != NULL;
}

static bool finish(Draft *draft, bool ok, Strings *out) {
    size_t slots = 2 * draft->strings.count + 1;
    const char **seen = ok ? memory_new(slots, sizeof *seen, draft->error) : NULL;
    out->items =
        seen ? arena_new(draft->arena, draft->strings.count, sizeof *seen, draft->error) : NULL;
    for (size_t i = 0; out->items && i < draft->strings.count; i++) {
        const char *text = draft->strings.items[i];
        size_t slot = hash_bytes(0, text, strlen(text)) % slots;
        while (seen[slot] && strcmp(seen[slot], text) != 0) slot = (slot + 1) % slots;
        if (!seen[slot]) out->items[out->count++] = seen[slot] = text;
    }
    free(seen);
    free(draft->strings.items);
    return out->items != NULL;
}

static int is_preset_file(const struct dirent *entry) {
    const char *name = entry->d_name;
    return name[0] != '.' && strcmp(name, "manifest.json") != 0 &&
           (words_end(name, ".yaml") || words_end(name, ".yml") || words_end(name, ".json"));
}

static bool add_folder(Draft *draft, const char *folder) {
    struct dirent **entries;
    int count = scandir(folder, &entries, is_preset_file, alphasort);
    if (count < 0)
        return fail_input(draft->error, "%s: cannot read this folder: %s", folder, strerror(errno));
    bool ok = count > 0 ||
              fail_input(draft->error,
                         "%s: there are no .yaml, .yml or .json presets in this folder", folder);
    Text path = {0};
    for (int i = 0; i < count; i++) {
        text_clear(&path);
        text_format(&path, "%s%s%s", folder, words_end(folder, "/") ? "" : "/", entries[i]->d_name);
        ok = ok && text_check(&path, draft->error) && add(draft, path.data, path.length);
        free(entries[i]);
    }
    free(entries);
    text_free(&path);
    return ok;
}

bool list_presets(const GalleryRequest *request, Arena *arena, Strings *presets, Error *error) {
    Draft draft = {.arena = arena, .error = error};
    bool ok = true;
    for (size_t i = 0; ok && i < request->preset_count; i++) {
        const Asset *built_in = preset_find(request->presets[i]);
        const char *name = built_in ? built_in->name : request->presets[i];
        ok = !built_in && path_is_folder(name) ? add_folder(&draft, name)
                                               : add(&draft, name, strlen(name));
    }
    return finish(&draft, ok, presets);
}

/* The next item of a list, trimmed. Commas inside brackets or quotes do not part items. */
static bool next_item(const char **rest, const char **item, size_t *length) {
    if (!*rest) return false;
    const char *at = *item = words_skip_spaces(*rest);
    char quote = 0;
    for (int depth = 0; *at && (quote || depth > 0 || *at != ','); at++) {
        if (quote) {
            if (*at == quote) quote = 0;
            continue;
        }
        if (strchr("\"'", *at) && (at == *item || depth > 0)) quote = *at;
        depth += (strchr("[{(", *at) != NULL) - (strchr("]})", *at) != NULL);
    }
    *rest = *at ? at + 1 : NULL;
    while (at > *item && isspace((unsigned char)at[-1])) at--;
    *length = (size_t)(at - *item);
    return true;
}

static bool add_seeds(Draft *draft, const char *item, size_t length) {
    const char *at = item, *end = item + length;
    uint64_t first = 0, last = 0;
    bool numbered = words_digits(&at, &first), ranged = memmem(item, length, "..", 2) != NULL;
    if (numbered && at == end) last = first;
    if (numbered && *at == '-' && at + 1 < end && at + 1 + strspn(at + 1, "0123456789") == end) {
        return fail_input(draft->error,
                          "--seeds: write the range '%.*s' with two dots, as in 1..100",
                          (int)length, item);
    }
    if (length == 0 || (length == 6 && words_start(item, "random"))) {
        return fail_input(draft->error, "--seeds takes fixed seeds, as in 1..100 or 3,7,dawn, so "
                                        "that a second run finds the same works");
    }
    if (!ranged && !(numbered && at == end)) return add(draft, item, length);
    if (ranged) {
        at += 2;
        if (!numbered || strncmp(at - 2, "..", 2) != 0 || !words_digits(&at, &last) || at != end ||
            last < first) {
            return fail_input(draft->error,
                              "--seeds: '%.*s' is not a range; write the smaller whole number "
                              "first, as in 1..100",
                              (int)length, item);
        }
    }
    if (last - first >= LIMIT_WORKS)
        return fail_input(draft->error, "--seeds: more than the limit of %d works in one gallery",
                          LIMIT_WORKS);
    for (uint64_t i = 0; i <= last - first; i++) {
        char digits[24];
        if (!add(draft, digits, (size_t)snprintf(digits, sizeof digits, "%" PRIu64, first + i)))
            return false;
    }
    return true;
}

bool list_seeds(const char *text, Arena *arena, Strings *seeds, Error *error) {
    Draft draft = {.arena = arena, .error = error};
    const char *item;
    bool ok = true;
    for (size_t length; ok && next_item(&text, &item, &length);)
        ok = add_seeds(&draft, item, length);
    return finish(&draft, ok, seeds);
}

bool list_sweep(const char *text, Arena *arena, Sweep *sweep, Error *error) {
    const char *rest = strchr(text, '='), *item;
    if (!rest || rest == text)
        return fail_input(error, "--sweep %.80s: write KEY=A,B,C, as in palette=ember,glacier",
                          text);
    sweep->key = arena_text(arena, text, (size_t)(rest++ - text), error);
    Draft draft = {.arena = arena, .error = error};
    bool ok = sweep->key != NULL;
    for (size_t length; ok && next_item(&rest, &item, &length);) {
        ok = length ? add(&draft, item, length)
                    : fail_input(error, "--sweep %.80s: one of the values is empty", text);
    }
    return finish(&draft, ok, &sweep->values);
}
