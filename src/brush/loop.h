/* The timing of a video: which marks each frame adds to the canvas, and which it only shows.

   Whole steps are committed to the canvas once they are past. The step in progress is drawn as far
   as it has come, over a copy of the canvas, so motion is even at any frame rate. */
#pragma once

#include "brush/span.h"

/* Starts as {0}. */
typedef struct {
    Scene *scene;
    int frames;
    double period;     /* of a seamless loop, in steps */
    float fade, gain;  /* a step's fade, and the strength that makes up for it */
    int lead;          /* the steps that a flock flies before it is shown, so that it has formed */
    int laps;          /* how often each thread is run in a loop */
    int run_up;        /* frames to paint before the first, to make the canvas periodic */
    Flight flights[2]; /* a flock that flies on needs its next self too */
    float *presence;   /* for each boid */
} Timing;

typedef struct {
    MarkStore *lasting, *passing; /* `passing` is NULL for a frame that nobody sees */
    float fade;                   /* set: the share that the canvas loses before these marks */
    float strength;               /* set: how much of the paint shows */
} FrameMarks;

/* May make the scene endless, and shorter if the flight would not fit in memory.
   Takes over `flown`, a flight of the same recipe, and uses it if it holds enough. */
bool timing_init(Timing *timing, Scene *scene, Flight *flown, int frames, const Work *work,
                 Error *error);
void timing_free(Timing *timing);

/* Frames are asked for in order, from -run_up, onto a blank canvas. */
bool timing_frame(Timing *timing, int frame, FrameMarks *marks, const Work *work, Error *error);

/* threads.c: the seamless loop in which light runs along the poster's threads. */
bool threads_frame(Timing *timing, double time, double elapsed, FrameMarks *marks, const Work *work,
                   Error *error);
