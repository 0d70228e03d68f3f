/* --suffix-prefix: the state of the pattern's automaton at the end of each line. That state depends
 * on the line's last m bytes only, so no line is held. */
#include "match/tables.h"
#include "search/splitting.h"

struct suffix_prefix {
    struct method base;
    struct bytes pattern;
    const uint32_t *pi;
    bool ignores_cr;
    uint64_t line_start;
};

static struct bytes longest_suffix(const struct suffix_prefix *self, uint64_t line_end)
{
    struct view view = self->base.text->window.view;
    uint64_t end = line_end - 1;
    if (self->ignores_cr && end > self->line_start && *view_at(view, end - 1) == '\r')
        end--;
    size_t q = 0;
    for (uint64_t i = max_u64(self->line_start, minus_or_zero(end, self->pattern.len)); i < end;
         i++)
        q = state_after(self->pattern, self->pi, q, *view_at(view, i));
    return view_slice(view, end - q, end);
}

/* Returns whether the search goes on. */
static bool select_line(struct suffix_prefix *self, uint64_t end, struct bytes suffix)
{
    struct method *base = &self->base;
    base->tally.totals.selected++;
    base->tally.selected_end = end;
    if (goal_prints(&base->goal)) {
        if (text_withholds_binary(base->text, end))
            return false;
        struct position line = {text_line_number(base->text, end - 1), self->line_start};
        sink_occurrence(base->sink, &(struct occurrence){.position = line, .text = suffix});
    }
    return !method_has_enough(base);
}

static void restart(struct method *method, uint64_t offset)
{
    ((struct suffix_prefix *)method)->line_start = offset;
}

static bool advance(struct method *method, uint64_t from, uint64_t to)
{
    struct suffix_prefix *self = (struct suffix_prefix *)method;
    while ((from = text_first_line_end(method->text, from, to)) != NEVER) {
        struct bytes suffix = longest_suffix(self, from);
        if (suffix.len && !select_line(self, from, suffix))
            return false;
        self->line_start = from;
    }
    return true;
}

static void open_method(struct method *method, struct arena *arena)
{
    struct suffix_prefix *self = (struct suffix_prefix *)method;
    self->pattern = method->plan->settings->patterns->set.items[0];
    self->pi = table_pi(arena, self->pattern);
    self->ignores_cr = method->plan->rules.lines.optional_cr && !bytes_contain(self->pattern, '\r');
}

static const struct splitting splitting = {
    .can_merge = method_goes_on_after,
};

const struct method_type method_suffix_prefix = {
    .size = sizeof(struct suffix_prefix),
    .open = open_method,
    .restart = restart,
    .advance = advance,
    .splitting = &splitting,
};
