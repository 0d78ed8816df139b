/* The commands. Each prints its result, and leaves an error for main to print. */
#pragma once

#include "cli/arguments.h"
#include "gallery/gallery.h"

typedef bool CommandFunction(Arguments *arguments, Work *work, Error *error);
CommandFunction run_poster, run_video, run_gallery, run_breed, run_live, run_trace, run_show,
    run_presets, run_palette, run_reference;

/* gallery.c: runs a plan, lists its failures, and prints where it went. */
bool render_gallery(const Plan *plan, Shard shard, const Work *work, Error *error);

/* help.c: for one command, or for all if it is COMMAND_COUNT. */
void print_help(CommandName name);

/* What `skein reference` prints. */
void write_man_page(Text *out);
void write_commands_page(Text *out);
void write_keys_page(Text *out);
void write_bash_completion(Text *out);
void write_zsh_completion(Text *out);
void write_fish_completion(Text *out);

/* "-s, --seed SEED" */
void write_option_name(const Option *option, Text *out);

/* The help, with the choices if there are any. */
void write_option_help(const Option *option, Text *out);
