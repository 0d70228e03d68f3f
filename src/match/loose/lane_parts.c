/* Looks for parts that may have edits. The text is cut into lanes, which overlap by the length of a
 * part, and a vector kernel takes a step of Myers' algorithm in all of them at once. */
#include "match/loose/parts.h"

enum {
    LETTERS_PER_WORD = sizeof(uint32_t),
    TILE_LANES = 4,
    WORDS_PER_BLOCK = MYERS_BITS / LETTERS_PER_WORD,
};

struct lane_part {
    struct myers_pattern *words;
    size_t word_count;
    struct part part; /* its end */
    bool is_whole;    /* so its hits are just the ends at which the pattern is within its edits */
};

struct lane_parts {
    const struct simd *simd;
    struct lane_part *items;
    size_t count;
    size_t overlap; /* the most letters that a hit can span */
};

/* How a stretch of the text is cut. */
struct layout {
    uint64_t start;
    size_t stride; /* from the start of one lane to that of the next */
    size_t lanes;
    size_t blocks; /* in each lane, of MYERS_BITS letters */
};

/* The positions take the highest bits. Those below match any letter, and so cost nothing. */
static void compile_word(struct myers_pattern *word, const struct loose_patterns *patterns,
                         const uint16_t *positions)
{
    for (size_t bit = 0, padding = MYERS_BITS - word->len; bit < MYERS_BITS; bit++) {
        for (size_t byte = 0; byte < BYTE_VALUES; byte++) {
            uint32_t matches = bit < padding || patterns->sets[positions[bit - padding]].has[byte];
            word->low[byte % 16] |= matches << bit;
            word->high[byte / 16] |= matches << bit;
        }
    }
}

static void add_part(struct lane_parts *self, struct arena *arena, const struct filter_plan *plan,
                     size_t index, struct stretch part, size_t errors)
{
    const struct loose_pattern *pattern = &plan->patterns->items[index];
    size_t len = part.end - part.start;
    size_t word_count = (len + MYERS_BITS - 1) / MYERS_BITS;
    struct myers_pattern *words = arena_allocate(arena, word_count, sizeof *words);
    for (size_t i = 0, at = part.start; i < word_count; at += words[i++].len) {
        words[i] = (struct myers_pattern){(uint32_t)(part.end - at - 1) % MYERS_BITS + 1,
                                          (uint32_t)(len - errors),
                                          .use_high = !plan->has_bases || word_count > 1};
        compile_word(&words[i], plan->patterns, pattern->positions + at);
    }
    self->items[self->count++] =
        (struct lane_part){words,
                           word_count,
                           {(uint32_t)index, (uint32_t)(pattern->len - part.end)},
                           len == pattern->len && loose_slack(plan->patterns)};
    self->overlap = max_size(self->overlap, len + errors);
}

static void add_parts(struct lane_parts *self, struct arena *arena, const struct filter_plan *plan,
                      size_t index)
{
    const struct loose_pattern *pattern = &plan->patterns->items[index];
    size_t count = plan->part_counts[index];
    size_t errors = plan->patterns->tolerance.errors;
    if (count == UNCUT)
        add_part(self, arena, plan, index, (struct stretch){0, pattern->len}, errors);
    for (size_t i = 0; i < count; i++) {
        size_t end = part_start(pattern, i + 1, count);
        size_t len = min_size(end - part_start(pattern, i, count), MYERS_BITS);
        add_part(self, arena, plan, index, (struct stretch){end - len, end}, errors / count);
    }
}

const struct lane_parts *lane_parts_make(struct arena *arena, const struct filter_plan *plan)
{
    size_t total = 0;
    for (size_t i = 0; i < plan->patterns->count; i++)
        total += plan->kinds[i] == BY_LANES ? max_size(plan->part_counts[i], 1) : 0;
    if (!total)
        return NULL;
    struct lane_parts *self = arena_allocate(arena, 1, sizeof *self);
    self->simd = plan->simd;
    self->items = arena_allocate(arena, total, sizeof *self->items);
    for (size_t i = 0; i < plan->patterns->count; i++)
        if (plan->kinds[i] == BY_LANES)
            add_parts(self, arena, plan, i);
    return self;
}

static struct layout lay_out(const struct lane_parts *self, const struct loose_search *search)
{
    struct layout layout = {.start = first_part_offset(search, search->patterns->items[0].len)};
    size_t len = max_size((size_t)minus_or_zero(search->to, layout.start + self->overlap), 1);
    layout.blocks = (len / MYERS_LANES + self->overlap) / MYERS_BITS + 1;
    layout.stride = layout.blocks * MYERS_BITS - self->overlap;
    layout.lanes = (len - 1) / layout.stride + 1;
    return layout;
}

/* A block of a lane. Past the end of the text it is padded in `room`. */
static const uint8_t *block_at(struct view text, uint64_t at, uint8_t room[MYERS_BITS])
{
    if (at + MYERS_BITS <= text.end)
        return view_at(text, at);
    memset(room, 0, MYERS_BITS);
    bytes_copy(room, view_slice(text, min_u64(at, text.end), text.end));
    return room;
}

static inline uint32_t word_of(const uint8_t *letters)
{
    return letters[0] | (uint32_t)letters[1] << 8 | (uint32_t)letters[2] << 16 |
           (uint32_t)letters[3] << 24;
}

/* Compilers turn each row of a tile into one vector. */
static void transpose_tile(const uint8_t *const blocks[TILE_LANES], uint32_t *restrict words)
{
    UNROLLED
    for (size_t i = 0; i < WORDS_PER_BLOCK; i++) {
        UNROLLED
        for (size_t lane = 0; lane < TILE_LANES; lane++)
            words[i * MYERS_LANES + lane] = word_of(blocks[lane] + i * LETTERS_PER_WORD);
    }
}

/* Puts the same word of every lane side by side. That is done once for all the parts, and a block
 * at a time, which stays in the first-level cache. */
static void transpose(struct view text, struct layout layout, uint32_t *words)
{
    for (size_t block = 0; block < layout.blocks;
         block++, words += (size_t)WORDS_PER_BLOCK * MYERS_LANES) {
        uint64_t at = layout.start + block * MYERS_BITS;
        for (size_t lane = 0; lane < MYERS_LANES; lane += TILE_LANES) {
            uint8_t room[TILE_LANES][MYERS_BITS];
            const uint8_t *blocks[TILE_LANES];
            UNROLLED
            for (size_t i = 0; i < TILE_LANES; i++, at += layout.stride)
                blocks[i] = block_at(text, at, room[i]);
            transpose_tile(blocks, words + lane);
        }
    }
}

static void take_hit(const struct lane_part *item, struct loose_search *search, uint64_t end)
{
    if (!item->is_whole && end <= search->to)
        part_try(search, item->part, end);
    else if (end > search->from && end <= search->to)
        propose(search, item->part.pattern, end);
}

static void take_hits(const struct lane_parts *self, const struct lane_part *item,
                      struct loose_search *search, struct layout layout, const uint32_t *hits)
{
    for (size_t block = 0; block < layout.blocks; block++, hits += MYERS_LANES + 1) {
        for (size_t lane = 0; hits[MYERS_LANES] && lane < layout.lanes; lane++) {
            for (uint32_t bits = hits[lane]; bits; bits &= bits - 1) {
                size_t step = block * MYERS_BITS + lowest_bit(bits);
                /* The start of a lane is the end of the one before. */
                if (!lane || step >= self->overlap)
                    take_hit(item, search, layout.start + lane * layout.stride + step + 1);
            }
        }
    }
}

void lane_parts_search(const struct lane_parts *parts, struct loose_search *search)
{
    struct layout layout = lay_out(parts, search);
    size_t word_count = layout.blocks * WORDS_PER_BLOCK * MYERS_LANES;
    size_t carry_count = layout.blocks * 2 * MYERS_LANES;
    size_t size = (word_count + carry_count + layout.blocks * (MYERS_LANES + 1)) * sizeof(uint32_t);
    search->scratch.len = 0;
    uint8_t *room = buffer_reserve(&search->scratch, size + BLOCK_LEN);
    uint32_t *words = (void *)(room + -(uintptr_t)room % BLOCK_LEN);
    transpose(search->text, layout, words);
    uint32_t *carries = words + word_count;
    uint32_t *hits = carries + carry_count;
    for (size_t i = 0; i < parts->count && search->count <= search->limit; i++) {
        const struct lane_part *item = &parts->items[i];
        bool is_long = item->word_count > 1;
        if (is_long)
            memset(carries, 0, carry_count * sizeof *carries);
        for (size_t k = 0; k < item->word_count; k++)
            parts->simd->myers(&item->words[k], words, layout.lanes, layout.blocks, hits,
                               is_long ? carries : NULL);
        take_hits(parts, item, search, layout, hits);
    }
}
