/* A clip: an MP4, a GIF or numbered PNGs. Memory does not grow with the number of frames. */
#pragma once

#include "media/reducer.h"
#include "render/framing.h"

typedef enum { VIDEO_MP4, VIDEO_GIF, VIDEO_FRAMES } VideoKind;

/* The clip's frame, with the limits checked. */
bool video_framing(const Recipe *recipe, VideoKind kind, Framing *framing, const Work *work,
                   Error *error);

/* `thumbnail`, if given, must be set up for the clip's size, and gets one full frame. */
bool video_render(const Recipe *recipe, VideoKind kind, const char *path, const Reducer *thumbnail,
                  const Work *work, Error *error);
