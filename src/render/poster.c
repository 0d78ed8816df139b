#include "render/poster.h"

#include "brush/pen.h"
#include "preset/write.h"
#include "render/footprint.h"
#include "render/raster.h"
#include "render/subject.h"

#define MOST_PLOTTED_BYTES (900 * MIB)

bool poster_settings(const Recipe *recipe, const StillFormat *format, RenderSettings *settings,
                     const Work *work, Error *error) {
    const Print *print = &recipe->output;
    *settings = render_settings(recipe, (Framing){0},
                                format_pixels(&format->file, print->depth, print->transparent));
    return framing_of_poster(recipe, &settings->framing, work, error);
}

static bool finish(StillWriter *writer, bool ok, Error *error) {
    ok = ok && writer->finish(writer, error);
    if (writer) writer->release(writer);
    return ok;
}

static bool write_pixels(const RenderSettings *settings, Flight *flight, PosterTarget target,
                         StillHeader header, const Work *work, Error *error) {
    Renderer renderer = {0};
    StillWriter *writer = NULL;
    Work rest = work_part(work, renderer_opening_share(settings), 1);
    if (renderer_open(&renderer, settings, flight, raster_repeats(settings), work, error))
        writer = target.format->open(target.output, &header, work, error);
    bool ok = finish(
        writer, writer && raster_write(&renderer, writer, target.thumbnail, &rest, error), error);
    renderer_close(&renderer);
    return ok;
}

static bool add_marks(void *context, const MarkStore *marks, Error *error) {
    StillWriter *writer = context;
    return writer->add_marks(writer, marks, error);
}

static bool write_marks(const RenderSettings *settings, Flight *flight, PosterTarget target,
                        StillHeader header, const Work *work, Error *error) {
    Renderer renderer = {0};
    StillWriter *writer = NULL;
    Work rest = work_part(work, renderer_opening_share(settings), 0.6);
    if (renderer_open(&renderer, settings, flight, false, work, error)) {
        header.view = renderer.plan->framing.view;
        header.window = renderer.plan->framing.window;
        header.paint = &renderer.plan->paint;
        header.ground = &renderer.plan->ground;
        header.marks = selection_marks(&renderer.plan->selection);
        writer = target.format->open(target.output, &header, work, error);
        if (settings->recipe->canvas.bloom.on)
            work_note(work, "bloom has no vector form, and is left out");
    }
    bool ok = writer && workspace_make_marks(&renderer.workspace, &renderer.plan->selection,
                                             add_marks, writer, &rest, error);
    ok = finish(writer, ok, error);
    renderer_close(&renderer);
    return ok;
}

static void add_line(void *context, Vector from, Vector to, bool lifted) {
    StillWriter *writer = context;
    writer->add_line(writer, from, to, lifted);
}

static bool check_plot(const Recipe *recipe, const Work *work, Error *error) {
    double points = (double)recipe_boids(recipe) * recipe->steps;
    if (flight_bytes(recipe, recipe->steps + 2.0) > MOST_PLOTTED_BYTES) {
        return fail_input(
            error,
            "%.0f points are over the limit of %.0f for a plot; lower the count or the steps",
            points, MOST_PLOTTED_BYTES / sizeof(Boid));
    }
    if (points > 1e6) {
        work_note(work,
                  "this file will be huge: about %.0f points, and days on a plotter; lower the "
                  "count or the steps",
                  points);
    }
    return true;
}

static bool trace_pens(const Scene *scene, const Flight *flight, StillWriter *writer,
                       const Work *work, Error *error) {
    Pens pens;
    pens_list(scene, &pens);
    for (size_t pen = 0; pen < pens.count; pen++) {
        if (!work_continues(work, error) || !writer->change_pen(writer, pens.colors[pen], error))
            return false;
        pens_trace(scene, flight, &pens, pen, (PenSink){.line = add_line, .context = writer});
        work_progress(work, (double)(pen + 1) / (double)pens.count);
    }
    return true;
}

static bool frame_plot(const RenderSettings *settings, StillHeader *header, const Work *work,
                       Error *error) {
    Bounds subject;
    Work part = work_part(work, 0, 0);
    if (!settings->framing.fits_paint) return true;
    if (!footprint_check(settings->recipe, NULL, error) ||
        !renderer_find_subject(settings, &subject, &part, error))
        return false;
    Framing framing = framing_around(settings->framing, subject, subject_limits(settings->recipe));
    header->view = framing.view;
    header->window = framing.window;
    return true;
}

static bool write_paths(const RenderSettings *settings, PosterTarget target, StillHeader header,
                        const Work *work, Error *error) {
    const Recipe *recipe = settings->recipe;
    Scene scene = {0};
    Flight flight = {0};
    StillWriter *writer =
        check_plot(recipe, work, error) && frame_plot(settings, &header, work, error)
            ? target.format->open(target.output, &header, work, error)
            : NULL;
    bool ok = writer && scene_init(&scene, recipe, (SceneOptions){.steps = recipe->steps}, error) &&
              flight_init(&flight, recipe, (size_t)recipe->steps + 2, error) &&
              flight_reach(&flight, 0, recipe->steps + 1, work, error) &&
              trace_pens(&scene, &flight, writer, work, error);
    flight_free(&flight);
    scene_free(&scene);
    return finish(writer, ok, error);
}

static bool write_content(const RenderSettings *settings, Flight *flight, PosterTarget target,
                          StillHeader header, const Work *work, Error *error) {
    if (target.format->content == STILL_PATHS)
        return write_paths(settings, target, header, work, error);
    if (!footprint_check(settings->recipe, NULL, error)) return false;
    return (target.format->content == STILL_PIXELS ? write_pixels : write_marks)(
        settings, flight, target, header, work, error);
}

bool poster_write(const RenderSettings *settings, Flight *flight, PosterTarget target,
                  const Work *work, Error *error) {
    const Framing *framing = &settings->framing;
    Text recipe = {0};
    bool ok = !target.format->file.load_recipe || recipe_write(settings->recipe, &recipe, error);
    StillHeader header = {.width = rect_width(framing->shown),
                          .height = rect_height(framing->shown),
                          .pixels = settings->pixels,
                          .dpi = settings->recipe->output.dpi,
                          .recipe = recipe.data,
                          .page = framing->page,
                          .window = framing->window,
                          .view = framing->view};
    ok = ok && write_content(settings, flight, target, header, work, error);
    text_free(&recipe);
    return ok;
}

bool poster_render(const Recipe *recipe, Flight *flight, const StillFormat *format,
                   const char *path, const Reducer *thumbnail, const Work *work, Error *error) {
    RenderSettings settings;
    Output output = {0};
    PosterTarget target = {.format = format, .output = &output, .thumbnail = thumbnail};
    bool ok = poster_settings(recipe, format, &settings, work, error) &&
              output_open(&output, path, false, error) &&
              poster_write(&settings, flight, target, work, error) && work_continues(work, error) &&
              output_commit(&output, error);
    output_close(&output);
    return ok;
}

bool default_path(const Recipe *recipe, const char *extension, Text *path, Error *error) {
    uint64_t digest;
    if (!recipe_digest(recipe, &digest, error)) return false;
    text_add(path, "out/");
    text_slug(path, recipe->name, 80);
    text_add(path, "-");
    text_slug(path, recipe->seed.text, 60);
    text_format(path, "-%08x.%s", (uint32_t)digest, extension);
    return text_check(path, error);
}
