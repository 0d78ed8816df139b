/* Obstacles and attractors that ask to be drawn. In 3D each is its section at its centre. */
#pragma once

#include "brush/scene.h"
#include "mark/store.h"

/* Each appends its marks as they are at `step`. `gain` multiplies their alpha. */
bool scenery_obstacles(const Scene *scene, double step, MarkStore *marks, Error *error);
bool scenery_attractors(const Scene *scene, double step, float gain, MarkStore *marks,
                        Error *error);
