#include "loop/loop.h"

#include <stdlib.h>

Loop *loop_new(const Scene *scene, Flight *flown, int frames, const Work *work, Error *error) {
    const LoopKind *kind = loop_kind_of(&scene->recipe->video);
    Loop *loop = memory_new(1, kind->size, error);
    if (!loop) return NULL;
    *loop = (Loop){.scene = scene_view(scene, scene->options),
                   .frames = frames,
                   .fade = scene->recipe->canvas.fade,
                   .flight = *flown};
    *flown = (Flight){0};
    if (kind->start(loop, work, error)) return loop;
    loop_free(loop);
    return NULL;
}

void loop_free(Loop *loop) {
    if (!loop) return;
    const LoopKind *kind = loop_kind_of(&loop->scene.recipe->video);
    if (kind->release) kind->release(loop);
    flight_free(&loop->flight);
    free(loop);
}

bool loop_frame(Loop *loop, int frame, FrameMarks *marks, const Work *work, Error *error) {
    marks->fade = 0;
    marks->strength = marks->left = 1;
    return loop_kind_of(&loop->scene.recipe->video)->frame(loop, frame, marks, work, error);
}
