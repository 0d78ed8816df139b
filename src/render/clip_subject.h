/* What a clip's frame must hold if it fits the paint, and is to stay still. */
#pragma once

#include "render/settings.h"

/* Whether the clip shows paint that its poster does not: faded, passing, or of later steps. */
bool clip_shows_more(const Recipe *recipe);

/* The bounds of all that it shows, in world units. */
bool clip_find_subject(RenderSettings settings, Bounds *subject, const Work *work, Error *error);
