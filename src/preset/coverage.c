#include "preset/coverage.h"

#include "base/maths.h"

#include <stdlib.h>

enum { FEW_ROWS = 300, ROWS_FOR_PAIRS = 1000, MOST_ROWS = LIMIT_OPTIONS + 2, OPEN = -1 };

typedef int16_t Row[LIMIT_DRAWS];

typedef struct {
    const Forks *forks;
    int count;
    Row rows[MOST_ROWS];
} Table;

typedef struct {
    int fork, way;
} Way;

static Way parent_of(const Forks *forks, Way way) {
    return (Way){.fork = forks->items[way.fork].parent, .way = forks->items[way.fork].parent_way};
}

/* Whether the row has left room for a way, and for those that lead to it. */
static bool admits(const Forks *forks, const Row row, Way way) {
    for (; way.fork >= 0; way = parent_of(forks, way)) {
        if (row[way.fork] != OPEN && row[way.fork] != way.way) return false;
    }
    return true;
}

static void enter(const Forks *forks, Row row, Way way) {
    for (; way.fork >= 0; way = parent_of(forks, way)) row[way.fork] = (int16_t)way.way;
}

/* Puts two ways into the first row with room for both, or into a new one. */
static void cover(Table *table, Way first, Way second, int most_rows) {
    const Forks *forks = table->forks;
    int at = 0;
    while (at < table->count &&
           !(admits(forks, table->rows[at], first) && admits(forks, table->rows[at], second)))
        at++;
    if (at == table->count && at >= most_rows) return;
    if (at == table->count) memset(table->rows[table->count++], OPEN, sizeof(Row));
    enter(forks, table->rows[at], first);
    enter(forks, table->rows[at], second);
}

static void cover_with_earlier(Table *table, Way way) {
    const Forks *forks = table->forks;
    Row alone;
    memset(alone, OPEN, sizeof alone);
    enter(forks, alone, way);
    for (Way other = {0}; other.fork < way.fork; other.fork++) {
        for (other.way = 0; other.way < forks->items[other.fork].ways; other.way++) {
            if (admits(forks, alone, other)) cover(table, way, other, ROWS_FOR_PAIRS);
        }
    }
}

static void list_pairs(Table *table) {
    const Forks *forks = table->forks;
    for (; table->count < 2; table->count++) { /* for sums that may pass a limit */
        for (int fork = 0; fork < forks->count; fork++)
            table->rows[table->count][fork] =
                (int16_t)min_int(table->count, forks->items[fork].ways - 1);
    }
    for (int pass = 0; pass < 2; pass++) {
        for (Way way = {0}; way.fork < forks->count; way.fork++) {
            for (way.way = 0; way.way < forks->items[way.fork].ways; way.way++) {
                if (pass == 0) cover(table, way, way, MOST_ROWS);
                if (pass == 1) cover_with_earlier(table, way);
            }
        }
    }
    for (int at = 0; at < table->count; at++) {
        for (int fork = 0; fork < forks->count; fork++) {
            if (table->rows[at][fork] == OPEN)
                table->rows[at][fork] = (int16_t)(hash_add((uint64_t)at, (uint64_t)fork) %
                                                  (uint64_t)forks->items[fork].ways);
        }
    }
}

/* False if there are too many. */
static bool list_all(Table *table) {
    const Forks *forks = table->forks;
    int all = 1;
    for (int fork = 0; fork < forks->count; fork++) {
        all *= forks->items[fork].ways;
        if (all > FEW_ROWS) return false;
    }
    for (; table->count < all; table->count++) {
        for (int fork = 0, rest = table->count; fork < forks->count;
             rest /= forks->items[fork++].ways)
            table->rows[table->count][fork] = (int16_t)(rest % forks->items[fork].ways);
    }
    return true;
}

bool coverage_try(const Forks *forks, RowTrial *trial, void *context, Error *error) {
    Table *table = memory_new(1, sizeof *table, error);
    if (!table) return false;
    table->forks = forks;
    if (!list_all(table)) list_pairs(table);
    bool ok = true;
    for (int at = 0; ok && at < table->count; at++) ok = trial(context, table->rows[at], error);
    free(table);
    return ok;
}
