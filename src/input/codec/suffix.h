/* What a name says of a file. A later part of split data has nothing else to be known by, and nor
 * has data whose start is damaged. */
#ifndef KMPGREP_INPUT_CODEC_SUFFIX_H
#define KMPGREP_INPUT_CODEC_SUFFIX_H

#include "base/bytes.h"

/* For a file that starts with `head`, which is in no known format: whether it seems to be an
 * archive or compressed all the same. */
bool is_packed_by_name(struct bytes name, struct bytes head);

#endif
