#include "render/clip_subject.h"

#include "loop/loop.h"
#include "render/renderer.h"

#include <stdlib.h>

enum { GLIMPSES = 60 }; /* of a layer that shows only the present */

bool clip_shows_more(const Recipe *recipe) {
    bool more = recipe->canvas.fade > 0 || loop_kind_of(&recipe->video)->flies_on;
    for (size_t i = 0; i < recipe->paint.count; i++) more = more || recipe->paint.items[i].present;
    return more;
}

/* It is found on a poster in which nothing fades or passes. */
bool clip_find_subject(RenderSettings settings, Bounds *subject, const Work *work, Error *error) {
    Recipe lasting = *settings.recipe;
    Layer *layers = memory_new(lasting.paint.count, sizeof *layers, error);
    if (!layers) return false;
    const LoopKind *kind = loop_kind_of(&lasting.video);
    if (kind->flies_on) lasting.steps = kind->flies_on(&lasting);
    for (size_t i = 0; i < lasting.paint.count; i++) {
        Layer *layer = &layers[i];
        *layer = lasting.paint.items[i];
        if (layer->present) layer->every = lasting.steps / GLIMPSES + 1;
        layer->present = false;
        if (kind->flies_on) layer->window = layer->ease = (Numbers){0};
    }
    lasting.paint.items = layers;
    lasting.canvas.fade = 0;
    settings = render_settings(&lasting, settings.framing, settings.pixels);
    bool ok = renderer_find_subject(&settings, subject, work, error);
    free(layers);
    return ok;
}
