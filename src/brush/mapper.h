/* A layer's mapped number or colour, made ready to be read. sources.h reads it. */
#pragma once

#include "recipe/texture.h"

enum { CURVE_STEPS = 1024 };

/* Starts as {0}. */
typedef struct {
    const Mapping *mapping;
    uint64_t seed;
    bool steady;                  /* it stays the same for a boid's whole life */
    float curve[CURVE_STEPS + 2]; /* if the curve is above 1 */
    Texture textures[3];          /* the tone; or red, green and blue */
} Mapper;

/* `key` is MAPPED(name). Whether or not this succeeds, end with mapper_free. */
bool mapper_init(Mapper *mapper, const Recipe *recipe, const Layer *layer, size_t key,
                 Error *error);
void mapper_free(Mapper *mapper);
