#include "sim/field.h"

bool field_init(Field *field, const Recipe *recipe, const Drift *drift, Error *error) {
    const FieldKind *kind = WIDE_NAME(FIELDS)[drift->kind];
    Random random = random_for(hash_name(recipe->seed.value, drift->name), PURPOSE_DRIFT, 0, 0);
    *field = (Field){.drift = drift,
                     .dimensions = recipe_dimensions(recipe),
                     .centre = recipe_position(recipe, &drift->position),
                     .radius = recipe_length(recipe, drift->radius),
                     .phase = random_unit(&random)};
    return !kind->prepare || kind->prepare(field, recipe, &random, error);
}

void field_free(Field *field) {
    texture_free(&field->texture);
}
