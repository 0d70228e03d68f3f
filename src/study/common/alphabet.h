/* Whether patterns and text keep to --alphabet. */
#ifndef KMPGREP_STUDY_COMMON_ALPHABET_H
#define KMPGREP_STUDY_COMMON_ALPHABET_H

#include "study/common/settings.h"

struct alphabet_check {
    const struct study_settings *study;
    bool is_allowed[BYTE_VALUES];
};

struct alphabet_check alphabet_check_for(const struct study_settings *study);

/* Ends the program with a message if there is an alphabet, and it lacks one of their letters. */
void check_patterns_in_alphabet(const struct study_settings *study);

enum {
    LINE_END_MARGIN = sizeof "\r\n"
};

/* The first offset in the range with another letter, or `to`. The view must reach LINE_END_MARGIN
 * further unless the text ends, since a final line end is allowed. */
uint64_t first_stranger(const struct alphabet_check *check, struct view view, uint64_t from,
                        uint64_t to, struct failure *failure);

/* Whether the view has nothing but a line end from `offset` on. */
bool is_final_line_end(struct view view, uint64_t offset);

/* Ends the program unless the whole of the text, which has that name, is in the alphabet. */
void check_text_in_alphabet(const struct study_settings *study, struct bytes text,
                            const char *name);

#endif
