/* Where a video's frames go. All formats are peers behind this interface. */
#pragma once

#include "base/output.h"
#include "base/work.h"
#include "media/format.h"

typedef struct {
    int width, height, fps;
    size_t frames;
    PixelFormat pixels;
    float crf;          /* MP4: x264's constant rate factor */
    double most_rate;   /* MP4: bits a second */
    const char *recipe; /* stored in an MP4, and in each PNG */
} ClipHeader;

typedef struct Clip Clip;

struct Clip {
    /* Takes the next frame: packed in the header's pixel format. */
    bool (*add)(Clip *clip, const uint8_t *pixels, Error *error);
    /* After the last frame: completes the file and gives it its name. */
    bool (*finish)(Clip *clip, Error *error);
    /* Discards whatever was not finished. */
    void (*release)(Clip *clip);
    /* Either call may set this to ask for every frame again, from the first; the caller clears it.
       A GIF does once it has seen all its colours, and an MP4 if it ran over its rate. */
    bool again;
};

typedef struct {
    FileFormat file;
    int usual_side; /* the long side of a clip that was given no size, if not the usual */
    int most_fps;   /* 0 for no limit of its own */
    bool even_sides;
    bool for_platforms; /* it is what video.for's limits are about */
    bool seen_twice;    /* it always asks for the frames again */
    /* `header` and `work` must outlive the clip. */
    Clip *(*open)(const char *path, const ClipHeader *header, const Work *work, Error *error);
} ClipFormat;
