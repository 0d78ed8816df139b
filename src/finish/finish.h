/* From the float canvas to packed rows: the stages in order, and then the one rounding. */
#pragma once

#include "finish/stage.h"
#include "paint/painter.h"

/* Room to work in. Starts as {0}; release `scratch` with free(). */
typedef struct {
    float *scratch;
    size_t floats;
} Finisher;

/* The pixels that must be painted to finish `pixels`: more of them if a stage has a border. */
Rect finish_input(const FinishSettings *settings, Rect pixels);

/* Runs a pass and finishes its pixels into `rows`. The pass's marks or surface must cover
   finish_input of them. */
bool finish_pass(Finisher *finisher, const FinishSettings *settings, Painter *painter, Pass pass,
                 uint8_t *rows, const Work *work, Error *error);
