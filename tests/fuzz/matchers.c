/* Every matcher, at any cuts, finds what the naive one finds in one piece. */
#include "fuzz/fuzz.h"
#include "support/levels.h"
#include "support/occurrences.h"

enum {
    MAX_PATTERNS = 40,
    MAX_PATTERN_LEN = 80,
    MAX_TOTAL_LEN = 400
};

static uint64_t collect(void *list, struct match *match)
{
    occurrences_add(list, match->start, match->end);
    return 0;
}

static struct occurrence_list search_naively(const struct patterns *patterns,
                                             struct match_options options, struct bytes text)
{
    struct occurrence_list found = {0};
    struct arena arena = {0};
    options.algorithm = algorithm_named("naive");
    const struct matcher *matcher = matcher_compile(&arena, patterns, &options, NULL);
    cursor_feed(cursor_open(&arena, matcher, collect, &found), text);
    arena_free(&arena);
    return found;
}

void fuzz_matchers(struct bytes input)
{
    use_utf8();
    struct levels levels = levels_to_test();
    uint8_t choice = take_byte(&input);
    uint8_t flags = take_byte(&input);
    struct match_options options = {
        .algorithm = choice % 2 ? ALGORITHM_AUTO : algorithm_at(choice / 2 % ALGORITHM_COUNT),
        .simd = levels.items[take_byte(&input) % levels.count],
        .ignore_case = flags & 1,
        .charset = CHARSET_UTF8,
        .prompt_horizon = flags & 8,
        .observed = flags & 2,
        .hash.modulus = flags & 4 ? 3 : 0,
    };
    struct random random = random_for(take_byte(&input), 0);

    struct arena arena = {0};
    struct patterns patterns = {.has_empty = flags == UINT8_MAX || flags == UINT8_MAX - 1};
    for (size_t n = 1 + take_byte(&input) % MAX_PATTERNS;
         n-- && patterns.set.total_len < MAX_TOTAL_LEN;) {
        struct bytes pattern = take_bytes(&input, 1 + take_byte(&input) % MAX_PATTERN_LEN);
        /* What part of a character matches when case is ignored is not defined. */
        if (options.ignore_case)
            pattern.len = utf8_valid_prefix(pattern);
        if (pattern.len)
            string_set_add(&patterns.set, exact_bytes(&arena, pattern));
    }
    struct occurrence_list expected = search_naively(&patterns, options, input);
    check_matcher(&patterns, &options, input, &expected, &random);
    free(expected.items);
    string_set_free(&patterns.set);
    arena_free(&arena);
}
