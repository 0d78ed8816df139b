#include "sim/field.h"

static void init_octaves(Field *field, Random *random) {
    const Drift *drift = field->drift;
    /* An angle field swings through whole turns within one feature, so its features are larger. */
    float per_unit = (drift->kind == DRIFT_NOISE ? 0.25F : 1) / drift->scale, weight = 1, total = 0;
    for (Octave *octave = field->octaves; octave < field->octaves + drift->octaves; octave++) {
        for (int i = 0; i < 3; i++) octave->offset.axis[i] = random_between(random, 0, 16);
        octave->turn = vector_at(random_unit(random));
        octave->seed = (uint32_t)random_bits(random);
        octave->per_unit = per_unit;
        octave->weight = weight;
        total += weight * weight;
        per_unit *= 2;
        weight *= 0.5F;
    }
    for (int i = 0; i < drift->octaves; i++) field->octaves[i].weight /= sqrtf(total);
}

static bool init_texture(Field *field, const Recipe *recipe, Error *error) {
    Texture *texture = &field->texture;
    if (!texture_init(texture, recipe, &field->drift->image, TEXTURE_TONE, error) ||
        !plane_blur(&texture->plane, recipe_length(recipe, field->drift->blur) * texture->per_unit,
                    error)) {
        return false;
    }
    for (int y = 0; y < texture->plane.height; y++) {
        for (int x = 0; x < texture->plane.width; x++) {
            Vector slope = texture_slope(texture, texture->left + (float)x / texture->per_unit,
                                         texture->top + (float)y / texture->per_unit);
            field->steepest = greater(field->steepest, vector_length(slope));
        }
    }
    field->steepest = greater(
        field->steepest, 1e-3F * texture->per_unit); /* a blank picture's rounding is no contour */
    return true;
}

bool field_init(Field *field, const Recipe *recipe, const Drift *drift, Error *error) {
    int dimensions = recipe_dimensions(recipe);
    Vector direction = numbers_vector(drift->kind == DRIFT_WIND ? &drift->direction : &drift->axis);
    if (dimensions == 2)
        direction =
            drift->kind == DRIFT_WIND ? vector(direction.x, direction.y, 0) : vector(0, 0, 1);
    Random random = random_for(hash_name(recipe->seed.value, drift->name), PURPOSE_DRIFT, 0, 0);
    *field = (Field){.drift = drift,
                     .dimensions = dimensions,
                     .centre = recipe_position(recipe, &drift->position),
                     .direction = vector_unit(direction),
                     .radius = recipe_length(recipe, drift->radius)};
    field->phase = random_unit(&random);
    if (drift->octaves) init_octaves(field, &random);
    return drift->kind != DRIFT_IMAGE || init_texture(field, recipe, error);
}

void field_free(Field *field) {
    texture_free(&field->texture);
}
