#include "support/occurrences.h"

void occurrences_add(struct occurrence_list *list, uint64_t start, uint64_t end)
{
    list->items = grow(list->items, &list->capacity, list->count + 1, sizeof *list->items);
    list->items[list->count++] = (struct match){.start = start, .end = end};
}

static int compare_matches(const void *left, const void *right)
{
    const struct match *a = left;
    const struct match *b = right;
    uint64_t key_a = a->end << 32 | a->start;
    uint64_t key_b = b->end << 32 | b->start;
    return (key_a > key_b) - (key_a < key_b);
}

void occurrences_sort(struct occurrence_list *list)
{
    if (!list->count)
        return;
    qsort(list->items, list->count, sizeof *list->items, compare_matches);
    size_t kept = 1;
    for (size_t i = 1; i < list->count; i++)
        if (compare_matches(&list->items[i], &list->items[kept - 1]) != 0)
            list->items[kept++] = list->items[i];
    list->count = kept;
}

struct checker {
    const char *name;
    const struct occurrence_list *expected;
    struct random *random;
    uint64_t base; /* the offset of the text's first byte */
    bool raises_floor;
    size_t next;
    uint64_t floor;
    uint64_t horizon;
};

static const struct match *next_wanted(struct checker *checker)
{
    while (checker->next < checker->expected->count) {
        const struct match *match = &checker->expected->items[checker->next++];
        if (checker->base + match->start >= checker->floor)
            return match;
    }
    return NULL;
}

static uint64_t check_report(void *context, struct match *match)
{
    struct checker *checker = context;
    const struct match *wanted = next_wanted(checker);
    uint64_t start = match->start - checker->base;
    uint64_t end = match->end - checker->base;
    CHECK(wanted && wanted->start == start && wanted->end == end,
          "%s reported %" PRIu64 "..%" PRIu64 ", expected %" PRIu64 "..%" PRIu64, checker->name,
          start, end, wanted ? wanted->start : NEVER, wanted ? wanted->end : NEVER);
    CHECK(match->start >= checker->horizon, "%s broke its horizon at %" PRIu64, checker->name,
          start);
    checker->horizon = max_u64(checker->horizon, match->horizon);
    if (checker->raises_floor && one_in(checker->random, 3))
        checker->floor = match->start + random_size(checker->random, 100);
    return checker->floor;
}

static void feed_in_chunks(struct cursor *cursor, const struct match_options *options,
                           struct bytes text, struct random *random)
{
    struct view whole = {text.data, 0, text.len};
    size_t longest_chunk = random_size(random, 4 * text.len + 1);
    for (uint64_t from = 0, to; from < text.len; from = to) {
        to = min_u64(from + 1 + random_below(random, longest_chunk), text.len);
        if (options->ignore_case)
            to = utf8_ceiling(whole, to);
        uint8_t *chunk = exact_copy(view_slice(whole, from, to));
        cursor_feed(cursor, (struct bytes){chunk, (size_t)(to - from)});
        free(chunk);
    }
}

void check_matcher(const struct patterns *patterns, const struct match_options *options,
                   struct bytes text, const struct occurrence_list *expected, struct random *random)
{
    struct arena arena = {0};
    struct failure refusal = {0};
    const struct matcher *matcher = matcher_compile(&arena, patterns, options, &refusal);
    CHECK(matcher, "%s", refusal.text);
    struct checker checker;
    struct cursor *cursor = cursor_open(&arena, matcher, check_report, &checker);
    /* The second stream shows that a cursor can be used again, and that offsets are 64-bit. */
    for (int stream = 0; stream < 2; stream++) {
        checker = (struct checker){.name = options->algorithm->name,
                                   .expected = expected,
                                   .random = random,
                                   .base = stream ? UINT32_MAX - 10 : 0,
                                   .raises_floor = stream};
        cursor_restart(cursor, checker.base);
        feed_in_chunks(cursor, options, text, random);
        const struct match *missed = next_wanted(&checker);
        CHECK(!missed, "%s at level %s missed %" PRIu64 "..%" PRIu64, checker.name,
              options->simd->name, missed->start, missed->end);
    }
    arena_free(&arena);
}
