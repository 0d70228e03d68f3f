/* Builds an algorithm's tables, and makes a frame of each step. */
#include "study/traces/frame.h"

#include "study/traces/table_steps.h"

struct frame *start_entry(struct table_narrator *self, struct table_cell cell, uint64_t value)
{
    struct bytes pattern = self->study->pattern;
    self->frame = (struct frame){.text = {pattern.data, 0, pattern.len},
                                 .line = "set",
                                 .cells = {cell},
                                 .filling = FILLS_WITH_VALUE,
                                 .value = value};
    return &self->frame;
}

void show_entry(struct table_narrator *self)
{
    self->frame.comparisons = self->observer.comparisons;
    self->viewer->show(self->viewer, &self->frame);
}

void narrate_tables(const struct study_settings *study, struct viewer *viewer)
{
    static const struct {
        enum table_kind kind;
        void (*tell)(struct table_narrator *self);
    } others[] = {{TABLE_RIGHTMOST, tell_rightmost},
                  {TABLE_RIGHTMOST_BEFORE, tell_rightmost_before},
                  {TABLE_MASKS, tell_masks},
                  {TABLE_HASH, tell_pattern_hash},
                  {TABLE_TRIE, tell_failure_links}};
    struct table_narrator self = {.observer = {.on_step = tell_table_step},
                                  .study = study,
                                  .letters = column_letters(study),
                                  .viewer = viewer};
    unsigned tables = study->match.algorithm->textbook_form ? TABLE_PI : study->tables;
    tables_build_observed(study->pattern, tables, &self.observer);
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (tables & others[i].kind)
            others[i].tell(&self);
}
