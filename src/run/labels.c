#include "run/labels.h"

#include "sequence/motifs.h"

void labels_add(struct conclusion *conclusion, struct arena *arena, const struct plan *plan)
{
    const struct settings *settings = plan->settings;
    const struct patterns *patterns = settings->patterns;
    size_t count = plan->strands ? settings->motifs->entries.count : patterns->set.count;
    struct pattern_label *labels = arena_allocate(arena, count + 1, sizeof *labels);
    conclusion->labels = labels;
    for (size_t i = 0; i <= count; i++) {
        if (patterns->has_empty && i == patterns->empty_place)
            *labels++ = (struct pattern_label){{NULL, 0}, patterns->set.count, false};
        if (i < count && plan->strands)
            *labels++ = (struct pattern_label){motif_at(settings->motifs, i).name, i, false};
        else if (i < count)
            *labels++ = (struct pattern_label){patterns->set.items[i],
                                               plan->folded_numbers ? plan->folded_numbers[i] : i,
                                               settings->has_wildcards};
    }
    conclusion->label_count = (size_t)(labels - conclusion->labels);
}
