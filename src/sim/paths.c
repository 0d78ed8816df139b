#include "sim/paths.h"

#include <stdlib.h>

#define BORDER 0.06F     /* of the world's long side */
#define OWN_STRETCH 3.4F /* in half gaps: a little more than a half turn of one gap across */
enum { MOST_CELLS_A_SIDE = 1000 };

typedef struct {
    int low[2], high[2];
} CellBox;

bool paths_init(Paths *paths, const Recipe *recipe, Error *error) {
    float least = FLT_MAX, most = 0;
    for (size_t i = 0; i < recipe->species.count; i++) {
        const Species *species = &recipe->species.items[i];
        if (!species->spacing.on) continue;
        least = lesser(least, species->spacing.gap * species_usual_scale(species));
        most = greater(most, greater(species->spacing.gap * mapping_most(&species->scale) *
                                         mapping_most(&species->social),
                                     mapping_most(&species->speed.max)));
    }
    if (least == FLT_MAX) return true;
    paths->extent = recipe_extent(recipe);
    float side = greater(paths->extent.x, paths->extent.y);
    paths->border = BORDER * side;
    paths->per_unit = 1 / greater(greater(least, most / 4), side / MOST_CELLS_A_SIDE);
    for (int axis = 0; axis < 2; axis++)
        paths->cells[axis] =
            (int)((paths->extent.axis[axis] + 2 * paths->border) * paths->per_unit) + 1;
    paths->heads =
        memory_new((size_t)paths->cells[0] * (size_t)paths->cells[1], sizeof *paths->heads, error);
    return paths->heads != NULL;
}

void paths_free(Paths *paths) {
    free(paths->heads);
    free(paths->segments.items);
    free(paths->links.items);
}

void paths_clear(Paths *paths) {
    if (paths->heads)
        memset(paths->heads, 0,
               (size_t)paths->cells[0] * (size_t)paths->cells[1] * sizeof *paths->heads);
    paths->segments.count = paths->links.count = 0;
}

bool paths_cover(const Paths *paths, Vector place) {
    return lesser(place.x, place.y) >= -paths->border &&
           place.x <= paths->extent.x + paths->border && place.y <= paths->extent.y + paths->border;
}

static CellBox cells_around(const Paths *paths, Vector a, Vector b, float reach) {
    CellBox box;
    for (int axis = 0; axis < 2; axis++) {
        float last = (float)(paths->cells[axis] - 1);
        box.low[axis] = (int)clamp((lesser(a.axis[axis], b.axis[axis]) - reach + paths->border) *
                                       paths->per_unit,
                                   0, last);
        box.high[axis] = (int)clamp((greater(a.axis[axis], b.axis[axis]) + reach + paths->border) *
                                        paths->per_unit,
                                    0, last);
    }
    return box;
}

static uint32_t *head_of(const Paths *paths, int x, int y) {
    return &paths->heads[(size_t)y * (size_t)paths->cells[0] + (size_t)x];
}

Vector segment_offset(const Segment *segment, Vector place) {
    Vector along = vector_subtract(segment->to, segment->from),
           offset = vector_subtract(place, segment->from);
    return vector_along(
        offset, along,
        -clamp(vector_dot(offset, along) / greater(vector_dot(along, along), 1e-20F), 0, 1));
}

static bool straddles(const Segment *a, const Segment *b) {
    Vector along = vector_subtract(a->to, a->from);
    return vector_cross(along, vector_subtract(b->from, a->from)).z *
               vector_cross(along, vector_subtract(b->to, a->from)).z <
           0;
}

static bool is_within(const Segment *segment, Vector place, float gap) {
    Vector offset = segment_offset(segment, place);
    return vector_dot(offset, offset) < gap * gap;
}

static bool too_near(const Segment *a, const Segment *b) {
    float gap = a->half + b->half;
    return is_within(a, b->to, gap) || is_within(a, b->from, gap) || is_within(b, a->to, gap) ||
           is_within(b, a->from, gap) || (straddles(a, b) && straddles(b, a));
}

/* `start` is how long the path was where the new segment begins. */
static bool is_just_behind(const Segment *own, float start, const Segment *other) {
    return other->path == own->path &&
           start - other->flown < OWN_STRETCH * greater(own->half, other->half);
}

bool paths_have_room(const Paths *paths, const Segment *segment) {
    CellBox box = cells_around(paths, segment->from, segment->to, segment->half);
    float start = segment->flown - vector_length(vector_subtract(segment->to, segment->from));
    for (int y = box.low[1]; y <= box.high[1]; y++) {
        for (int x = box.low[0]; x <= box.high[0]; x++) {
            for (uint32_t link = *head_of(paths, x, y); link;
                 link = paths->links.items[link - 1].next) {
                const Segment *other = &paths->segments.items[paths->links.items[link - 1].segment];
                if (!is_just_behind(segment, start, other) && too_near(segment, other))
                    return false;
            }
        }
    }
    return true;
}

bool paths_add(Paths *paths, const Segment *segment, Error *error) {
    CellBox box = cells_around(paths, segment->from, segment->to, segment->half);
    size_t links = paths->links.count +
                   (size_t)(box.high[0] - box.low[0] + 1) * (size_t)(box.high[1] - box.low[1] + 1);
    if (links >= UINT32_MAX ||
        !memory_reserve(&paths->links.items, &paths->link_capacity, links, sizeof(PathLink)) ||
        !memory_reserve(&paths->segments.items, &paths->segment_capacity, paths->segments.count + 1,
                        sizeof *segment))
        return fail_memory(error);
    for (int y = box.low[1]; y <= box.high[1]; y++) {
        for (int x = box.low[0]; x <= box.high[0]; x++) {
            paths->links.items[paths->links.count++] = (PathLink){
                .segment = (uint32_t)paths->segments.count, .next = *head_of(paths, x, y)};
            *head_of(paths, x, y) = (uint32_t)paths->links.count;
        }
    }
    paths->segments.items[paths->segments.count++] = *segment;
    return true;
}

const Segment *paths_nearest(const Paths *paths, const Segment *own, float reach) {
    CellBox box = cells_around(paths, own->to, own->to, reach);
    const Segment *nearest = NULL;
    for (int y = box.low[1]; y <= box.high[1]; y++) {
        for (int x = box.low[0]; x <= box.high[0]; x++) {
            for (uint32_t link = *head_of(paths, x, y); link;
                 link = paths->links.items[link - 1].next) {
                const Segment *other = &paths->segments.items[paths->links.items[link - 1].segment];
                if (other->path == own->path &&
                    own->flown - other->flown < 4 * (reach + other->half))
                    continue;
                if (!is_within(other, own->to, greater(reach + other->half, 0))) continue;
                reach = vector_length(segment_offset(other, own->to)) - other->half;
                nearest = other;
            }
        }
    }
    return nearest;
}
