/* A part here is a run of fixed positions, which stand for one byte each. That makes it a string,
 * and the parts of all the patterns a list like any other. */
#include "match/lists/search.h"
#include "match/loose/parts.h"

enum {
    /* In these the cases of a letter differ, and T and U. Ignoring them loses little. */
    IGNORABLE_BITS = ('a' ^ 'A') | ('T' ^ 'U'),
    NOT_FIXED = -1,
    /* A key that is shorter than this is found too often. Vectors do better, if there are positions
     * around it that tell them something. */
    TELLING_LEN = 3,
    TELLING_LEN_FOR_BASES = 6,
    RARE_LEN = 12,
    BASE_COUNT = 4,
};

struct keyed_parts {
    const struct key_index *index;
    struct part *parts; /* by string, each found at its end */
};

struct builder {
    const struct loose_patterns *patterns;
    struct arena scratch;
    int *fixed_bytes; /* by set, or NOT_FIXED */
    size_t telling_len;
    struct list list;
    struct bytes *strings;
    uint8_t *free_bytes;
    struct part *parts;
};

/* Returns a member or NOT_FIXED, and in `spread` the bits in which the members differ. */
static int any_member(const struct byte_set *set, unsigned *spread)
{
    int member = NOT_FIXED;
    *spread = 0;
    for (int byte = 0; byte < BYTE_VALUES; byte++) {
        if (!set->has[byte])
            continue;
        *spread |= member == NOT_FIXED ? 0 : (unsigned)(member ^ byte);
        member = byte;
    }
    return member;
}

static size_t telling_len(size_t fixed_count, const struct simd *simd)
{
    /* With no shuffle, what is left to vectors is tried a byte at a time. Any key does better. */
    if (!simd->filter_nibbles)
        return 1;
    /* Two cases of each, and U. */
    return fixed_count <= 2 * (BASE_COUNT + 1) ? TELLING_LEN_FOR_BASES : TELLING_LEN;
}

static void find_fixed_bytes(struct builder *builder)
{
    const struct loose_patterns *patterns = builder->patterns;
    bool *in_use = arena_allocate(&builder->scratch, patterns->set_count, sizeof *in_use);
    for (size_t i = 0; i < patterns->count; i++)
        for (size_t j = 0; j < patterns->items[i].len; j++)
            in_use[patterns->items[i].positions[j]] = true;
    builder->fixed_bytes = arena_allocate(&builder->scratch, patterns->set_count, sizeof(int));
    size_t fixed_count = 0;
    for (size_t i = 0; i < patterns->set_count; i++) {
        unsigned spread = 0;
        int member = in_use[i] ? any_member(&patterns->sets[i], &spread) : NOT_FIXED;
        bool is_fixed = member != NOT_FIXED && !(spread & ~(unsigned)IGNORABLE_BITS);
        builder->fixed_bytes[i] = is_fixed ? member : NOT_FIXED;
        builder->list.ignored_bits |= is_fixed ? (uint8_t)spread : 0;
        fixed_count += is_fixed;
    }
    builder->telling_len = telling_len(fixed_count, builder->list.simd);
}

/* Files are full of long runs of these, so a key that is little else would be found everywhere. */
static bool is_padding(int byte)
{
    return byte == '\0' || byte == UINT8_MAX || byte == ' ';
}

static size_t even_share(const struct builder *builder, const struct loose_pattern *pattern)
{
    return pattern->len / (builder->patterns->tolerance.errors + 1);
}

/* The first fixed positions in a row from `from` on that are enough for a part, and of which `len`
 * count. Padding counts only after a different byte. The end is 0 if there are none. */
static struct stretch next_part(const struct builder *builder, const struct loose_pattern *pattern,
                                size_t from, size_t len)
{
    size_t shortest = min_size(builder->telling_len, even_share(builder, pattern));
    int before = NOT_FIXED;
    for (size_t i = from, counted = 0; i < pattern->len; i++) {
        int byte = builder->fixed_bytes[pattern->positions[i]];
        counted += !is_padding(byte) || (before != NOT_FIXED && byte != before);
        before = byte;
        if (byte == NOT_FIXED) {
            from = i + 1;
            counted = 0;
        } else if (counted >= len && i + 1 - from >= shortest) {
            return (struct stretch){from, i + 1};
        }
    }
    return (struct stretch){0};
}

/* Whether `count` more parts fit, from position `from` on. */
static bool has_room(const struct builder *builder, const struct loose_pattern *pattern,
                     size_t from, size_t count, size_t len)
{
    for (; count; count--)
        if (!(from = next_part(builder, pattern, from, len).end))
            return false;
    return true;
}

static bool has_parts(const struct builder *builder, const struct loose_pattern *pattern,
                      size_t len)
{
    return has_room(builder, pattern, 0, builder->patterns->tolerance.errors + 1, len);
}

/* The most positions that can count in every part, or 0 if the pattern is left to vectors. */
static size_t part_len_of(const struct builder *builder, const struct loose_pattern *pattern)
{
    size_t too_long = even_share(builder, pattern);
    if (has_parts(builder, pattern, too_long))
        return too_long;
    size_t len = 0;
    while (len + 1 < too_long) {
        size_t middle = (len + too_long) / 2;
        *(has_parts(builder, pattern, middle) ? &len : &too_long) = middle;
    }
    return len;
}

static void add_parts(struct builder *builder, size_t index, size_t len)
{
    const struct loose_pattern *pattern = &builder->patterns->items[index];
    struct stretch part = {0};
    for (size_t left = builder->patterns->tolerance.errors + 1; left; left--) {
        /* Positions that are left over make short parts several times rarer. They go to the last
         * parts, since words have their endings in common. */
        bool is_longer = len < RARE_LEN && has_room(builder, pattern, part.end, left, len + 1);
        part = next_part(builder, pattern, part.end, len + is_longer);
        builder->strings[builder->list.count] =
            (struct bytes){builder->free_bytes, part.end - part.start};
        builder->parts[builder->list.count++] =
            (struct part){(uint32_t)index, (uint32_t)(pattern->len - part.end)};
        for (size_t i = part.start; i < part.end; i++)
            *builder->free_bytes++ = (uint8_t)builder->fixed_bytes[pattern->positions[i]];
    }
}

static void allocate_parts(struct builder *builder, struct arena *arena)
{
    const struct loose_patterns *patterns = builder->patterns;
    size_t each = patterns->tolerance.errors + 1;
    size_t total_len = 0;
    for (size_t i = 0; i < patterns->count; i++)
        total_len += patterns->items[i].len;
    builder->free_bytes = arena_allocate(&builder->scratch, total_len, 1);
    builder->list.strings = builder->strings =
        arena_allocate(&builder->scratch, patterns->count, each * sizeof *builder->strings);
    builder->parts = arena_allocate(arena, patterns->count, each * sizeof *builder->parts);
}

const struct keyed_parts *keyed_parts_make(struct arena *arena, struct filter_plan *filters)
{
    const struct loose_patterns *patterns = filters->patterns;
    struct builder builder = {.patterns = patterns, .list.simd = filters->simd};
    find_fixed_bytes(&builder);
    allocate_parts(&builder, arena);
    for (size_t i = 0; i < patterns->count; i++) {
        size_t len =
            filters->kinds[i] == BY_VECTORS ? part_len_of(&builder, &patterns->items[i]) : 0;
        if (len) {
            filters->kinds[i] = BY_KEYS;
            add_parts(&builder, i, len);
        }
    }
    struct keyed_parts *self = NULL;
    if (builder.list.count) {
        struct list_plan plan;
        list_plan_make(&plan, &builder.list);
        self = arena_allocate(arena, 1, sizeof *self);
        *self = (struct keyed_parts){key_index_make(arena, &builder.list, &plan), builder.parts};
    }
    arena_free(&builder.scratch);
    return self;
}

void keyed_parts_search(const struct keyed_parts *parts, struct loose_search *search)
{
    struct view text = search->text;
    struct key_search keys;
    key_search_start(&keys, parts->index, text);
    uint64_t place = first_part_offset(search, search->patterns->items[0].len);
    while ((place = key_search_next(&keys, place + 1)) <= text.end) {
        for (unsigned lens = key_search_lens(&keys, place); lens; lens &= lens - 1) {
            struct key_bucket bucket = key_search_keys(&keys, place, lens);
            for (const struct key *key = bucket.first; key < bucket.end; key++)
                if (key->tag == bucket.tag)
                    part_try(search, parts->parts[key->string], place + key->after);
        }
    }
}
