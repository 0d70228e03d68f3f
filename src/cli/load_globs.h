/* The globs of --include, --exclude and --exclude-from. */
#ifndef KMPGREP_CLI_LOAD_GLOBS_H
#define KMPGREP_CLI_LOAD_GLOBS_H

#include "cli/command.h"

/* Adds them to the settings, in their order. Ends the program if a list cannot be read. */
void load_globs(struct command *command, struct arena *arena);

#endif
