#include "render/video.h"

#include "brush/loop.h"
#include "media/clip.h"
#include "preset/write.h"
#include "render/renderer.h"

#include <stdlib.h>

enum { GIF_SIDE = 600, GIF_MOST_FPS = 50 };

typedef struct {
    Renderer renderer;
    Timing timing;
    Rect pixels;
    Surface canvas, underlay;
    MarkStore passing; /* the lasting marks go to the renderer's store */
    Bins passing_bins;
    MipLevel next_bloom;
    uint8_t *rgb;
    Clip *clip;
    const Reducer *thumbnail;
} Shoot;

static int frame_count(const Video *video) {
    return max_int((int)floor((double)video->seconds * video->fps + 0.5), 1);
}

/* What the platforms take: 25 Mb/s and 99 MB. A larger frame than theirs gets more. */
static double most_rate(const Video *video, Rect pixels) {
    double rate = 25e6 * fmin(fmax((double)rect_area(pixels) / (1920 * 1080), 1), 2.4);
    return video->target == TARGET_NONE || video->target == TARGET_4K
               ? rate
               : fmin(rate, 8 * 94e6 * video->fps / frame_count(video));
}

bool video_framing(const Recipe *recipe, VideoKind kind, Framing *framing, const Work *work,
                   Error *error) {
    const Video *video = &recipe->video;
    if (kind == VIDEO_GIF && video->fps > GIF_MOST_FPS)
        return fail_input(error, "a GIF has a limit of %d frames a second; lower --fps",
                          GIF_MOST_FPS);
    if (kind == VIDEO_MP4 && video->target != TARGET_NONE &&
        (video->seconds < 3 || video->seconds > 60 || video->fps > 60)) {
        work_note(work, "some platforms take only 3 to 60 seconds, at up to 60 frames a second");
    }
    return framing_of_video(recipe, kind == VIDEO_GIF ? GIF_SIDE : 0, kind == VIDEO_MP4, framing,
                            work, error);
}

/* The poster's bloom is that of the whole painting; here each frame has its own. */
static bool prepare_bloom(Shoot *shoot, Error *error) {
    Renderer *renderer = &shoot->renderer;
    double radius = recipe_length(renderer->recipe, renderer->recipe->canvas.bloom.radius) *
                    renderer->paint.view.scale;
    int cell = BLOCK;
    while (cell < TILE && 3 * cell <= radius) cell *= 2;
    mip_free(&renderer->bloom);
    return mip_init(&renderer->bloom, shoot->pixels.right, shoot->pixels.bottom,
                    renderer->paint.view, cell, error) &&
           mip_init(&shoot->next_bloom, shoot->pixels.right, shoot->pixels.bottom,
                    renderer->paint.view, cell, error);
}

static bool prepare(Shoot *shoot, const Recipe *recipe, const Framing *framing, const Work *work,
                    Error *error) {
    Renderer *renderer = &shoot->renderer;
    bool underlaid = recipe->video.loop == LOOP_SEAMLESS && recipe->video.underlay > 0;
    if (!renderer_open(renderer, recipe, render_settings(recipe), framing, underlaid, work, error))
        return false;
    renderer->development.depth = 8;
    renderer->development.transparent = false;
    Work quiet = *work;
    quiet.progress = NULL;
    if (underlaid &&
        !(surface_init(&shoot->underlay, shoot->pixels, error) &&
          renderer_paint_surface(renderer, &shoot->underlay, shoot->pixels, false, &quiet, error)))
        return false;
    shoot->rgb = memory_bulk(rect_area(shoot->pixels), 3, error);
    return shoot->rgb && surface_init(&shoot->canvas, shoot->pixels, error) &&
           (!recipe->canvas.bloom.on || prepare_bloom(shoot, error)) &&
           timing_init(&shoot->timing, &renderer->scene, &renderer->own_flight,
                       frame_count(&recipe->video), work, error);
}

/* Runs a pass, and makes the bloom of what it shows. */
static bool run_and_bloom(Shoot *shoot, Pass pass, Error *error) {
    Renderer *renderer = &shoot->renderer;
    const Bloom *bloom = &renderer->recipe->canvas.bloom;
    pass.mip = bloom->on ? &shoot->next_bloom : NULL;
    if (!painter_run(renderer->painter, &pass, error)) return false;
    MipLevel spent = renderer->bloom;
    renderer->bloom = shoot->next_bloom;
    shoot->next_bloom = spent;
    return !bloom->on || mip_bloom(&renderer->bloom, recipe_length(renderer->recipe, bloom->radius),
                                   bloom->strength, error);
}

/* A frame before the first is painted but not developed. A seamless loop wears the bloom of the
   frame before, which saves a second pass over the canvas; the others must end on the poster. */
static bool paint_frame(Shoot *shoot, int frame, const Work *work, Error *error) {
    Renderer *renderer = &shoot->renderer;
    const Recipe *recipe = renderer->recipe;
    FrameMarks marks = {&renderer->marks, frame >= -1 ? &shoot->passing : NULL, 0, 1};
    marks_clear(&renderer->marks);
    marks_clear(&shoot->passing);
    if (!timing_frame(&shoot->timing, frame, &marks, work, error) ||
        !renderer_bin_marks(renderer, renderer->paint.view, shoot->pixels, work, error))
        return false;
    Pass pass = {&renderer->paint, shoot->pixels, &shoot->canvas, marks.fade, &renderer->bins};
    if (!marks.passing) return painter_run(renderer->painter, &pass, error);
    if (!bins_fill(&shoot->passing_bins, &shoot->passing, renderer->paint.view, shoot->pixels,
                   work->pool, error))
        return false;
    pass.underlay = shoot->underlay.floats ? &shoot->underlay : NULL;
    pass.underlay_strength = recipe->video.underlay;
    pass.overlay = &shoot->passing_bins;
    if (frame < 0) return run_and_bloom(shoot, pass, error);
    bool exact_bloom = recipe->canvas.bloom.on && recipe->video.loop != LOOP_SEAMLESS;
    if (exact_bloom) {
        if (!run_and_bloom(shoot, pass, error)) return false;
        pass.fade = 0;
        pass.marks = NULL;
    }
    renderer->development.strength = marks.strength;
    pass.development = &renderer->development;
    pass.rows = shoot->rgb;
    return exact_bloom ? painter_run(renderer->painter, &pass, error)
                       : run_and_bloom(shoot, pass, error);
}

static int fullest_frame(const Timing *timing) {
    int loop = timing->scene->recipe->video.loop;
    return loop == LOOP_SEAMLESS ? 0
           : loop == LOOP_REVEAL ? timing->frames * 3 / 4
                                 : timing->frames - 1;
}

static bool shoot_all_frames(Shoot *shoot, const Work *work, Error *error) {
    const Timing *timing = &shoot->timing;
    Clip *clip = shoot->clip;
    surface_clear(&shoot->canvas);
    clip->again = false;
    for (int frame = -timing->run_up; frame < timing->frames && !clip->again; frame++) {
        if (!paint_frame(shoot, frame, work, error)) return false;
        if (frame < 0) continue;
        if (shoot->thumbnail && frame == fullest_frame(timing))
            reducer_add_rows(shoot->thumbnail, shoot->rgb, shoot->pixels.right, 0,
                             shoot->pixels.bottom, 3);
        double began = work_clock();
        if (!clip->add(clip, shoot->rgb, error)) return false;
        work_spent(work, STAGE_WRITE, began);
        work_progress(work, (frame + 1.0) / timing->frames);
    }
    return clip->again || clip->finish(clip, error);
}

bool video_render(const Recipe *recipe, VideoKind kind, const char *path, const Reducer *thumbnail,
                  const Work *work, Error *error) {
    static ClipOpen *const OPEN[] = {
        [VIDEO_MP4] = mp4_open, [VIDEO_GIF] = gif_open, [VIDEO_FRAMES] = frames_open};
    const Video *video = &recipe->video;
    Framing framing;
    if (!video_framing(recipe, kind, &framing, work, error)) return false;
    Text text = {0};
    bool ok = recipe_write(recipe, &text, error);
    Rect pixels = framing.shown;
    ClipFormat format = {pixels.right, pixels.bottom,
                         video->fps,   (size_t)frame_count(video),
                         video->crf,   most_rate(video, pixels),
                         text.data};
    Work untimed = *work, opening = work_part(work, 0, 0.1),
         shooting = work_part(work, 0.03, kind == VIDEO_GIF ? 0.4 : 1);
    untimed.seconds = NULL;
    Shoot shoot = {.pixels = pixels,
                   .passing = MARK_STORE_EMPTY,
                   .thumbnail = thumbnail,
                   .clip = ok ? OPEN[kind](path, &format, &untimed, error) : NULL};
    ok = shoot.clip && prepare(&shoot, recipe, &framing, &opening, error) &&
         shoot_all_frames(&shoot, &shooting, error);
    shooting = work_part(work, kind == VIDEO_GIF ? 0.4 : 0, 1);
    while (ok && shoot.clip->again) ok = shoot_all_frames(&shoot, &shooting, error);
    if (shoot.clip) shoot.clip->release(shoot.clip);
    timing_free(&shoot.timing);
    renderer_close(&shoot.renderer);
    marks_free(&shoot.passing);
    bins_free(&shoot.passing_bins);
    free(shoot.canvas.floats);
    free(shoot.underlay.floats);
    mip_free(&shoot.next_bloom);
    free(shoot.rgb);
    text_free(&text);
    return ok;
}
