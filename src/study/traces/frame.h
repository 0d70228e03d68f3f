/* One step of an algorithm, in a picture and in words, for a terminal or a page to show. */
#ifndef KMPGREP_STUDY_TRACES_FRAME_H
#define KMPGREP_STUDY_TRACES_FRAME_H

#include "study/drawings/picture.h"

#define WHOLE_ROW SIZE_MAX

/* Rows and columns count from 0. */
struct table_cell {
    const char *table; /* NULL for no cell */
    size_t row;
    size_t column;
};

enum {
    MAX_CELLS = 2,
    MAX_WORDS_LEN = 1024
};

/* Lines, each with its newline. What does not fit is left out. */
struct words {
    size_t len;
    char text[MAX_WORDS_LEN];
};

struct frame {
    struct words preface; /* what happens before the comparisons in the picture */
    struct view text;
    struct picture picture;
    struct words words;
    uint64_t comparisons; /* so far */
    uint64_t occurrences;

    struct table_cell cells[MAX_CELLS]; /* in use; where a table is built, the first is in hand */
    size_t value;                       /* that it is set to */
    size_t state;
    const uint64_t *states; /* if set, as in struct step, and `state` is the highest */

    char heading[sizeof "letter 18446744073709551615"];
    bool has_picture;
    bool misses_first_letter;
    bool sets_cell;
    bool has_state;
};

struct viewer {
    void (*show)(struct viewer *viewer, const struct frame *frame);
};

void add_words(struct words *words, const char *format, ...) PRINTF_LIKE(2, 3);
void set_heading(struct frame *frame, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
