/* What options do to a command. The table says which has which effect. */
#ifndef KMPGREP_CLI_EFFECTS_H
#define KMPGREP_CLI_EFFECTS_H

#include "cli/option_table.h"

/* These set the row's member: to the row's value, or from the option's argument. */
option_effect assign, store_text, store_choice, store_context_length;

/* These add the argument to a list. The row's value says what kind it is. */
option_effect add_patterns, add_secrets, add_condition, add_glob, add_name_list;

option_effect choose_algorithms, follow_links, refuse_expressions, set_alphabet, set_archive_depth,
    set_around, set_buffer_size, set_color, set_edits, set_exact_first, set_exact_last,
    set_max_columns, set_max_count, set_max_depth, set_mismatches, set_modulus, set_pretty,
    set_threads;

#endif
