/* Gathers the patterns that a command names. */
#ifndef KMPGREP_CLI_LOAD_PATTERNS_H
#define KMPGREP_CLI_LOAD_PATTERNS_H

#include "cli/command.h"
#include "cli/patterns/pattern_list.h"

/* The list lives in `arena`. Patterns that cannot be read, or do not suit the command, end the
 * program with a message. */
struct pattern_list *load_patterns(struct arena *arena, const struct command *command,
                                   const struct pattern_source *sources, size_t count);

#endif
