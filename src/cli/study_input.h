/* What the study modes, --letters and --string change about the patterns and the input. */
#ifndef KMPGREP_CLI_STUDY_INPUT_H
#define KMPGREP_CLI_STUDY_INPUT_H

#include "cli/command.h"

/* With no locale set, or one that is not installed, letters are those of UTF-8. */
void choose_locale_for_letters(void);

/* After the search, if the locale has kept --letters from doing its job. */
void hint_at_split_letters(const struct command *command);

/* If the operand that is the pattern names a file. */
void hint_at_pattern_file(const struct command *command);

/* Under --letters, turns the patterns and the alphabet into a byte for each letter. */
void resolve_letters(struct command *command, struct arena *arena);

/* Makes `text` the standard input. */
void put_on_stdin(const char *text);

#endif
