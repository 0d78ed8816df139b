#include "recipe/recipe.h"

#include <stdlib.h>

void recipe_free(Recipe *recipe) {
    if (recipe) arena_free(&recipe->arena);
    free(recipe);
}

size_t recipe_boids(const Recipe *recipe) {
    size_t total = 0;
    for (size_t i = 0; i < recipe->species.count; i++)
        total += (size_t)recipe->species.items[i].count;
    return total;
}

static float resolve(Length length, float whole) {
    return length.percent ? (float)((double)length.value * whole / 100) : length.value;
}

float recipe_length(const Recipe *recipe, Length length) {
    Vector extent = recipe_extent(recipe);
    return resolve(length, lesser(extent.x, extent.y));
}

static Vector resolve_axes(const Recipe *recipe, const Lengths *lengths, float missing_percent) {
    Vector extent = recipe_extent(recipe), out = vector(0, 0, 0);
    for (int i = 0; i < recipe_dimensions(recipe); i++) {
        out.axis[i] =
            resolve(i < lengths->count ? lengths->axis[i]
                                       : (Length){.value = missing_percent, .percent = true},
                    extent.axis[i]);
    }
    return out;
}

Vector recipe_position(const Recipe *recipe, const Lengths *position) {
    return resolve_axes(recipe, position, 50);
}

Vector recipe_size(const Recipe *recipe, const Lengths *size) {
    return resolve_axes(recipe, size, 100);
}
