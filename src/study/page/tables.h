/* An algorithm's finished tables, in the page's data. */
#ifndef KMPGREP_STUDY_PAGE_TABLES_H
#define KMPGREP_STUDY_PAGE_TABLES_H

#include "study/common/settings.h"

/* An array of them. */
void page_put_tables(const struct study_settings *study);

#endif
