/* What every kind of output starts from: the scene, its flight, and the exposure. */
#pragma once

#include "brush/batch.h"
#include "paint/painter.h"
#include "render/framing.h"

/* Bytes. They change how long a picture takes and how much memory, never its pixels or bytes. */
typedef struct {
    double flight; /* a flight that fits is flown only once */
    double marks;  /* marks that fit are all kept, and painted a tile at a time */
    double canvas; /* if they do not, the picture is painted in slabs of this size, a flight each */
} Budget;

#define MIB 1048576.0
#define USUAL_BUDGET ((Budget){220 * MIB, 420 * MIB, 590 * MIB})

/* How much of a painting is wanted. The live page asks for less than all. */
typedef struct {
    Budget budget;
    Flight *flight;     /* one that holds all its steps, to use and fly on; or NULL */
    int until;          /* the last step to paint */
    int measured;       /* the last step that the exposure is measured over */
    double draft_marks; /* if not 0, boids are left out to come near so few marks */
} Sitting;

static inline Sitting whole_sitting(const Recipe *recipe) {
    return (Sitting){USUAL_BUDGET, NULL, recipe->steps, recipe->steps, 0};
}

typedef struct {
    const Recipe *recipe;
    Sitting sitting;
    size_t thinning; /* as in a Pose */
    Scene scene;
    Flight own_flight, *flight;
    MarkStore marks;
    Bins bins;
    Painter *painter;
    Miniature bloom;
    Easel easel;
    Development development;
} Studio;

/* Sets up and measures. `passes` says how often the marks will be asked for after that.
   Whether or not this succeeds, end with studio_close. `work` must outlive the studio. */
bool studio_open(Studio *studio, const Recipe *recipe, Sitting sitting, const Framing *framing,
                 int passes, const Work *work, Error *error);
void studio_close(Studio *studio);

/* The share of a job's progress that studio_open reports. */
double studio_opening_share(const Recipe *recipe);

/* About how many marks the painting has. */
double studio_mark_count(const Studio *studio);

/* Takes `studio->marks`, the next in painting order. */
typedef bool MarkSink(Studio *studio, void *context, Error *error);

/* Makes all the painting's marks. With a sink they are handed over in batches; without, they are
   all left in `studio->marks`. `present` adds the scenery and the present layers at the end. */
bool studio_make_marks(Studio *studio, bool present, MarkSink *sink, void *context,
                       const Work *work, Error *error);

/* Sorts `studio->marks` into `studio->bins`. */
bool studio_bin_marks(Studio *studio, View view, Rect pixels, const Work *work, Error *error);

/* Paints the whole painting into a surface, under `pixels`. */
bool studio_paint_surface(Studio *studio, Surface *surface, Rect pixels, bool present,
                          const Work *work, Error *error);
