/* What every kind of output starts from: the scene, its flight, and the exposure. */
#pragma once

#include "brush/span.h"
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
} RenderSettings;

static inline RenderSettings render_settings(const Recipe *recipe) {
    return (RenderSettings){USUAL_BUDGET, NULL, recipe->steps, recipe->steps, 0};
}

typedef struct {
    const Recipe *recipe;
    RenderSettings settings;
    size_t thinning; /* as in a StepRequest */
    Scene scene;
    Flight own_flight, *flight;
    MarkStore marks;
    Bins bins;
    Painter *painter;
    MipLevel bloom;
    PaintSettings paint;
    Development development;
} Renderer;

/* Sets up and measures. `passes` says how often the marks will be asked for after that.
   Whether or not this succeeds, end with renderer_close. `work` must outlive the renderer. */
bool renderer_open(Renderer *renderer, const Recipe *recipe, RenderSettings settings,
                   const Framing *framing, int passes, const Work *work, Error *error);
void renderer_close(Renderer *renderer);

/* The share of a job's progress that renderer_open reports. */
double renderer_opening_share(const Recipe *recipe);

/* About how many marks the painting has. */
double renderer_mark_count(const Renderer *renderer);

/* Takes `renderer->marks`, the next in painting order. */
typedef bool MarkSink(Renderer *renderer, void *context, Error *error);

/* Makes all the painting's marks. With a sink they are handed over in batches; without, they are
   all left in `renderer->marks`. `present` adds the scenery and the present layers at the end. */
bool renderer_make_marks(Renderer *renderer, bool present, MarkSink *sink, void *context,
                         const Work *work, Error *error);

/* Sorts `renderer->marks` into `renderer->bins`. */
bool renderer_bin_marks(Renderer *renderer, View view, Rect pixels, const Work *work, Error *error);

/* Paints the whole painting into a surface, under `pixels`. */
bool renderer_paint_surface(Renderer *renderer, Surface *surface, Rect pixels, bool present,
                            const Work *work, Error *error);
