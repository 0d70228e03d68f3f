/* What the study modes have in common: the subject, and how to write about it. */
#ifndef KMPGREP_STUDY_LESSON_H
#define KMPGREP_STUDY_LESSON_H

#include "match/algorithm.h"
#include "output/writer.h"

struct lesson {
    const struct patterns *patterns;
    struct bytes pattern; /* the first, which is the only one except under `ac` */
    struct match_options match;
    uint64_t max_count;

    struct writer *out;
    bool color;
    size_t width; /* of the terminal */
};

static inline bool lesson_is_about(const struct lesson *lesson, const char *algorithm)
{
    return strcmp(lesson->match.algorithm->name, algorithm) == 0;
}

/* With -m1 the automaton has no need to leave its final state. */
static inline bool lesson_is_recogniser(const struct lesson *lesson)
{
    return lesson->max_count == 1;
}

enum ink {
    INK_PLAIN,
    INK_HEADING,
    INK_GOOD,
    INK_BAD,
    INK_FAINT
};

void ink_on(const struct lesson *lesson, enum ink ink);
void ink_off(const struct lesson *lesson, enum ink ink);

/* Writes `text`, then spaces up to `width` columns. */
void put_inked(const struct lesson *lesson, enum ink ink, const char *text, size_t width);

/* Writes bytes with the unprintable ones escaped, and returns the columns that they take. */
size_t put_escaped(const struct lesson *lesson, struct bytes bytes);

/* "s", unless `count` is 1. */
const char *plural(uint64_t count);

/* The bytes that head the columns of a table, or label the edges of an automaton. */
struct letters {
    size_t count;
    uint8_t bytes[BYTE_VALUES];
    bool has_other; /* the last one stands for all the bytes that are in no pattern */
};

struct letters lesson_letters(const struct lesson *lesson);

/* As escape_byte, but a space is escaped too, since it would look like a gap in a table. */
struct letter_name {
    char text[sizeof "other"];
};

struct letter_name name_of_byte(uint8_t byte);
struct letter_name name_of_letter(const struct letters *letters, size_t index);

#endif
