/* --html: one page that needs nothing else. It replays the frames of a lesson. */
#ifndef KMPGREP_STUDY_PAGE_PAGE_H
#define KMPGREP_STUDY_PAGE_PAGE_H

#include "study/counting/counting.h"

/* lesson.c */

enum {
    MAX_PAGE_LETTERS = 10000,
    MAX_SIDE_BY_SIDE = 2
};

/* Returns whether a pattern occurs. `source` names the text. */
bool lesson_put(const struct study_settings *study, struct bytes text, const char *source);

/* page.c. The first takes and returns what lesson_put does. */
bool page_print_player(const struct study_settings *study, struct bytes text, const char *source);
void page_print_sweep(const struct study_settings *study, const struct sweep *sweep,
                      const char *source);

/* The files in web/, which build-aux/embed turns into C. */
extern const unsigned char page_html[], page_css[], page_js[];

#endif
