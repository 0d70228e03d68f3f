/* What the output calls each pattern. */
#include "search/plan.h"

#include "sequence/motifs.h"

static struct pattern_label label_of(const struct plan *plan, size_t index)
{
    const struct settings *settings = plan->settings;
    if (plan->strands)
        return (struct pattern_label){motif_at(settings->motifs, index).name,
                                      .pattern = (uint32_t)index};
    return (struct pattern_label){settings->hex_as_given ? settings->hex_as_given[index]
                                                         : settings->patterns->set.items[index],
                                  .pattern = plan->folded_numbers ? plan->folded_numbers[index]
                                                                  : (uint32_t)index};
}

const struct pattern_labels *labels_make(struct arena *arena, const struct plan *plan)
{
    const struct settings *settings = plan->settings;
    const struct patterns *patterns = settings->patterns;
    size_t count = plan->strands ? settings->motifs->entries.count : patterns->set.count;
    struct pattern_labels *labels = arena_allocate(arena, 1, sizeof *labels);
    labels->items = arena_allocate(arena, count + 1, sizeof *labels->items);
    labels->firsts = arena_allocate(arena, count + 1, sizeof *labels->firsts);
    labels->are_bytes = settings->style.hex && !settings->has_wildcards && !settings->hex_as_given;
    for (size_t i = 0; i <= count; i++) {
        labels->firsts[i] = NO_LABEL;
        if (patterns->has_empty && i == patterns->empty_place)
            labels->items[labels->count++] = (struct pattern_label){.pattern = (uint32_t)count};
        if (i < count)
            labels->items[labels->count++] = label_of(plan, i);
    }
    for (uint32_t i = (uint32_t)labels->count; i--;) {
        labels->items[i].next = labels->firsts[labels->items[i].pattern];
        labels->firsts[labels->items[i].pattern] = i;
    }
    return labels;
}
