/* Turns text into the motifs of --fasta: one a line, which in a file may have a name, or one for
 * each record of a list in FASTA form. */
#ifndef KMPGREP_CLI_MOTIF_LIST_H
#define KMPGREP_CLI_MOTIF_LIST_H

#include "cli/pattern_list.h"

/* As pattern_list_add. */
struct text_notes motif_list_add(struct pattern_list *list, struct bytes text, bool is_file);

#endif
