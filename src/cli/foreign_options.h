/* What to use here in place of the options that ripgrep has, and grep does not. */
#ifndef KMPGREP_CLI_FOREIGN_OPTIONS_H
#define KMPGREP_CLI_FOREIGN_OPTIONS_H

/* Gives a hint if `word`, such as "-t" or "--sort=path", is one of them. */
void hint_at_foreign_option(const char *word);

#endif
