/* Where a video's frames go. MP4, GIF and numbered PNGs are peers behind this interface. */
#pragma once

#include "base/output.h"
#include "base/work.h"

#include <stdint.h>

typedef struct {
    int width, height, fps;
    size_t frames;
    float crf;          /* MP4: x264's constant rate factor */
    double most_rate;   /* MP4: bits a second */
    const char *recipe; /* stored in an MP4, and in each PNG */
} ClipFormat;

typedef struct Clip Clip;

struct Clip {
    /* Takes the next frame: packed 8-bit RGB. */
    bool (*add)(Clip *clip, const uint8_t *rgb, Error *error);
    /* After the last frame: completes the file and gives it its name. */
    bool (*finish)(Clip *clip, Error *error);
    /* Discards whatever was not finished. */
    void (*release)(Clip *clip);
    /* Either call may set this to ask for every frame again, from the first; the caller clears it.
       A GIF does once it has seen all its colours, and an MP4 if it ran over its rate. */
    bool again;
};

/* `format` and `work` must outlive the clip. */
typedef Clip *ClipOpen(const char *path, const ClipFormat *format, const Work *work, Error *error);
ClipOpen mp4_open, gif_open;

/* `path` holds one %d or %0Nd, for numbers from 0. */
ClipOpen frames_open;

/* Appends the recipe that an MP4 carries; nothing if it carries none. Opens no other file. */
bool mp4_load_recipe(FILE *file, Text *recipe, Error *error);
