/* Renders the poster or the loop into out/ in the background, one at a time. */
#include "live/session.h"
#include "render/poster.h"
#include "render/video.h"

static void on_progress(void *listener, double share) {
    Export *export = &((Session *)listener)->export;
    pthread_mutex_lock(&export->lock);
    export->progress = share;
    pthread_mutex_unlock(&export->lock);
}

static bool is_closing(void *listener) {
    return ((Session *)listener)->closing;
}

static void *run_export(void *argument) {
    Session *session = argument;
    Export *export = &session->export;
    Error error = {0};
    Work work = {pool_new(pool_threads(session->work->pool), &error), session->work->cpu, session,
                 on_progress, .cancelled = is_closing};
    if (work.pool && export->video)
        video_render(export->recipe, VIDEO_MP4, export->path.data, NULL, &work, &error);
    if (work.pool && !export->video)
        poster_render(export->recipe, POSTER_PNG, export->path.data, NULL, &work, &error);
    pool_free(work.pool);
    pthread_mutex_lock(&export->lock);
    export->error = error;
    export->running = false;
    pthread_mutex_unlock(&export->lock);
    return NULL;
}

static void forget(Export *export) {
    if (export->started) pthread_join(export->thread, NULL);
    export->started = false;
    recipe_free(export->recipe);
    export->recipe = NULL;
    text_free(&export->path);
}

void export_close(Export *export) {
    forget(export);
    pthread_mutex_destroy(&export->lock);
}

static bool start(Session *session, const Order *order, Error *error) {
    Export *export = &session->export;
    if (export->running)
        return fail_input(error, "%s is still being rendered; wait for it", export->path.data);
    forget(export);
    export->video = order->for_video;
    export->progress = 0;
    export->error = (Error){0};
    export->recipe = recipe_load(order, &(Work){0}, error);
    if (!export->recipe ||
        !default_path(export->recipe, export->video ? "mp4" : "png", &export->path, error))
        return false;
    export->started = export->running =
        pthread_create(&export->thread, NULL, run_export, session) == 0;
    return export->started || fail_system(error, "cannot start a thread");
}

bool answer_export_status(Session *session, const Request *request, Reply *reply, Error *error) {
    (void)request;
    (void)error;
    Export *export = &session->export;
    pthread_mutex_lock(&export->lock);
    text_format(&reply->body, "{\"running\": %s, \"progress\": %.3f, \"path\": ",
                export->running ? "true" : "false", export->progress);
    text_quoted(&reply->body, text_string(&export->path));
    text_add(&reply->body, ", \"failure\": ");
    text_quoted(&reply->body, export->error.message);
    text_add(&reply->body, "}");
    pthread_mutex_unlock(&export->lock);
    return true;
}

bool answer_export(Session *session, const Request *request, Reply *reply, Error *error) {
    Order order;
    if (!session_order(session, request, &order, error)) return false;
    order.for_video = request->parameter(request->context, "video") != NULL;
    pthread_mutex_lock(&session->export.lock);
    bool ok = start(session, &order, error);
    pthread_mutex_unlock(&session->export.lock);
    return ok && answer_export_status(session, request, reply, error);
}
