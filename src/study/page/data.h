/* The values in the page's data, which is JSON that is safe inside a script element. The types are
 * described in page/page.js. */
#ifndef KMPGREP_STUDY_PAGE_DATA_H
#define KMPGREP_STUDY_PAGE_DATA_H

#include "study/common/settings.h"

/* A byte that is not UTF-8 is shown as an escape. */
void page_put_string(struct writer *out, const char *text);

/* An array with a string for each letter. */
void page_put_letters(const struct study_settings *study, struct bytes letters);

/* The members `tables` and `states` of the study's algorithm, each with a comma after it. */
void page_put_tables(const struct study_settings *study);

#endif
