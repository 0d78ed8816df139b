/* Marks: the plain data that brushes hand to the painter. Lengths are world units. */
#pragma once

#include "base/maths.h"

typedef enum {
    MARK_BAND,    /* a piece of a continuous line, with flat or joined ends */
    MARK_CAPSULE, /* a line with round ends, of radius[0]; a dot if it has no length */
    MARK_RING,    /* about the first point, of radius[0] and half-width radius[1] */
    MARK_OUTLINE  /* a figure at the first point, with the second as its x axis. It lies within
                     radius[0]; radius[1] is the half-width of its line, or 0 to fill it. */
} MarkShape;

enum {
    MARK_FLIPPED = 1,  /* an outline's y axis is turned over */
    MARK_UNEXPOSED = 2 /* scenery, which the exposure leaves alone */
};

/* Two bands that meet have the same point and the same joint there: the sum of their directions,
   times JOINT_SCALE. Each pixel goes to one of them, by the side of the joint that its centre is
   on, so no blend can leave a bead or a gap. A joint of 0 is a free end. */
#define JOINT_SCALE 16000.0F
/* Lines that turn more than 60 degrees are not joined, which bounds the mitre. */
#define JOINT_LEAST_COSINE 0.5F
#define JOINT_LONGEST_MITRE 1.16F

typedef struct {
    float x[2], y[2];
    float radius[2], alpha[2]; /* a band's run from one end to the other */
    float color[4];            /* the blend's three channels and 1, all times what fading left */
    int16_t joint[2][2];
    float softness; /* of a dot: the share of its radius over which it fades */
    uint16_t outline;
    uint8_t shape, flags;
} Mark;

static inline bool mark_is_joined(const Mark *mark, int end) {
    return mark->joint[end][0] || mark->joint[end][1];
}

typedef struct {
    float left, top, right, bottom;
} Bounds;

static inline Bounds mark_bounds(const Mark *mark) {
    int last = mark->shape <= MARK_CAPSULE;
    float reach = last ? JOINT_LONGEST_MITRE * greater(mark->radius[0], mark->radius[1])
                       : mark->radius[0] + mark->radius[1];
    return (Bounds){
        lesser(mark->x[0], mark->x[last]) - reach, lesser(mark->y[0], mark->y[last]) - reach,
        greater(mark->x[0], mark->x[last]) + reach, greater(mark->y[0], mark->y[last]) + reach};
}

/* Closed polygons, filled together. */
typedef struct {
    float x, y;
    bool starts; /* a new polygon begins here */
} Corner;

typedef struct {
    Corner *corners;
    size_t count, capacity;
} Outline;
