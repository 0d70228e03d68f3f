/* What a name says of a format. A later part of split data has nothing else to show for it, and nor
 * has data whose start is damaged. */
#ifndef KMPGREP_INPUT_CODEC_SUFFIX_H
#define KMPGREP_INPUT_CODEC_SUFFIX_H

#include "base/bytes.h"

/* For a file that starts with `head`, which is in no known format: the name of the one that it
 * seems to be in all the same, or NULL. */
const char *format_by_suffix(struct bytes name, struct bytes head);

#endif
