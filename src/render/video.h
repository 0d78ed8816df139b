/* A clip, in any format. Memory does not grow with the number of frames. */
#pragma once

#include "media/clip.h"
#include "media/reducer.h"
#include "render/framing.h"

/* The clip's frame, with the limits checked. */
bool video_framing(const Recipe *recipe, const ClipFormat *format, Framing *framing,
                   const Work *work, Error *error);

/* `thumbnail`, if given, must be set up for the clip's size, and gets one full frame. */
bool video_render(const Recipe *recipe, const ClipFormat *format, const char *path,
                  const Reducer *thumbnail, const Work *work, Error *error);
