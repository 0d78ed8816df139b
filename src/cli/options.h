/* The tables of commands and options. Parsing, --help, the man page and the shell completions all
   walk them. */
#pragma once

#include "preset/load.h"

typedef enum {
    COMMAND_POSTER,
    COMMAND_VIDEO,
    COMMAND_GALLERY,
    COMMAND_LIVE,
    COMMAND_TRACE,
    COMMAND_SHOW,
    COMMAND_PRESETS,
    COMMAND_PALETTE,
    COMMAND_REFERENCE,
    COMMAND_COUNT
} CommandName;

/* Options that the commands read themselves. The rest only set a key of the recipe. */
typedef enum {
    OPTION_KEY,
    OPTION_SET,
    OPTION_ASPECT,
    OPTION_OUTPUT,
    OPTION_PLOTTER,
    OPTION_SEEDS,
    OPTION_SWEEP,
    OPTION_VIDEO,
    OPTION_SHARD,
    OPTION_DRY_RUN,
    OPTION_SLURM,
    OPTION_TASKS,
    OPTION_SBATCH,
    OPTION_EVERY,
    OPTION_HASH,
    OPTION_PORT,
    OPTION_NO_OPEN,
    OPTION_THREADS,
    OPTION_CPU,
    OPTION_TIMINGS,
    OPTION_QUIET,
    OPTION_HELP,
    OPTION_COUNT
} OptionName;

typedef struct {
    const char *name;
    char letter;
    const char *value; /* what its value is called; NULL for a switch */
    unsigned commands; /* as bits */
    const char *help;
    const char *key, *video_key; /* the key that it sets, and the one for a video if that differs */
    OptionName id;
} Option;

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

typedef struct {
    const char *name, *operands, *summary, *details, *examples; /* examples: a line each */
    int fewest, most;                                           /* operands */
    bool (*run)(Arguments *arguments, Work *work, Error *error);
} Command;

extern const Command COMMANDS[COMMAND_COUNT];
extern const Option OPTIONS[]; /* ends with a NULL name */

static inline bool option_suits(const Option *option, CommandName command) {
    return option->commands >> command & 1;
}

/* One of the values that an option takes; NULL after the last, or if they are not a fixed few. */
const char *option_choice(const Option *option, int index);

/* arguments.c. Release `arguments->arena` afterwards, whether or not this succeeds. */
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
