/* What an algorithm does with the pattern in one place, or for one entry of a table: in a picture
 * and in words, for a terminal or the page to show. */
#ifndef KMPGREP_STUDY_TRACES_FRAME_H
#define KMPGREP_STUDY_TRACES_FRAME_H

#include "match/textbook/rk.h"
#include "study/drawings/picture.h"

/* As a row or a column. */
#define EVERY SIZE_MAX

/* Rows and columns count from 0. Where a table has two dimensions, its rows are the letters. */
struct table_cell {
    const char *table; /* NULL for no cell */
    size_t row;
    size_t column;
};

enum {
    MAX_CELLS = 2,
    MAX_VARIABLES = 4,
    MAX_PATH_LEN = 3,
    MAX_WORDS_LEN = 1024,
    MAX_NAMED_LEN = 40 /* of a string that words quote */
};

/* Lines, each with its newline. What does not fit is left out. */
struct words {
    size_t len;
    char text[MAX_WORDS_LEN];
};

/* Of the page's pseudocode. */
struct variable {
    const char *name; /* NULL for none */
    uint64_t value;   /* at the frame's first comparison */
    int change;       /* from each comparison to the next */
    bool is_offset;   /* in the text, which the page may count from 1 */
};

/* What a step of building does to its first cell. */
enum filling {
    FILLS_NOTHING,
    FILLS_WITH_VALUE,
    FILLS_FOR_GOOD, /* with what the finished table has there */
};

struct frame {
    char heading[sizeof "letter 18446744073709551615"];
    struct words preface; /* what happens before the comparisons in the picture */
    struct view text;
    struct picture picture;
    struct words words;   /* how they come out */
    struct words rule;    /* what follows from that, and why */
    uint64_t comparisons; /* so far */
    uint64_t occurrences;

    const char *line; /* the label of the line of pseudocode that it ends on */
    struct variable variables[MAX_VARIABLES];
    struct table_cell cells[MAX_CELLS]; /* in use */
    enum filling filling;
    uint64_t value;

    /* The states that its last comparison leads through. Where a table is built, it is the one
     * state whose edges are now known. */
    size_t path[MAX_PATH_LEN];
    size_t path_len;
    const uint64_t *states; /* if set, as in struct step, and the path has just the highest */

    /* The occurrences that it reports, which all end at one offset. The longest comes first. */
    uint64_t found_end;
    const size_t *found_lens;
    size_t found_count;

    const char *question; /* optional: what a student can predict, by its name on the page */
    uint64_t answer;
    struct words clue; /* what the question needs that is not on the page */

    bool has_picture;
    bool misses_first_letter;
    bool is_detail; /* for a viewer that leaves those out, the next frame's words sum it up */
};

struct viewer {
    void (*show)(struct viewer *viewer, const struct frame *frame);
    bool shows_details; /* it has room for every frame, and for longer reasons */
};

void add_words(struct words *words, const char *format, ...) PRINTF_LIKE(2, 3);
void set_heading(struct frame *frame, const char *format, ...) PRINTF_LIKE(2, 3);
void add_variable(struct frame *frame, struct variable variable);
void add_to_path(struct frame *frame, size_t state);

/* The letters of a string, cut short if they are many. */
struct words name_of_string(const struct study_settings *study, struct bytes string);

/* table_narrator.c. For `auto` that is pi alone. */
void narrate_tables(const struct study_settings *study, struct viewer *viewer);

/* hand_hash.c */

/* Whatever the command has chosen stays. */
struct hash_options hand_hash_options(const struct study_settings *study);

struct rolling_hash hand_hash(const struct study_settings *study);

/* The base, the modulus and the digits. It is empty for an algorithm that does not hash. */
struct words describe_hand_hash(const struct study_settings *study);

#endif
