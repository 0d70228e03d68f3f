/* `auto` for several patterns: Aho-Corasick that skips. A filter proposes starts, and the automaton
 * runs for as long as its state reaches back to one of them. It never reads a byte twice. */
#include "match/auto/set_filter.h"
#include "match/auto/word_filter.h"
#include "match/trie.h"

struct filtered_ac {
    struct matcher base;
    struct trie trie;
    struct filter filter;
};

struct filtered_ac_cursor {
    struct cursor base;
    size_t state;
};

static void filtered_ac_reset(struct cursor *cursor)
{
    ((struct filtered_ac_cursor *)cursor)->state = 0;
}

/* The automaton's state before position i of the chunk. */
struct place {
    size_t i;
    size_t state;
};

/* Reports what ends at a place, and returns where to go on from. */
static ALWAYS_INLINE struct place arrive(struct cursor *cursor, struct bytes chunk, struct place at)
{
    const struct trie *trie = &((const struct filtered_ac *)cursor->matcher)->trie;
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
    const struct trie *trie = &((const struct filtered_ac *)cursor->matcher)->trie;
    while (at.i < chunk.len && trie_is_as_deep_as(trie, at.state, depth++))
        at = arrive(cursor, chunk,
                    (struct place){at.i + 1, trie_step(trie, at.state, chunk.data[at.i])});
    return at;
}

/* Runs the automaton from the root at `start`, for as long as an occurrence can start there. */
static ALWAYS_INLINE struct place try_start(struct cursor *cursor, struct bytes chunk, size_t start)
{
    const struct trie *trie = &((const struct filtered_ac *)cursor->matcher)->trie;
    size_t depth = trie->shortcut_depth;
    if (!depth || chunk.len - start < depth)
        return follow(cursor, chunk, (struct place){start, 0}, 0);
    size_t found = string_set_find(trie->shortcuts, (struct bytes){chunk.data + start, depth});
    if (found == NOT_IN_SET)
        return (struct place){start + 1, 0};
    struct place at = {start + depth, trie->level_start[depth] + found};
    return follow(cursor, chunk, arrive(cursor, chunk, at), depth);
}

static bool filtered_ac_scan(struct cursor *cursor, struct bytes chunk)
{
    const struct filtered_ac *set = (const struct filtered_ac *)cursor->matcher;
    struct filtered_ac_cursor *run = (struct filtered_ac_cursor *)cursor;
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
    cursor->horizon = trie_horizon(&set->trie, at.state, cursor->offset + chunk.len);
    return true;
}

static struct filter choose_filter(struct arena *arena, const struct string_set *set,
                                   const struct match_options *options)
{
    if (nibble_filter_suits(set, options->simd))
        return nibble_filter(arena, set, NULL, options->simd);
    if (options->whole_words && word_filter_suits(set))
        return word_filter(arena, set, options->simd);
    return gram_filter(arena, set, 0);
}

const struct matcher *filtered_ac_compile(struct arena *arena, const struct string_set *set,
                                          const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct filtered_ac_cursor), NULL,
                                             filtered_ac_reset, filtered_ac_scan};
    struct filtered_ac *ac = arena_allocate(arena, 1, sizeof *ac);
    ac->base = (struct matcher){&type, set->longest};
    trie_build(&ac->trie, arena, set, TRIE_SHORTCUTS);
    ac->filter = choose_filter(arena, set, options);
    return &ac->base;
}
