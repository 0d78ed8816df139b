#include "color/kmeans.h"

#include "base/memory.h"

#include <stdlib.h>

enum { MOST_CENTRES = 256, ROUNDS = 6 };

typedef struct {
    Vector color;
    float weight, distance; /* the distance, squared, is to the nearest centre */
    size_t centre;
} Sample;

static size_t gather(const Histogram *histogram, ColorSpace *space, Sample *samples) {
    size_t count = 0;
    for (size_t i = 0; i < HISTOGRAM_CELLS; i++) {
        const uint64_t *cell = histogram->cells[i];
        if (!cell[3]) continue;
        Vector sum = vector((float)cell[0], (float)cell[1], (float)cell[2]);
        /* The root keeps a vast plain ground from taking all the colours. */
        samples[count++] = (Sample){.color = space(vector_scale(sum, 1 / (255 * (float)cell[3]))),
                                    .weight = sqrtf((float)cell[3]),
                                    .distance = 1e3F,
                                    .centre = 0};
    }
    return count;
}

static void offer_centre(Sample *samples, size_t count, Vector centre, size_t number) {
    for (size_t i = 0; i < count; i++) {
        Vector gap = vector_subtract(samples[i].color, centre);
        float distance = vector_dot(gap, gap);
        if (distance >= samples[i].distance) continue;
        samples[i].distance = distance;
        samples[i].centre = number;
    }
}

/* Each new centre goes where the picture is served worst. */
static size_t seed_centres(Sample *samples, size_t count, Vector *centres, size_t most) {
    for (size_t made = 0; made < most; made++) {
        const Sample *worst = samples;
        for (const Sample *sample = samples; sample < samples + count; sample++) {
            if (sample->weight * sample->distance > worst->weight * worst->distance) worst = sample;
        }
        if (worst->distance == 0) return made;
        centres[made] = worst->color;
        offer_centre(samples, count, centres[made], made);
    }
    return most;
}

static void move_centres(Sample *samples, size_t count, Vector *centres, size_t made) {
    Vector shifts[MOST_CENTRES] = {0};
    float weights[MOST_CENTRES] = {0};
    for (Sample *sample = samples; sample < samples + count; sample++) {
        size_t own = sample->centre;
        shifts[own] =
            vector_along(shifts[own], vector_subtract(sample->color, centres[own]), sample->weight);
        weights[own] += sample->weight;
        sample->distance = 1e3F;
    }
    for (size_t i = 0; i < made; i++) {
        if (weights[i] > 0) centres[i] = vector_along(centres[i], shifts[i], 1 / weights[i]);
        offer_centre(samples, count, centres[i], i);
    }
}

static int by_axes(const void *a, const void *b) {
    const Vector *left = a, *right = b;
    for (int i = 0; i < 3; i++) {
        if (left->axis[i] != right->axis[i]) return left->axis[i] < right->axis[i] ? -1 : 1;
    }
    return 0;
}

size_t histogram_cluster(const Histogram *histogram, ColorSpace *space, Vector *centres,
                         size_t most, Error *error) {
    Sample *samples = memory_new(HISTOGRAM_CELLS, sizeof *samples, error);
    if (!samples) return 0;
    size_t count = gather(histogram, space, samples),
           made = seed_centres(samples, count, centres, most);
    for (int round = 0; round < ROUNDS; round++) move_centres(samples, count, centres, made);
    free(samples);
    qsort(centres, made, sizeof *centres, by_axes);
    return made;
}
