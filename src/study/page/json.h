/* The values in the page's data, which is JSON that is safe inside a script element. Its types are
 * described in web/data.js. */
#ifndef KMPGREP_STUDY_PAGE_JSON_H
#define KMPGREP_STUDY_PAGE_JSON_H

#include "study/common/settings.h"

/* A byte that is not UTF-8 is shown as an escape. */
void page_put_string(struct writer *out, const char *text);

/* An array with a string for each letter. */
void page_put_letters(const struct study_settings *study, struct bytes letters);

/* For an index, of which SIZE_MAX has a meaning of its own. */
static inline long long or_minus_one(size_t value)
{
    return value == SIZE_MAX ? -1 : (long long)value;
}

/* An array of the algorithm's finished tables. */
void page_put_tables(const struct study_settings *study);

#endif
