#include "sim/environment.h"

#include <stdlib.h>

static bool init_inside(Environment *environment, const Recipe *recipe, Error *error) {
    const Boundary *boundary = environment->boundary;
    Vector half = vector_scale(environment->extent, 0.5F);
    environment->inside = (Region){.shape = (Shape)boundary->shape,
                                   .dimensions = environment->dimensions,
                                   .centre = half,
                                   .half = half};
    for (int i = 1; boundary->shape == SHAPE_CIRCLE && i < environment->dimensions; i++) {
        environment->inside.half.x = lesser(environment->inside.half.x, half.axis[i]);
    }
    return boundary->shape != SHAPE_IMAGE ||
           region_from_picture(&environment->inside, recipe, &boundary->image, boundary->invert,
                               error);
}

/* Of a few random places, the first with room round it, or else the one with the most. */
static void scatter(const Environment *environment, const Recipe *recipe, const Obstacle *obstacle,
                    int number, Region *region) {
    enum { TRIES = 24 };
    Random random = random_for(hash_name(recipe->seed.value, obstacle->name), PURPOSE_OBSTACLE,
                               (uint64_t)number, 0);
    region->half = vector_scale(region->half, 1 - obstacle->vary * random_unit(&random));
    Vector middle = region->centre, within = recipe_size(recipe, &obstacle->within);
    float wanted = 1.6F * greater(region->half.x, region->half.y), most = -FLT_MAX;
    for (int attempt = 0; attempt < TRIES && most < wanted; attempt++) {
        Vector place = middle;
        for (int i = 0; i < environment->dimensions; i++)
            place.axis[i] += within.axis[i] * (random_unit(&random) - 0.5F);
        float room = environment_nearest_edge(environment, place).distance;
        if (room <= most) continue;
        most = room;
        region->centre = place;
    }
}

static bool add_solid(Environment *environment, const Recipe *recipe, const Obstacle *obstacle,
                      int number, Error *error) {
    Region region = {.shape = (Shape)obstacle->shape,
                     .dimensions = environment->dimensions,
                     .centre = recipe_position(recipe, &obstacle->position)};
    float radius = recipe_length(recipe, obstacle->radius);
    region.half = region.shape == SHAPE_CIRCLE
                      ? vector(radius, radius, radius)
                      : vector_scale(recipe_size(recipe, &obstacle->size), 0.5F);
    if (obstacle->scatter) scatter(environment, recipe, obstacle, number, &region);
    Solid *solid = &environment->solids.items[environment->solids.count++];
    *solid = (Solid){.region = region, .source = obstacle};
    return region.shape != SHAPE_IMAGE ||
           region_from_picture(&solid->region, recipe, &obstacle->image, obstacle->invert, error);
}

bool environment_init(Environment *environment, const Recipe *recipe, Error *error) {
    *environment = (Environment){.boundary = &recipe->world.boundary,
                                 .dimensions = recipe_dimensions(recipe),
                                 .extent = recipe_extent(recipe)};
    const Obstacle *obstacles = recipe->obstacles.items;
    size_t total = 0;
    for (size_t i = 0; i < recipe->obstacles.count; i++)
        total += (size_t)max_int(obstacles[i].scatter, 1);
    environment->solids.items = memory_new(total, sizeof(Solid), error);
    bool ok = environment->solids.items && init_inside(environment, recipe, error);
    for (size_t i = 0; ok && i < recipe->obstacles.count; i++) {
        for (int number = 0; ok && number < max_int(obstacles[i].scatter, 1); number++)
            ok = add_solid(environment, recipe, &obstacles[i], number, error);
    }
    return ok;
}

void environment_free(Environment *environment) {
    for (size_t i = 0; i < environment->solids.count; i++)
        texture_free(&environment->solids.items[i].region.texture);
    free(environment->solids.items);
    texture_free(&environment->inside.texture);
    *environment = (Environment){0};
}

Edge environment_solid_edge(const Environment *environment, const Solid *solid, Vector point) {
    for (int i = 0; environment->boundary->kind == BOUNDARY_WRAP && i < environment->dimensions;
         i++) {
        float extent = environment->extent.axis[i];
        point.axis[i] -=
            extent * floorf((point.axis[i] - solid->region.centre.axis[i]) / extent + 0.5F);
    }
    return region_edge(&solid->region, point);
}

Edge environment_nearest_edge(const Environment *environment, Vector point) {
    Edge nearest = {.distance = FLT_MAX, .normal = {{1, 0, 0}}};
    for (size_t i = 0; i < environment->solids.count; i++) {
        Edge edge = environment_solid_edge(environment, &environment->solids.items[i], point);
        if (edge.distance < nearest.distance) nearest = edge;
    }
    return nearest;
}
