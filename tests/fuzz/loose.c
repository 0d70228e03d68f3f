/* With wildcards, mismatches and edits, every algorithm at any cuts finds what the naive one finds
 * in one piece. */
#include "fuzz/fuzz.h"
#include "match/algorithm.h"
#include "match/loose/patterns.h"
#include "support/levels.h"

enum {
    SET_COUNT = 8,
    MAX_PATTERNS = 80,
    MAX_PATTERN_LEN = 70,
    MAX_ERRORS = 7
};

static uint64_t collect(void *found, struct match *match)
{
    uint64_t fields[] = {match->start, match->end, match->pattern, match->cost};
    buffer_append(found, (const uint8_t *)fields, sizeof fields);
    return 0;
}

static struct buffer search(const struct loose_patterns *patterns, struct match_options options,
                            struct bytes text, size_t chunk_len)
{
    struct buffer found = {0};
    struct arena arena = {0};
    const struct matcher *matcher = matcher_compile_loose(&arena, patterns, &options, NULL);
    struct cursor *cursor = cursor_open(&arena, matcher, collect, &found);
    cursor->surroundings = (struct view){text.data, 0, text.len};
    while (text.len)
        cursor_feed(cursor, take_bytes(&text, chunk_len));
    arena_free(&arena);
    return found;
}

static struct loose_patterns *draw_patterns(struct arena *arena, struct bytes *input)
{
    struct loose_patterns *patterns =
        loose_patterns_make(arena, SET_COUNT, 1 + take_byte(input) % MAX_PATTERNS);
    uint8_t flags = take_byte(input);
    patterns->tolerance = (struct tolerance){take_byte(input) % (MAX_ERRORS + 1), flags & 1,
                                             flags >> 1 & 1, flags & 4 ? 2 : 0};
    patterns->one_per_place = flags & 8;
    patterns->takes_every_candidate = flags & 16;
    patterns->alternates_strands = flags & 32;
    patterns->barriers.has['\n'] = true;
    for (size_t i = 0; i < SET_COUNT; i++) {
        uint8_t value = take_byte(input);
        uint8_t ignored = take_byte(input);
        /* Bases have filters of their own. */
        if (flags & 64) {
            value = (uint8_t) "ACGT"[i % 4];
            ignored &= 0x24;
        }
        for (size_t byte = 0; byte < BYTE_VALUES; byte++)
            patterns->sets[i].has[byte] = (byte | ignored) == (value | ignored) && byte != '\n';
    }
    for (size_t i = 0; i < patterns->count; i++) {
        size_t len =
            max_size(patterns->tolerance.errors + 1, 3) + take_byte(input) % MAX_PATTERN_LEN;
        uint16_t *positions = loose_positions(arena, patterns, i, len);
        for (size_t j = 0; j < len; j++)
            positions[j] = take_byte(input) % SET_COUNT;
    }
    return patterns;
}

void fuzz_loose(struct bytes input)
{
    struct levels levels = levels_to_test();
    struct match_options options = {.simd = levels.items[take_byte(&input) % levels.count]};
    options.algorithm = take_byte(&input) % 4 ? ALGORITHM_AUTO : algorithm_named("nfa");
    size_t chunk_len = 1 + take_byte(&input);
    struct arena arena = {0};
    const struct loose_patterns *patterns = draw_patterns(&arena, &input);
    if (loose_slack(patterns))
        options.algorithm = ALGORITHM_AUTO;
    struct buffer found = search(patterns, options, input, chunk_len);
    options.algorithm = algorithm_named("naive");
    struct buffer expected = search(patterns, options, input, SIZE_MAX);
    CHECK(bytes_equal(buffer_bytes(&found), buffer_bytes(&expected)), "the occurrences differ");
    buffer_free(&found);
    buffer_free(&expected);
    arena_free(&arena);
}
