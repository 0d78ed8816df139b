/* New numbers for genes, by their keys' useful ranges and the preset's knobs. */
#pragma once

#include "breed/genome.h"

/* Moves some of the numbers. `amount` runs from 0 to 1. */
void numbers_nudge(Genome *genome, float amount);

/* A value from anywhere in the key's useful range; NULL if it is not made of numbers, or has none.
 */
const Node *numbers_throw(Genome *genome, const Key *key);

/* Whether a gene's number is not in use: 0, or a default outside the useful range. */
bool number_is_off(const Gene *gene);

bool gene_has_knob(const Genome *genome, const Gene *gene);

/* `number` times `factor`, within the key's limits. */
const Node *number_scaled(Genome *genome, const Key *key, const Node *number, float factor);

/* Multiplies every species' count, unless the flight is kept. */
void numbers_scale_flock(Genome *genome, float factor);
