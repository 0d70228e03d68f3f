#include "match/loose/parts.h"
#include "simd/candidates.h"

enum {
    PARTS_PER_PASS = NIBBLE_GROUPS
};

/* Each part is a group of the probes, which test the bytes from its start on. */
struct pass {
    struct nibble_probes probes;
    struct part parts[PARTS_PER_PASS];
    size_t count;
    size_t width; /* of its widest part */
};

struct vector_parts {
    const struct simd *simd;
    struct pass *passes;
    size_t count;
};

/* About how many bits of a byte the set leaves open. */
static size_t vagueness(const struct byte_set *set)
{
    size_t members = 0;
    for (size_t byte = 0; byte < BYTE_VALUES; byte++)
        members += set->has[byte];
    return highest_bit(members | 1);
}

/* The start of the most telling `width` positions from `from` up to `to`. */
static size_t best_start(const uint8_t *vague, const uint16_t *positions, size_t from, size_t to,
                         size_t width)
{
    size_t best = from;
    size_t least = SIZE_MAX;
    for (size_t start = from; start + width <= to; start++) {
        size_t sum = 0;
        for (size_t i = 0; i < width; i++)
            sum += vague[positions[start + i]];
        best = sum < least ? start : best;
        least = min_size(sum, least);
    }
    return best;
}

static void add_part(struct pass *pass, const struct loose_patterns *patterns, size_t index,
                     size_t start, size_t width)
{
    const struct loose_pattern *pattern = &patterns->items[index];
    struct nibble_probes *probes = &pass->probes;
    probes->count = pass->width = max_size(pass->width, width);
    probes->use_high = true;
    /* A narrow part lets anything pass the probes beyond it. */
    for (size_t i = 0; i < MAX_PROBES; i++) {
        if (i >= width)
            nibble_probes_admit(probes, i, pass->count, 0, UINT8_MAX);
        for (size_t byte = 0; i < width && byte < BYTE_VALUES; byte++)
            if (patterns->sets[pattern->positions[start + i]].has[byte])
                nibble_probes_admit(probes, i, pass->count, (uint8_t)byte, 0);
    }
    pass->parts[pass->count++] = (struct part){(uint32_t)index, (uint32_t)(pattern->len - start)};
}

/* Leaves out the probes that let every byte through, as where all parts have a wildcard. */
static void drop_idle_probes(struct pass *pass)
{
    struct nibble_probes *probes = &pass->probes;
    size_t kept = 0;
    for (size_t i = 0; i < probes->count; i++) {
        unsigned open = UINT8_MAX;
        for (size_t nibble = 0; nibble < 16; nibble++)
            open &= probes->low[i][nibble] & probes->high[i][nibble];
        if (count_bits(open) == pass->count && (kept || i + 1 < probes->count))
            continue;
        probes->offset[kept] = i;
        memmove(probes->low[kept], probes->low[i], sizeof probes->low[i]);
        memmove(probes->high[kept++], probes->high[i], sizeof probes->high[i]);
    }
    probes->count = kept;
}

const struct vector_parts *vector_parts_make(struct arena *arena, const struct filter_plan *plan)
{
    const struct loose_patterns *patterns = plan->patterns;
    uint8_t *vague = arena_allocate(arena, patterns->set_count, 1);
    for (size_t i = 0; i < patterns->set_count; i++)
        vague[i] = (uint8_t)vagueness(&patterns->sets[i]);
    size_t each = patterns->tolerance.errors + 1;
    size_t total = 0;
    for (size_t i = 0; i < patterns->count; i++)
        total += plan->kinds[i] == BY_VECTORS ? each : 0;
    if (!total)
        return NULL;
    struct vector_parts *self = arena_allocate(arena, 1, sizeof *self);
    self->simd = plan->simd;
    self->count = (total + PARTS_PER_PASS - 1) / PARTS_PER_PASS;
    self->passes = arena_allocate(arena, self->count, sizeof *self->passes);
    for (size_t i = 0, added = 0; i < patterns->count; i++) {
        const struct loose_pattern *pattern = &patterns->items[i];
        for (size_t k = 0; plan->kinds[i] == BY_VECTORS && k < each; k++) {
            size_t from = part_start(pattern, k, each);
            size_t to = part_start(pattern, k + 1, each);
            size_t width = min_size(to - from, MAX_PROBES);
            add_part(&self->passes[added++ / PARTS_PER_PASS], patterns, i,
                     best_start(vague, pattern->positions, from, to, width), width);
        }
    }
    for (size_t i = 0; i < self->count; i++)
        drop_idle_probes(&self->passes[i]);
    return self;
}

static void run_pass(const struct pass *pass, block_filter *run, struct loose_search *search)
{
    uint64_t from = first_part_offset(search, search->patterns->items[pass->parts[0].pattern].len);
    struct bytes text = view_slice(search->text, from, search->to);
    struct filter filter = {run, &pass->probes, pass->width};
    struct candidates candidates;
    candidates_start(&candidates, &filter, text);
    for (size_t at = 0; (at = candidates_next(&candidates, at)) < text.len; at++) {
        unsigned groups = nibble_probes_test(&pass->probes, bytes_after(text, at));
        for (groups &= (1U << pass->count) - 1; groups; groups &= groups - 1)
            part_try(search, pass->parts[lowest_bit(groups)], from + at);
    }
}

void vector_parts_search(const struct vector_parts *parts, struct loose_search *search)
{
    for (size_t i = 0; i < parts->count; i++)
        run_pass(&parts->passes[i], parts->simd->filter_nibbles, search);
}
