/* The steps that turn a parsed command into settings. command_resolve takes them in order. */
#ifndef KMPGREP_CLI_RESOLVE_H
#define KMPGREP_CLI_RESOLVE_H

#include "cli/command.h"
#include "cli/patterns/pattern_list.h"

/* Ends the program with the reason if the command has options that make no sense together. */
void refuse_conflicts(const struct command *command);

/* The same, once the operands are known, if --files-from and something else both read standard
 * input. */
void refuse_sharing_stdin(const struct command *command);

/* command_hints.c. Gives the hint that cannot wait, and leaves the others in the settings. */
void resolve_command_hints(struct command *command);

/* load_globs.c. Adds them to the settings, in their order. Ends the program if a list cannot be
 * read. */
void load_globs(struct command *command, struct arena *arena);

/* resolve_patterns.c */
void resolve_patterns(struct command *command, struct arena *arena);

/* load_patterns.c. The list lives in `arena`. Patterns that cannot be read, or do not suit the
 * command, end the program with a message. */
struct pattern_list *load_patterns(struct arena *arena, const struct command *command,
                                   const struct pattern_source *sources, size_t count);

/* study_input.c */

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
