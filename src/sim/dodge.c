/* Keeping boids off obstacles: by steering, and in the end by force. */
#include "sim/environment.h"
#include "sim/model.h"

static Vector push_force(const Environment *environment, const Dodge *dodge, Vector point) {
    Vector sum = vector(0, 0, 0);
    for (size_t i = 0; i < environment->solids.count; i++) {
        const Solid *solid = &environment->solids.items[i];
        Edge edge = environment_solid_edge(environment, solid, point);
        /* From a circle's centre; other shapes have none to speak of, and push from their edge. */
        float core = solid->region.shape == SHAPE_CIRCLE ? solid->region.half.x : 0,
              reach = core + dodge->margin;
        if (edge.distance < dodge->margin && reach > 0)
            sum = vector_along(sum, edge.normal, lesser(1 - (core + edge.distance) / reach, 1));
    }
    return vector_scale(sum, dodge->weight);
}

static float clearance(const Environment *environment, Vector point) {
    int kind = environment->boundary->kind;
    float room = environment_nearest_edge(environment, point).distance;
    bool walled = kind == BOUNDARY_STEER || kind == BOUNDARY_BOUNCE || kind == BOUNDARY_WALL;
    return walled ? lesser(room, -region_edge(&environment->inside, point).distance) : room;
}

/* Marches along the ray in strides that the clearance shows to be safe. */
static bool is_free(const Environment *environment, Vector from, Vector direction, float length,
                    float room) {
    float berth = lesser(0.15F * length, room / 2);
    for (float along = 0; along < length;) {
        along = lesser(along + greater(room - berth, length / 16), length);
        room = clearance(environment, vector_along(from, direction, along));
        if (room < berth) return false;
    }
    return true;
}

static Vector ray_direction(Vector ahead, int index, int count, int dimensions) {
    const double golden_turn = 0.3819660112501051;
    Vector side =
        vector_unit_or(vector(ahead.y, -ahead.x, 0), vector(1, 0, 0)); /* left, on the page */
    if (dimensions == 2) {
        int notches = (index + 1) / 2;
        Vector turn = vector_at((index % 2 ? 1.0 : -1.0) * notches / count);
        return vector_along(vector_scale(ahead, turn.x), side, turn.y);
    }
    float forward = 1 - 2 * (float)index / (float)count;
    Vector roll = vector_scale(vector_at(golden_turn * index), sqrtf(1 - forward * forward));
    return vector_along(vector_along(vector_scale(ahead, forward), side, roll.x),
                        vector_cross(ahead, side), roll.y);
}

static Vector ray_force(const Environment *environment, const Species *species, Motion motion) {
    const Dodge *dodge = &species->dodge;
    Vector ahead = vector_unit_or(motion.velocity, vector(1, 0, 0)), nothing = vector(0, 0, 0);
    float room = clearance(environment, motion.position), top = mapping_most(&species->speed.max);
    if (room < 0 || is_free(environment, motion.position, ahead, dodge->margin, room))
        return nothing;
    for (int index = 1; index < dodge->rays; index++) {
        Vector direction = ray_direction(ahead, index, dodge->rays, environment->dimensions);
        if (!is_free(environment, motion.position, direction, dodge->margin, room)) continue;
        Vector change = vector_subtract(vector_scale(direction, top), motion.velocity);
        return vector_scale(vector_unit(change),
                            dodge->weight *
                                lesser(vector_length(change), species_most_steering(species)));
    }
    return nothing;
}

Vector dodge_force(const Environment *environment, const Species *species, Motion motion) {
    if (!species->dodge.on) return vector(0, 0, 0);
    return species->dodge.kind == DODGE_PUSH
               ? push_force(environment, &species->dodge, motion.position)
               : ray_force(environment, species, motion);
}

bool dodge_expel(const Environment *environment, Motion *motion) {
    enum { TRIES = 6 }; /* where obstacles overlap, leaving one may enter another */
    for (int attempt = 0; attempt < TRIES; attempt++) {
        Edge edge = environment_nearest_edge(environment, motion->position);
        float hair = 1e-3F + 1e-6F * vector_length(motion->position);
        if (edge.distance >= hair / 2) return true;
        motion->position = boundary_wrap(
            environment, vector_along(motion->position, edge.normal, hair - edge.distance));
        motion->velocity = vector_along(motion->velocity, edge.normal,
                                        -lesser(vector_dot(motion->velocity, edge.normal), 0));
    }
    return false;
}
