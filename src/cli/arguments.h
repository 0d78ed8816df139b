/* Reads the command line by the tables. */
#pragma once

#include "cli/options.h"
#include "preset/load.h"

typedef struct {
    const Option *option;
    const char *value;
    int first, count; /* its words in argv */
} Given;

/* A parsed command line. It points into argv. */
typedef struct {
    CommandName command; /* COMMAND_COUNT if there is none */
    char **argv;
    int argc;
    LIST(const char *) operands;
    LIST(Given) given;
    Arena arena;
} Arguments;

/* Release `arguments->arena` afterwards, whether or not this succeeds. */
bool arguments_parse(Arguments *arguments, int argc, char **argv, Error *error);

/* The last value given; "" for a switch that was given; else NULL. */
const char *arguments_get(const Arguments *arguments, OptionName id);

/* All the values given. */
bool arguments_list(Arguments *arguments, OptionName id, const char *const **values, size_t *count,
                    Error *error);

/* Leaves `number` as it is if the option was not given. */
bool arguments_whole(const Arguments *arguments, OptionName id, int low, int high, int *number,
                     Error *error);

/* The first operand and all the options that set keys. */
bool arguments_order(Arguments *arguments, bool for_video, Order *order, Error *error);
