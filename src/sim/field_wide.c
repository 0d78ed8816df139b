/* The drift fields, each a function from places to pushes of about length 1. */
#include "base/noise.h"
#include "sim/field.h"

typedef Vectors Push(const Field *field, Vectors at, double time);

static Vectors waves(const Field *field, Vectors at, double time) {
    float phase = (float)(time / TAU - floor(time / TAU)),
          per_unit = (float)(field->drift->frequency / TAU);
    Wide depthwise = field->dimensions == 3 ? wide_sin(phase + (at.x - at.y) * per_unit) : wide(0);
    return (Vectors){wide_cos(phase + at.y * per_unit), wide_sin(phase + at.x * per_unit),
                     depthwise};
}

static Vectors wind(const Field *field, Vectors at, double time) {
    (void)at;
    (void)time;
    return vectors(field->direction);
}

static Vectors dying_away(const Field *field, Vectors along) {
    Wide distance = vectors_length(along), factor = wide_reciprocal(distance);
    if (field->radius > 0) factor *= wide_max(1.0F - distance / field->radius, wide(0));
    return vectors_scale(along, factor);
}

static Vectors vortex(const Field *field, Vectors at, double time) {
    (void)time;
    return dying_away(field, vectors_cross(vectors(field->direction),
                                           vectors_subtract(at, vectors(field->centre))));
}

static Vectors radial(const Field *field, Vectors at, double time) {
    (void)time;
    return dying_away(field, vectors_subtract(at, vectors(field->centre)));
}

/* One of three independent noises. A flat world moves through it in depth as time passes; in a
   deep world each of the three slides along an axis of its own. Every octave's slope is taken at
   its own scale, which is the slope of a sum whose finer octaves are fainter still. */
static Noise layered(const Field *field, Vectors at, double time, int which) {
    Noise sum = {wide(0), vectors_zero()};
    for (const Octave *octave = field->octaves; octave < field->octaves + field->drift->octaves;
         octave++) {
        Vector turn = octave->turn, offset = vector_scale(octave->offset, (float)(which + 1));
        offset.axis[2 - which] += (float)time;
        Vectors turned = {at.x * turn.x - at.y * turn.y, at.x * turn.y + at.y * turn.x, at.z};
        Noise noise = noise_at(vectors_along(vectors(offset), turned, octave->per_unit),
                               octave->seed + (uint32_t)which);
        Vectors slope = {noise.slope.x * turn.x + noise.slope.y * turn.y,
                         noise.slope.y * turn.x - noise.slope.x * turn.y, noise.slope.z};
        sum.value += noise.value * octave->weight;
        sum.slope = vectors_along(sum.slope, slope, octave->weight);
    }
    return sum;
}

static Vectors curl(const Field *field, Vectors at, double time) {
    Vectors a = layered(field, at, time, 0).slope;
    if (field->dimensions == 2)
        return vectors_scale((Vectors){a.y, -a.x, wide(0)},
                             wide(1 / (1.4142F * NOISE_SLOPE_DEVIATION)));
    Vectors b = layered(field, at, time, 1).slope, c = layered(field, at, time, 2).slope;
    return vectors_scale((Vectors){a.y - b.z, c.z - a.x, b.x - c.y},
                         wide(1 / (2.4495F * NOISE_SLOPE_DEVIATION)));
}

/* Noise whose deviation is over half a turn wraps round so often that every angle is as likely. */
static Wide noise_angle(const Field *field, Vectors at, double time, int which) {
    return layered(field, at, time, which).value * (0.62F / NOISE_DEVIATION) + field->phase;
}

static Vectors angle_noise(const Field *field, Vectors at, double time) {
    Wide turns = noise_angle(field, at, time, 0), up = wide(0);
    float angles = (float)field->drift->angles;
    if (angles > 0) turns = wide_round(turns * angles) / angles;
    if (field->dimensions == 3)
        up = 4.0F * wide_abs(wide_turn_fraction(noise_angle(field, at, time, 1))) - 1.0F;
    Wide across = wide_sqrt(1.0F - up * up);
    return (Vectors){wide_cos(turns) * across, wide_sin(turns) * across, up};
}

static Vectors contours(const Field *field, Vectors at, double time) {
    (void)time;
    Vectors push = vectors_zero();
    for (size_t lane = 0; lane < LANES; lane++) {
        Vector slope = texture_slope(&field->texture, at.x[lane], at.y[lane]);
        slope = vector_scale(slope, 1 / (vector_length(slope) + 0.05F * field->steepest));
        vectors_set_lane(&push, lane,
                         field->drift->follow == FOLLOW_ALONG ? vector(-slope.y, slope.x, 0)
                                                              : vector_scale(slope, -1));
    }
    return push;
}

static Push *const PUSHES[] = {
    [DRIFT_WAVES] = waves,    [DRIFT_WIND] = wind, [DRIFT_VORTEX] = vortex,
    [DRIFT_RADIAL] = radial,  [DRIFT_CURL] = curl, [DRIFT_NOISE] = angle_noise,
    [DRIFT_IMAGE] = contours,
};

void WIDE_NAME(field_add)(const Field *field, int step, float *const position[3],
                          float *const acceleration[3], size_t count) {
    const Drift *drift = field->drift;
    for (size_t i = 0; i < count; i += LANES) {
        Vectors push =
            PUSHES[drift->kind](field, vectors_load(position, i), (double)drift->rate * step);
        vectors_store(acceleration, i,
                      vectors_along(vectors_load(acceleration, i), push, drift->strength));
    }
}
