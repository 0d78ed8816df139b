#include "render/video.h"

#include "loop/loop.h"
#include "preset/write.h"
#include "render/clip_subject.h"
#include "render/footprint.h"
#include "render/renderer.h"

#include <stdlib.h>

typedef struct {
    Renderer renderer; /* the lasting marks go to its workspace */
    Loop *loop;
    Rect pixels;
    Surface canvas, underlay;
    MarkStore passing;
    Bins passing_bins;
    MipLevel bloom,
        next_bloom; /* a poster's is that of the whole painting; here each frame has its own */
    uint8_t *rows;
    Clip *clip;
    const Reducer *thumbnail;
} VideoRender;

/* What the platforms take: 25 Mb/s and 99 MB. A larger frame than theirs gets more. */
static double most_rate(const Video *video, Rect pixels) {
    double rate = 25e6 * fmin(fmax((double)rect_area(pixels) / (1920 * 1080), 1), 2.4);
    return video->target == TARGET_NONE || video->target == TARGET_4K
               ? rate
               : fmin(rate, 8 * 94e6 * video->fps / video_frames(video));
}

bool video_framing(const Recipe *recipe, const ClipFormat *format, Framing *framing,
                   const Work *work, Error *error) {
    const Video *video = &recipe->video;
    if (format->most_fps && video->fps > format->most_fps)
        return fail_input(error, "a .%s has a limit of %d frames a second; lower --fps",
                          format->file.endings[0], format->most_fps);
    if (format->for_platforms && video->target != TARGET_NONE &&
        (video->seconds < 3 || video->seconds > 60 || video->fps > 60)) {
        work_note(work, "some platforms take only 3 to 60 seconds, at up to 60 frames a second");
    }
    return framing_of_video(recipe, format->usual_side, format->even_sides, framing, work, error);
}

static bool prepare_bloom(VideoRender *render, Error *error) {
    const RenderSettings *settings = render->renderer.settings;
    View view = render->renderer.plan->framing.view;
    double radius =
        recipe_length(settings->recipe, settings->recipe->canvas.bloom.radius) * view.scale;
    int cell = BLOCK;
    while (cell < TILE && 3 * cell <= radius) cell *= 2;
    return mip_init(&render->bloom, render->pixels.right, render->pixels.bottom, view, cell,
                    error) &&
           mip_init(&render->next_bloom, render->pixels.right, render->pixels.bottom, view, cell,
                    error);
}

static bool paint_underlay(VideoRender *render, const Work *work, Error *error) {
    const RenderPlan *plan = render->renderer.plan;
    Selection lasting = plan->selection;
    lasting.present = false;
    Work quiet = *work;
    quiet.progress = NULL;
    Pass pass = {.settings = &plan->paint, .pixels = render->pixels, .surface = &render->underlay};
    return surface_init(&render->underlay, render->pixels, error) &&
           workspace_paint(&render->renderer.workspace, &lasting, pass, &quiet, error);
}

static bool prepare(VideoRender *render, const RenderSettings *settings, const Work *work,
                    Error *error) {
    const Recipe *recipe = settings->recipe;
    Renderer *renderer = &render->renderer;
    if (!renderer_open(renderer, settings, NULL, false, work, error) ||
        (video_is_underlaid(&recipe->video) && !paint_underlay(render, work, error)))
        return false;
    render->rows = memory_bulk(rect_area(render->pixels), pixel_size(settings->pixels), error);
    if (!render->rows || !surface_init(&render->canvas, render->pixels, error) ||
        (recipe->canvas.bloom.on && !prepare_bloom(render, error)))
        return false;
    render->loop = loop_new(&renderer->plan->scene, &renderer->workspace.own_flight,
                            video_frames(&recipe->video), work, error);
    return render->loop != NULL;
}

static bool run_pass(VideoRender *render, Pass pass, const FinishSettings *finish, const Work *work,
                     Error *error) {
    Renderer *renderer = &render->renderer;
    Painter *painter = renderer->workspace.painter;
    return finish
               ? finish_pass(&renderer->finisher, finish, painter, pass, render->rows, work, error)
               : painter_run(painter, &pass, error);
}

/* Runs a pass, and makes the bloom of what it shows. */
static bool run_and_bloom(VideoRender *render, Pass pass, const FinishSettings *finish,
                          const Work *work, Error *error) {
    const Recipe *recipe = render->renderer.settings->recipe;
    const Bloom *bloom = &recipe->canvas.bloom;
    pass.mip = bloom->on ? &render->next_bloom : NULL;
    if (!run_pass(render, pass, finish, work, error)) return false;
    MipLevel spent = render->bloom;
    render->bloom = render->next_bloom;
    render->next_bloom = spent;
    return !bloom->on ||
           mip_bloom(&render->bloom, recipe_length(recipe, bloom->radius), bloom->strength, error);
}

/* A seamless loop wears the bloom of the frame before, which saves a second pass over the canvas;
   the others must end on the poster. */
static bool finish_frame(VideoRender *render, Pass pass, const FrameMarks *marks, const Work *work,
                         Error *error) {
    FinishSettings finish = render->renderer.plan->finish;
    finish.strength = finish.blend->compositor->dissolve(marks->left) * marks->strength;
    if (finish.bloom) finish.bloom = &render->bloom;
    if (!finish.bloom || render->loop->period > 0)
        return run_and_bloom(render, pass, &finish, work, error);
    if (!run_and_bloom(render, pass, NULL, work, error)) return false;
    pass.fade = 0;
    pass.marks = NULL;
    return run_pass(render, pass, &finish, work, error);
}

/* A frame before the first is painted but not finished. */
static bool paint_frame(VideoRender *render, int frame, const Work *work, Error *error) {
    Workspace *workspace = &render->renderer.workspace;
    const PaintSettings *paint = &render->renderer.plan->paint;
    FrameMarks marks = {.lasting = &workspace->marks,
                        .passing = frame >= -1 ? &render->passing : NULL};
    marks_clear(&workspace->marks);
    marks_clear(&render->passing);
    if (!loop_frame(render->loop, frame, &marks, work, error) ||
        !bins_fill(&workspace->bins, &workspace->marks, paint->view, render->pixels, work, error))
        return false;
    Pass pass = {.settings = paint,
                 .pixels = render->pixels,
                 .surface = &render->canvas,
                 .fade = marks.fade,
                 .marks = &workspace->bins};
    if (!marks.passing) return run_pass(render, pass, NULL, work, error);
    if (!bins_fill(&render->passing_bins, &render->passing, paint->view, render->pixels, work,
                   error))
        return false;
    pass.underlay = render->underlay.floats ? &render->underlay : NULL;
    pass.underlay_strength = render->renderer.settings->recipe->video.underlay;
    pass.overlay = &render->passing_bins;
    return frame < 0 ? run_and_bloom(render, pass, NULL, work, error)
                     : finish_frame(render, pass, &marks, work, error);
}

static bool write_frames(VideoRender *render, const Work *work, Error *error) {
    const Loop *loop = render->loop;
    Clip *clip = render->clip;
    surface_clear(&render->canvas);
    clip->again = false;
    for (int frame = -loop->run_up; frame < loop->frames && !clip->again; frame++) {
        if (!paint_frame(render, frame, work, error)) return false;
        if (frame < 0) continue;
        if (render->thumbnail && frame == loop->fullest)
            reducer_add_rows(render->thumbnail, render->rows, render->pixels.right, 0,
                             render->pixels.bottom, render->renderer.settings->pixels);
        double began = work_clock();
        if (!clip->add(clip, render->rows, error)) return false;
        work_spent(work, PHASE_WRITE, began);
        work_progress(work, (frame + 1.0) / loop->frames);
    }
    return clip->again || clip->finish(clip, error);
}

static void release(VideoRender *render) {
    if (render->clip) render->clip->release(render->clip);
    loop_free(render->loop);
    renderer_close(&render->renderer);
    marks_free(&render->passing);
    bins_free(&render->passing_bins);
    free(render->canvas.floats);
    free(render->underlay.floats);
    mip_free(&render->bloom);
    mip_free(&render->next_bloom);
    free(render->rows);
}

bool video_render(const Recipe *recipe, const ClipFormat *format, const char *path,
                  const Reducer *thumbnail, const Work *work, Error *error) {
    const Video *video = &recipe->video;
    Framing framing;
    if (!video_framing(recipe, format, &framing, work, error) ||
        !footprint_check(recipe, &framing.shown, error))
        return false;
    Bounds subject;
    RenderSettings settings = render_settings(
        recipe, framing,
        format_pixels(&format->file, recipe->output.depth, recipe->output.transparent));
    Text text = {0};
    bool ok = recipe_write(recipe, &text, error);
    ClipHeader header = {.width = framing.shown.right,
                         .height = framing.shown.bottom,
                         .fps = video->fps,
                         .frames = (size_t)video_frames(video),
                         .pixels = settings.pixels,
                         .crf = video->crf,
                         .most_rate = most_rate(video, framing.shown),
                         .recipe = text.data};
    Work untimed = *work, opening = work_part(work, 0, 0.1),
         first = work_part(work, 0.03, format->seen_twice ? 0.4 : 1),
         again = work_part(work, format->seen_twice ? 0.4 : 0, 1);
    untimed.seconds = NULL;
    VideoRender render = {.pixels = framing.shown,
                          .passing = MARK_STORE_EMPTY,
                          .thumbnail = thumbnail,
                          .clip = ok ? format->open(path, &header, &untimed, error) : NULL};
    ok = render.clip != NULL;
    if (ok && framing.fits_paint && clip_shows_more(recipe)) {
        Work seeking = work_part(work, 0, 0);
        ok = clip_find_subject(settings, &subject, &seeking, error);
        settings.subject = &subject;
    }
    ok = ok && prepare(&render, &settings, &opening, error) && write_frames(&render, &first, error);
    while (ok && render.clip->again) ok = write_frames(&render, &again, error);
    release(&render);
    text_free(&text);
    return ok;
}
