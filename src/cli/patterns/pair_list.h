/* Turns the text of --replace-from and --replace into patterns and their replacements. */
#ifndef KMPGREP_CLI_PATTERNS_PAIR_LIST_H
#define KMPGREP_CLI_PATTERNS_PAIR_LIST_H

#include "cli/patterns/pattern_list.h"

/* As pattern_list_add, for lines of OLD<tab>NEW. */
struct text_notes pair_list_add(struct pattern_list *list, struct bytes text);

/* `text` itself, or what it stands for in hex. The result's `data` is never NULL. */
struct bytes replacement_of(struct pattern_list *list, struct bytes text, struct failure *failure);

#endif
