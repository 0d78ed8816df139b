/* Sources, and the numbers and colours that follow them. */
#pragma once

#include "brush/context.h"

/* The place in a mapping's range, from 0 to 1. */
float mapper_share(const BrushContext *context, const Mapper *mapper, const Sample *sample);

/* `key` is MAPPED(name). */
static inline float brush_number(const BrushContext *context, size_t key, const Sample *sample) {
    const Mapper *mapper = &context->layer->mappers[key];
    const Mapping *mapping = mapper->mapping;
    return mapping->on ? mix(mapping->range.value[0], mapping->range.value[1],
                             mapper_share(context, mapper, sample))
                       : mapping->number;
}

/* As a mark holds it. */
Vector brush_color(const BrushContext *context, const Sample *sample);

/* The alpha of that colour itself, where the layer's shades are translucent. */
float brush_color_opacity(const BrushContext *context, const Sample *sample);
