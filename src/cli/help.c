/* --help. */
#include "cli/commands.h"

#include <stdio.h>

enum { WIDTH = 80, HELP_COLUMN = 24 };

void write_option_name(const Option *option, Text *out) {
    if (option->letter) text_format(out, "-%c, ", option->letter);
    text_format(out, "--%s%s%s", option->name, option->value ? " " : "",
                option->value ? option->value : "");
}

void write_option_help(const Option *option, Text *out) {
    text_add(out, option->help);
    for (int i = 0; option_choice(option, i); i++) {
        bool last = !option_choice(option, i + 1);
        if (i == 0) text_add(out, ": ");
        if (i > 0) text_add(out, last ? " or " : ", ");
        text_format(out, "%s%s", option_choice(option, i), last ? "." : "");
    }
}

/* The cursor is at column `indent` already. */
static void print_wrapped(const char *text, int indent) {
    for (int column = indent; *text;) {
        int length = (int)strcspn(text, " ");
        if (column > indent && column + 1 + length > WIDTH) {
            printf("\n%*s", indent, "");
            column = indent;
        }
        column += printf("%s%.*s", column > indent ? " " : "", length, text);
        text += length + (text[length] == ' ');
    }
    putchar('\n');
}

static void print_examples(const char *lines, bool first_only) {
    do {
        int length = (int)strcspn(lines, "\n");
        printf("  %.*s\n", length, lines);
        lines += length + (lines[length] == '\n');
    } while (*lines && !first_only);
}

static void print_overview(void) {
    puts("skein: a flock of boids paints posters, video loops and galleries.\n\nUsage: skein "
         "COMMAND [OPTIONS]\n\nCommands:");
    for (const Command *command = COMMANDS; command < COMMANDS + COMMAND_COUNT; command++)
        printf("  %-10s %s\n", command->name, command->summary);
    puts("\nExamples:");
    for (const Command *command = COMMANDS; command < COMMANDS + COMMAND_COUNT; command++)
        print_examples(command->examples, true);
    puts("\n`skein COMMAND --help` lists a command's options; `skein --version` the version.");
    print_wrapped(EXIT_CODES_HELP, 0);
}

void print_help(CommandName name) {
    if (name == COMMAND_COUNT) {
        print_overview();
        return;
    }
    const Command *command = &COMMANDS[name];
    printf("Usage: skein %s %s%s[OPTIONS]\n\n%s\n", command->name, command->operands,
           *command->operands ? " " : "", command->summary);
    print_wrapped(command->details, 0);
    puts("\nOptions:");
    Text text = {0};
    for (const Option *option = OPTIONS; option->name; option++) {
        if (!option_suits(option, name)) continue;
        text_clear(&text);
        write_option_name(option, &text);
        printf("  %-*s", HELP_COLUMN - 2, text_string(&text));
        text_clear(&text);
        write_option_help(option, &text);
        print_wrapped(text_string(&text), HELP_COLUMN);
    }
    text_free(&text);
    puts("\nExamples:");
    print_examples(command->examples, false);
}
