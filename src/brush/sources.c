#include "brush/sources.h"

#include "base/noise.h"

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
    float steps = (float)max_int(scene->options.steps, 1);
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
        return random_unit(&(Random){.state = mapper->seed + ((uint64_t)boid->life << 32) +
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

/* The place on the layer's ramp. A stepped colour's is its number, which may be past the end. */
static float ramp_place(const BrushContext *context, const Sample *sample) {
    const Mapper *mapper = &context->layer->mappers[MAPPED(color)];
    const Mapping *mapping = mapper->mapping;
    size_t count = context->layer->shades.colors.count;
    float at = clamp(mix(mapping->range.value[0], mapping->range.value[1],
                         mapper_share(context, mapper, sample)),
                     0, 1);
    return mapping->stepped ? (float)min_size((size_t)(at * (float)count), count - 1)
                            : at * RAMP_STEPS;
}

static Vector wobbled(const BrushContext *context, const Sample *sample, Vector hsl) {
    const Wobble *wobble = &context->layer->settings->mapped.color.wobble;
    double phase = random_at(context->scene->recipe->seed.value, PURPOSE_WOBBLE, context->index, 0);
    hsl.x += wobble->amount * (1.0F / 360) *
             maths_sin((double)wobble->rate * sample->time * (1 / TAU) + phase);
    return rgb_from_hsl(hsl);
}

static Vector picture_color(const Mapper *mapper, const Sample *sample) {
    Vector place = place_of(mapper->mapping, sample), rgb;
    for (int i = 0; i < 3; i++) rgb.axis[i] = texture_at(&mapper->textures[i], place.x, place.y);
    return rgb;
}

Vector brush_color(const BrushContext *context, const Sample *sample) {
    const Shades *shades = &context->layer->shades;
    const Mapper *mapper = &context->layer->mappers[MAPPED(color)];
    const Mapping *mapping = mapper->mapping;
    if (!mapping->on) return color_on_ramp(0);
    float place = mapping->own_colors ? INFINITY : ramp_place(context, sample);
    if (place <= RAMP_STEPS)
        return mapping->wobble.on ? wobbled(context, sample, ramp_at(&shades->hsl, place))
                                  : color_on_ramp(place);
    Vector rgb = mapping->own_colors ? picture_color(mapper, sample)
                                     : color_rgb(shades->colors.items[(size_t)place]);
    return mapping->wobble.on ? wobbled(context, sample, shade_hsl(mapping, rgb))
                              : shade_rgb(mapping, rgb);
}

float brush_color_opacity(const BrushContext *context, const Sample *sample) {
    const Shades *shades = &context->layer->shades;
    float place = ramp_place(context, sample);
    int before = (int)place;
    return before > RAMP_STEPS
               ? color_opacity(shades->colors.items[before])
               : mix(shades->opacity[before], shades->opacity[before + 1], place - (float)before);
}
