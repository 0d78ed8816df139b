#include "preset/draw.h"

#include "base/maths.h"
#include "base/words.h"
#include "preset/typos.h"

#include <stdio.h>

enum { LOW_END, HIGH_END, INSIDE, RANGE_WAYS };

typedef struct {
    double low, high;
    const char *unit; /* what follows both numbers: "%", or nothing */
    bool log;
} Range;

DrawPlace place_under(DrawPlace place, const char *key) {
    for (size_t length; *key; key += length + (key[length] == '.')) {
        length = strcspn(key, ".");
        place.path = words_hash(place.path, key, length);
    }
    return place;
}

static DrawPlace place_at(DrawPlace place, size_t index) {
    place.path = hash_add(place.path, index + 1);
    return place;
}

static DrawPlace place_of_entry(DrawPlace place, const Node *collection, size_t index) {
    const Node *key = collection->entries[index].key;
    return key ? place_under(place, key->text) : place_at(place, index);
}

/* A species or a layer may have either name, but its value is a mapping. */
static const Node *draw_part(const Node *node, const char *name) {
    const Node *part = node_get(node, name);
    return part && part->kind != NODE_MAP ? part : NULL;
}

bool node_is_draw(const Node *node) {
    return draw_part(node, "between") || draw_part(node, "one_of");
}

static bool check_keys(const Node *draw, const char *own, const char *other, Error *error) {
    for (const Entry *entry = draw->entries; entry < draw->entries + draw->count; entry++) {
        if (!words_equal(entry->key->text, own) && !words_equal(entry->key->text, other))
            return fail_at(entry->key, error, "'%s' cannot stand beside %s; only %s can",
                           entry->key->text, own, other);
    }
    return true;
}

static bool read_end(const Node *node, double *number, const char **unit, Error *error) {
    *unit = words_skip_spaces(node->text);
    if (!typos_check_typography(node, error)) return false;
    if (!words_number(unit, number) || fabs(*number) > 1e12)
        return fail_at(node, error, "between takes two numbers; for other values use one_of");
    *unit = words_skip_spaces(*unit);
    return true;
}

static bool read_range(const Node *draw, Range *range, Error *error) {
    const Node *ends = draw_part(draw, "between"), *ratios = node_get(draw, "log");
    const char *unit;
    if (!check_keys(draw, "between", "log", error)) return false;
    if (ends->kind != NODE_LIST || ends->count != 2)
        return fail_at(ends, error,
                       "between takes a list of two numbers, as in between: [200, 420]");
    if (!read_end(ends->entries[0].value, &range->low, &range->unit, error) ||
        !read_end(ends->entries[1].value, &range->high, &unit, error))
        return false;
    if (strcmp(unit, range->unit) != 0)
        return fail_at(
            ends, error,
            "both ends of between need the same unit: two percentages, or two plain numbers");
    if (range->low > range->high)
        return fail_at(ends, error, "between runs backwards; put the smaller number first");
    range->log = false;
    if (ratios && !words_switch(ratios->text, &range->log))
        return fail_at(ratios, error, "log must be true or false");
    return !range->log || range->low * range->high > 1e-30 ||
           fail_at(ends, error, "with log, a range cannot reach or cross 0");
}

bool draw_read_weight(const Node *node, double *weight, Error *error) {
    const char *at = words_skip_spaces(node->text);
    return (words_number(&at, weight) && !*words_skip_spaces(at) && *weight >= 0 &&
            *weight <= 1e9) ||
           fail_at(node, error, "a weight must be a number from 0 to 1000000000");
}

static double weight_of(const Node *draw, size_t option, Error *error) {
    const Node *weights = node_get(draw, "weights");
    double weight = 1;
    return !weights || draw_read_weight(weights->entries[option].value, &weight, error) ? weight
                                                                                        : 0;
}

static double total_weight(const Node *draw, Error *error) {
    double total = 0;
    for (size_t i = 0; i < draw_part(draw, "one_of")->count; i++)
        total += weight_of(draw, i, error);
    return total;
}

static bool check_options(const Node *draw, Error *error) {
    const Node *options = draw_part(draw, "one_of"), *weights = node_get(draw, "weights");
    if (!check_keys(draw, "one_of", "weights", error)) return false;
    if (options->kind != NODE_LIST || options->count == 0)
        return fail_at(options, error,
                       "one_of takes a list of values, as in one_of: [opal, ember]");
    if (weights && (weights->kind != NODE_LIST || weights->count != options->count))
        return fail_at(weights, error, "weights must be a list of %zu numbers, one for each value",
                       options->count);
    double total = total_weight(draw, error);
    return error->kind == ERROR_NONE &&
           (total > 0 || fail_at(weights, error, "at least one of the weights must be above 0"));
}

static uint64_t fork_id(DrawPlace place) {
    return hash_add(place.path, place.source);
}

int forks_add(Forks *forks, DrawPlace place, int ways, const Node *node, Error *error) {
    if (forks->count == LIMIT_DRAWS || ways > LIMIT_OPTIONS - forks->ways) {
        fail_at(node, error, "over the limit of %d draws and traits, with %d options in all",
                LIMIT_DRAWS, LIMIT_OPTIONS);
        return -1;
    }
    forks->ways += ways;
    forks->items[forks->count] = (Fork){
        .id = fork_id(place), .ways = ways, .parent = place.parent, .parent_way = place.parent_way};
    return forks->count++;
}

bool forks_find(Forks *forks, const Node *node, DrawPlace place, Error *error) {
    const Node *options = draw_part(node, "one_of");
    if (draw_part(node, "between"))
        return read_range(node, &(Range){0}, error) &&
               forks_add(forks, place, RANGE_WAYS, node, error) >= 0;
    if (options) {
        place.parent = check_options(node, error)
                           ? forks_add(forks, place, (int)options->count, node, error)
                           : -1;
        if (place.parent < 0) return false;
        node = options;
    }
    for (size_t i = 0; i < node->count; i++) {
        if (options) place.parent_way = (int)i;
        if (!forks_find(forks, node->entries[i].value, place_of_entry(place, node, i), error))
            return false;
    }
    return true;
}

int picker_way(const Picker *picker, DrawPlace place) {
    for (int i = 0; i < picker->forks->count; i++) {
        if (picker->forks->items[i].id == fork_id(place)) return picker->row[i];
    }
    return 0;
}

float picker_chance(const Picker *picker, DrawPlace place) {
    return random_at(hash_add(picker->seed, place.path), PURPOSE_DRAW, 0, 0);
}

static double along(double low, double high, bool ratios, double share) {
    return ratios ? low * maths_pow((float)(high / low), (float)share) : low + (high - low) * share;
}

/* With no more digits than tell a thousand draws apart, so that a recipe is easy to read. */
static void write_real(Range range, double share, char *text, size_t room) {
    double value = along(range.low, range.high, range.log, share), grain = 1;
    double span = range.log ? fmin(fabs(value), range.high - range.low) : range.high - range.low;
    for (int places = 0; span > 0 && places < 30 && grain > span / 1000; places++) grain /= 10;
    value = fmin(fmax(floor(value / grain + 0.5) * grain, range.low), range.high);
    snprintf(text, room, "%.10g%.8s", value, range.unit);
}

/* Both ends are as likely as the numbers between them. */
static void write_whole(Range range, double share, char *text, size_t room) {
    double value = floor(along(range.low, range.high + 1, range.log && range.low > 0, share));
    snprintf(text, room, "%.0f", fmin(fmax(value, range.low), range.high));
}

static const Node *number_in(Builder *builder, const Picker *picker, const Node *draw,
                             DrawPlace place) {
    const Node *ends = draw_part(draw, "between");
    Range range;
    int way = picker->row ? picker_way(picker, place) : INSIDE;
    if (way != INSIDE || !read_range(draw, &range, builder->error))
        return ends->entries[way == HIGH_END].value;
    double share = picker->row ? 0.4142 : picker_chance(picker, place);
    if (picker->row && range.low < 0 && range.high > 0)
        range.low = range.high = 0; /* the likeliest to be refused */
    char text[64];
    Node *number = node_collection(builder, ends, NODE_SCALAR, 0);
    if (!number) return ends;
    write_real(range, share, text, sizeof text);
    number->text = node_scalar(builder, NULL, text, false)->text;
    write_whole(range, share, text, sizeof text);
    if (!*range.unit) number->whole = node_scalar(builder, NULL, text, false)->text;
    return number;
}

static size_t pick_option(const Picker *picker, const Node *draw, DrawPlace place, Error *error) {
    if (picker->row) return (size_t)picker_way(picker, place);
    size_t option = 0, last = draw_part(draw, "one_of")->count - 1;
    for (double left = picker_chance(picker, place) * total_weight(draw, error); option < last;
         option++) {
        left -= weight_of(draw, option, error);
        if (left < 0) break;
    }
    return option;
}

const Node *draw_resolve(Builder *builder, const Picker *picker, const Node *node, DrawPlace place,
                         const Origin *origin) {
    const Node *options = draw_part(node, "one_of");
    if (options || draw_part(node, "between")) {
        size_t option = options ? pick_option(picker, node, place, builder->error) : 0;
        const Node *picked =
            options ? options->entries[option].value : number_in(builder, picker, node, place);
        return draw_resolve(builder, picker, picked, place_at(place, option),
                            origin ? origin : node->origin);
    }
    if (!node->count && !origin) return node;
    Node *copy = node_collection(builder, node, node->kind, node->count);
    if (!copy) return node_null(builder, node);
    copy->text = node->text;
    copy->whole = node->whole;
    copy->quoted = node->quoted;
    copy->drawn = origin != NULL;
    if (origin) copy->origin = origin;
    for (size_t i = 0; i < node->count; i++) {
        const Entry *entry = &node->entries[i];
        node_append(
            copy, entry->key,
            draw_resolve(builder, picker, entry->value, place_of_entry(place, node, i), origin));
    }
    return copy;
}
