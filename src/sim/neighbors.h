/* The one neighbour pass that all models share. Each lane is a boid; each candidate is broadcast
   to all lanes and masked. Included by steer_wide.c only. */
#pragma once

#include "base/wide_vector.h"
#include "sim/spans.h"

/* Closer than this, squared, two boids are on the same spot. */
#define SAME_SPOT 1e-12F

/* Up to LANES boids that follow each other in one row of cells. */
typedef struct {
    const Flock *flock;
    const Herd *herd;
    size_t first, count;
    RunCells cells;
    Vectors position, velocity;
    Wide cone; /* cos |cos| of half the view, times the speed squared */
} Run;

/* Radii are squared, and lane by lane since a cap shortens them. */
typedef struct {
    Wide separation, alignment, cohesion;
    float radius; /* of the falloff */
    int falloff;
    bool in_view; /* only those in the cone count */
    bool weighs;  /* pushes are weighted means of offset and velocity, for the predictive model */
} Query;

typedef struct {
    Vectors push, push_velocity;
    Wide push_weight, pushers, closeness, same_spot;
    Vectors velocity, offset;
    Wide aligned, cohering;
} Sums;

/* Compile-time constants of each copy of a loop. */
typedef struct {
    bool deep, wraps, in_view;
} Variant;

typedef struct {
    Vectors offset; /* from each lane to the candidate */
    Wide squared;
    Mask seen;
} Sighting;

INLINE Wide short_way(Wide offset, float extent) {
    offset = wide_select(wide_less(wide(extent / 2), offset), offset - extent, offset);
    return wide_select(wide_less(offset, wide(-extent / 2)), offset + extent, offset);
}

/* Each lane's own index in `others`, which it must not count; negative if it is not among them. */
INLINE Wide own_indices(const Run *run, const Herd *others) {
    return others == run->herd ? wide_lane_numbers() + (float)run->first : wide(-1);
}

INLINE Sighting sight(const Run *run, const Boids *others, uint32_t index, Wide own,
                      Variant variant) {
    Vector extent = run->flock->habitat.extent;
    Vectors offset = {others->position[0][index] - run->position.x,
                      others->position[1][index] - run->position.y, wide(0)};
    if (variant.wraps) {
        offset.x = short_way(offset.x, extent.x);
        offset.y = short_way(offset.y, extent.y);
    }
    Wide squared = offset.x * offset.x + offset.y * offset.y;
    if (variant.deep) {
        offset.z = others->position[2][index] - run->position.z;
        if (variant.wraps) offset.z = short_way(offset.z, extent.z);
        squared += offset.z * offset.z;
    }
    Mask seen = wide_differs(own, wide((float)(int32_t)index));
    if (variant.in_view) { /* v.d >= cos |v| |d|, with both sides squared but keeping their signs */
        Wide ahead = vectors_dot(run->velocity, offset);
        seen &= wide_at_most(run->cone * squared, ahead * wide_abs(ahead));
    }
    return (Sighting){offset, squared, seen};
}

INLINE Vectors add_where(Mask mask, Vectors sum, Vectors term, bool deep) {
    return (Vectors){wide_add_where(mask, sum.x, term.x), wide_add_where(mask, sum.y, term.y),
                     deep ? wide_add_where(mask, sum.z, term.z) : sum.z};
}

INLINE Vectors broadcast_velocity(const Boids *boids, uint32_t index, bool deep) {
    return (Vectors){wide(boids->velocity[0][index]), wide(boids->velocity[1][index]),
                     deep ? wide(boids->velocity[2][index]) : wide(0)};
}

INLINE Wide falloff_at(int falloff, Wide distance, float radius) {
    switch (falloff) {
    case FALLOFF_FLAT: return wide(1);
    case FALLOFF_LINEAR: return (radius - distance) * (1 / radius);
    case FALLOFF_OFFSET: return distance;
    case FALLOFF_ARCH: return distance * (radius - distance);
    default: return 1.0F / (distance * distance);
    }
}

/* Pushes need a root and a division, so they are summed apart, over the few candidates that are
   close to some lane. */
INLINE void add_pushes(const Run *run, const Herd *others, const Query *query,
                       const uint32_t *close, size_t count, Sums *out, Variant variant) {
    Sums sums = *out;
    Wide own = own_indices(run, others);
    for (size_t i = 0; i < count; i++) {
        Sighting other = sight(run, &others->sorted, close[i], own, variant);
        Mask within = other.seen & wide_less(other.squared, query->separation),
             apart = within & wide_at_most(wide(SAME_SPOT), other.squared);
        Wide distance = wide_sqrt(other.squared),
             weight = falloff_at(query->falloff, distance, query->radius);
        sums.pushers = wide_add_where(within, sums.pushers, wide(1));
        sums.same_spot = wide_add_where(within & wide_less(other.squared, wide(SAME_SPOT)),
                                        sums.same_spot, wide(1));
        sums.closeness = wide_add_where(within, sums.closeness, query->radius - distance);
        sums.push =
            add_where(apart, sums.push,
                      vectors_scale(other.offset, query->weighs ? -weight : -weight / distance),
                      variant.deep);
        if (!query->weighs) continue;
        sums.push_weight = wide_add_where(apart, sums.push_weight, weight);
        sums.push_velocity = add_where(
            apart, sums.push_velocity,
            vectors_scale(broadcast_velocity(&others->sorted, close[i], variant.deep), weight),
            variant.deep);
    }
    *out = sums;
}

INLINE void gather_variant(const Run *shared, const Herd *others, Spans spans, const Query *query,
                           Sums *sums, Variant variant) {
    enum { LIST_SIZE = 512 };
    const Run run = *shared;
    const Boids boids = others->sorted;
    const Wide own = own_indices(&run, others), separation = query->separation,
               alignment = query->alignment, cohesion = query->cohesion;
    Vectors velocity = sums->velocity, offset = sums->offset;
    Wide aligned = sums->aligned, cohering = sums->cohering;
    uint32_t close[LIST_SIZE], from = 0, to = 0;
    for (bool more = true; more;) {
        size_t count = 0;
        while (count < LIST_SIZE / 2 && (from < to || (more = spans_next(&spans, &from, &to)))) {
            for (uint32_t end = to - from < LIST_SIZE / 2 ? to : from + LIST_SIZE / 2; from < end;
                 from++) {
                Sighting other = sight(&run, &boids, from, own, variant);
                Mask aligns = other.seen & wide_less(other.squared, alignment),
                     coheres = other.seen & wide_less(other.squared, cohesion);
                velocity = add_where(aligns, velocity,
                                     broadcast_velocity(&boids, from, variant.deep), variant.deep);
                aligned = wide_add_where(aligns, aligned, wide(1));
                offset = add_where(coheres, offset, other.offset, variant.deep);
                cohering = wide_add_where(coheres, cohering, wide(1));
                close[count] = from;
                count += wide_any(other.seen & wide_less(other.squared, separation));
            }
        }
        add_pushes(&run, others, query, close, count, sums, variant);
    }
    sums->velocity = velocity;
    sums->offset = offset;
    sums->aligned = aligned;
    sums->cohering = cohering;
}

/* Adds to `sums` what each lane finds among `others`. */
static void gather(const Run *run, const Herd *others, Reach reach, const Query *query,
                   Sums *sums) {
    Spans spans = spans_around(run->flock, others, run->cells, reach);
    bool deep = run->flock->habitat.dimensions == 3;
    if (query->in_view) {
        gather_variant(run, others, spans, query, sums, (Variant){deep, spans.at_seam, true});
    } else if (spans.at_seam) {
        gather_variant(run, others, spans, query, sums, (Variant){deep, true, false});
    } else if (deep) {
        gather_variant(run, others, spans, query, sums, (Variant){true, false, false});
    } else {
        gather_variant(run, others, spans, query, sums, (Variant){false, false, false});
    }
}

/* Boids on the same spot count as a little way off, each in a random direction of its own. */
static void part_same_spots(const Run *run, const Query *query, Sums *sums) {
    if (!wide_any(wide_less(wide(0), sums->same_spot))) return;
    Vectors away = vectors_zero();
    for (size_t lane = 0; lane < run->count; lane++)
        vectors_set_lane(&away, lane, herd_nudge(run->flock, run->herd, run->first + lane));
    Wide distance = wide(query->radius / 16 + 1e-6F),
         weight = falloff_at(query->falloff, distance, query->radius) * sums->same_spot;
    Mask shared = wide_less(wide(0), sums->same_spot);
    sums->push = add_where(shared, sums->push,
                           vectors_scale(away, query->weighs ? weight * distance : weight), true);
    sums->push_weight = wide_add_where(shared, sums->push_weight, weight);
    sums->push_velocity =
        add_where(shared, sums->push_velocity, vectors_scale(run->velocity, weight), true);
}

/* The squared radius that takes in just the `most` nearest that each lane sees, and any as near as
   the last of them. Nearness favours no direction and no index. */
static Wide radius_of_nearest(const Run *run, int most, bool in_view) {
    const Herd *herd = run->herd;
    Wide nearest[LIMIT_NEIGHBORS], own = own_indices(run, herd),
                                   farthest = wide(herd->sight * herd->sight);
    for (int i = 0; i < most; i++) nearest[i] = farthest;
    Spans spans = spans_around(run->flock, herd, run->cells, herd->own_reach);
    Variant variant = {run->flock->habitat.dimensions == 3, spans.at_seam, in_view};
    for (uint32_t from, to; spans_next(&spans, &from, &to);) {
        for (; from < to; from++) {
            Sighting other = sight(run, &herd->sorted, from, own, variant);
            Mask nearer = other.seen & wide_less(other.squared, farthest);
            if (!wide_any(nearer)) continue;
            Wide carried = wide_select(nearer, other.squared, farthest);
            for (int i = 0; i < most; i++) {
                farthest = wide_min(nearest[i], carried);
                carried = wide_max(nearest[i], carried);
                nearest[i] = farthest;
            }
        }
    }
    return (Wide)((WideInt)farthest + 1); /* the next float up */
}

/* Brings `best` down to the nearest of `others`, searching ever wider until it is certain. */
static void find_nearest(const Run *run, const Herd *others, Sighting *best) {
    const Grid *grid = &run->flock->grid;
    Wide own = own_indices(run, others);
    Mask in_run = wide_less(wide_lane_numbers(), wide((float)run->count));
    for (int doublings = 0;; doublings++) {
        float radius = (float)ldexp(0.999 / grid->per_unit[1], doublings);
        Spans spans = spans_around(run->flock, others, run->cells, grid_reach(grid, radius));
        Variant variant = {run->flock->habitat.dimensions == 3,
                           run->flock->habitat.boundary->kind == BOUNDARY_WRAP, false};
        Sighting found =
            *best; /* afresh each time, so that ties go to the first whatever the width */
        for (uint32_t from, to; spans_next(&spans, &from, &to);) {
            for (; from < to; from++) {
                Sighting other = sight(run, &others->sorted, from, own, variant);
                Mask nearer = other.seen & wide_less(other.squared, found.squared);
                found.squared = wide_select(nearer, other.squared, found.squared);
                found.offset = vectors_select(nearer, other.offset, found.offset);
            }
        }
        if (!spans.everyone &&
            wide_any(in_run & wide_at_most(wide(radius * radius), found.squared)))
            continue;
        *best = found;
        return;
    }
}
