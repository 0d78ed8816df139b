/* Traits: named choices, each option of which sets several keys. */
#pragma once

#include "preset/draw.h"

typedef struct {
    const Node *name;
    double weight;
    size_t since; /* the first source that has a say in it */
} TraitOption;

typedef struct {
    const Node *name;
    const Node *held; /* the option that it is held to; with no options, just a name to keep */
    TraitOption *options;
    size_t count;
} TraitChoice;

/* Starts as {0}. */
typedef struct {
    TraitChoice items[LIMIT_NAMED];
    size_t count;
} Traits;

/* Takes in the `traits` of one source after another, and then checks the whole. */
bool traits_add(Traits *traits, const Node *source, size_t number, Builder *builder);
bool traits_check(const Traits *traits, Error *error);

/* Where a trait's own fork is. */
DrawPlace trait_place(const TraitChoice *trait);

/* NULL for a trait with no options. */
const TraitOption *trait_pick(const TraitChoice *trait, const Picker *picker);

/* What one source has an option set, or NULL; and where that stands. */
const Node *trait_settings(const TraitChoice *trait, const TraitOption *option, const Node *source,
                           size_t number, DrawPlace *place);
