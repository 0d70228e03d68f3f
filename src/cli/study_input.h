/* What --letters and --string change about the patterns and the input. */
#ifndef KMPGREP_CLI_STUDY_INPUT_H
#define KMPGREP_CLI_STUDY_INPUT_H

#include "cli/command.h"

/* Under --letters, turns the patterns and the alphabet into a byte for each letter. */
void resolve_letters(struct command *command, struct arena *arena);

/* Makes `text` the standard input. */
void put_on_stdin(const char *text);

#endif
