/* These tables take one step for each letter of the pattern, and compare nothing. */
#include <inttypes.h>

#include "study/traces/frame.h"
#include "study/traces/table_steps.h"

static struct frame *start_position(struct table_narrator *self, struct table_cell cell, size_t i,
                                    uint64_t value)
{
    struct frame *frame = start_entry(self, cell, value);
    set_heading(frame, "%s[%zu]", cell.table, i);
    add_variable(frame, (struct variable){.name = "i", .value = i});
    return frame;
}

void tell_rightmost(struct table_narrator *self)
{
    struct bytes pattern = self->study->pattern;
    struct frame *frame = start_entry(self, (struct table_cell){"R", 0, EVERY}, 0);
    set_heading(frame, "R");
    frame->line = "first";
    add_words(&frame->words, "a letter that is not in P has 0\n");
    show_entry(self);
    for (size_t i = 1; i <= pattern.len; i++) {
        struct escaped letter = pattern_symbol(self, i);
        size_t column = letter_column(&self->letters, pattern.data[i - 1]);
        start_position(self, (struct table_cell){"R", 0, column}, i, i);
        set_heading(frame, "R['%s']", letter.text);
        add_words(&frame->words, "P[%zu] is the rightmost '%s'%s\n", i, letter.text,
                  bytes_contain(bytes_after(pattern, i), pattern.data[i - 1]) ? " so far" : "");
        add_words(&frame->rule, "%s = %zu\n", frame->heading, i);
        show_entry(self);
    }
}

void tell_rightmost_before(struct table_narrator *self)
{
    for (size_t i = 1; i <= self->study->pattern.len; i++) {
        struct frame *frame = start_position(self, (struct table_cell){"S", EVERY, i - 1}, i, 0);
        frame->filling = FILLS_FOR_GOOD;
        if (i == 1) {
            frame->line = "first";
            add_words(&frame->words, "no letter is left of position 1, so all have 0\n");
        } else {
            frame->cells[1] = (struct table_cell){"S", EVERY, i - 2};
            add_words(&frame->words, "the same as S[%zu], but P[%zu] is now on the left too\n",
                      i - 1, i - 1);
            add_words(&frame->rule, "S[%zu]['%s'] = %zu\n", i, pattern_symbol(self, i - 1).text,
                      i - 1);
        }
        show_entry(self);
    }
}

void tell_masks(struct table_narrator *self)
{
    for (size_t i = 1; i <= self->study->pattern.len; i++) {
        struct frame *frame = start_position(self, (struct table_cell){"mask", EVERY, i - 1}, i, 0);
        struct escaped letter = pattern_symbol(self, i);
        set_heading(frame, "bit %zu", i);
        frame->filling = FILLS_FOR_GOOD;
        add_to_path(frame, i);
        add_words(&frame->words, "P[%zu] = '%s', so bit %zu is 1 in mask['%s'] and 0 in the rest\n",
                  i, letter.text, i, letter.text);
        show_entry(self);
    }
}

void tell_pattern_hash(struct table_narrator *self)
{
    struct bytes pattern = self->study->pattern;
    struct rolling_hash rules = hand_hash(self->study);
    uint64_t before = 0;
    for (size_t i = 1; i <= pattern.len; i++) {
        uint64_t value = rolling_hash_append(&rules, before, pattern.data[i - 1]);
        struct frame *frame = start_position(self, (struct table_cell){"hash", 0, i - 1}, i, value);
        frame->cells[1] = (struct table_cell){"digit", 0, i - 1};
        add_words(&frame->words, "add '%s': (%" PRIu64 " * %" PRIu64 " + %u) mod %" PRIu64 "\n",
                  pattern_symbol(self, i).text, before, rules.base,
                  rules.digit[pattern.data[i - 1]], rules.modulus);
        add_words(&frame->rule, "%s = %" PRIu64 "\n", frame->heading, value);
        show_entry(self);
        before = value;
    }
}
