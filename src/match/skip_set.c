/* `auto` for several patterns: Aho-Corasick that skips. A filter proposes starts, and the automaton
 * runs for as long as its state reaches back to one of them. It never reads a byte twice. */
#include "match/set_filter.h"
#include "match/trie.h"

struct skip_set {
    struct matcher base;
    struct trie trie;
    struct filter filter;
};

struct skip_set_cursor {
    struct cursor base;
    size_t state;
};

static void skip_set_reset(struct cursor *cursor)
{
    ((struct skip_set_cursor *)cursor)->state = 0;
}

/* The automaton's state before position i of the chunk. */
struct place {
    size_t i;
    size_t state;
};

/* Reports what ends at a place, and returns where to go on from. */
static ALWAYS_INLINE struct place arrive(struct cursor *cursor, struct bytes chunk, struct place at)
{
    const struct trie *trie = &((const struct skip_set *)cursor->matcher)->trie;
    if (!trie->output[at.state])
        return at;
    at.state = trie_report(trie, at.state, cursor, cursor->offset + at.i);
    if (cursor->floor > cursor->offset + at.i)
        at.i = min_size(cursor->floor - cursor->offset, chunk.len);
    return at;
}

/* Runs the automaton while its state is at least `depth` deep, and one deeper after each byte. That
 * is, while an occurrence can still start `depth` bytes before `at`. */
static ALWAYS_INLINE struct place follow(struct cursor *cursor, struct bytes chunk, struct place at,
                                         size_t depth)
{
    const struct trie *trie = &((const struct skip_set *)cursor->matcher)->trie;
    while (at.i < chunk.len && trie_is_as_deep_as(trie, at.state, depth++))
        at = arrive(cursor, chunk,
                    (struct place){at.i + 1, trie_step(trie, at.state, chunk.data[at.i])});
    return at;
}

/* Runs the automaton from the root at `start`, for as long as an occurrence can start there. */
static ALWAYS_INLINE struct place try_start(struct cursor *cursor, struct bytes chunk, size_t start)
{
    const struct trie *trie = &((const struct skip_set *)cursor->matcher)->trie;
    size_t depth = trie->shortcut_depth;
    if (!depth || chunk.len - start < depth)
        return follow(cursor, chunk, (struct place){start, 0}, 0);
    size_t found = string_set_find(trie->shortcuts, (struct bytes){chunk.data + start, depth});
    if (found == NOT_IN_SET)
        return (struct place){start + 1, 0};
    struct place at = {start + depth, trie->level_start[depth] + found};
    return follow(cursor, chunk, arrive(cursor, chunk, at), depth);
}

static bool skip_set_scan(struct cursor *cursor, struct bytes chunk)
{
    const struct skip_set *set = (const struct skip_set *)cursor->matcher;
    struct skip_set_cursor *run = (struct skip_set_cursor *)cursor;
    struct candidates candidates;
    candidates_start(&candidates, &set->filter, chunk);

    /* First the partial matches from earlier chunks, which the filter cannot judge. */
    struct place at = follow(cursor, chunk, (struct place){0, run->state}, 1);
    for (size_t from = 0; at.i < chunk.len;) {
        size_t start = candidates_next(&candidates, at.state ? from : max_size(from, at.i));
        at = start >= at.i ? try_start(cursor, chunk, start)
                           : follow(cursor, chunk, at, at.i - start);
        from = start + 1;
    }
    run->state = at.state;
    return true;
}

const struct matcher *skip_set_compile(struct arena *arena, const struct string_set *set,
                                       const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct skip_set_cursor), NULL, skip_set_reset,
                                             skip_set_scan};
    struct skip_set *skip = arena_allocate(arena, 1, sizeof *skip);
    skip->base = (struct matcher){&type, set->longest};
    trie_build(&skip->trie, arena, set, TRIE_SHORTCUTS);
    skip->filter = nibble_filter_suits(set, options->simd)
                       ? nibble_filter(arena, set, NULL, options->simd)
                       : gram_filter(arena, set);
    return &skip->base;
}
