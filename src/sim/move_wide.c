/* From acceleration to the next position. */
#include "base/wide_vector.h"
#include "sim/state.h"

INLINE Vectors pull_force(const Habitat *habitat, const Pull *pull, Vectors position) {
    Vectors toward = vectors_subtract(vectors(pull->position), position);
    if (habitat->boundary->kind == BOUNDARY_WRAP) {
        Vector extent = habitat->extent;
        toward.x -= wide_round(toward.x / extent.x) * extent.x;
        toward.y -= wide_round(toward.y / extent.y) * extent.y;
        if (habitat->dimensions == 3) toward.z -= wide_round(toward.z / extent.z) * extent.z;
    }
    Wide distance = vectors_length(toward);
    return vectors_scale(toward, wide_reciprocal(distance) *
                                     wide_max(1.0F - distance / pull->radius, wide(0)) *
                                     pull->weight);
}

INLINE Vectors limit_speed(const Flock *flock, const Herd *herd, size_t index, Vectors velocity) {
    const float vast = 1e15F; /* its square is still finite */
    const Speed *speed = &herd->species->speed;
    velocity = (Vectors){wide_clamp(velocity.x, -vast, vast), wide_clamp(velocity.y, -vast, vast),
                         wide_clamp(velocity.z, -vast, vast)};
    Wide length = vectors_length(velocity), allowed = wide_clamp(length, speed->min, speed->max);
    velocity = vectors_scale(velocity, wide_select(wide_differs(length, allowed),
                                                   allowed * wide_reciprocal(length), wide(1)));
    if (speed->min > 0 && wide_any(wide_at_most(length, wide(1e-18F)))) {
        for (size_t lane = 0; lane < LANES; lane++) {
            if (length[lane] <= 1e-18F)
                vectors_set_lane(&velocity, lane,
                                 vector_scale(herd_nudge(flock, herd, index + lane), speed->min));
        }
    }
    return velocity;
}

/* Batches start on multiples of MOST_LANES, so whole vectors never reach into another's boids. */
void WIDE_NAME(herd_move)(const Flock *flock, const Herd *herd, const Batch *batch) {
    const Recipe *recipe = flock->recipe;
    for (size_t i = 0; i < batch->count; i += LANES) {
        size_t index = batch->first + i;
        Vectors position = vectors_load(herd->sorted.position, index),
                acceleration = vectors_load(batch->acceleration, i);
        for (size_t k = 0; k < recipe->attractors.count; k++) {
            if (flock->pulls[k].radius <= 0 ||
                !species_set_has(&recipe->attractors.items[k].species, herd->index))
                continue;
            acceleration =
                vectors_add(acceleration, pull_force(&flock->habitat, &flock->pulls[k], position));
        }
        Vectors velocity =
            limit_speed(flock, herd, index,
                        vectors_add(vectors_load(herd->sorted.velocity, index), acceleration));
        if (flock->habitat.dimensions == 2) velocity.z = wide(0);
        vectors_store(herd->moved.velocity, index, velocity);
        vectors_store(herd->moved.position, index, vectors_add(position, velocity));
    }
}
