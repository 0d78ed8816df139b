/* A recipe's layers made ready to paint: from flock state to marks in world units. */
#pragma once

#include "base/limits.h"
#include "base/mark.h"
#include "brush/lens.h"
#include "recipe/sheet.h"
#include "sim/flight.h"
#include "sim/habitat.h"

enum { SHADES = 256, CURVE_STEPS = 1024, MOST_COPIES = 4 * LIMIT_SYMMETRY };

/* A mapping of a layer, ready to be read. */
typedef struct {
    const Mapping *mapping;
    uint64_t seed;
    bool steady;                  /* it stays the same for a boid's whole life */
    float curve[CURVE_STEPS + 2]; /* if the curve is above 1 */
    Sheet sheets[3];              /* the tone; or red, green and blue */
} Dial;

/* The order of a coat's dials. */
typedef enum {
    DIAL_COLOR,
    DIAL_ALPHA,
    DIAL_WIDTH,
    DIAL_RADIUS,
    DIAL_SIZE,
    DIAL_SOFTNESS,
    DIAL_SWEEP,
    DIAL_REACH,
    DIAL_SPAN,
    DIAL_COUNT
} DialName;

/* A turn or a reflection about the world's centre. */
typedef struct {
    float xx, xy, yx, yy;
} Copy;

/* A layer, ready to paint. */
typedef struct {
    const Layer *layer;
    uint64_t seed;
    Dial dials[DIAL_COUNT];
    Colors colors;
    Vector shades[SHADES + 2]; /* the palette, as channels; or as HSL if the hue wobbles */
    Copy copies[MOST_COPIES];
    int copy_count;
    float outline_reach; /* of a glyph, whose outline has the coat's own number */
    int first_step, last_step;
} Coat;

/* Starts as {0}. The recipe must outlive it. */
typedef struct {
    const Recipe *recipe;
    LIST(Coat) coats;
    LIST(Outline) outlines; /* the coats', then the obstacles' */
    Habitat habitat;
    Lens lens;                      /* at step 0 */
    size_t firsts[LIMIT_NAMED + 1]; /* the number of each species' first boid, and the total */
    int history;                    /* how many steps back a brush may look */
    int steps;                      /* how long the painting is */
    bool endless;                   /* it has no first or last step to ease at, nor windows */
    float overscan;                 /* how far past its edges a wrapping world is painted */
} Scene;

bool scene_init(Scene *scene, const Recipe *recipe, Error *error);
void scene_free(Scene *scene);

/* Makes the painting `steps` long, with no start or end to be seen. */
void scene_make_endless(Scene *scene, int steps);

/* At least as many marks as a step lays, on average, if nothing is at a wrapping edge. */
double scene_marks_a_step(const Scene *scene);

/* Which marks of a step are wanted, and how strongly. */
typedef struct {
    int step;
    float fraction; /* how far into the step, above 0 and up to 1 */
    bool present;   /* the layers that show only the present, rather than those that build up */
    float weight;   /* what fading has left */
    float gain;     /* multiplies alpha */
    float thicken;  /* multiplies widths, keeping the ink */
    /* Only every so many boids of a large species paint, that much more strongly. */
    size_t thinning;
    bool draft;            /* small species are thinned too */
    const float *presence; /* a further gain for each boid, or NULL */
} Pose;

static inline Pose pose_at(int step) {
    return (Pose){step, 1, false, 1, 1, 1, 1, NULL};
}

/* Adds the marks of the coat of that number for boids `first` up to `end`. The flight must hold the
   steps from `history` before the pose's to one after. */
void scene_paint(const Scene *scene, const Flight *flight, size_t number, const Pose *pose,
                 size_t first, size_t end, MarkChain *out);

/* Whether marks must be made for the whole flock at once, to be sorted from far to near. */
bool scene_sorts(const Scene *scene);

/* scenery.c: adds the drawn obstacles and attractors. */
bool scenery_prepare(Scene *scene, Error *error);
void scenery_paint(const Scene *scene, double step, float gain, bool obstacles, MarkChain *out);

bool outline_add(Outline *outline, float x, float y, bool starts, Error *error);
