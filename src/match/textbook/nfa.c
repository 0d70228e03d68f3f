/* The nondeterministic automaton, with a bit for each state (Shift-And). State 0 is always active
 * and has no bit. Words above the highest active state are zero and are left alone, so a long
 * pattern costs m / 64 a byte only where the text really follows it. */
#include "match/algorithm.h"
#include "match/observer.h"
#include "match/tables.h"

struct nfa {
    struct matcher base;
    struct shift_masks masks;
};

struct nfa_cursor {
    struct cursor base;
    uint64_t *states;
    size_t top_word; /* the words after it are zero */
};

static void nfa_open(struct cursor *cursor, struct arena *arena)
{
    const struct nfa *nfa = (const struct nfa *)cursor->matcher;
    ((struct nfa_cursor *)cursor)->states =
        arena_allocate(arena, nfa->masks.words, sizeof(uint64_t));
}

static void nfa_reset(struct cursor *cursor)
{
    struct nfa_cursor *run = (struct nfa_cursor *)cursor;
    memset(run->states, 0, (run->top_word + 1) * sizeof *run->states);
    run->top_word = 0;
}

/* Moves every active state on by one byte, and returns the new top word. */
static ALWAYS_INLINE size_t advance(uint64_t *states, size_t top_word, size_t words,
                                    const uint64_t *mask)
{
    if (states[top_word] >> 63 && top_word + 1 < words)
        top_word++;
    for (size_t w = top_word; w > 0; w--)
        states[w] = (states[w] << 1 | states[w - 1] >> 63) & mask[w];
    states[0] = (states[0] << 1 | 1) & mask[0];
    while (top_word && !states[top_word])
        top_word--;
    return top_word;
}

static size_t highest_state(const struct nfa_cursor *run)
{
    uint64_t top = run->states[run->top_word];
    return top ? run->top_word * 64 + highest_bit(top) + 1 : 0;
}

static ALWAYS_INLINE bool nfa_loop(struct cursor *cursor, struct bytes chunk,
                                   struct observer *observer)
{
    const struct nfa *nfa = (const struct nfa *)cursor->matcher;
    struct nfa_cursor *run = (struct nfa_cursor *)cursor;
    for (size_t j = 0; j < chunk.len; j++) {
        uint64_t end = cursor->offset + j + 1;
        run->top_word = advance(run->states, run->top_word, nfa->masks.words,
                                mask_of(&nfa->masks, chunk.data[j]));
        count_comparison(observer);
        OBSERVE_STEP(observer, .kind = STEP_STATES, .shift = end - highest_state(run),
                     .matched = highest_state(run), .states = run->states);
        if (mask_has(run->states, nfa->base.longest) && !cursor_report_end(cursor, end))
            return false;
    }
    return true;
}

static bool nfa_scan(struct cursor *cursor, struct bytes chunk)
{
    return RUN_OBSERVED(nfa_loop, cursor, chunk);
}

const struct matcher *nfa_compile(struct arena *arena, struct bytes pattern,
                                  const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct nfa_cursor), nfa_open, nfa_reset,
                                             nfa_scan};
    (void)options;
    struct nfa *nfa = arena_allocate(arena, 1, sizeof *nfa);
    nfa->base = (struct matcher){&type, pattern.len};
    table_masks(arena, pattern, &nfa->masks);
    return &nfa->base;
}
