/* The text that --around shows with a match. */
#ifndef KMPGREP_SEARCH_PRINT_EXCERPT_H
#define KMPGREP_SEARCH_PRINT_EXCERPT_H

#include "search/text.h"

/* `match` with up to `around` bytes on each side, as far as `view` goes. Unless the text
 * `is_bytes`, it stops at line ends and splits no character. */
struct range excerpt_range(struct text *text, struct view view, struct range match, size_t around,
                           bool is_bytes);

#endif
