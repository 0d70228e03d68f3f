/* The names of members, in UTF-8 whatever the locale is. */
#ifndef KMPGREP_INPUT_ARCHIVE_NAMES_H
#define KMPGREP_INPUT_ARCHIVE_NAMES_H

#include <locale.h>

#include "base/memory.h"

/* libarchive converts names to the thread's locale, and drops those that do not fit. This returns a
 * locale of UTF-8 to use meanwhile and then to free, or 0 if none is needed or to be had. */
locale_t locale_for_names(void);

/* Puts `name` in `out`. One that is not UTF-8 is in code page 437, if it comes from a zip. */
void decode_name(struct buffer *out, const char *name, bool is_from_zip);

#endif
