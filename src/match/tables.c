#include "match/tables.h"

#include "match/algorithm.h"

static uint32_t *new_table(struct arena *arena, size_t last_index)
{
    return arena_allocate(arena, last_index + 1, sizeof(uint32_t));
}

/* P[i]. */
static uint8_t at(struct bytes pattern, size_t i)
{
    return pattern.data[i - 1];
}

static void tell(struct table_observer *observer, enum table_step_kind kind, size_t index,
                 size_t source, size_t value)
{
    if (observer)
        observer->on_step(observer, &(struct table_step){kind, index, source, value});
}

/* P[i] = P[j]. */
static bool agree(struct table_observer *observer, struct bytes pattern, size_t i, size_t j)
{
    if (observer)
        observer->comparisons++;
    return at(pattern, i) == at(pattern, j);
}

static uint32_t *build_pi(struct arena *arena, struct bytes pattern,
                          struct table_observer *observer)
{
    /* One entry to spare, for MP_next to shift into. */
    uint32_t *pi = new_table(arena, pattern.len + 1);
    tell(observer, BUILD_PI, 1, 0, 0);
    for (size_t q = 2; q <= pattern.len; q++) {
        size_t k = pi[q - 1];
        bool extends;
        for (; !(extends = agree(observer, pattern, k + 1, q)) && k; k = pi[k])
            tell(observer, BUILD_FALLBACK, q, k, pi[k]);
        pi[q] = extends ? (uint32_t)k + 1 : 0;
        tell(observer, BUILD_PI, q, k, pi[q]);
    }
    return pi;
}

static uint32_t *build_mp_next(struct arena *arena, struct bytes pattern,
                               struct table_observer *observer)
{
    uint32_t *next = build_pi(arena, pattern, observer);
    uint32_t value = 0;
    for (size_t i = 1; i <= pattern.len + 1; i++) {
        uint32_t border = next[i];
        next[i] = value;
        tell(observer, BUILD_MP_NEXT, i, 0, value);
        value = border + 1;
    }
    return next;
}

static uint32_t *build_kmp_next(struct arena *arena, struct bytes pattern,
                                struct table_observer *observer)
{
    uint32_t *next = build_mp_next(arena, pattern, observer);
    for (size_t i = 1; i <= pattern.len + 1; i++) {
        size_t j = next[i];
        if (j && i <= pattern.len && agree(observer, pattern, j, i))
            next[i] = next[j];
        tell(observer, BUILD_KMP_NEXT, i, j, next[i]);
    }
    return next;
}

static uint32_t *build_delta(struct arena *arena, struct bytes pattern,
                             struct table_observer *observer)
{
    const size_t row_size = BYTE_VALUES * sizeof(uint32_t);
    uint32_t *delta = arena_allocate(arena, pattern.len + 1, row_size);
    delta[at(pattern, 1)] = 1;
    tell(observer, BUILD_DELTA_ROW, 0, 0, 0);
    /* A state acts as its longest border does, except on the byte that extends it. */
    size_t border = 0;
    for (size_t q = 1; q <= pattern.len; q++) {
        uint32_t *row = memcpy(delta + q * BYTE_VALUES, delta + border * BYTE_VALUES, row_size);
        tell(observer, BUILD_DELTA_ROW, q, border, 0);
        if (q < pattern.len) {
            border = row[at(pattern, q + 1)];
            row[at(pattern, q + 1)] = (uint32_t)q + 1;
        }
    }
    return delta;
}

void delta_stay_in_final_state(uint32_t *delta, size_t m)
{
    for (size_t byte = 0; byte < BYTE_VALUES; byte++)
        delta[m * BYTE_VALUES + byte] = (uint32_t)m;
}

static uint32_t *build_suff(struct arena *arena, struct bytes pattern,
                            struct table_observer *observer)
{
    size_t m = pattern.len;
    uint32_t *suff = new_table(arena, m);
    suff[m] = (uint32_t)m;
    tell(observer, BUILD_SUFF, m, 0, m);
    /* P[left+1..right] is the copy of a suffix that reaches furthest left. Inside it, entries
     * mirror those of the suffix, so no byte is matched twice. */
    size_t left = m;
    size_t right = m;
    for (size_t i = m - 1; i > 0; i--) {
        size_t known = i > left ? min_size(i - left, suff[i + m - right]) : 0;
        size_t len = known;
        while (len < i && agree(observer, pattern, i - len, m - len))
            len++;
        suff[i] = (uint32_t)len;
        tell(observer, BUILD_SUFF, i, known, len);
        if (i - len < left) {
            left = i - len;
            right = i;
        }
    }
    return suff;
}

static uint32_t *build_good_suffix(struct arena *arena, struct bytes pattern,
                                   struct table_observer *observer)
{
    size_t m = pattern.len;
    struct arena scratch = {0};
    const uint32_t *suff = build_suff(&scratch, pattern, observer);
    uint32_t *shift = new_table(arena, m);

    /* At worst, line up the longest border that fits in the matched suffix. */
    size_t border = 0;
    for (size_t matched = 0; matched < m; matched++) {
        if (suff[matched] == matched)
            border = matched;
        shift[m - matched] = (uint32_t)(m - border);
        tell(observer, BUILD_SHIFT_TO_BORDER, m - matched, border, m - border);
    }
    /* Better, the rightmost copy of that suffix which follows a different byte. */
    for (size_t end = 1; end < m; end++) {
        shift[m - suff[end]] = (uint32_t)(m - end);
        tell(observer, BUILD_SHIFT_TO_COPY, m - suff[end], end, m - end);
    }

    arena_free(&scratch);
    return shift;
}

uint32_t *table_pi(struct arena *arena, struct bytes pattern)
{
    return build_pi(arena, pattern, NULL);
}

uint32_t *table_mp_next(struct arena *arena, struct bytes pattern)
{
    return build_mp_next(arena, pattern, NULL);
}

uint32_t *table_kmp_next(struct arena *arena, struct bytes pattern)
{
    return build_kmp_next(arena, pattern, NULL);
}

uint32_t *table_delta(struct arena *arena, struct bytes pattern)
{
    return build_delta(arena, pattern, NULL);
}

uint32_t *table_suff(struct arena *arena, struct bytes pattern)
{
    return build_suff(arena, pattern, NULL);
}

uint32_t *table_good_suffix(struct arena *arena, struct bytes pattern)
{
    return build_good_suffix(arena, pattern, NULL);
}

void tables_build_observed(struct bytes pattern, unsigned tables, struct table_observer *observer)
{
    struct arena arena = {0};
    if (tables & TABLE_KMP_NEXT)
        build_kmp_next(&arena, pattern, observer);
    else if (tables & TABLE_MP_NEXT)
        build_mp_next(&arena, pattern, observer);
    else if (tables & TABLE_PI)
        build_pi(&arena, pattern, observer);
    else if (tables & TABLE_GOOD_SUFFIX)
        build_good_suffix(&arena, pattern, observer);
    else if (tables & TABLE_DELTA)
        build_delta(&arena, pattern, observer);
    arena_free(&arena);
}

uint32_t *table_rightmost(struct arena *arena, struct bytes pattern)
{
    uint32_t *rightmost = new_table(arena, UINT8_MAX);
    for (size_t i = 1; i <= pattern.len; i++)
        rightmost[at(pattern, i)] = (uint32_t)i;
    return rightmost;
}

uint32_t *table_earlier(struct arena *arena, struct bytes pattern)
{
    uint32_t *earlier = new_table(arena, pattern.len);
    uint32_t last_seen[BYTE_VALUES] = {0};
    for (size_t i = 1; i <= pattern.len; i++) {
        earlier[i] = last_seen[at(pattern, i)];
        last_seen[at(pattern, i)] = (uint32_t)i;
    }
    return earlier;
}

void table_masks(struct arena *arena, struct bytes pattern, struct shift_masks *masks)
{
    bool present[BYTE_VALUES] = {0};
    for (size_t i = 0; i < pattern.len; i++)
        present[pattern.data[i]] = true;
    /* The absent bytes, if there are any, share the last row. */
    size_t used = 0;
    for (size_t byte = 0; byte < BYTE_VALUES; byte++)
        if (present[byte])
            masks->row[byte] = (uint8_t)used++;
    for (size_t byte = 0; byte < BYTE_VALUES; byte++)
        if (!present[byte])
            masks->row[byte] = (uint8_t)used;

    masks->words = (pattern.len + 63) / 64;
    uint64_t *rows = arena_allocate(arena, used + 1, masks->words * sizeof *rows);
    for (size_t i = 0; i < pattern.len; i++)
        rows[masks->row[pattern.data[i]] * masks->words + i / 64] |= (uint64_t)1 << i % 64;
    masks->rows = rows;
}
