#include "tb/cli/help.h"

#include <stdio.h>
#include <string.h>

enum {
    HELP_COLUMN = 26,
    LINE_WIDTH = 80
};

static void print_option(const struct cli_option *option)
{
    int column = printf("  %s%s%s", option->name, option->argument ? " " : "",
                        option->argument ? option->argument : "");
    bool fresh_line = column + 2 > HELP_COLUMN;
    for (const char *word = option->help; *word; word += strspn(word, " ")) {
        int length = (int)strcspn(word, " ");
        if (fresh_line || column + 1 + length > LINE_WIDTH) {
            putchar('\n');
            column = 0;
            fresh_line = false;
        }
        column +=
            printf("%*s%.*s", column < HELP_COLUMN ? HELP_COLUMN - column : 1, "", length, word);
        word += length;
    }
    putchar('\n');
}

void cli_print_help(const struct cli_command *command, const struct cli_group *groups)
{
    printf("Usage: segcom %s %s\n\n", command->name, command->usage);
    if (command->about)
        fputs(command->about, stdout);
    else
        printf("%s\n", command->summary);
    for (const struct cli_group *group = groups; group->options; group++) {
        if (group->title && group->options->name)
            printf("\n%s:\n", group->title);
        for (const struct cli_option *option = group->options; option->name; option++)
            print_option(option);
    }
    if (command->examples)
        printf("\nExamples:\n%s", command->examples);
}
