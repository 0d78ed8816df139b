/* What the world's edge does to a boid. A box acts on each axis; other shapes along their normal.
 */
#include "sim/habitat.h"

typedef float Response(const Boundary *boundary, float gap);

static float wall_push(const Boundary *boundary, float gap) {
    return gap > 1e-6F ? lesser(boundary->weight / (gap * gap), boundary->cap) : boundary->cap;
}

static float steer_turn(const Boundary *boundary, float gap) {
    (void)gap;
    return boundary->turn;
}

/* A mask has no front or back of its own, so in 3D it takes the box's. */
static int first_box_axis(const Habitat *habitat) {
    return habitat->inside.shape == SHAPE_BOX ? 0 : habitat->inside.shape == SHAPE_IMAGE ? 2 : 3;
}

static Vector inward(const Habitat *habitat, Vector point, Response *response) {
    const Boundary *boundary = habitat->boundary;
    Vector push = vector(0, 0, 0);
    if (habitat->inside.shape != SHAPE_BOX) {
        Edge edge = region_edge(&habitat->inside, point);
        if (-edge.distance < boundary->margin)
            push = vector_scale(edge.normal, -response(boundary, -edge.distance));
    }
    for (int i = first_box_axis(habitat); i < habitat->dimensions; i++) {
        float near = point.axis[i], far = habitat->extent.axis[i] - near;
        /* Margins that overlap must not cancel for a boid that is outside. */
        if (near < boundary->margin && far >= 0) push.axis[i] += response(boundary, near);
        if (far < boundary->margin && near >= 0) push.axis[i] -= response(boundary, far);
    }
    return push;
}

Vector boundary_force(const Habitat *habitat, Vector point) {
    return habitat->boundary->kind == BOUNDARY_WALL ? inward(habitat, point, wall_push)
                                                    : vector(0, 0, 0);
}

Vector boundary_wrap(const Habitat *habitat, Vector point) {
    for (int i = 0; habitat->boundary->kind == BOUNDARY_WRAP && i < habitat->dimensions; i++) {
        point.axis[i] = wrap_coordinate(point.axis[i], habitat->extent.axis[i]);
    }
    return point;
}

static void bounce_off_shape(const Region *inside, Motion *motion, Vector before) {
    Edge edge = region_edge(inside, motion->position);
    if (edge.distance <= 0) return;
    motion->velocity = vector_along(motion->velocity, edge.normal,
                                    -2 * greater(vector_dot(motion->velocity, edge.normal), 0));
    Vector mirrored = vector_along(motion->position, edge.normal, -2 * edge.distance);
    if (region_edge(inside, mirrored).distance <= 0) {
        motion->position = mirrored;
    } else {
        motion->position = region_edge(inside, before).distance <= 0
                               ? before
                               : vector_along(motion->position, edge.normal, -edge.distance);
    }
}

static void bounce(const Habitat *habitat, Motion *motion, Vector before) {
    if (habitat->inside.shape != SHAPE_BOX) bounce_off_shape(&habitat->inside, motion, before);
    for (int i = first_box_axis(habitat); i < habitat->dimensions; i++) {
        float *at = &motion->position.axis[i], *speed = &motion->velocity.axis[i],
              extent = habitat->extent.axis[i];
        if (*at >= 0 && *at <= extent) continue;
        *speed = *at < 0 ? fabsf(*speed) : -fabsf(*speed);
        *at = clamp(*at < 0 ? -*at : 2 * extent - *at, 0, extent);
    }
}

static bool is_inside(const Habitat *habitat, Vector point) {
    for (int i = first_box_axis(habitat); i < habitat->dimensions; i++) {
        if (point.axis[i] < 0 || point.axis[i] > habitat->extent.axis[i]) return false;
    }
    return habitat->inside.shape == SHAPE_BOX || region_edge(&habitat->inside, point).distance <= 0;
}

bool boundary_act(const Habitat *habitat, Motion *motion, Vector before) {
    int kind = habitat->boundary->kind;
    if (kind == BOUNDARY_WRAP) motion->position = boundary_wrap(habitat, motion->position);
    if (kind == BOUNDARY_STEER)
        motion->velocity =
            vector_add(motion->velocity, inward(habitat, motion->position, steer_turn));
    if (kind == BOUNDARY_BOUNCE) bounce(habitat, motion, before);
    return kind != BOUNDARY_RESPAWN || is_inside(habitat, motion->position);
}
