/* What the study modes have in common: the subject, and how to write about it. */
#ifndef KMPGREP_STUDY_SUBJECT_H
#define KMPGREP_STUDY_SUBJECT_H

#include "base/letter_map.h"
#include "match/algorithm.h"
#include "output/writer.h"

enum {
    MAX_CHOSEN = 16
};

struct algorithm_list {
    const struct algorithm *items[MAX_CHOSEN];
    size_t count;
};

struct subject {
    const struct patterns *patterns;
    struct bytes pattern; /* the first, which is the only one except under `ac` */
    struct match_options match;
    struct algorithm_list chosen; /* to compare */
    uint64_t max_count;
    const struct letter_map *letter_map; /* under --letters */

    struct writer *out;
    bool color;
    size_t width; /* of the terminal */
};

static inline bool subject_has(const struct subject *subject, enum table_kind table)
{
    return algorithm_has(subject->match.algorithm, table);
}

static inline struct escaped symbol_of(const struct subject *subject, uint8_t byte)
{
    return letter_symbol(subject->letter_map, byte);
}

/* The tables that have an entry for each position. The list ends with one that has no name. */
struct position_table {
    enum table_kind kind;
    const char *name;
    uint32_t *(*compute)(struct arena *arena, struct bytes pattern);
    size_t extra_entries;
};

extern const struct position_table position_tables[];

/* With -m1 the automaton has no need to leave its final state. */
static inline bool subject_is_recogniser(const struct subject *subject)
{
    return subject->max_count == 1;
}

enum emphasis {
    EMPHASIS_PLAIN,
    EMPHASIS_HEADING,
    EMPHASIS_GOOD,
    EMPHASIS_BAD,
    EMPHASIS_FAINT
};

void emphasis_on(const struct subject *subject, enum emphasis emphasis);
void emphasis_off(const struct subject *subject, enum emphasis emphasis);

/* Writes `text`, then spaces up to `width` columns. */
void put_emphasized(const struct subject *subject, enum emphasis emphasis, const char *text,
                    size_t width);

/* Writes the symbols of bytes. */
void put_escaped(const struct subject *subject, struct bytes bytes);

/* "s", unless `count` is 1. */
const char *plural(uint64_t count);

/* The bytes that head the columns of a table, or label the edges of an automaton. */
struct letters {
    size_t count;
    uint8_t bytes[BYTE_VALUES];
    bool has_other; /* the last one stands for all the bytes that are in no pattern */
};

struct letters subject_letters(const struct subject *subject);

/* The index of a byte among them, or else of the last. */
size_t letter_column(const struct letters *letters, uint8_t byte);

/* As symbol_of, but a space is escaped too, since it would look like a gap in a table. */
struct letter_name {
    char text[sizeof "other"];
};

struct letter_name name_of_byte(const struct subject *subject, uint8_t byte);
struct letter_name name_of_letter(const struct subject *subject, const struct letters *letters,
                                  size_t index);

#endif
