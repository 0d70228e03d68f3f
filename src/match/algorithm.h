/* What an algorithm implements, and the table of them all. */
#ifndef KMPGREP_MATCH_ALGORITHM_H
#define KMPGREP_MATCH_ALGORITHM_H

#include "base/numbers.h"
#include "match/matcher.h"

/* An algorithm extends struct matcher and struct cursor by making them the first members of its
 * own structures. */
struct matcher_type {
    size_t cursor_size;
    /* Optional: allocates what a new, zeroed cursor needs. */
    void (*open)(struct cursor *cursor, struct arena *arena);
    /* Optional: drops the partial matches that are not in the cursor's `state`. */
    void (*reset)(struct cursor *cursor);
    /* Searches the chunk at cursor->offset. Once the floor has passed all that it has read, it may
     * return false instead of going on, and is then reset and resumed at the floor. It may
     * raise the horizon beyond what the patterns' lengths tell. */
    bool (*scan)(struct cursor *cursor, struct bytes chunk);
};

typedef const struct matcher *pattern_compiler(struct arena *arena, struct bytes pattern,
                                               const struct match_options *options);
typedef const struct matcher *set_compiler(struct arena *arena, const struct string_set *set,
                                           const struct match_options *options);

typedef const struct matcher *loose_compiler(struct arena *arena,
                                             const struct loose_patterns *patterns,
                                             const struct match_options *options);

/* How long a matcher of whole records may wait to report. */
enum {
    LATE_REPORT = sizeof "\r\n"
};

/* What an algorithm computes from its patterns, as bits. */
enum table_kind {
    TABLE_PI = 1 << 0,
    TABLE_MP_NEXT = 1 << 1,
    TABLE_KMP_NEXT = 1 << 2,
    TABLE_SUFF = 1 << 3,
    TABLE_GOOD_SUFFIX = 1 << 4,
    TABLE_RIGHTMOST = 1 << 5,
    TABLE_RIGHTMOST_BEFORE = 1 << 6,
    TABLE_DELTA = 1 << 7,
    TABLE_MASKS = 1 << 8,
    TABLE_HASH = 1 << 9,
    TABLE_TRIE = 1 << 10,

    MP_TABLES = TABLE_PI | TABLE_MP_NEXT,
    KMP_TABLES = MP_TABLES | TABLE_KMP_NEXT,
    SUFFIX_TABLES = TABLE_SUFF | TABLE_GOOD_SUFFIX,
};

enum automaton_kind {
    AUTOMATON_NONE,
    AUTOMATON_MP_LINKS,
    AUTOMATON_KMP_LINKS,
    AUTOMATON_DFA,
    AUTOMATON_NFA,
    AUTOMATON_TRIE,
};

struct algorithm {
    const char *name;
    /* At least one of these is set. Without compile_set, each pattern gets its own matcher. */
    pattern_compiler *compile_one;
    set_compiler *compile_set;
    /* Optional: says no, and why, to patterns that are too much for the algorithm. */
    bool (*accepts)(const struct string_set *set, struct failure *failure);

    /* What the study modes show of it. */
    unsigned tables; /* of enum table_kind */
    enum automaton_kind automaton;
    /* If it takes shortcuts, the textbook algorithm whose steps stand for its own. */
    const struct algorithm *textbook_form;
};

static inline bool algorithm_has(const struct algorithm *algorithm, enum table_kind table)
{
    return algorithm->tables & table;
}

enum {
    TEXTBOOK_NAIVE,
    TEXTBOOK_MP,
    TEXTBOOK_KMP,
    TEXTBOOK_DFA,
    TEXTBOOK_NFA,
    TEXTBOOK_BM,
    TEXTBOOK_BM2,
    TEXTBOOK_RK,
    TEXTBOOK_AC,
    TEXTBOOK_COUNT,
    ALGORITHM_COUNT = TEXTBOOK_COUNT + 1
};

extern const struct algorithm textbook_algorithms[TEXTBOOK_COUNT];

/* The only one that takes shortcuts. */
extern const struct algorithm algorithm_auto;
#define ALGORITHM_AUTO (&algorithm_auto)

/* `auto`, and then the textbook's. */
const struct algorithm *algorithm_at(size_t index);

/* NULL for an algorithm that takes only exact patterns. */
loose_compiler *loose_compiler_of(const struct algorithm *algorithm);

/* For a look at a few bytes: after each chunk, its horizon is as far on as the text allows. */
extern const struct algorithm algorithm_with_exact_horizon;

/* In any case of letters. NULL for an unknown name. */
const struct algorithm *algorithm_named(const char *name);

pattern_compiler filtered_kmp_compile, naive_compile, mp_compile, kmp_compile, dfa_compile,
    nfa_compile, bm_compile, bm2_compile, rk_compile;
set_compiler keyed_set_compile, ac_compile;
loose_compiler loose_filtered_compile, loose_naive_compile, loose_exact_horizon_compile,
    loose_nfa_compile;
bool dfa_accepts(const struct string_set *set, struct failure *failure);

/* For qsort, of struct match. */
int in_report_order(const void *left, const void *right);

/* Passes an occurrence to the handler, unless it is under the floor. Returns whether a partial
 * match can still be of use, that is, whether the floor is still short of the occurrence's end. */
static inline bool cursor_report(struct cursor *cursor, struct match *match)
{
    if (match->start >= cursor->floor)
        cursor_raise_floor(cursor, cursor->handler(cursor->context, match));
    return cursor->floor < match->end;
}

/* As cursor_report, for a matcher of one pattern. */
static inline bool cursor_report_end(struct cursor *cursor, uint64_t end)
{
    uint64_t start = end - cursor->matcher->longest;
    return cursor_report(cursor, &(struct match){.start = start, .end = end, .horizon = start + 1});
}

/* The horizon that follows from the patterns' lengths alone. */
static inline uint64_t horizon_after(const struct matcher *matcher, uint64_t start, uint64_t end)
{
    return min_u64(start + 1, minus_or_zero(end + 1, matcher->longest));
}

/* line_lookup.c */
const struct matcher *line_lookup_compile(struct arena *arena, const struct patterns *patterns,
                                          const struct match_options *options);

/* For patterns that have one byte each. */
const struct matcher *single_bytes_compile(struct arena *arena, const struct string_set *set,
                                           const struct simd *simd);

/* merged.c */
struct merged_part {
    const struct matcher *matcher;
    const uint32_t *numbers; /* optional: what each of its patterns is reported as */
};

/* Reports what any of the parts does, and borrows them. `most_at_one_end` is the most
 * occurrences that can end at one byte of the text. */
const struct matcher *merged_compile(struct arena *arena, const struct merged_part *parts,
                                     size_t count, size_t most_at_one_end);
/* How much text to search at a time, if its occurrences are gathered and then sorted. */
size_t merged_piece_len(size_t most_at_one_end);
/* How many different lengths the strings have. No more than that can end at one byte. */
size_t count_lengths(const struct string_set *set);

/* empty.c. Reports what `others` does, and an empty occurrence before every byte. */
const struct matcher *empty_added_to(struct arena *arena, const struct matcher *others);

/* wide.c. `narrow`, if not NULL, finds `patterns` as they are. A wide occurrence has the number
 * that a narrow one would have, plus the number of patterns. Returns as matcher_compile does. */
const struct matcher *wide_added_to(struct arena *arena, const struct matcher *narrow,
                                    const struct patterns *patterns,
                                    const struct match_options *options, struct failure *failure);

/* fold/upper_text.c and bare_text.c. Each searches a folded copy of the text for the folded
 * patterns, and reports offsets in the text as it is. */

/* `inner` matches cases->folded. */
const struct matcher *ignoring_case(struct arena *arena, const struct matcher *inner,
                                    const struct case_rules *cases,
                                    const struct match_options *options);

/* `inner` matches the bare patterns of options->accents, and ignores case by `cases` unless that is
 * NULL. Chunks must end between letters. An occurrence takes in the accents that follow it, but may
 * split a letter. */
const struct matcher *ignoring_accents(struct arena *arena, const struct matcher *inner,
                                       const struct case_rules *cases,
                                       const struct match_options *options);

#endif
