#include "match/trie.h"

#include <stdlib.h>

/* Rows for deeper states would only be cache misses of their own. */
#define MAX_ROWS_SIZE (4 * SCALED_MIB)

/* A pattern on its way down the trie, which grows one level at a time. */
struct descent {
    const uint8_t *data;
    uint32_t len;
    uint32_t pattern;
    uint32_t state;
};

static int compare_descents(const void *left, const void *right)
{
    const struct descent *a = left;
    const struct descent *b = right;
    int order = memcmp(a->data, b->data, min_size(a->len, b->len));
    return order ? order : (a->len > b->len) - (a->len < b->len);
}

/* Sorted, patterns with a common prefix are neighbours at every level. */
static struct descent *sorted_descents(const struct string_set *patterns)
{
    struct descent *descents = allocate(patterns->count, sizeof *descents);
    for (size_t i = 0; i < patterns->count; i++) {
        struct bytes pattern = patterns->items[i];
        descents[i] = (struct descent){pattern.data, (uint32_t)pattern.len, (uint32_t)i, 0};
    }
    qsort(descents, patterns->count, sizeof *descents, compare_descents);
    return descents;
}

static size_t count_states(const struct descent *descents, size_t count)
{
    size_t states = 1;
    for (size_t i = 0; i < count; i++) {
        size_t shared = 0;
        while (i && shared < descents[i - 1].len &&
               descents[i - 1].data[shared] == descents[i].data[shared])
            shared++;
        states += descents[i].len - shared;
    }
    return states;
}

/* Adds the children of the states at `depth`. Returns how many patterns go on below them. */
static size_t add_level(struct trie *trie, size_t depth, struct descent *descents, size_t count)
{
    size_t level_end = trie->state_count;
    size_t kept = 0;
    size_t i = 0;
    for (size_t parent = trie->level_start[depth]; parent < level_end; parent++) {
        trie->first_child[parent] = (uint32_t)trie->state_count;
        for (; i < count && descents[i].state == parent; i++) {
            struct descent descent = descents[i];
            uint8_t byte = descent.data[depth];
            if (trie->state_count == trie->first_child[parent] ||
                trie->label[trie->state_count - 1] != byte)
                trie->label[trie->state_count++] = byte;
            descent.state = (uint32_t)trie->state_count - 1;
            if (descent.len == depth + 1)
                trie->output[descent.state] = descent.pattern + 1;
            else
                descents[kept++] = descent;
        }
    }
    trie->level_start[depth + 1] = (uint32_t)level_end;
    return kept;
}

static void add_states(struct trie *trie, struct arena *arena)
{
    const struct string_set *patterns = trie->patterns;
    struct descent *descents = sorted_descents(patterns);
    size_t states = count_states(descents, patterns->count);
    trie->label = arena_allocate(arena, states, sizeof *trie->label);
    trie->first_child = arena_allocate(arena, states + 1, sizeof *trie->first_child);
    trie->output = arena_allocate(arena, states, sizeof *trie->output);
    trie->level_start = arena_allocate(arena, patterns->longest + 2, sizeof *trie->level_start);

    trie->state_count = 1;
    size_t descending = patterns->count;
    for (size_t depth = 0; depth <= patterns->longest; depth++)
        descending = add_level(trie, depth, descents, descending);
    trie->first_child[states] = (uint32_t)states;
    free(descents);
}

/* Bytes that are in no pattern share a column, which keeps the rows short. */
static void allocate_rows(struct trie *trie, struct arena *arena)
{
    bool used[BYTE_VALUES] = {0};
    for (size_t state = 1; state < trie->state_count; state++)
        used[trie->label[state]] = true;
    size_t columns = memchr(used, 0, sizeof used) ? 1 : 0;
    for (size_t byte = 0; byte < BYTE_VALUES; byte++)
        if (used[byte])
            trie->column[byte] = (uint8_t)columns++;
    while ((size_t)1 << trie->row_shift < columns)
        trie->row_shift++;

    size_t row_size = sizeof *trie->rows << trie->row_shift;
    trie->row_count = min_size(trie->state_count, MAX_ROWS_SIZE / row_size);
    trie->rows = arena_allocate(arena, trie->row_count, row_size);
}

static void fill_row(struct trie *trie, size_t state)
{
    uint32_t *row = trie->rows + (state << trie->row_shift);
    if (state)
        memcpy(row, trie->rows + ((size_t)trie->fail[state] << trie->row_shift),
               sizeof *row << trie->row_shift);
    for (uint32_t child = trie->first_child[state]; child < trie->first_child[state + 1]; child++)
        row[trie->column[trie->label[child]]] = child;
}

/* Uses only shallower states, and those are complete because they come first. */
static void link_children(struct trie *trie, size_t state)
{
    for (size_t child = trie->first_child[state]; child < trie->first_child[state + 1]; child++) {
        size_t suffix = state ? trie_step(trie, trie->fail[state], trie->label[child]) : 0;
        trie->fail[child] = (uint32_t)suffix;
        if (trie->output[child])
            trie->next_output[trie->output[child] - 1] = trie->output[suffix];
        else
            trie->output[child] = trie->output[suffix];
    }
}

void trie_build(struct trie *trie, struct arena *arena, const struct string_set *patterns,
                enum trie_speed speed)
{
    *trie = (struct trie){.patterns = patterns};
    add_states(trie, arena);
    if (speed != TRIE_EDGES_ONLY)
        allocate_rows(trie, arena);
    trie->fail = arena_allocate(arena, trie->state_count, sizeof *trie->fail);
    trie->next_output = arena_allocate(arena, patterns->count, sizeof *trie->next_output);
    for (size_t state = 0; state < trie->state_count; state++) {
        if (state < trie->row_count)
            fill_row(trie, state);
        link_children(trie, state);
    }
}

size_t trie_depth(const struct trie *trie, size_t state)
{
    size_t depth = 0;
    for (size_t levels = trie->patterns->longest + 1; levels > 1; levels -= levels / 2)
        depth += trie_is_as_deep_as(trie, state, depth + levels / 2) ? levels / 2 : 0;
    return depth;
}

static bool is_leaf(const struct trie *trie, size_t state)
{
    return trie->first_child[state] == trie->first_child[state + 1];
}

uint64_t trie_horizon(const struct trie *trie, size_t state, uint64_t end)
{
    while (state && is_leaf(trie, state))
        state = trie->fail[state];
    return end - trie_depth(trie, state);
}

size_t trie_report(const struct trie *trie, size_t state, struct cursor *cursor, uint64_t end)
{
    size_t depth = trie_depth(trie, state);
    uint64_t horizon = end - depth + is_leaf(trie, state);
    for (size_t output = trie->output[state]; output; output = trie->next_output[output - 1]) {
        struct match match = {.start = end - trie->patterns->items[output - 1].len,
                              .end = end,
                              .horizon = horizon,
                              .pattern = output - 1};
        if (!cursor_report(cursor, &match))
            return 0;
        if (match.last_here)
            break;
    }
    while (end - depth < cursor->floor) {
        state = trie->fail[state];
        depth = trie_depth(trie, state);
    }
    return state;
}
