/* Palettes and pictures: the values that may come from other files. The recipe keeps what they
   hold, never where they were. */
#include "base/assets.h"
#include "base/encoding.h"
#include "base/file.h"
#include "base/limits.h"
#include "base/words.h"
#include "media/png_read.h"
#include "media/still.h"
#include "preset/read.h"
#include "preset/typos.h"

#include <stdlib.h>

#define DATA_PREFIX "data:image/png;base64,"

enum { PICTURE_SIDE = 512, PALETTE_SIDE = 1024, MOST_PICTURES = 32 };

static bool is_sealed(const Node *node) {
    return node->origin && node->origin->sealed;
}

bool read_path(const Node *node, Text *path, Error *error) {
    if (!typos_check_typography(node, error)) return false;
    if (is_sealed(node)) {
        return fail_at(
            node, error,
            "'%.80s' is not built in, and only a preset file or an option may name a file",
            node->text);
    }
    path_beside(node->origin ? node->origin->path : NULL, node->text, path);
    return text_check(path, error);
}

static bool load_image(FILE *file, const char *name, Reduction reduction, Image *image,
                       Error *error) {
    if (png_load(file, reduction, image, error)) return true;
    error_prefix(error, "%s: ", name);
    return false;
}

static bool load_palette_file(const char *path, Palette *palette, Error *error) {
    FILE *file = file_open(path, error);
    if (!file) return false;
    Text bytes = {0};
    Image image = {0};
    bool ok = file_read(file, path, LIMIT_FILE_BYTES, &bytes, error);
    if (ok && file_kind(bytes.data, bytes.length) <= FILE_EMPTY && !words_end(path, ".png")) {
        ok = palette_read(palette, path, bytes.data, bytes.length, error);
    } else if (ok) {
        rewind(file);
        ok = load_image(file, path, (Reduction){.longest = PALETTE_SIDE, .pick = true}, &image,
                        error);
        if (ok && !palette_from_image(palette, &image, error)) {
            error_prefix(error, "%s: ", path);
            ok = false;
        }
    }
    free(image.pixels);
    text_free(&bytes);
    fclose(file);
    return ok;
}

static bool looks_like_path(const char *text) {
    return !strchr(text, '(') && !strstr(text, "://") && !words_start(text, "coolors.co/") &&
           strpbrk(text, "./");
}

static bool refuse_palette_name(const char *name, Error *error) {
    Nearest nearest = {.word = name};
    for (const Asset *asset = ASSETS; asset->name; asset++) {
        if (strcmp(asset->group, "palettes") == 0) nearest_offer(&nearest, asset->name);
    }
    return fail_input(error,
                      "there is no palette, file or colour '%.60s'; did you mean '%s'? `skein "
                      "palette` lists them",
                      name, nearest.best);
}

bool palette_resolve(const Node *node, Palette *palette, bool *from_file, Error *error) {
    const char *text = node->text;
    const Asset *asset = asset_find("palettes", text);
    if (asset) return palette_read(palette, asset->name, asset->data, asset->length, error);
    Text path = {0};
    bool ok = typos_check_typography(node, error);
    if (ok && (!is_sealed(node) || looks_like_path(text))) ok = read_path(node, &path, error);
    *from_file = ok && path.data &&
                 (looks_like_path(text) || (path_exists(path.data) && !path_is_folder(path.data)));
    if (*from_file) {
        ok = load_palette_file(path.data, palette, error) || node_blame(node, error);
    } else if (ok) {
        Error cause = {0};
        ok = palette_parse_list(palette, text, &cause);
        if (!ok && cause.kind == ERROR_INPUT && !strpbrk(text, " ,#(/"))
            refuse_palette_name(text, error);
        ok = ok || fail_with(error, &cause) || node_blame(node, error);
    }
    text_free(&path);
    return ok;
}

static bool is_proven(const Reading *reading, const Node *node) {
    Proven *proven = reading->proven;
    for (size_t i = 0; proven && i < proven->count; i++) {
        if (proven->names[i] == node->text) return true;
    }
    if (proven && !node->whole && proven->count < COUNT_OF(proven->names))
        proven->names[proven->count++] = node->text;
    return false;
}

bool read_palette(Reading *reading, const Node *node, Colors *colors) {
    if (is_proven(reading, node)) return true;
    Palette palette = {0};
    bool from_file = false;
    if (palette_resolve(node, &palette, &from_file, reading->error)) {
        *colors = (Colors){
            arena_new(&reading->recipe->arena, palette.count, sizeof(Color), reading->error),
            palette.count};
        if (colors->items && palette.colors)
            memcpy(colors->items, palette.colors, palette.count * sizeof(Color));
        reading->has_ground = palette.has_background;
        reading->ground = palette.background;
    }
    if (from_file) reading->recipe->portable = false;
    palette_free(&palette);
    return colors->items != NULL;
}

static bool decode_picture(const char *data, Image *image, Error *error) {
    Text bytes = {0};
    bool ok =
        (base64_decode(data + strlen(DATA_PREFIX), &bytes) && (bytes.length > 0 || bytes.failed)) ||
        fail_input(error, "the picture stored here is damaged: it is not base64");
    FILE *file = ok && !bytes.failed ? fmemopen(bytes.data, bytes.length, "rb") : NULL;
    ok = ok && (file || fail_memory(error)) &&
         load_image(file, "the picture stored here",
                    (Reduction){.longest = PICTURE_SIDE, .pick = false}, image, error);
    if (file) fclose(file);
    text_free(&bytes);
    return ok;
}

static bool encode_picture(const Image *image, Text *data, Error *error) {
    Output memory;
    output_to_memory(&memory);
    StillHeader header = {.width = image->width, .height = image->height, .pixels = PIXELS_RGBA};
    bool ok = still_save(&PNG_FORMAT, &memory, &header, image->pixels, &(Work){0}, error);
    text_add(data, DATA_PREFIX);
    base64_encode(memory.target.data, memory.target.length, data);
    output_close(&memory);
    return ok;
}

static bool import_picture(const Node *node, Image *image, Text *data, Error *error) {
    Text path = {0};
    if (!read_path(node, &path, error)) return false;
    FILE *file = file_open(path.data, error);
    bool ok = file &&
              load_image(file, path.data, (Reduction){.longest = PICTURE_SIDE, .pick = false},
                         image, error) &&
              encode_picture(image, data, error);
    if (file) fclose(file);
    text_free(&path);
    return ok || node_blame(node, error);
}

bool read_picture(Reading *reading, const Node *node, Picture *picture) {
    Error *error = reading->error;
    if (++reading->pictures > MOST_PICTURES)
        return fail_at(node, error, "more pictures than the limit of %d", MOST_PICTURES);
    if (is_proven(reading, node)) {
        picture->data = "";
        return true;
    }
    Image image = {0};
    Text data = {0};
    bool stored = words_start(node->text, DATA_PREFIX);
    if (stored) text_add(&data, node->text);
    bool ok = stored ? decode_picture(node->text, &image, error) || node_blame(node, error)
                     : import_picture(node, &image, &data, error);
    if (ok && text_check(&data, error)) {
        Arena *arena = &reading->recipe->arena;
        size_t bytes = 4 * (size_t)image.width * (size_t)image.height;
        picture->image = (Image){
            .width = image.width,
            .height = image.height,
            .pixels = (uint8_t *)arena_text(arena, (const char *)image.pixels, bytes, error)};
        picture->data = arena_text(arena, data.data, data.length, error);
        reading->recipe->portable = false;
    }
    free(image.pixels);
    text_free(&data);
    return picture->data && picture->image.pixels;
}
