/* Loads the main patterns, the conditions and the replacements, and settles what follows from them.
 */
#ifndef KMPGREP_CLI_RESOLVE_PATTERNS_H
#define KMPGREP_CLI_RESOLVE_PATTERNS_H

#include "cli/command.h"

void resolve_patterns(struct command *command, struct arena *arena);

#endif
