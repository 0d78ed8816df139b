/* The pre-pass: a small painting that is the same whatever the output. Exposure and bloom come from
   it, and so do not change with the size or through a clip. */
#pragma once

#include "render/workspace.h"

/* Its marks, unless it is for a draft. This and its size are part of every stored picture. */
#define PREPASS_MARKS 250000.0

/* Sums some marks into `mip`, at exposure 1. `paint` gives their colours and outlines. */
bool prepass_run(Workspace *workspace, Selection selection, const PaintSettings *paint,
                 MipLevel *mip, const Work *work, Error *error);
