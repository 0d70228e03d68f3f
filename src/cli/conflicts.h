/* Options that make no sense together. */
#ifndef KMPGREP_CLI_CONFLICTS_H
#define KMPGREP_CLI_CONFLICTS_H

#include "cli/command.h"

/* Ends the program with the reason if the command has any. */
void refuse_conflicts(const struct command *command);

/* The same, once the operands are known, if --files-from and something else both read standard
 * input. */
void refuse_sharing_stdin(const struct command *command);

#endif
