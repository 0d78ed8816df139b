/* Birds over a roost: they wheel back when they stray, and lose height as they turn. */
#include "sim/state.h"

/* In 3D, y is down and the ground is the plane of x and z. */
static Vector level_part(const Flock *flock, Vector way) {
    if (flock->environment.dimensions == 3) way.y = 0;
    return way;
}

void roost_steer(const Flock *flock, const Population *population, const Chunk *chunk) {
    const Roost *roost = &population->species->roost;
    if (!roost->on) return;
    Vector middle = recipe_position(flock->recipe, &roost->position);
    float radius = greater(recipe_length(flock->recipe, roost->radius), 1e-3F);
    for (size_t i = 0; i < chunk->count; i++) {
        Motion motion = boids_get(&population->sorted, chunk->first + i);
        Vector home = vector_subtract(middle, motion.position), level = level_part(flock, home),
               inward = vector_unit(level),
               heading = vector_unit(level_part(flock, motion.velocity));
        float homing = vector_dot(heading, inward),
              beyond = smoothstep(4 * (vector_length(level) / radius - 1));
        Vector right = flock->environment.dimensions == 3 ? vector(-heading.z, 0, heading.x)
                                                          : vector(-heading.y, heading.x, 0);
        Vector pull = vector_scale(
            right, copysignf(roost->weight * beyond * (1 - homing) / 2, vector_dot(right, inward)));
        if (flock->environment.dimensions == 3) pull.y = roost->level * home.y / radius;
        chunk_accelerate(chunk, i, pull);
    }
}

void roost_bank(const Flock *flock, const Population *population, const Chunk *chunk) {
    float bank = population->species->bank;
    for (size_t i = 0; bank > 0 && flock->environment.dimensions == 3 && i < chunk->count; i++) {
        Vector heading = vector_unit(
            level_part(flock, boids_get(&population->sorted, chunk->first + i).velocity));
        chunk->acceleration[1][i] += bank * fabsf(heading.x * chunk->acceleration[2][i] -
                                                  heading.z * chunk->acceleration[0][i]);
    }
}
