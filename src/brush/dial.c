/* Sources, and the numbers and colours that follow them. */
#include "base/noise.h"
#include "brush/touch.h"

static Vector place_of(const Mapping *mapping, const Sample *sample) {
    return mapping->at == AT_BIRTH ? vector(sample->boid.origin_x, sample->boid.origin_y, 0)
                                   : sample->boid.position;
}

static float noise_source(const Dial *dial, Vector place) {
    Vector at =
        vector_add(vector_scale(place, 1 / dial->mapping->scale), vector(0.37F, 0.61F, 0.5F));
    float deviations = noise_at(vectors(at), (uint32_t)dial->seed).value[0] / NOISE_DEVIATION;
    return smoothstep(
        0.5F +
        deviations *
            0.25F); /* near the normal distribution's own curve, so the range is used evenly */
}

static float read_source(const Touch *touch, const Dial *dial, const Sample *sample) {
    const Scene *scene = touch->scene;
    const Mapping *mapping = dial->mapping;
    const Boid *boid = &sample->boid;
    const Species *species = &scene->recipe->species.items[touch->species];
    float steps = (float)max_int(scene->steps, 1);
    switch ((Source)mapping->by) {
    case SOURCE_INDEX:
        return (float)(touch->index - scene->firsts[touch->species]) /
               (float)max_int(species->count - 1, 1);
    case SOURCE_SPECIES:
        return (float)touch->species / (float)max_size(scene->recipe->species.count - 1, 1);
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
    case SOURCE_X: return place_of(mapping, sample).x / scene->habitat.extent.x;
    case SOURCE_Y: return place_of(mapping, sample).y / scene->habitat.extent.y;
    case SOURCE_NOISE: return noise_source(dial, place_of(mapping, sample));
    case SOURCE_RANDOM:
        return random_unit(
            &(Random){dial->seed + ((uint64_t)boid->life << 32) + touch->index * RANDOM_GOLDEN});
    case SOURCE_IMAGE:
        return sheet_at(&dial->sheets[0], place_of(mapping, sample).x, place_of(mapping, sample).y);
    }
    return 0;
}

float dial_share(const Touch *touch, const Dial *dial, const Sample *sample) {
    const Mapping *mapping = dial->mapping;
    float share = clamp(read_source(touch, dial, sample), 0, 1), low = mapping->domain.value[0],
          high = mapping->domain.value[1];
    if (low != 0 || high != 1)
        share = low == high ? (float)(share >= low) : clamp((share - low) / (high - low), 0, 1);
    if (mapping->curve <= 1) return mapping->curve == 1 ? share : maths_pow(share, mapping->curve);
    int before = (int)(share * CURVE_STEPS);
    return mix(dial->curve[before], dial->curve[before + 1], share * CURVE_STEPS - (float)before);
}

/* What is kept in a coat's table: the channels, or HSL if each mark changes it further. */
static Vector shade_of(const Coat *coat, Blend blend, Vector rgb) {
    const Mapping *mapping = &coat->layer->color;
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

static void fill_shades(Coat *coat, Blend blend) {
    const Mapping *mapping = &coat->layer->color;
    if (!mapping->on) coat->shades[0] = blend_from_rgb(blend, color_rgb(mapping->color));
    for (size_t i = 0; mapping->on && i < COUNT_OF(coat->shades); i++) {
        Vector rgb = mapping->stepped
                         ? color_rgb(coat->colors.items[min_size(i, coat->colors.count - 1)])
                         : blend_palette(coat->colors, mapping->cycle, (float)i / SHADES);
        coat->shades[i] = shade_of(coat, blend, rgb);
        /* Hues are blended between entries, so they must not jump by a whole turn. */
        if (i > 0 && mapping->wobble.on)
            coat->shades[i].x -= floorf(coat->shades[i].x - coat->shades[i - 1].x + 0.5F);
    }
}

bool coat_prepare_dials(Coat *coat, const Recipe *recipe, Error *error) {
    const Layer *layer = coat->layer;
    const Mapping *mappings[DIAL_COUNT] = {&layer->color,  &layer->alpha, &layer->width,
                                           &layer->radius, &layer->size,  &layer->softness,
                                           &layer->sweep,  &layer->reach, &layer->span};
    for (int name = 0; name < DIAL_COUNT; name++) {
        Dial *dial = &coat->dials[name];
        const Mapping *mapping = dial->mapping = mappings[name];
        dial->seed = random_for(recipe->seed.value, PURPOSE_SOURCE, (uint64_t)name, 0)
                         .state; /* alike in all layers, unlike in each key */
        dial->steady = !mapping->on || mapping->by <= SOURCE_BIRTH ||
                       mapping->by == SOURCE_RANDOM || mapping->at == AT_BIRTH;
        for (int i = 0; mapping->curve > 1 && i <= CURVE_STEPS; i++)
            dial->curve[i] = maths_pow((float)i / CURVE_STEPS, mapping->curve);
        for (int i = 0; mapping->image.data && i < (mapping->own_colors ? 3 : 1); i++) {
            if (!sheet_init(&dial->sheets[i], recipe, &mapping->image,
                            mapping->own_colors ? (SheetKind)(SHEET_RED + i) : SHEET_TONE, error))
                return false;
        }
    }
    coat->colors = layer->color.colors.count ? layer->color.colors : recipe->palette;
    fill_shades(coat, (Blend)recipe->canvas.blend);
    return true;
}

static Vector mapped_shade(const Touch *touch, const Sample *sample, Blend blend) {
    const Coat *coat = touch->coat;
    const Dial *dial = &coat->dials[DIAL_COLOR];
    const Mapping *mapping = dial->mapping;
    if (mapping->own_colors) {
        Vector place = place_of(mapping, sample), rgb;
        for (int i = 0; i < 3; i++) rgb.axis[i] = sheet_at(&dial->sheets[i], place.x, place.y);
        return shade_of(coat, blend, rgb);
    }
    float at = clamp(
        mix(mapping->range.value[0], mapping->range.value[1], dial_share(touch, dial, sample)), 0,
        1);
    if (mapping->stepped) {
        size_t index = min_size((size_t)(at * (float)coat->colors.count), coat->colors.count - 1);
        return index <= SHADES ? coat->shades[index]
                               : shade_of(coat, blend, color_rgb(coat->colors.items[index]));
    }
    int before = (int)(at * SHADES);
    return vector_mix(coat->shades[before], coat->shades[before + 1], at * SHADES - (float)before);
}

Vector touch_color(const Touch *touch, const Sample *sample) {
    const Recipe *recipe = touch->scene->recipe;
    const Mapping *mapping = &touch->coat->layer->color;
    if (!mapping->on) return touch->coat->shades[0];
    Vector shade = mapped_shade(touch, sample, (Blend)recipe->canvas.blend);
    if (!mapping->wobble.on) return shade;
    double phase = random_at(recipe->seed.value, PURPOSE_WOBBLE, touch->index, 0);
    shade.x += mapping->wobble.amount * (1.0F / 360) *
               maths_sin((double)mapping->wobble.rate * sample->time * (1 / TAU) + phase);
    return blend_from_rgb((Blend)recipe->canvas.blend, rgb_from_hsl(shade));
}
