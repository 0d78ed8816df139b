#include "live/session.h"

#include <stdio.h>
#include <stdlib.h>

bool session_open(Session *session, const Order *order, const Work *work, Error *error) {
    *session = (Session){.order = *order, .work = work, .paint_lock = PTHREAD_MUTEX_INITIALIZER};
    export_open(&session->export, work);
    session->settings = memory_new(order->setting_count + 1, sizeof(Setting), error);
    Recipe *recipe = session->settings ? recipe_load(order, work, error) : NULL;
    if (!recipe) return false;
    session->order.settings = session->settings;
    for (size_t i = 0; i < order->setting_count; i++) session->settings[i] = order->settings[i];
    if (recipe->seed.drawn) { /* once, not for each picture */
        snprintf(session->seed, sizeof session->seed, "%s", recipe->seed.text);
        session->settings[session->order.setting_count++] =
            (Setting){.label = "--seed", .path = "seed", .value = session->seed, .literal = true};
    }
    recipe_free(recipe);
    return true;
}

void session_close(Session *session) {
    session->closing = true;
    export_close(&session->export);
    flight_free(&session->flight);
    recipe_free(session->flown);
    free(session->settings);
    pthread_mutex_destroy(&session->paint_lock);
}

bool session_order(const Session *session, const Request *request, Order *order, Error *error) {
    const char *name = request->parameter(request->context, "preset");
    *order = session->order;
    if (name && *name) {
        const Asset *asset = strchr(name, '/') ? NULL : preset_find(name);
        if (!asset) return fail_input(error, "there is no built-in preset '%.40s'", name);
        *order = (Order){.preset = asset->name};
    }
    order->patch = *request->body ? request->body : NULL;
    return true;
}
