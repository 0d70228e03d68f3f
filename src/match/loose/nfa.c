/* The nondeterministic automaton, with a row of states for each number of mismatches (Shift-And, as
 * Baeza-Yates and Gonnet extend it). A row has a bit for each position of each pattern, which is
 * set if the text ends with the pattern up to there, with no more mismatches than the row allows.
 */
#include "match/loose/loose.h"

struct nfa {
    struct loose_matcher base;
    size_t words;     /* in a row */
    uint64_t *masks;  /* a row for each byte: the positions that take it */
    uint64_t *firsts; /* a row: the first positions */
    size_t *lasts;    /* by pattern: the bit of its last position */
};

/* A word of the positions that follow those of a row. */
static uint64_t following(const struct nfa *nfa, const uint64_t *row, size_t word)
{
    return row[word] << 1 | (word ? row[word - 1] >> 63 : 0) | nfa->firsts[word];
}

/* From the last word of the last row, so that each is made from words that are still old. */
static void advance(const struct nfa *nfa, uint64_t *rows, uint8_t byte)
{
    const uint64_t *mask = nfa->masks + byte * nfa->words;
    for (size_t k = nfa->base.patterns.tolerance.errors + 1; k--;) {
        uint64_t *row = rows + k * nfa->words;
        for (size_t w = nfa->words; w--;)
            row[w] =
                (following(nfa, row, w) & mask[w]) | (k ? following(nfa, row - nfa->words, w) : 0);
    }
}

/* The states start afresh a pattern's length before the stretch, which is all that they can
 * remember. */
static void nfa_search(const struct loose_matcher *matcher, struct loose_search *search)
{
    const struct nfa *nfa = (const struct nfa *)matcher;
    const struct loose_patterns *patterns = &matcher->patterns;
    size_t size = (patterns->tolerance.errors + 1) * nfa->words * sizeof(uint64_t);
    search->scratch.len = 0;
    uint64_t *rows = memset(buffer_reserve(&search->scratch, size), 0, size);
    const uint64_t *last_row = rows + patterns->tolerance.errors * nfa->words;
    for (uint64_t at = search->text.start; at < search->to && search->count <= search->limit;
         at++) {
        advance(nfa, rows, *view_at(search->text, at));
        for (size_t i = 0; at >= search->from && i < patterns->count; i++)
            if (last_row[nfa->lasts[i] / 64] >> nfa->lasts[i] % 64 & 1)
                propose(search, i, at + 1);
    }
}

static void add_pattern(struct nfa *nfa, const struct loose_pattern *pattern, size_t bit)
{
    nfa->firsts[bit / 64] |= UINT64_C(1) << bit % 64;
    for (size_t i = 0; i < pattern->len; i++, bit++) {
        const struct byte_set *set = &nfa->base.patterns.sets[pattern->positions[i]];
        for (size_t byte = 0; byte < BYTE_VALUES; byte++)
            nfa->masks[byte * nfa->words + bit / 64] |= (uint64_t)set->has[byte] << bit % 64;
    }
}

const struct matcher *loose_nfa_compile(struct arena *arena, const struct loose_patterns *patterns,
                                        const struct match_options *options)
{
    (void)options;
    struct nfa *nfa = loose_matcher_make(arena, sizeof *nfa, &loose_type, patterns);
    nfa->base.search = nfa_search;
    const struct loose_pattern *items = nfa->base.patterns.items;
    nfa->lasts = arena_allocate(arena, patterns->count, sizeof *nfa->lasts);
    size_t bits = 0;
    for (size_t i = 0; i < patterns->count; i++) {
        bits += items[i].len;
        nfa->lasts[i] = bits - 1;
    }
    nfa->words = bits / 64 + 1;
    nfa->masks = arena_allocate(arena, nfa->words, BYTE_VALUES * sizeof *nfa->masks);
    nfa->firsts = arena_allocate(arena, nfa->words, sizeof *nfa->firsts);
    for (size_t i = 0; i < patterns->count; i++)
        add_pattern(nfa, &items[i], nfa->lasts[i] + 1 - items[i].len);
    return &nfa->base.base;
}
