/* Edit distances come from the diagonal method of Ukkonen, and of Landau and Vishkin. In the table
 * of the dynamic programme, costs never fall along a diagonal. So it is enough to know, for each
 * cost and diagonal, the furthest row that has that cost. That takes K^2 steps besides the matching
 * letters, whatever the pattern's length. */
#include "match/loose/alignment.h"

#include <stdlib.h>

#define UNREACHED (INT32_MIN / 2)

struct known_candidate {
    uint64_t round;
    uint64_t end;
    size_t index;
    struct alignment candidate;
};

/* Some positions of a pattern and the text beside an offset, both read away from there. */
struct extension {
    const struct loose_pattern *pattern;
    bool is_backward;
    size_t position; /* the boundary in the pattern that it starts from */
    int32_t len;     /* how many positions it takes */
    uint64_t offset;
    int32_t room; /* how many letters it may take */
    /* Optional: whether it may stop after that many letters. */
    bool (*accepts)(const struct letters *letters, const struct extension *extension, size_t len);
    uint64_t start; /* for may_start_after: the only one that it accepts, or NEVER */
};

void aligner_open(struct aligner *aligner, struct arena *arena,
                  const struct loose_patterns *patterns)
{
    size_t diagonals = 2 * loose_slack(patterns) + 3;
    letters_open(&aligner->letters, arena, patterns);
    aligner->rows = arena_allocate(arena, diagonals, sizeof *aligner->rows);
    aligner->known_mask = ((size_t)16 << highest_bit(diagonals)) - 1;
    aligner->known = arena_allocate(arena, aligner->known_mask + 1, sizeof *aligner->known);
    if (loose_slack(patterns) >= MANY_EDITS)
        aligner->end_costs = end_costs_open(arena, patterns);
}

static int32_t least(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static int32_t most(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

/* Goes down a diagonal from `row` for as long as the letters match. Row i on diagonal d stands for
 * i positions of the pattern and i + d letters of the text. */
static ALWAYS_INLINE int32_t slide(const struct letters *letters, const struct extension *extension,
                                   int32_t diagonal, int32_t row)
{
    int32_t last = least(extension->len, extension->room - diagonal);
    if (row < 0 || last < most(0, -diagonal))
        return UNREACHED;
    const uint16_t *positions = extension->pattern->positions + extension->position;
    for (row = least(row, last); row < last; row++) {
        uint32_t taken = (uint32_t)(row + diagonal);
        if (extension->is_backward
                ? !letters_match(letters, extension->offset - 1 - taken, positions[-1 - row])
                : !letters_match(letters, extension->offset + taken, positions[row]))
            break;
    }
    return row;
}

/* Among the diagonals that have reached the last row, the acceptable one that is nearest to the
 * main one, and of two the shorter. Returns its length in the text, or -1. */
static ALWAYS_INLINE int32_t choose_len(const struct letters *letters,
                                        const struct extension *extension, const int32_t *rows,
                                        int32_t cost)
{
    for (int32_t diagonal = 0; diagonal >= -cost;
         diagonal = diagonal < 0 ? -diagonal : -diagonal - 1) {
        int32_t len = extension->len + diagonal;
        if (rows[diagonal] == extension->len &&
            (!extension->accepts || extension->accepts(letters, extension, (size_t)len)))
            return len;
    }
    return -1;
}

/* The cheapest way to take all the positions, if it costs no more than `budget`. */
static ALWAYS_INLINE struct alignment extend(struct aligner *aligner,
                                             const struct extension *extension, size_t budget)
{
    int32_t *rows = aligner->rows + budget + 1;
    rows[0] = -1;
    for (int32_t cost = 0; cost <= (int32_t)budget; cost++) {
        rows[-cost - 1] = rows[cost + 1] = UNREACHED;
        int32_t shorter = UNREACHED; /* the row of the diagonal before, at the last cost */
        int32_t furthest = 0;
        for (int32_t diagonal = -cost; diagonal <= cost; diagonal++) {
            int32_t same = rows[diagonal];
            int32_t row = most(most(same, rows[diagonal + 1]) + 1, shorter);
            rows[diagonal] = slide(&aligner->letters, extension, diagonal, row);
            furthest = most(furthest, rows[diagonal]);
            shorter = same;
        }
        int32_t len =
            furthest == extension->len ? choose_len(&aligner->letters, extension, rows, cost) : -1;
        if (len >= 0)
            return (struct alignment){(uint32_t)cost, (uint32_t)len};
    }
    return (struct alignment){NO_ALIGNMENT, 0};
}

static int32_t room_in(uint64_t from, uint64_t to)
{
    return (int32_t)min_u64(to - from, INT32_MAX / 2);
}

bool may_align_through(struct aligner *aligner, const struct loose_pattern *pattern,
                       size_t position, uint64_t offset)
{
    struct view text = aligner->letters.text;
    size_t budget = aligner->letters.patterns->tolerance.errors;
    struct extension before = {
        pattern, true, position, (int32_t)position, offset, room_in(text.start, offset),
        NULL,    NEVER};
    struct extension after = {pattern,  false,
                              position, (int32_t)(pattern->len - position),
                              offset,   room_in(offset, text.end),
                              NULL,     NEVER};
    uint32_t cost = extend(aligner, &before, budget).cost;
    return cost != NO_ALIGNMENT && extend(aligner, &after, budget - cost).cost != NO_ALIGNMENT;
}

static bool matches_exactly(const struct letters *letters, const uint16_t *positions, size_t len,
                            uint64_t start)
{
    for (size_t i = 0; i < len; i++)
        if (!letters_match(letters, start + i, positions[i]))
            return false;
    return true;
}

/* The CR of a CRLF belongs to the line's end, unless the pattern asks for it. */
static bool splits_line_end(const struct letters *letters, const struct loose_pattern *pattern,
                            uint64_t end)
{
    struct view text = letters->text;
    return letters->patterns->lines.optional_cr && end > text.start && end < text.end &&
           memcmp(view_at(text, end - 1), "\r\n", 2) == 0 &&
           !letters_match(letters, end - 1, pattern->positions[pattern->len - 1]);
}

static bool may_end_at(const struct letters *letters, uint64_t end)
{
    const struct loose_patterns *patterns = letters->patterns;
    if (!letters_may_be_cut_at(letters, end))
        return false;
    if (patterns->bounds == BOUNDS_NONE)
        return true;
    uint64_t raw = letters_raw_offset(letters, end);
    return patterns->bounds == BOUNDS_WORD
               ? may_end_word(patterns->charset, letters->raw, raw)
               : raw < letters->raw.end && is_line_end(&patterns->lines, letters->raw, raw);
}

/* For an extension over the middle of a pattern, which its exact start must precede. */
static bool may_start_after(const struct letters *letters, const struct extension *extension,
                            size_t len)
{
    const struct loose_patterns *patterns = letters->patterns;
    size_t exact_len = extension->position - (size_t)extension->len;
    uint64_t start = extension->offset - len - exact_len;
    if ((extension->start != NEVER && start != extension->start) ||
        !matches_exactly(letters, extension->pattern->positions, exact_len, start) ||
        !letters_may_be_cut_at(letters, start))
        return false;
    if (patterns->bounds == BOUNDS_NONE)
        return true;
    uint64_t raw = letters_raw_offset(letters, start);
    if (patterns->accents)
        raw = (patterns->bounds == BOUNDS_WORD ? marks_before : accents_before)(patterns->accents,
                                                                                letters->raw, raw);
    return patterns->bounds == BOUNDS_WORD ? may_start_word(patterns->charset, letters->raw, raw)
                                           : is_line_start(&patterns->lines, letters->raw, raw);
}

/* The best alignment that ends at `end`, and unless `start` is NEVER starts there. */
static struct alignment find_candidate(struct aligner *aligner, const struct loose_pattern *pattern,
                                       uint64_t start, uint64_t end)
{
    const struct letters *letters = &aligner->letters;
    size_t errors = letters->patterns->tolerance.errors;
    struct stretch middle = loose_middle(letters->patterns, pattern);
    size_t last_len = pattern->len - middle.end;
    size_t exact_len = middle.start + last_len;
    struct alignment found = {NO_ALIGNMENT, 0};
    if (!may_end_at(letters, end) || splits_line_end(letters, pattern, end))
        return found;
    size_t room = 0;
    for (size_t limit = min_size(pattern->len + errors, end - letters->text.start);
         room < limit && !letters_have_barrier_at(letters, end - 1 - room);)
        room++;
    if (room < exact_len || room + errors < pattern->len ||
        !matches_exactly(letters, pattern->positions + middle.end, last_len, end - last_len))
        return found;
    struct extension extension = {pattern,         true,
                                  middle.end,      (int32_t)(middle.end - middle.start),
                                  end - last_len,  (int32_t)(room - exact_len),
                                  may_start_after, start};
    found = extend(aligner, &extension, errors);
    found.len += (uint32_t)exact_len;
    return found;
}

static struct alignment candidate_at(struct aligner *aligner, size_t index, uint64_t end)
{
    const size_t spread = 37; /* keeps the neighbouring ends of different patterns apart */
    struct known_candidate *known = &aligner->known[(end + index * spread) & aligner->known_mask];
    if (known->round != aligner->round || known->end != end || known->index != index)
        *known = (struct known_candidate){
            aligner->round, end, index,
            find_candidate(aligner, &aligner->letters.patterns->items[index], NEVER, end)};
    return known->candidate;
}

/* The less, the better, leaving the ends aside. */
static uint64_t rank_of(struct alignment candidate, const struct loose_pattern *pattern)
{
    return (uint64_t)candidate.cost << 32 |
           (uint32_t)labs((long)candidate.len - (long)pattern->len);
}

/* How many letters back and on the ends lie that a candidate competes with. */
struct neighbours {
    ptrdiff_t back;
    ptrdiff_t on;
};

static struct neighbours neighbours_of(const struct letters *letters, uint64_t end)
{
    size_t errors = letters->patterns->tolerance.errors;
    size_t back = 0;
    size_t on = 0;
    while (back < errors && back + 1 < end - letters->text.start &&
           !letters_have_barrier_at(letters, end - back - 2))
        back++;
    while (on < errors && end + on < letters->text.end &&
           !letters_have_barrier_at(letters, end + on))
        on++;
    return (struct neighbours){(ptrdiff_t)back, (ptrdiff_t)on};
}

/* A better candidate is most likely next to this one, so the search goes outwards. `least_costs`
 * may be NULL. */
static bool has_better_nearby(struct aligner *aligner, size_t index, uint64_t end,
                              struct alignment own, const uint16_t *least_costs)
{
    const struct loose_pattern *pattern = &aligner->letters.patterns->items[index];
    struct neighbours near = neighbours_of(&aligner->letters, end);
    uint64_t rank = rank_of(own, pattern);
    for (ptrdiff_t step = -1; step >= -(near.back > near.on ? near.back : near.on);
         step = step < 0 ? -step : -step - 1) {
        if (step < -near.back || step > near.on || (least_costs && least_costs[step] > own.cost))
            continue;
        uint64_t other = rank_of(candidate_at(aligner, index, end + (uint64_t)step), pattern);
        if (other < rank || (other == rank && step < 0))
            return true;
    }
    return false;
}

/* Tries only the end that may cost least, which is the same for most of a site's ends. */
static bool is_surely_beaten(struct aligner *aligner, size_t index, uint64_t end,
                             const uint16_t *least_costs)
{
    struct neighbours near = neighbours_of(&aligner->letters, end);
    ptrdiff_t best = -near.back;
    for (ptrdiff_t step = best; step <= near.on; step++)
        best = least_costs[step] < least_costs[best] ? step : best;
    return least_costs[best] < *least_costs &&
           candidate_at(aligner, index, end + (uint64_t)best).cost < *least_costs;
}

static struct alignment occurrence_with_edits(struct aligner *aligner, size_t index, uint64_t end)
{
    const struct loose_patterns *patterns = aligner->letters.patterns;
    const struct alignment none = {NO_ALIGNMENT, 0};
    bool takes_best = !patterns->takes_every_candidate;
    const uint16_t *least_costs =
        aligner->end_costs
            ? end_costs_around(aligner->end_costs, &aligner->letters, aligner->round, index, end)
            : NULL;
    if (least_costs && (*least_costs > patterns->tolerance.errors ||
                        (takes_best && is_surely_beaten(aligner, index, end, least_costs))))
        return none;
    struct alignment own = candidate_at(aligner, index, end);
    bool may_be_beaten = takes_best && own.cost && own.cost != NO_ALIGNMENT;
    return may_be_beaten && has_better_nearby(aligner, index, end, own, least_costs) ? none : own;
}

/* A stretch of text and what it costs. */
struct span {
    uint64_t start;
    uint64_t end;
    uint32_t cost;
};

/* Drops up to K signs from one end of `span`. */
static struct span trim(struct aligner *aligner, const struct loose_pattern *pattern,
                        struct span span, bool at_start)
{
    const struct letters *letters = &aligner->letters;
    const struct loose_patterns *patterns = letters->patterns;
    if (!patterns->sets[pattern->positions[at_start ? 0 : pattern->len - 1]].is_letter_or_digit)
        return span;
    for (size_t count = 0; count < patterns->tolerance.errors && span.cost &&
                           letters_have_sign_at(letters, at_start ? span.start : span.end - 1);
         count++) {
        struct span shorter = {span.start + at_start, span.end - !at_start, 0};
        shorter.cost = find_candidate(aligner, pattern, shorter.start, shorter.end).cost;
        if (shorter.cost > span.cost)
            break;
        span = shorter;
    }
    return span;
}

/* Reports go by their ends, so this looks ahead for an occurrence that is trimmed back to `end`. */
static struct alignment trimmed_occurrence(struct aligner *aligner, size_t index, uint64_t end)
{
    const struct letters *letters = &aligner->letters;
    const struct loose_pattern *pattern = &letters->patterns->items[index];
    uint64_t last = min_u64(end + letters->patterns->tolerance.errors, letters->text.end);
    for (uint64_t at = end; at == end || (at <= last && letters_have_sign_at(letters, at - 1));
         at++) {
        struct alignment found = occurrence_with_edits(aligner, index, at);
        if (found.cost == NO_ALIGNMENT)
            continue;
        struct span span =
            trim(aligner, pattern, (struct span){at - found.len, at, found.cost}, false);
        if (span.end == end) {
            span = trim(aligner, pattern, span, true);
            return (struct alignment){span.cost, (uint32_t)(end - span.start)};
        }
    }
    return (struct alignment){NO_ALIGNMENT, 0};
}

struct alignment occurrence_at(struct aligner *aligner, size_t index, uint64_t end)
{
    const struct letters *letters = &aligner->letters;
    const struct loose_pattern *pattern = &letters->patterns->items[index];
    if (loose_slack(letters->patterns))
        return (letters->patterns->trims ? trimmed_occurrence : occurrence_with_edits)(aligner,
                                                                                       index, end);
    uint32_t cost = count_mismatches(letters, pattern, end);
    bool fits = cost != NO_ALIGNMENT && !splits_line_end(letters, pattern, end) &&
                letters_may_be_cut_at(letters, end - pattern->len) &&
                letters_may_be_cut_at(letters, end);
    return (struct alignment){fits ? cost : NO_ALIGNMENT, pattern->len};
}
