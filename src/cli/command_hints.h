/* Hints about a command that was written as for ripgrep, or for grep without -F. */
#ifndef KMPGREP_CLI_COMMAND_HINTS_H
#define KMPGREP_CLI_COMMAND_HINTS_H

#include "cli/command.h"

/* Gives the one that cannot wait, and leaves the others in the settings. */
void resolve_command_hints(struct command *command);

#endif
