/* The text of --help. */
#ifndef SEGCOM_CLI_HELP_H
#define SEGCOM_CLI_HELP_H

#include "tb/cli/cli.h"

void cli_print_help(const struct cli_command *command, const struct cli_group *groups);

#endif
