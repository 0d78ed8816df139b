/* A recipe's layers made ready to paint: from flock state to marks in world units. */
#pragma once

#include "base/limits.h"
#include "brush/lens.h"
#include "mark/store.h"
#include "recipe/texture.h"
#include "sim/environment.h"
#include "sim/flight.h"

enum { SHADES = 256, CURVE_STEPS = 1024, MOST_COPIES = 4 * LIMIT_SYMMETRY };

/* A mapping of a layer, ready to be read. */
typedef struct {
    const Mapping *mapping;
    uint64_t seed;
    bool steady;                  /* it stays the same for a boid's whole life */
    float curve[CURVE_STEPS + 2]; /* if the curve is above 1 */
    Texture textures[3];          /* the tone; or red, green and blue */
} Mapper;

/* The order of a layer's mappers. */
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
} MappedKey;

/* A turn or a reflection about the world's centre. */
typedef struct {
    float xx, xy, yx, yy;
} Copy;

/* A layer, ready to paint. */
typedef struct {
    const Layer *settings;
    uint64_t seed;
    Mapper mappers[DIAL_COUNT];
    Colors colors;
    Vector shades[SHADES + 2]; /* the palette, as channels; or as HSL if the hue wobbles */
    Copy copies[MOST_COPIES];
    int copy_count;
    float outline_reach; /* of a glyph, whose outline has the layer's own number */
    int first_step, last_step;
} SceneLayer;

/* Starts as {0}. The recipe must outlive it. */
typedef struct {
    const Recipe *recipe;
    LIST(SceneLayer) layers;
    LIST(Outline) outlines; /* the layers', then the obstacles' */
    Environment environment;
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
} StepRequest;

static inline StepRequest step_request(int step) {
    return (StepRequest){step, 1, false, 1, 1, 1, 1, NULL};
}

/* Adds the marks of the layer of that number for boids `first` up to `end`. The flight must hold
   the steps from `history` before the request's to one after. */
void scene_paint(const Scene *scene, const Flight *flight, size_t number,
                 const StepRequest *request, size_t first, size_t end, MarkChain *out);

/* Whether marks must be made for the whole flock at once, to be sorted from far to near. */
bool scene_sorts(const Scene *scene);

/* scenery.c: adds the drawn obstacles and attractors. */
bool scenery_prepare(Scene *scene, Error *error);
void scenery_paint(const Scene *scene, double step, float gain, bool obstacles, MarkChain *out);

bool outline_add(Outline *outline, float x, float y, bool starts, Error *error);
