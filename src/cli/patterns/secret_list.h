/* Turns the text of a --mask file into patterns: its lines, and the values that they assign. */
#ifndef KMPGREP_CLI_PATTERNS_SECRET_LIST_H
#define KMPGREP_CLI_PATTERNS_SECRET_LIST_H

#include "cli/patterns/pattern_list.h"

/* Returns false if it has no more than comments and variables that are not set. */
bool secret_list_add(struct pattern_list *list, struct bytes text);

#endif
