/* Sources, and the numbers and colours that follow them. */
#include "base/noise.h"
#include "brush/context.h"

static Vector place_of(const Mapping *mapping, const Sample *sample) {
    return mapping->at == AT_BIRTH ? vector(sample->boid.origin_x, sample->boid.origin_y, 0)
                                   : sample->boid.position;
}

static float noise_source(const Mapper *mapper, Vector place) {
    Vector at =
        vector_add(vector_scale(place, 1 / mapper->mapping->scale), vector(0.37F, 0.61F, 0.5F));
    float deviations = noise_at(vectors(at), (uint32_t)mapper->seed).value[0] / NOISE_DEVIATION;
    return smoothstep(
        0.5F +
        deviations *
            0.25F); /* near the normal distribution's own curve, so the range is used evenly */
}

static float read_source(const BrushContext *context, const Mapper *mapper, const Sample *sample) {
    const Scene *scene = context->scene;
    const Mapping *mapping = mapper->mapping;
    const Boid *boid = &sample->boid;
    const Species *species = &scene->recipe->species.items[context->species];
    float steps = (float)max_int(scene->steps, 1);
    switch ((Source)mapping->by) {
    case SOURCE_INDEX:
        return (float)(context->index - scene->firsts[context->species]) /
               (float)max_int(species->count - 1, 1);
    case SOURCE_SPECIES:
        return (float)context->species / (float)max_size(scene->recipe->species.count - 1, 1);
    case SOURCE_BIRTH: return boid->place;
    case SOURCE_SPEED: return vector_length(boid->velocity) / greater(species->speed.max, 1e-9F);
    case SOURCE_HEADING: {
        float turns = maths_atan2(boid->velocity.y, boid->velocity.x);
        return turns < 0 ? turns + 1 : turns;
    }
    case SOURCE_AGE:
        return boid->life ? sample->age / greater((float)boid->life - 1, 1)
                          : lesser(sample->age, sample->time) / steps;
    case SOURCE_TIME: return sample->time / steps;
    case SOURCE_DENSITY: return (float)boid->crowd / ((float)boid->crowd + mapping->crowd);
    case SOURCE_DEPTH:
        return sample->lens->deep
                   ? (lens_distance(sample->lens, boid->position) - sample->lens->nearest) /
                         sample->lens->depth
                   : 0;
    case SOURCE_FEAR: return (float)boid->fear / UINT16_MAX;
    case SOURCE_X: return place_of(mapping, sample).x / scene->environment.extent.x;
    case SOURCE_Y: return place_of(mapping, sample).y / scene->environment.extent.y;
    case SOURCE_NOISE: return noise_source(mapper, place_of(mapping, sample));
    case SOURCE_RANDOM:
        return random_unit(&(Random){mapper->seed + ((uint64_t)boid->life << 32) +
                                     context->index * RANDOM_GOLDEN});
    case SOURCE_IMAGE:
        return texture_at(&mapper->textures[0], place_of(mapping, sample).x,
                          place_of(mapping, sample).y);
    }
    return 0;
}

float mapper_share(const BrushContext *context, const Mapper *mapper, const Sample *sample) {
    const Mapping *mapping = mapper->mapping;
    float share = clamp(read_source(context, mapper, sample), 0, 1), low = mapping->domain.value[0],
          high = mapping->domain.value[1];
    if (low != 0 || high != 1)
        share = low == high ? (float)(share >= low) : clamp((share - low) / (high - low), 0, 1);
    if (mapping->curve <= 1) return mapping->curve == 1 ? share : maths_pow(share, mapping->curve);
    int before = (int)(share * CURVE_STEPS);
    return mix(mapper->curve[before], mapper->curve[before + 1],
               share * CURVE_STEPS - (float)before);
}

/* What is kept in a layer's table: the channels, or HSL if each mark changes it further. */
static Vector shade_of(const SceneLayer *layer, Blend blend, Vector rgb) {
    const Mapping *mapping = &layer->settings->color;
    if (!mapping->wobble.on && mapping->lighten == 0) return blend_from_rgb(blend, rgb);
    Vector hsl = rgb_to_hsl(rgb);
    hsl.z += mapping->lighten;
    return mapping->wobble.on ? hsl : blend_from_rgb(blend, rgb_from_hsl(hsl));
}

static Vector blend_palette(Colors colors, bool cycle, float at) {
    if (!cycle) return color_blend(colors.items, colors.count, at);
    float place = lesser(at, 1) * (float)colors.count;
    size_t before = (size_t)place;
    return color_blend(
        (Color[]){colors.items[before % colors.count], colors.items[(before + 1) % colors.count]},
        2, place - (float)before);
}

static void fill_shades(SceneLayer *layer, Blend blend) {
    const Mapping *mapping = &layer->settings->color;
    if (!mapping->on) layer->shades[0] = blend_from_rgb(blend, color_rgb(mapping->color));
    for (size_t i = 0; mapping->on && i < COUNT_OF(layer->shades); i++) {
        Vector rgb = mapping->stepped
                         ? color_rgb(layer->colors.items[min_size(i, layer->colors.count - 1)])
                         : blend_palette(layer->colors, mapping->cycle, (float)i / SHADES);
        layer->shades[i] = shade_of(layer, blend, rgb);
        /* Hues are blended between entries, so they must not jump by a whole turn. */
        if (i > 0 && mapping->wobble.on)
            layer->shades[i].x -= floorf(layer->shades[i].x - layer->shades[i - 1].x + 0.5F);
    }
}

bool layer_prepare_mappers(SceneLayer *layer, const Recipe *recipe, Error *error) {
    const Layer *settings = layer->settings;
    const Mapping *mappings[DIAL_COUNT] = {&settings->color,  &settings->alpha, &settings->width,
                                           &settings->radius, &settings->size,  &settings->softness,
                                           &settings->sweep,  &settings->reach, &settings->span};
    for (int name = 0; name < DIAL_COUNT; name++) {
        Mapper *mapper = &layer->mappers[name];
        const Mapping *mapping = mapper->mapping = mappings[name];
        mapper->seed = random_for(recipe->seed.value, PURPOSE_SOURCE, (uint64_t)name, 0)
                           .state; /* alike in all layers, unlike in each key */
        mapper->steady = !mapping->on || mapping->by <= SOURCE_BIRTH ||
                         mapping->by == SOURCE_RANDOM || mapping->at == AT_BIRTH;
        for (int i = 0; mapping->curve > 1 && i <= CURVE_STEPS; i++)
            mapper->curve[i] = maths_pow((float)i / CURVE_STEPS, mapping->curve);
        for (int i = 0; mapping->image.data && i < (mapping->own_colors ? 3 : 1); i++) {
            if (!texture_init(&mapper->textures[i], recipe, &mapping->image,
                              mapping->own_colors ? (TextureKind)(TEXTURE_RED + i) : TEXTURE_TONE,
                              error))
                return false;
        }
    }
    layer->colors = settings->color.colors.count ? settings->color.colors : recipe->palette;
    fill_shades(layer, (Blend)recipe->canvas.blend);
    return true;
}

static Vector mapped_shade(const BrushContext *context, const Sample *sample, Blend blend) {
    const SceneLayer *layer = context->layer;
    const Mapper *mapper = &layer->mappers[DIAL_COLOR];
    const Mapping *mapping = mapper->mapping;
    if (mapping->own_colors) {
        Vector place = place_of(mapping, sample), rgb;
        for (int i = 0; i < 3; i++)
            rgb.axis[i] = texture_at(&mapper->textures[i], place.x, place.y);
        return shade_of(layer, blend, rgb);
    }
    float at = clamp(mix(mapping->range.value[0], mapping->range.value[1],
                         mapper_share(context, mapper, sample)),
                     0, 1);
    if (mapping->stepped) {
        size_t index = min_size((size_t)(at * (float)layer->colors.count), layer->colors.count - 1);
        return index <= SHADES ? layer->shades[index]
                               : shade_of(layer, blend, color_rgb(layer->colors.items[index]));
    }
    int before = (int)(at * SHADES);
    return vector_mix(layer->shades[before], layer->shades[before + 1],
                      at * SHADES - (float)before);
}

Vector brush_color(const BrushContext *context, const Sample *sample) {
    const Recipe *recipe = context->scene->recipe;
    const Mapping *mapping = &context->layer->settings->color;
    if (!mapping->on) return context->layer->shades[0];
    Vector shade = mapped_shade(context, sample, (Blend)recipe->canvas.blend);
    if (!mapping->wobble.on) return shade;
    double phase = random_at(recipe->seed.value, PURPOSE_WOBBLE, context->index, 0);
    shade.x += mapping->wobble.amount * (1.0F / 360) *
               maths_sin((double)mapping->wobble.rate * sample->time * (1 / TAU) + phase);
    return blend_from_rgb((Blend)recipe->canvas.blend, rgb_from_hsl(shade));
}
