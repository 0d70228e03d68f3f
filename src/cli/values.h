/* The values of options. A bad one ends the program with a message that names the option. */
#ifndef KMPGREP_CLI_VALUES_H
#define KMPGREP_CLI_VALUES_H

#include "cli/option_table.h"
#include "match/algorithm.h"
#include "study/common/settings.h"

/* As in grep, a count too large to hold is as good as the largest. */
uint64_t parse_context_length(const char *text);
/* A negative one means no limit. */
uint64_t parse_max_count(const char *text);

uint64_t parse_in_range(struct given_option option, uint64_t least, uint64_t most);
/* With an optional K or M. */
size_t parse_size(struct given_option option, size_t least, size_t most);

/* The index of the value among the option's choices. It may be cut short. */
size_t parse_choice(struct given_option option);

bool parse_color_when(const char *text, bool is_terminal);
/* Several names, with commas between them, go into `list` and give `auto`. */
const struct algorithm *parse_algorithms(const char *text, struct algorithm_list *list);

#endif
