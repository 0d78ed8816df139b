#include "sim/habitat.h"

#include <stdlib.h>

static bool init_inside(Habitat *habitat, const Recipe *recipe, Error *error) {
    const Boundary *boundary = habitat->boundary;
    Vector half = vector_scale(habitat->extent, 0.5F);
    habitat->inside =
        (Region){(Shape)boundary->shape, habitat->dimensions, half, half, {{0}, 0, 0, 0}};
    for (int i = 1; boundary->shape == SHAPE_CIRCLE && i < habitat->dimensions; i++) {
        habitat->inside.half.x = lesser(habitat->inside.half.x, half.axis[i]);
    }
    return boundary->shape != SHAPE_IMAGE ||
           region_from_picture(&habitat->inside, recipe, &boundary->image, boundary->invert, error);
}

/* Of a few random places, the first with room round it, or else the one with the most. */
static void scatter(const Habitat *habitat, const Recipe *recipe, const Obstacle *obstacle,
                    int number, Region *region) {
    enum { TRIES = 24 };
    Random random = random_for(hash_name(recipe->seed.value, obstacle->name), PURPOSE_OBSTACLE,
                               (uint64_t)number, 0);
    region->half = vector_scale(region->half, 1 - obstacle->vary * random_unit(&random));
    Vector middle = region->centre, within = recipe_size(recipe, &obstacle->within);
    float wanted = 1.6F * greater(region->half.x, region->half.y), most = -FLT_MAX;
    for (int attempt = 0; attempt < TRIES && most < wanted; attempt++) {
        Vector place = middle;
        for (int i = 0; i < habitat->dimensions; i++)
            place.axis[i] += within.axis[i] * (random_unit(&random) - 0.5F);
        float room = habitat_nearest_edge(habitat, place).distance;
        if (room <= most) continue;
        most = room;
        region->centre = place;
    }
}

static bool add_solid(Habitat *habitat, const Recipe *recipe, const Obstacle *obstacle, int number,
                      Error *error) {
    Region region = {.shape = (Shape)obstacle->shape,
                     .dimensions = habitat->dimensions,
                     .centre = recipe_position(recipe, &obstacle->position)};
    float radius = recipe_length(recipe, obstacle->radius);
    region.half = region.shape == SHAPE_CIRCLE
                      ? vector(radius, radius, radius)
                      : vector_scale(recipe_size(recipe, &obstacle->size), 0.5F);
    if (obstacle->scatter) scatter(habitat, recipe, obstacle, number, &region);
    Solid *solid = &habitat->solids.items[habitat->solids.count++];
    *solid = (Solid){region, obstacle};
    return region.shape != SHAPE_IMAGE ||
           region_from_picture(&solid->region, recipe, &obstacle->image, obstacle->invert, error);
}

bool habitat_init(Habitat *habitat, const Recipe *recipe, Error *error) {
    *habitat = (Habitat){.boundary = &recipe->world.boundary,
                         .dimensions = recipe_dimensions(recipe),
                         .extent = recipe_extent(recipe)};
    const Obstacle *obstacles = recipe->obstacles.items;
    size_t total = 0;
    for (size_t i = 0; i < recipe->obstacles.count; i++)
        total += (size_t)max_int(obstacles[i].scatter, 1);
    habitat->solids.items = memory_new(total, sizeof(Solid), error);
    bool ok = habitat->solids.items && init_inside(habitat, recipe, error);
    for (size_t i = 0; ok && i < recipe->obstacles.count; i++) {
        for (int number = 0; ok && number < max_int(obstacles[i].scatter, 1); number++)
            ok = add_solid(habitat, recipe, &obstacles[i], number, error);
    }
    return ok;
}

void habitat_free(Habitat *habitat) {
    for (size_t i = 0; i < habitat->solids.count; i++)
        sheet_free(&habitat->solids.items[i].region.sheet);
    free(habitat->solids.items);
    sheet_free(&habitat->inside.sheet);
    *habitat = (Habitat){0};
}

Edge habitat_solid_edge(const Habitat *habitat, const Solid *solid, Vector point) {
    for (int i = 0; habitat->boundary->kind == BOUNDARY_WRAP && i < habitat->dimensions; i++) {
        float extent = habitat->extent.axis[i];
        point.axis[i] -=
            extent * floorf((point.axis[i] - solid->region.centre.axis[i]) / extent + 0.5F);
    }
    return region_edge(&solid->region, point);
}

Edge habitat_nearest_edge(const Habitat *habitat, Vector point) {
    Edge nearest = {FLT_MAX, {{1, 0, 0}}};
    for (size_t i = 0; i < habitat->solids.count; i++) {
        Edge edge = habitat_solid_edge(habitat, &habitat->solids.items[i], point);
        if (edge.distance < nearest.distance) nearest = edge;
    }
    return nearest;
}
