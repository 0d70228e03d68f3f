#include "match/loose/parts.h"

enum {
    MIN_PART_LEN = 3,
    MAX_PART_LEN = sizeof(uint64_t),
    MIN_HASH_BITS = 14,
    SEVERAL = -1
};

struct hashed_parts {
    uint8_t class_of[BYTE_VALUES]; /* the first byte that no set in use tells it from */
    int *class_of_set;             /* or SEVERAL */
    size_t part_len;
    uint64_t key_mask;
    unsigned hash_bits;
    size_t *starts; /* by hash: where its parts start */
    struct part *parts;
};

static bool are_alike(const struct loose_patterns *patterns, const bool *in_use, size_t a, size_t b)
{
    for (size_t i = 0; i < patterns->set_count; i++)
        if (in_use[i] && patterns->sets[i].has[a] != patterns->sets[i].has[b])
            return false;
    return true;
}

static int only_class(const struct hashed_parts *self, const struct byte_set *set)
{
    int only = SEVERAL;
    for (int byte = 0; byte < BYTE_VALUES; byte++) {
        if (set->has[byte] && only != SEVERAL && only != self->class_of[byte])
            return SEVERAL;
        only = set->has[byte] ? self->class_of[byte] : only;
    }
    return only;
}

static void find_classes(struct hashed_parts *self, struct arena *arena,
                         const struct loose_patterns *patterns)
{
    bool *in_use = arena_allocate(arena, patterns->set_count, sizeof *in_use);
    for (size_t i = 0; i < patterns->count; i++)
        for (size_t j = 0; j < patterns->items[i].len; j++)
            in_use[patterns->items[i].positions[j]] = true;
    for (size_t byte = 0; byte < BYTE_VALUES; byte++)
        while (!are_alike(patterns, in_use, byte, self->class_of[byte]))
            self->class_of[byte]++;
    self->class_of_set = arena_allocate(arena, patterns->set_count, sizeof *self->class_of_set);
    for (size_t i = 0; i < patterns->set_count; i++)
        self->class_of_set[i] = only_class(self, &patterns->sets[i]);
}

/* The end of the first `len` positions in a row from `from` on that have one class each, or 0. */
static size_t next_part_end(const struct hashed_parts *self, const struct loose_pattern *pattern,
                            size_t from, size_t len)
{
    for (size_t i = from, run = 0; i < pattern->len; i++) {
        run = self->class_of_set[pattern->positions[i]] == SEVERAL ? 0 : run + 1;
        if (run == len)
            return i + 1;
    }
    return 0;
}

static bool has_parts(const struct hashed_parts *self, const struct loose_pattern *pattern,
                      size_t count, size_t len)
{
    for (size_t end = 0; count--;)
        if (!(end = next_part_end(self, pattern, end, len)))
            return false;
    return true;
}

static size_t hash_of(const struct hashed_parts *self, uint64_t key)
{
    return (size_t)((key & self->key_mask) * UINT64_C(0x9e3779b97f4a7c15) >>
                    (64 - self->hash_bits));
}

/* A counting sort: the first round counts the parts of each hash, and the second places them. */
static void add_parts(struct hashed_parts *self, const struct loose_patterns *patterns,
                      const bool *taken, bool places)
{
    for (size_t i = 0; i < patterns->count; i++) {
        const struct loose_pattern *pattern = &patterns->items[i];
        for (size_t k = 0, end = 0; taken[i] && k <= patterns->mismatches; k++) {
            end = next_part_end(self, pattern, end, self->part_len);
            uint64_t key = 0;
            for (size_t j = end - self->part_len; j < end; j++)
                key = key << 8 | (uint8_t)self->class_of_set[pattern->positions[j]];
            size_t *start = &self->starts[hash_of(self, key)];
            if (places)
                self->parts[--*start] =
                    (struct part){(uint32_t)i, (uint32_t)(pattern->len - end + self->part_len)};
            else
                ++*start;
        }
    }
}

const struct hashed_parts *hashed_parts_make(struct arena *arena,
                                             const struct loose_patterns *patterns, size_t least,
                                             bool *taken)
{
    if (patterns->count < least)
        return NULL;
    struct hashed_parts *self = arena_allocate(arena, 1, sizeof *self);
    find_classes(self, arena, patterns);
    size_t each = patterns->mismatches + 1;
    size_t count = 0;
    self->part_len = MAX_PART_LEN;
    for (size_t i = 0; i < patterns->count; i++) {
        taken[i] = has_parts(self, &patterns->items[i], each, MIN_PART_LEN);
        count += taken[i];
        while (taken[i] && !has_parts(self, &patterns->items[i], each, self->part_len))
            self->part_len--;
    }
    if (count < least) {
        memset(taken, 0, patterns->count * sizeof *taken);
        return NULL;
    }
    self->key_mask = UINT64_MAX >> 8 * (MAX_PART_LEN - self->part_len);
    self->hash_bits = (unsigned)max_size(highest_bit(count * each) + 3, MIN_HASH_BITS);
    size_t hashes = (size_t)1 << self->hash_bits;
    self->starts = arena_allocate(arena, hashes + 1, sizeof *self->starts);
    self->parts = arena_allocate(arena, count, each * sizeof *self->parts);
    add_parts(self, patterns, taken, false);
    for (size_t hash = 0; hash < hashes; hash++)
        self->starts[hash + 1] += self->starts[hash];
    add_parts(self, patterns, taken, true);
    return self;
}

void hashed_parts_search(const struct hashed_parts *parts, struct part_search *search)
{
    uint64_t first = first_part_offset(search, search->patterns->items[0].len);
    uint64_t key = 0;
    for (uint64_t at = first; at < search->to; at++) {
        key = key << 8 | parts->class_of[*view_at(search->text, at)];
        if (at + 1 < first + parts->part_len)
            continue;
        size_t hash = hash_of(parts, key);
        for (size_t i = parts->starts[hash]; i < parts->starts[hash + 1]; i++)
            part_try(search, parts->parts[i], at + 1 - parts->part_len);
    }
}
