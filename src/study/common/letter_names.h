/* How letters are written in tables and drawings, and which of them have a column. */
#ifndef KMPGREP_STUDY_COMMON_LETTER_NAMES_H
#define KMPGREP_STUDY_COMMON_LETTER_NAMES_H

#include "study/common/settings.h"

static inline struct escaped symbol_of(const struct study_settings *study, uint8_t byte)
{
    return letter_symbol(study->letter_map, byte);
}

/* Writes the symbols of bytes. */
void put_escaped(const struct study_settings *study, struct bytes bytes);

/* The bytes that head the columns of a table, or label the edges of an automaton. */
struct letter_columns {
    size_t count;
    uint8_t bytes[BYTE_VALUES];
    bool has_other; /* the last one stands for all the bytes that are in no pattern */
};

struct letter_columns column_letters(const struct study_settings *study);

/* The index of a byte among them, or else of the last. */
size_t letter_column(const struct letter_columns *letters, uint8_t byte);

/* As symbol_of, but a space is escaped too, since it would look like a gap in a table. */
struct letter_name {
    char text[sizeof "other"];
};

struct letter_name name_of_byte(const struct study_settings *study, uint8_t byte);
struct letter_name name_of_letter(const struct study_settings *study,
                                  const struct letter_columns *letters, size_t index);

#endif
