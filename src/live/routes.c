#include "live/routes.h"

#include "base/words.h"
#include "live/picture.h"
#include "live/save.h"
#include "preset/schema.h"
#include "preset/write.h"

#include <inttypes.h>

static bool write_palette(const Asset *asset, Text *json, Error *error) {
    Palette palette = {0};
    bool ok = palette_load(asset->name, &palette, error);
    text_format(json, "{\"name\": \"%s\", \"colors\": [\"", asset->name);
    color_write(palette.background, json);
    for (size_t i = 0; i < palette.count; i++) {
        text_add(json, "\", \"");
        color_write(palette.colors[i], json);
    }
    text_add(json, "\"]}");
    palette_free(&palette);
    return ok;
}

static bool answer_catalogue(Session *session, const Request *request, Reply *reply, Error *error) {
    (void)request;
    Text *json = &reply->body;
    text_add(json, "{\"original\": ");
    text_quoted(json, session->order.preset);
    text_add(json, ", \"keys\": ");
    schema_write_table(json);
    text_add(json, ", \"formats\": ");
    export_write_formats(json);
    text_add(json, ", \"presets\": [");
    size_t presets = 0, palettes = 0;
    for (const Asset *asset = ASSETS; asset->name; asset++) {
        if (asset_is_preset(asset))
            text_format(json, "%s\"%s\"", presets++ ? ", " : "", asset->name);
    }
    text_add(json, "], \"palettes\": [");
    for (const Asset *asset = ASSETS; asset->name; asset++) {
        if (strcmp(asset->group, "palettes") != 0) continue;
        text_add(json, palettes++ ? ", " : "");
        if (!write_palette(asset, json, error)) return false;
    }
    text_add(json, "]}");
    return true;
}

/* The page polls this too: a saved preset file shows as a new digest, or as an error. */
static bool answer_recipe(Session *session, const Request *request, Reply *reply, Error *error) {
    Order order;
    Recipe *recipe = session_order(session, request, &order, error)
                         ? recipe_load(&order, &(Work){0}, error)
                         : NULL;
    Text command = {0};
    uint64_t digest;
    bool ok = recipe && recipe_digest(recipe, &digest, error) &&
              order_write_command(&order, &command, error);
    if (ok) {
        text_format(&reply->body, "{\"digest\": \"%016" PRIx64 "\", \"command\": ", digest);
        text_quoted(&reply->body, command.data);
        text_add(&reply->body, ", \"recipe\": ");
        ok = recipe_write_json(recipe, &reply->body, error);
        text_add(&reply->body, "}");
    }
    text_free(&command);
    recipe_free(recipe);
    return ok;
}

static bool answer_export_status(Session *session, const Request *request, Reply *reply,
                                 Error *error) {
    (void)request;
    (void)error;
    export_write_status(&session->export, &reply->body);
    return true;
}

static bool answer_export(Session *session, const Request *request, Reply *reply, Error *error) {
    Order order;
    if (!session_order(session, request, &order, error)) return false;
    order.for_video = request->parameter(request->context, "video") != NULL;
    return export_start(&session->export, &order, request->parameter(request->context, "format"),
                        error) &&
           answer_export_status(session, request, reply, error);
}

static const struct {
    const char *method, *name;
    Route *answer;
} ROUTES[] = {
    {.method = "GET", .name = "catalogue", .answer = answer_catalogue},
    {.method = "POST", .name = "recipe", .answer = answer_recipe},
    {.method = "POST", .name = "picture", .answer = answer_picture},
    {.method = "POST", .name = "save", .answer = answer_save},
    {.method = "POST", .name = "export", .answer = answer_export},
    {.method = "GET", .name = "export", .answer = answer_export_status},
};

static void reply_failure(Reply *reply, unsigned status, const char *message) {
    text_free(&reply->body);
    *reply = (Reply){.status = status, .type = "application/json"};
    text_add(&reply->body, "{\"error\": ");
    text_quoted(&reply->body, message);
    text_add(&reply->body, "}");
}

void routes_answer(Session *session, const Request *request, Reply *reply) {
    *reply = (Reply){.status = 200, .type = "application/json"};
    for (size_t i = 0; i < COUNT_OF(ROUTES); i++) {
        if (strcmp(ROUTES[i].method, request->method) != 0 ||
            strcmp(ROUTES[i].name, request->route) != 0)
            continue;
        Error error = {0};
        if (ROUTES[i].answer(session, request, reply, &error) && text_check(&reply->body, &error))
            return;
        reply_failure(reply,
                      error.kind == ERROR_INPUT       ? 422
                      : error.kind == ERROR_CANCELLED ? 409
                                                      : 500,
                      error.message);
        return;
    }
    const Asset *file = strcmp(request->method, "GET") == 0
                            ? asset_find("live", *request->route ? request->route : "index.html")
                            : NULL;
    if (!file) {
        reply_failure(reply, 404, "there is no such page");
        return;
    }
    reply->type = words_end(file->name, ".js")    ? "text/javascript; charset=utf-8"
                  : words_end(file->name, ".css") ? "text/css; charset=utf-8"
                                                  : "text/html; charset=utf-8";
    text_bytes(&reply->body, file->data, file->length);
}
