/* `auto` for many patterns that must each fill a record: records are looked up in the patterns'
 * hash set, and no automaton is built. */

#include "base/hash.h"
#include "base/memory.h"
#include "base/string_set.h"
#include "match/algorithm.h"
#include "simd/candidates.h"

/* A bit for a cheap hash of each string in a set. It fits a faster cache than the set does, and
 * turns most other strings away. */

struct sieve {
    uint8_t *bits;
    unsigned shift;
};

static inline size_t sieve_hash(const struct sieve *sieve, struct bytes string)
{
    uint64_t first = load_partial_word(string.data, string.len);
    uint64_t last =
        string.len > sizeof last ? load_word(string.data + string.len - sizeof last) : 0;
    return (size_t)(hash_pair(first, last + string.len) >> sieve->shift);
}

static inline bool sieve_passes(const struct sieve *sieve, struct bytes string)
{
    return bit_is_set(sieve->bits, sieve_hash(sieve, string));
}

static inline struct sieve sieve_for(struct arena *arena, const struct string_set *set)
{
    enum {
        BITS_PER_STRING = 16,
        LEAST_BITS = 12,
        MOST_BITS = 28
    };
    unsigned bits = table_bits((uint64_t)set->count * BITS_PER_STRING, LEAST_BITS, MOST_BITS);
    struct sieve sieve = {arena_allocate(arena, ((size_t)1 << bits) / 8, 1), 64 - bits};
    for (size_t i = 0; i < set->count; i++)
        bit_set(sieve.bits, sieve_hash(&sieve, set->items[i]));
    return sieve;
}

struct line_lookup {
    struct matcher base;
    const struct patterns *patterns;
    struct records records;
    struct filter terminators;
    struct sieve sieve;
};

struct line_lookup_cursor {
    struct cursor base;
    uint64_t record_start;
    uint8_t *carry; /* the record so far, if it is short enough to be a pattern */
};

static size_t longest_record(const struct matcher *matcher)
{
    return matcher->longest + sizeof "\r" - 1;
}

static void report(struct cursor *cursor, uint64_t start, size_t len, size_t pattern, bool is_last)
{
    cursor_report(cursor, &(struct match){start, start + len, start + is_last, pattern, 0, false});
}

static inline void look_up(struct cursor *cursor, uint64_t start, struct bytes record, bool is_last)
{
    const struct line_lookup *lookup = (const struct line_lookup *)cursor->matcher;
    const struct string_set *set = &lookup->patterns->set;
    if (!record.len && lookup->patterns->has_empty)
        report(cursor, start, 0, 0, is_last);
    if (record.len < set->shortest || record.len > set->longest ||
        !sieve_passes(&lookup->sieve, record))
        return;
    size_t pattern = string_set_find(set, record);
    if (pattern != NOT_IN_SET)
        report(cursor, start, record.len, pattern, is_last);
}

static inline void try_record(struct cursor *cursor, uint64_t start, struct bytes record,
                              uint8_t terminator)
{
    const struct line_lookup *lookup = (const struct line_lookup *)cursor->matcher;
    if (lookup->records.optional_cr && record.len && record.data[record.len - 1] == '\r' &&
        terminator == '\n')
        look_up(cursor, start, (struct bytes){record.data, record.len - 1}, false);
    look_up(cursor, start, record, true);
}

/* Adds `part`, which starts at `offset`, to the carried record. Returns false if that makes it
 * longer than any pattern. */
static bool carry(struct line_lookup_cursor *run, uint64_t offset, struct bytes part)
{
    uint64_t carried = offset - run->record_start;
    if (carried + part.len > longest_record(run->base.matcher))
        return false;
    memcpy(run->carry + carried, part.data, part.len);
    return true;
}

/* The position of the next terminator, or the chunk's length. */
static inline size_t record_end(struct candidates *candidates, struct bytes chunk, size_t from)
{
    const struct byte_pair *terminators = candidates->filter->rules;
    size_t end = candidates_next(candidates, from);
    while (end < chunk.len && !pair_has(*terminators, chunk.data[end]))
        end++;
    return end;
}

static bool line_lookup_scan(struct cursor *cursor, struct bytes chunk)
{
    struct line_lookup_cursor *run = (struct line_lookup_cursor *)cursor;
    struct candidates candidates;
    candidates_start(&candidates, &((const struct line_lookup *)cursor->matcher)->terminators,
                     chunk);

    size_t from = 0;
    for (size_t end; (end = record_end(&candidates, chunk, from)) < chunk.len; from = end + 1) {
        struct bytes part = {chunk.data + from, end - from};
        uint64_t start = run->record_start;
        if (start >= cursor->offset)
            try_record(cursor, start, part, chunk.data[end]);
        else if (carry(run, cursor->offset, part))
            try_record(cursor, start,
                       (struct bytes){run->carry, (size_t)(cursor->offset - start) + end},
                       chunk.data[end]);
        run->record_start = cursor->offset + end + 1;
        if (cursor->floor > run->record_start)
            return false;
    }
    carry(run, cursor->offset + from, bytes_after(chunk, from));
    return true;
}

static void line_lookup_open(struct cursor *cursor, struct arena *arena)
{
    struct line_lookup_cursor *run = (struct line_lookup_cursor *)cursor;
    run->carry = arena_allocate(arena, longest_record(cursor->matcher), 1);
}

static void line_lookup_reset(struct cursor *cursor)
{
    ((struct line_lookup_cursor *)cursor)->record_start = cursor->offset;
}

const struct matcher *line_lookup_compile(struct arena *arena, const struct patterns *patterns,
                                          const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct line_lookup_cursor), line_lookup_open,
                                             line_lookup_reset, line_lookup_scan};
    struct line_lookup *lookup = arena_allocate(arena, 1, sizeof *lookup);
    *lookup = (struct line_lookup){
        .base = {&type, patterns->set.longest},
        .patterns = patterns,
        .records = *options->whole_records,
        .terminators = {options->simd->filter_pair, &lookup->records.terminators, 1},
    };
    lookup->sieve = sieve_for(arena, &patterns->set);
    return &lookup->base;
}
