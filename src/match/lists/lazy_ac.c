/* Aho-Corasick that makes its states only as the text reaches them. It is slower by the byte than
 * the full automaton, but costs little to start however long the list is. So it suits a look at a
 * few bytes, as when a filter asks which of them may still become an occurrence. */
#include <stdlib.h>

#include "match/algorithm.h"

#define UNLINKED UINT32_MAX

struct lazy_ac {
    struct matcher base;
    const struct string_set *set;
};

/* A prefix of some of the patterns. The root is state 0. */
struct state {
    uint32_t first; /* those patterns, as a range in `order`; one that ends here comes first */
    uint32_t count;
    uint32_t depth;
    uint8_t label; /* the last byte */
    /* The rest is set when the state is first reached. */
    uint32_t fail;   /* the longest proper suffix that is a state; UNLINKED until then */
    uint32_t output; /* the longest suffix that is a pattern, or the root */
    uint32_t first_child;
    uint32_t child_count;
};

/* It changes as it is used, so each cursor has its own. */
struct automaton {
    const struct bytes *patterns;
    uint32_t *order;
    struct state *states;
    size_t count;
    size_t capacity;
    uint32_t *new_states; /* a stack for link_state */
    size_t new_capacity;
};

struct lazy_cursor {
    struct cursor base;
    struct automaton *automaton;
};

/* 0 for a pattern that ends at `depth`, and otherwise 1 + its byte there. */
static size_t key_of(const struct automaton *self, uint32_t pattern, size_t depth)
{
    struct bytes bytes = self->patterns[pattern];
    return bytes.len > depth ? 1U + bytes.data[depth] : 0;
}

static void add_state(struct automaton *self, struct state state)
{
    self->states = grow(self->states, &self->capacity, self->count + 1, sizeof state);
    self->states[self->count++] = state;
}

/* Sorts the state's patterns by their next byte, and makes a child of each run. */
static void make_children(struct automaton *self, uint32_t parent)
{
    const struct state state = self->states[parent];
    uint32_t *unsorted = allocate(state.count, sizeof *unsorted);
    uint32_t next[1 + BYTE_VALUES] = {0};
    for (size_t i = 0; i < state.count; i++) {
        unsorted[i] = self->order[state.first + i];
        next[key_of(self, unsorted[i], state.depth)]++;
    }
    size_t first_child = self->count;
    for (uint32_t key = 0, first = state.first; key <= BYTE_VALUES; key++) {
        uint32_t count = next[key];
        if (key && count)
            add_state(self, (struct state){first, count, state.depth + 1, (uint8_t)(key - 1),
                                           .fail = UNLINKED});
        next[key] = first;
        first += count;
    }
    for (size_t i = 0; i < state.count; i++)
        self->order[next[key_of(self, unsorted[i], state.depth)]++] = unsorted[i];
    free(unsorted);
    self->states[parent].first_child = (uint32_t)first_child;
    self->states[parent].child_count = (uint32_t)(self->count - first_child);
}

/* Follows failure links from `*from` to a state that has a child for `byte`, and returns that
 * child. Returns the root if there is none. */
static uint32_t find_child(const struct automaton *self, uint32_t *from, uint8_t byte)
{
    for (;; *from = self->states[*from].fail) {
        const struct state *state = &self->states[*from];
        for (uint32_t i = state->first_child; i < state->first_child + state->child_count; i++)
            if (self->states[i].label == byte)
                return i;
        if (!*from)
            return 0;
    }
}

/* Completes a state that is reached for the first time, and each new one on its path of failure
 * links. Outputs come from shallower states, so they are set on the way back. */
static void link_state(struct automaton *self, uint32_t state, uint32_t parent, uint8_t byte)
{
    size_t count = 0;
    for (; self->states[state].fail == UNLINKED; state = self->states[state].fail) {
        bool has_suffixes = parent != 0;
        parent = self->states[parent].fail;
        self->states[state].fail = has_suffixes ? find_child(self, &parent, byte) : 0;
        make_children(self, state);
        self->new_states = grow(self->new_states, &self->new_capacity, count + 1, sizeof state);
        self->new_states[count++] = state;
    }
    while (count--) {
        struct state *new = &self->states[self->new_states[count]];
        bool is_pattern = self->patterns[self->order[new->first]].len == new->depth;
        new->output = is_pattern ? self->new_states[count] : self->states[new->fail].output;
    }
}

static void report_outputs(struct lazy_cursor *run, uint64_t end)
{
    const struct state *states = run->automaton->states;
    for (uint32_t found = states[run->base.state].output; found;
         found = states[states[found].fail].output) {
        uint64_t start = end - states[found].depth;
        struct match match = {start,
                              end,
                              horizon_after(run->base.matcher, start, end),
                              run->automaton->order[states[found].first],
                              0,
                              false};
        if (!cursor_report(&run->base, &match) || match.last_here)
            break;
    }
}

static bool lazy_scan(struct cursor *cursor, struct bytes chunk)
{
    struct lazy_cursor *run = (struct lazy_cursor *)cursor;
    struct automaton *self = run->automaton;
    for (size_t i = 0; i < chunk.len; i++) {
        uint32_t parent = (uint32_t)cursor->state;
        cursor->state = find_child(self, &parent, chunk.data[i]);
        link_state(self, (uint32_t)cursor->state, parent, chunk.data[i]);
        report_outputs(run, cursor->offset + i + 1);
    }
    while (cursor->state && !self->states[cursor->state].child_count)
        cursor->state = self->states[cursor->state].fail;
    cursor->horizon = cursor->offset + chunk.len - self->states[cursor->state].depth;
    return true;
}

static void lazy_open(struct cursor *cursor, struct arena *arena)
{
    const struct string_set *set = ((const struct lazy_ac *)cursor->matcher)->set;
    struct automaton *self = arena_allocate(arena, 1, sizeof *self);
    ARENA_OWN(arena, self->states);
    ARENA_OWN(arena, self->new_states);
    self->patterns = set->items;
    self->order = arena_allocate(arena, set->count, sizeof *self->order);
    for (uint32_t i = 0; i < set->count; i++)
        self->order[i] = i;
    add_state(self, (struct state){.count = (uint32_t)set->count});
    make_children(self, 0);
    ((struct lazy_cursor *)cursor)->automaton = self;
}

static const struct matcher *lazy_compile(struct arena *arena, const struct string_set *set,
                                          const struct match_options *options)
{
    static const struct matcher_type type = {sizeof(struct lazy_cursor), lazy_open,
                                             .scan = lazy_scan};
    struct lazy_ac *self = arena_allocate(arena, 1, sizeof *self);
    (void)options;
    *self = (struct lazy_ac){{&type, set->longest}, set};
    return &self->base;
}

const struct algorithm algorithm_with_exact_horizon = {"ac", .compile_set = lazy_compile};
