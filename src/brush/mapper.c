#include "brush/mapper.h"

bool mapper_init(Mapper *mapper, const Recipe *recipe, const Layer *layer, size_t key,
                 Error *error) {
    const Mapping *mapping = mapper->mapping = &layer->mappings[key];
    /* Alike in all layers, and unlike in each key. */
    mapper->seed = random_for(recipe->seed.value, PURPOSE_SOURCE, key, 0).state;
    mapper->steady = !mapping->on || mapping->by <= SOURCE_BIRTH || mapping->by == SOURCE_RANDOM ||
                     mapping->at == AT_BIRTH;
    for (int i = 0; mapping->curve > 1 && i <= CURVE_STEPS; i++)
        mapper->curve[i] = maths_pow((float)i / CURVE_STEPS, mapping->curve);
    for (int i = 0; mapping->image.data && i < (mapping->own_colors ? 3 : 1); i++) {
        TextureKind kind = mapping->own_colors ? (TextureKind)(TEXTURE_RED + i) : TEXTURE_TONE;
        if (!texture_init(&mapper->textures[i], recipe, &mapping->image, kind, error)) return false;
    }
    return true;
}

void mapper_free(Mapper *mapper) {
    for (size_t i = 0; i < COUNT_OF(mapper->textures); i++) texture_free(&mapper->textures[i]);
}
