#include "match/lists/keyed_set.h"

#include <pthread.h>

#include "match/algorithm.h"

/* In bytes of patterns. The automaton of a tiny list stays in the first caches. That of a large one
 * takes so much memory that it is only a last resort. */
#define TINY_LIST_LEN (8 * SCALED_KIB)
#define LARGE_LIST_LEN (2 * SCALED_MIB)
#define MAX_PROMPT_LIST_LEN (256 * SCALED_KIB)
#define MAX_COMPARED_LEN 256

enum {
    TINY_AUTOMATON_WORK = 8,
    AUTOMATON_WORK = 32,
    LARGE_AUTOMATON_WORK = 512,
};

/* The one part of a matcher that changes, and that only once. */
struct fallback {
    pthread_mutex_t lock;
    struct arena arena;
    const struct matcher *automaton;
};

const struct matcher *keyed_set_automaton(const struct keyed_set *self)
{
    struct fallback *fallback = self->fallback;
    pthread_mutex_lock(&fallback->lock);
    if (!fallback->automaton)
        fallback->automaton = ac_compile(&fallback->arena, self->set, &(struct match_options){0});
    pthread_mutex_unlock(&fallback->lock);
    return fallback->automaton;
}

static void release_fallback(void *item)
{
    struct fallback *fallback = item;
    pthread_mutex_destroy(&fallback->lock);
    arena_free(&fallback->arena);
}

/* Whether `outer` has `inner` before its last byte. */
static bool goes_on_past(struct bytes outer, struct bytes inner)
{
    for (; outer.len > inner.len; outer = bytes_after(outer, 1))
        if (bytes_start_with(outer, inner))
            return true;
    return false;
}

/* An occurrence of such a pattern need not be held back for a longer one. It takes quadratic time
 * to tell, so it is only for a few. */
static const bool *find_outermost(struct arena *arena, const struct string_set *set)
{
    if (set->total_len > MAX_COMPARED_LEN)
        return NULL;
    bool *is_outermost = arena_allocate(arena, set->count, sizeof *is_outermost);
    for (size_t i = 0; i < set->count; i++) {
        is_outermost[i] = true;
        for (size_t other = 0; other < set->count && is_outermost[i]; other++)
            is_outermost[i] = !goes_on_past(set->items[other], set->items[i]);
    }
    return is_outermost;
}

static int64_t automaton_work(const struct string_set *set)
{
    if (set->total_len > LARGE_LIST_LEN)
        return LARGE_AUTOMATON_WORK;
    return set->total_len > TINY_LIST_LEN ? AUTOMATON_WORK : TINY_AUTOMATON_WORK;
}

/* For the patterns of up to `longest` bytes. */
static void compile_shorter(struct keyed_set *self, struct arena *arena, size_t longest,
                            const struct match_options *options)
{
    size_t count = 0;
    for (size_t i = 0; i < self->set->count; i++)
        count += self->set->items[i].len <= longest;
    struct string_set *set = arena_allocate(arena, 1, sizeof *set);
    arena_own_set(arena, set);
    uint32_t *numbers = arena_allocate(arena, count, sizeof *numbers);
    for (size_t i = 0; i < self->set->count; i++)
        if (self->set->items[i].len <= longest)
            numbers[string_set_add(set, self->set->items[i])] = (uint32_t)i;
    self->shorter_numbers = numbers;
    self->shorter = count == 1 ? ALGORITHM_AUTO->compile_one(arena, set->items[0], options)
                               : ALGORITHM_AUTO->compile_set(arena, set, options);
}

const struct matcher *keyed_set_compile(struct arena *arena, const struct string_set *set,
                                        const struct match_options *options)
{
    if (set->longest == 1)
        return single_bytes_compile(arena, set, options->simd);
    struct keyed_set *self = arena_allocate(arena, 1, sizeof *self);
    *self = (struct keyed_set){
        .base = {&keyed_set_type, set->longest},
        .set = set,
        .fallback = arena_allocate(arena, 1, sizeof *self->fallback),
        .work_per_byte = automaton_work(set),
        .work_per_skipped = set->total_len > LARGE_LIST_LEN ? 0 : automaton_work(set),
        .is_outermost = find_outermost(arena, set),
    };
    if (pthread_mutex_init(&self->fallback->lock, NULL) != 0)
        die_out_of_memory();
    arena_on_free(arena, release_fallback, self->fallback);

    struct list list = {set->items, set->count, options->simd, 0, options->whole_words};
    struct list_plan plan;
    list_plan_make(&plan, &list);
    list_plan_leave_out_shortest(&plan);
    if (plan.longest_left_out)
        compile_shorter(self, arena, plan.longest_left_out, options);
    self->index = key_index_make(arena, &list, &plan);
    if (options->prompt_horizon && set->total_len <= MAX_PROMPT_LIST_LEN) {
        struct trie *trie = arena_allocate(arena, 1, sizeof *trie);
        trie_build(trie, arena, set, TRIE_EDGES_ONLY);
        self->trie = trie;
    }
    return &self->base;
}
