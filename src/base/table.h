/* Tables of descriptors. Whatever varies (a model, a field, a brush, a blend, a finishing stage,
   a kind of loop, a file format) is a descriptor in a file of its own, and one row of a table:

       #define ROWS(ROW) ROW(FIRST) ROW(SECOND)
       TABLE(Type, THINGS, ROWS);

   That defines THINGS as pointers to the descriptors, ending with NULL. */
#pragma once

#include "base/cpu.h"

#include <stddef.h>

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

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names */
#define TABLE_DECLARE(name) extern const TableRow name;
#define TABLE_ADDRESS(name) &name,
#define TABLE(Type, table, ROWS)                                                                   \
    typedef Type TableRow;                                                                         \
    ROWS(TABLE_DECLARE) const Type *const table[] = {ROWS(TABLE_ADDRESS) NULL}

/* For descriptors that hold kernels. They and their table are in *_wide.c files, so each CPU
   level has its own. */
#define WIDE_TABLE_DECLARE(name) extern const TableRow WIDE_NAME(name);
#define WIDE_TABLE_ADDRESS(name) &WIDE_NAME(name),
#define WIDE_TABLE(Type, table, ROWS)                                                              \
    typedef Type TableRow;                                                                         \
    ROWS(WIDE_TABLE_DECLARE) const Type *const WIDE_NAME(table)[] = {ROWS(WIDE_TABLE_ADDRESS) NULL}
/* NOLINTEND(bugprone-macro-parentheses) */
