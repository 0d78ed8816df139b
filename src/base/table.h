/* Tables of descriptors. Whatever varies (a model, a field, a brush, a blend, a finishing stage,
   a kind of loop, a file format) is a descriptor in a file of its own, and one row of a table:

       #define ROWS(ROW) ROW(FIRST) ROW(SECOND)
       TABLE(Type, THINGS, ROWS);

   That defines THINGS as pointers to the descriptors, ending with NULL. */
#pragma once

#include "base/cpu.h"

#include <stddef.h>
#include <string.h>

/* How a preset names a descriptor. */
typedef struct {
    const char *name;
    /* The keys of its section that it uses, ending with NULL. Keys that no descriptor of the
       table lists are common to all. */
    const char *const *keys;
} Kind;

#define KEYS(...)                                                                                  \
    (const char *const[]) {                                                                        \
        __VA_ARGS__, NULL                                                                          \
    }

/* The kind in one row of a table; NULL in the row after the last. */
typedef const Kind *KindAt(int row);

/* The row of the kind with exactly this name, or -1. */
static inline int kind_find(KindAt *table, const char *name) {
    for (int row = 0; table(row); row++) {
        if (strcmp(table(row)->name, name) == 0) return row;
    }
    return -1;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names */
#define TABLE_NAME(name) name,
#define TABLE_ADDRESS(name) &name,
#define TABLE(Type, table, ROWS)                                                                   \
    extern const Type ROWS(TABLE_NAME) *const table[];                                             \
    const Type *const table[] = {ROWS(TABLE_ADDRESS) NULL}

/* For descriptors that hold kernels. They and their table are in *_wide.c files, so each CPU
   level has its own. */
#define WIDE_TABLE_NAME(name) WIDE_NAME(name),
#define WIDE_TABLE_ADDRESS(name) &WIDE_NAME(name),
#define WIDE_TABLE(Type, table, ROWS)                                                              \
    extern const Type ROWS(WIDE_TABLE_NAME) *const WIDE_NAME(table)[];                             \
    const Type *const WIDE_NAME(table)[] = {ROWS(WIDE_TABLE_ADDRESS) NULL}
/* NOLINTEND(bugprone-macro-parentheses) */
