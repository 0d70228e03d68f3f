/* Turns text into the motifs of --fasta: one a line, which in a file may have a name, or one for
 * each record of a list in FASTA form. */
#ifndef KMPGREP_CLI_PATTERNS_MOTIF_LIST_H
#define KMPGREP_CLI_PATTERNS_MOTIF_LIST_H

#include "cli/patterns/pattern_list.h"

/* As pattern_list_add, but the list does not borrow `text`. */
struct text_notes motif_list_add(struct pattern_list *list, struct bytes text, bool is_file);

/* After the last text: makes the motifs' letters the list's patterns. */
void motif_list_finish(struct pattern_list *list);

#endif
