#include "breed/cost.h"

#include "brush/brush.h"
#include "brush/span.h"
#include "sim/model.h"

#define A_BOID 60.0
#define A_NEIGHBOR 0.6
#define A_RANKING 140.0 /* of a boid's neighbours, to find the nearest */
#define A_SMELL 150.0
#define SAMPLED_CROWD 6.0 /* the cost of a sample, in neighbours for each that is asked for */
#define A_MARK 200.0
enum { STEPS_A_LOOK = 16, BOIDS_A_LOOK = 200 };

/* A broad mark costs by its area, in a world of the usual size. */
static double mark_cost(const Recipe *recipe, const Layer *layer) {
    const LayerMappings *mapped = &layer->mapped;
    double breadth =
        greater(greater(mapping_middle(&mapped->width), mapping_middle(&mapped->size)),
                greater(2 * mapping_middle(&mapped->radius), mapping_middle(&mapped->reach) / 8)) *
        1000 / recipe_length(recipe, (Length){.value = 100, .percent = true});
    return A_MARK * (1 + brush_of(layer)->extra_effort + breadth / 8 + breadth * breadth / 300);
}

double cost_of(const Recipe *recipe, double crowd) {
    double cost = COST_OF_NOTHING;
    for (size_t i = 0; i < recipe->species.count; i++) {
        const Species *species = &recipe->species.items[i];
        cost +=
            (double)species->count * (recipe->steps + recipe->warmup) *
            (A_BOID +
             A_NEIGHBOR * (species->sample ? fmin(crowd, SAMPLED_CROWD * species->sample) : crowd) +
             (species->scent.on ? A_SMELL : 0) +
             (species->neighbors || model_of(species)->nearest ? A_RANKING : 0));
    }
    int seen = recipe->steps - first_visible_step(recipe->canvas.fade, recipe->steps) + 1;
    for (size_t i = 0; i < recipe->paint.count; i++) {
        const Layer *layer = &recipe->paint.items[i];
        cost += layer_marks_a_step(recipe, layer) * mark_cost(recipe, layer) *
                (layer->present ? 1 : (double)seen / layer->every);
    }
    return cost;
}

/* A boid looks at those behind it too, though it does not count them. */
static double crowd_at(const Flight *flight, int step) {
    const Recipe *recipe = flight->recipe;
    const Boid *boids = flight_frame(flight, step);
    double total = 0;
    for (size_t i = 0; i < recipe->species.count; i++) {
        const Species *species = &recipe->species.items[i];
        size_t count = (size_t)species->count, stride = count / BOIDS_A_LOOK + 1;
        for (size_t k = 0; k < count; k += stride)
            total += boids[k].crowd * (double)stride * 360 / fmax(species->view, 40);
        boids += count;
    }
    return total / (double)max_size(flight->boids, 1);
}

bool cost_fly(Flight *flight, double most, double *crowd, const Work *work, Error *error) {
    const Recipe *recipe = flight->recipe;
    double sum = 0, all = fmax(recipe->steps + recipe->warmup, 1);
    *crowd = 0;
    for (int before = -recipe->warmup, step = 0;
         before < recipe->steps && cost_of(recipe, *crowd) <= most; before = step) {
        step = min_int(max_int(before, 0) + STEPS_A_LOOK, recipe->steps);
        if (!flight_reach(flight, step, step, work, error)) return false;
        sum += crowd_at(flight, step) * (step - before);
        *crowd = sum / all;
    }
    return true;
}
