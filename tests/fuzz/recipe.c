/* Any text is refused, or gives a recipe that is written out and read back as the same. */
#include "fuzz.h"

#include "base/encoding.h"
#include "preset/parse.h"
#include "preset/series.h"
#include "preset/write.h"

static bool rewrite(const char *text, Text *out, Error *error) {
    Arena nodes = {0};
    Recipe recipe = {0};
    Reading reading = {
        .recipe = &recipe, .builder = {&nodes, error}, .work = &(Work){0}, .error = error};
    const Node *root =
        parse_yaml(&reading.builder, text, &(Origin){.name = "fuzz", .sealed = true});
    bool ok = root && (root->kind == NODE_MAP || fail_input(error, "no mapping")) &&
              series_read(&(SeriesRequest){.sources = {.items = &root, .count = 1}}, &reading) &&
              recipe_write(&recipe, out, error);
    arena_free(&recipe.arena);
    arena_free(&nodes);
    return settled(ok, error);
}

static void fuzz(const char *input, size_t length) {
    Error error = {0};
    Text text = {0}, first = {0}, second = {0};
    if (encoding_decode(input, length, &text, &error) && rewrite(text.data, &first, &error)) {
        require(rewrite(first.data, &second, &error) && strcmp(first.data, second.data) == 0);
    }
    text_free(&text);
    text_free(&first);
    text_free(&second);
}
