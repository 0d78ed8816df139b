/* The paths that spaced boids have flown, as segments filed by place. The world is flat. */
#pragma once

#include "recipe/recipe.h"

typedef struct {
    Vector from, to;
    float half;  /* of its gap */
    float flown; /* the length of its path at its end */
    float place; /* its boid's, for those that branch from it */
    uint32_t path;
} Segment;

typedef struct {
    uint32_t segment, next; /* the second is one more than the next link's index, or 0 */
} PathLink;

/* Starts as {0}. */
typedef struct {
    uint32_t *heads; /* for each cell, as a link's `next` */
    int cells[2];
    float per_unit, border;
    Vector extent;
    LIST(Segment) segments;
    LIST(PathLink) links;
    size_t segment_capacity, link_capacity;
    uint32_t begun; /* the paths so far */
} Paths;

/* Does nothing unless some species has `spacing`. */
bool paths_init(Paths *paths, const Recipe *recipe, Error *error);
void paths_free(Paths *paths);
void paths_clear(Paths *paths);

/* Whether a place is in the world, or only a little outside. */
bool paths_cover(const Paths *paths, Vector place);

/* Whether a new segment keeps its gap from all others, but for the last stretch of its own path. */
bool paths_have_room(const Paths *paths, const Segment *segment);

bool paths_add(Paths *paths, const Segment *segment, Error *error);

/* The segment whose gap comes nearest to the end of `own`, within `reach`; or NULL. */
const Segment *paths_nearest(const Paths *paths, const Segment *own, float reach);

/* From the nearest point of a segment to `place`. */
Vector segment_offset(const Segment *segment, Vector place);
