/* Each kind of table, told in the table narrator's frame. */
#ifndef KMPGREP_STUDY_TRACES_TABLE_STEPS_H
#define KMPGREP_STUDY_TRACES_TABLE_STEPS_H

#include "match/tables.h"
#include "study/common/letter_names.h"
#include "study/traces/frame.h"

struct table_narrator {
    struct table_observer observer;
    const struct study_settings *study;
    struct letter_columns letters;
    struct viewer *viewer;
    struct frame frame;
};

/* border_steps.c: the tables that come from comparing the pattern with itself. */
void tell_table_step(struct table_observer *observer, const struct table_step *step);

/* letter_table_steps.c: those that only say where each letter is, and the hash. */
void tell_rightmost(struct table_narrator *self);
void tell_rightmost_before(struct table_narrator *self);
void tell_masks(struct table_narrator *self);
void tell_pattern_hash(struct table_narrator *self);

/* trie_steps.c */
void tell_failure_links(struct table_narrator *self);

/* P[i]. */
static inline struct escaped pattern_symbol(const struct table_narrator *self, size_t i)
{
    return symbol_of(self->study, self->study->pattern.data[i - 1]);
}

/* The frame fills the cell with `value`, unless it is changed. */
struct frame *start_entry(struct table_narrator *self, struct table_cell cell, uint64_t value);
void show_entry(struct table_narrator *self);

#endif
