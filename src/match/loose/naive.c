/* The naive algorithm, in O(nm). Without indels it tries every pattern at every place, until too
 * many positions differ. With them it fills in the table of Sellers' dynamic programme. */
#include "match/loose/loose.h"

/* A column of the table has, for each prefix of the pattern, its least cost against a substring
 * that ends with the letter. Rows that cost too much can only come within reach one for each
 * letter, so those past `live` are left alone (Ukkonen's cut-off). Returns the new `live`: the last
 * row within the errors. */
static size_t next_column(uint32_t *column, size_t live, const struct loose_search *search,
                          const struct loose_pattern *pattern, uint8_t letter)
{
    const struct loose_patterns *patterns = search->patterns;
    size_t last = min_size(live + 1, pattern->len);
    uint32_t diagonal = 0;
    for (size_t i = 1; i <= last; i++) {
        uint32_t substituted = diagonal + !patterns->sets[pattern->positions[i - 1]].has[letter];
        diagonal = column[i];
        column[i] = (uint32_t)min_size(substituted, min_size(diagonal, column[i - 1]) + 1);
    }
    while (column[last] > patterns->tolerance.errors)
        last--;
    return last;
}

static void fill_table(struct loose_search *search, size_t index)
{
    const struct loose_pattern *pattern = &search->patterns->items[index];
    size_t live = search->patterns->tolerance.errors;
    search->scratch.len = 0;
    uint32_t *column =
        (void *)buffer_reserve(&search->scratch, (pattern->len + 1) * sizeof *column);
    for (uint32_t i = 0; i <= pattern->len; i++)
        column[i] = i;
    for (uint64_t at =
             max_u64(minus_or_zero(search->from, pattern->len + live), search->text.start);
         at < search->to && search->count <= search->limit; at++) {
        live = next_column(column, live, search, pattern, *view_at(search->text, at));
        if (live == pattern->len && at >= search->from)
            propose(search, index, at + 1);
    }
}

void naive_search_for(struct loose_search *search, size_t index)
{
    const struct loose_pattern *pattern = &search->patterns->items[index];
    if (loose_slack(search->patterns)) {
        fill_table(search, index);
        return;
    }
    for (uint64_t end = search->from + 1; end <= search->to && search->count <= search->limit;
         end++)
        if (count_mismatches(&search->aligner.letters, pattern, end) != NO_ALIGNMENT)
            propose(search, index, end);
}

static void naive_search(const struct loose_matcher *matcher, struct loose_search *search)
{
    for (size_t i = 0; i < matcher->patterns.count; i++)
        naive_search_for(search, i);
}

/* For patterns of bytes, with no indels. */
static bool may_start_a_pattern(const struct loose_patterns *patterns, struct bytes text)
{
    /* The longest come first. */
    for (size_t i = 0; i < patterns->count && patterns->items[i].len > text.len; i++) {
        size_t cost = 0;
        for (size_t j = 0; j < text.len && cost <= patterns->tolerance.errors; j++)
            cost += !patterns->sets[patterns->items[i].positions[j]].has[text.data[j]];
        if (cost <= patterns->tolerance.errors)
            return true;
    }
    return false;
}

static bool scan_to_horizon(struct cursor *cursor, struct bytes chunk)
{
    const struct loose_patterns *patterns =
        &((const struct loose_matcher *)cursor->matcher)->patterns;
    loose_scan(cursor, chunk);
    uint64_t end = cursor->offset + chunk.len;
    uint64_t start = max_u64(minus_or_zero(end + 1, cursor->matcher->longest), cursor->floor);
    while (start < end &&
           !may_start_a_pattern(patterns, view_slice(cursor->surroundings, start, end)))
        start++;
    cursor->horizon = min_u64(start, end);
    return true;
}

static const struct matcher *compile_as(const struct matcher_type *type, struct arena *arena,
                                        const struct loose_patterns *patterns)
{
    struct loose_matcher *matcher = loose_matcher_make(arena, sizeof *matcher, type, patterns);
    matcher->search = naive_search;
    return &matcher->base;
}

const struct matcher *loose_naive_compile(struct arena *arena,
                                          const struct loose_patterns *patterns,
                                          const struct match_options *options)
{
    (void)options;
    return compile_as(&loose_type, arena, patterns);
}

const struct matcher *loose_exact_horizon_compile(struct arena *arena,
                                                  const struct loose_patterns *patterns,
                                                  const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct loose_cursor), loose_open,
                                             .scan = scan_to_horizon};
    (void)options;
    return compile_as(&type, arena, patterns);
}
