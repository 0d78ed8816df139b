#include "render/poster.h"

#include "paint/page.h"
#include "preset/write.h"

static void warn_of_page(const Renderer *renderer, bool svg, Bounds page, const Work *work) {
    const Canvas *canvas = &renderer->recipe->canvas;
    double marks = renderer_mark_count(renderer);
    if (marks > 200000) {
        work_note(work,
                  "this file will be huge: about %.0f shapes and %.0f MB, with some %.0f MB of "
                  "memory to write it; a PNG prints as well. Its last stage stops only at a second "
                  "Ctrl-C",
                  marks, marks * (svg ? 230 : 45) / 1e6, marks * 1300 / 1e6);
    }
    if (canvas->blend != BLEND_OVER) {
        work_note(work, "the %s blend can only be approximated in %s; a PNG has it exactly",
                  canvas->blend == BLEND_LIGHT ? "light" : "ink",
                  svg                            ? "an SVG, by plain opacity"
                  : canvas->blend == BLEND_LIGHT ? "a PDF, by Screen"
                                                 : "a PDF, by Multiply");
    }
    if (!svg && greater(page.right - page.left, page.bottom - page.top) >
                    200 * renderer->recipe->output.dpi) {
        work_note(work, "some PDF readers stop at 200 inches a side; raise --dpi, and have the "
                        "printer scale it");
    }
    if (canvas->bloom.on) work_note(work, "bloom has no vector form, and is left out");
}

static bool add_to_page(Renderer *renderer, void *page, Error *error) {
    return page_add(page, &renderer->marks, error);
}

static bool page_write(const Recipe *recipe, bool svg, const Framing *framing, Output *output,
                       const Work *work, Error *error) {
    Renderer renderer = {0};
    Page *page = NULL;
    Work part = work_part(work, renderer_opening_share(recipe), 0.6);
    if (renderer_open(&renderer, recipe, render_settings(recipe), framing, 1, work, error)) {
        warn_of_page(&renderer, svg, framing->page, work);
        page = page_new(output, &(PageFormat){svg, framing->page, 72.0 / recipe->output.dpi},
                        &renderer.paint, &renderer.development, error);
    }
    bool ok = page && renderer_make_marks(&renderer, true, add_to_page, page, &part, error) &&
              page_finish(page, error);
    page_free(page);
    renderer_close(&renderer);
    return ok;
}

bool poster_render(const Recipe *recipe, PosterKind kind, const char *path,
                   const Reducer *thumbnail, const Work *work, Error *error) {
    Framing framing;
    Output output = {0};
    bool ok = framing_of_poster(recipe, &framing, work, error) &&
              output_open(&output, path, false, error);
    if (ok && kind == POSTER_PNG)
        ok = raster_write(recipe, render_settings(recipe), &framing, &output, thumbnail, work,
                          error);
    if (ok && kind == POSTER_PLOT) ok = plot_write(recipe, &framing, &output, work, error);
    if (ok && (kind == POSTER_PDF || kind == POSTER_SVG))
        ok = page_write(recipe, kind == POSTER_SVG, &framing, &output, work, error);
    ok = ok && work_continues(work, error) && output_commit(&output, error);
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
