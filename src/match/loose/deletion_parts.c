/* Looks for long lists of words with errors, such as names. If a pattern occurs with K errors, its
 * first few letters and as many of the text's are the same once K are deleted from each. So a table
 * files each pattern under all that K deletions make of its start. The text is looked up in the
 * same way, at each place where an occurrence may start.
 *
 * Listing all that edits make of a part, as for bases, would take an entry for each letter of the
 * alphabet at each position. */
#include "base/hash.h"
#include "match/loose/parts.h"

enum {
    MAX_CHOICES = 128, /* of up to 3 letters to delete, for all lengths of start together */
    FOREIGN = 0,       /* stands for each letter that no pattern has */
    FILTER_BITS_PER_KEY = 128,
    BATCH_LEN = 256
};

struct entry {
    uint32_t tag; /* of the key */
    uint32_t pattern;
};

/* Which letters of a start are kept. Those of mask i move down by i places. */
struct choice {
    uint64_t masks[MAX_DELETIONS + 1];
    size_t len; /* of the start */
};

struct deletion_parts {
    size_t errors;
    struct choice choices[MAX_CHOICES]; /* the shortest starts first */
    size_t choice_count;
    uint8_t folded[BYTE_VALUES];   /* one byte for all that a position stands for */
    bool may_precede[BYTE_VALUES]; /* an occurrence */
    unsigned filter_shift;
    unsigned bucket_shift;
    uint8_t *filter;  /* a bit for each hash of a key, which fits a faster cache than the buckets */
    uint32_t *starts; /* by bucket: where its entries start */
    struct entry *entries;
};

size_t deletion_key_count(size_t len, size_t errors)
{
    size_t count = 1;
    for (size_t i = 1; i <= errors; i++)
        count = count * (len + 1 - i) / i;
    return count;
}

static void add_choices(struct deletion_parts *self, size_t len)
{
    for (unsigned deleted = 0; deleted < 1U << len; deleted++) {
        if (count_bits(deleted) != self->errors)
            continue;
        struct choice *choice = &self->choices[self->choice_count++];
        choice->len = len;
        for (size_t i = 0, gone = 0; i < len; gone += deleted >> i++ & 1)
            if (!(deleted >> i & 1))
                choice->masks[gone] |= (uint64_t)UINT8_MAX << 8 * (i - gone);
    }
}

static inline uint64_t key_of(uint64_t word, const struct choice *choice)
{
    uint64_t kept = 0;
    UNROLLED
    for (size_t i = 0; i <= MAX_DELETIONS; i++)
        kept |= word >> 8 * i & choice->masks[i];
    return kept * HASH_MULTIPLIER;
}

static size_t start_len_of(const struct loose_pattern *pattern)
{
    return min_size(pattern->len, MAX_DELETION_LEN);
}

static uint32_t tag_of(uint64_t key)
{
    return (uint32_t)(key >> 16);
}

/* Any byte will do for a set, except the one for foreign letters. */
static uint8_t byte_for(const struct byte_set *set)
{
    const bool *member = memchr(set->has, true, sizeof set->has);
    return member && member > set->has ? (uint8_t)(member - set->has) : FOREIGN + 1;
}

static void study_letters(struct deletion_parts *self, const struct loose_patterns *patterns)
{
    for (size_t byte = 0; byte < BYTE_VALUES; byte++) {
        self->folded[byte] = FOREIGN;
        self->may_precede[byte] =
            patterns->bounds == BOUNDS_LINE
                ? patterns->barriers.has[byte]
                : patterns->bounds == BOUNDS_NONE || !ascii_is_word((uint8_t)byte);
    }
    bool knows_letters = patterns->bounds == BOUNDS_WORD && !letters_share_bytes(patterns);
    for (const struct byte_set *set = patterns->sets; set < patterns->sets + patterns->set_count;
         set++) {
        uint8_t own = byte_for(set);
        for (size_t byte = 0; byte < BYTE_VALUES; byte++) {
            self->folded[byte] = set->has[byte] ? own : self->folded[byte];
            self->may_precede[byte] &=
                !(set->has[byte] && set->is_letter_or_digit && knows_letters);
        }
    }
}

/* With no entries yet it only counts them. Afterwards it files them from the end of each bucket. */
static void file_patterns(struct deletion_parts *self, const struct filter_plan *plan)
{
    const struct loose_patterns *patterns = plan->patterns;
    for (uint32_t index = 0; index < patterns->count; index++) {
        const struct loose_pattern *pattern = &patterns->items[index];
        size_t len = start_len_of(pattern);
        uint64_t word = 0;
        if (plan->kinds[index] != BY_DELETIONS)
            continue;
        for (size_t i = 0; i < len; i++)
            word |= (uint64_t)byte_for(&patterns->sets[pattern->positions[i]]) << 8 * i;
        for (size_t i = 0; i < self->choice_count; i++) {
            if (self->choices[i].len != len)
                continue;
            uint64_t key = key_of(word, &self->choices[i]);
            uint32_t *start = &self->starts[key >> self->bucket_shift];
            bit_set(self->filter, (size_t)(key >> self->filter_shift));
            if (self->entries)
                self->entries[--*start] = (struct entry){tag_of(key), index};
            else
                ++*start;
        }
    }
}

const struct deletion_parts *deletion_parts_make(struct arena *arena,
                                                 const struct filter_plan *plan)
{
    const struct loose_patterns *patterns = plan->patterns;
    size_t errors = patterns->tolerance.errors;
    size_t total = 0;
    bool has_len[MAX_DELETION_LEN + 1] = {0};
    for (size_t i = 0; i < patterns->count; i++) {
        if (plan->kinds[i] == BY_DELETIONS) {
            total += deletion_key_count(start_len_of(&patterns->items[i]), errors);
            has_len[start_len_of(&patterns->items[i])] = true;
        }
    }
    if (!total)
        return NULL;
    unsigned bucket_bits = highest_bit(total | 2);
    unsigned filter_bits = bucket_bits + highest_bit(FILTER_BITS_PER_KEY);
    size_t bucket_count = (size_t)1 << bucket_bits;
    struct deletion_parts *self = arena_allocate(arena, 1, sizeof *self);
    *self = (struct deletion_parts){
        .errors = errors,
        .filter_shift = 64 - filter_bits,
        .bucket_shift = 64 - bucket_bits,
        .filter = arena_allocate(arena, (size_t)1 << (filter_bits - 3), 1),
        .starts = arena_allocate(arena, bucket_count + 1, sizeof(uint32_t))};
    for (size_t len = 0; len <= MAX_DELETION_LEN; len++)
        if (has_len[len])
            add_choices(self, len);
    study_letters(self, patterns);
    file_patterns(self, plan);
    for (size_t i = 1; i <= bucket_count; i++)
        self->starts[i] += self->starts[i - 1];
    self->entries = arena_allocate(arena, total, sizeof *self->entries);
    file_patterns(self, plan);
    return self;
}

/* Several keys may lead to one pattern. `tried` has the latest, by their low bits. */
static void try_bucket(const struct deletion_parts *self, struct loose_search *search, uint64_t key,
                       uint64_t start, uint64_t *tried)
{
    const uint32_t *range = &self->starts[key >> self->bucket_shift];
    for (const struct entry *entry = self->entries + range[0]; entry < self->entries + range[1];
         entry++) {
        uint64_t visit = start << 32 | entry->pattern;
        if (entry->tag != tag_of(key) || tried[entry->pattern % BATCH_LEN] == visit)
            continue;
        tried[entry->pattern % BATCH_LEN] = visit;
        part_try(search, (struct part){entry->pattern, search->patterns->items[entry->pattern].len},
                 start);
    }
}

static void look_up(const struct deletion_parts *self, struct loose_search *search, uint64_t word,
                    uint64_t start, uint64_t *tried)
{
    uint64_t keys[MAX_CHOICES];
    size_t passed = 0;
    for (size_t i = 0; i < self->choice_count; i++) {
        uint64_t key = keys[passed] = key_of(word, &self->choices[i]);
        passed += bit_is_set(self->filter, (size_t)(key >> self->filter_shift));
    }
    for (size_t i = 0; i < passed; i++)
        /* NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): all these keys are set */
        try_bucket(self, search, keys[i], start, tried);
}

/* Most words are short, so their window has more blanks and signs than there may be errors. */
static inline bool has_few_foreign(const struct deletion_parts *self, uint64_t word)
{
    uint64_t known = (((word & ~TOP_BITS) + ~TOP_BITS) | word) & TOP_BITS;
    uint64_t foreign = (known ^ TOP_BITS) << 8 * (MAX_DELETION_LEN - self->choices[0].len);
    return (foreign >> 7) * LOW_BITS >> 56 <= self->errors;
}

void deletion_parts_search(const struct deletion_parts *parts, struct loose_search *search)
{
    struct view text = search->text;
    uint64_t tried[BATCH_LEN];
    memset(tried, UINT8_MAX, sizeof tried);
    uint64_t from = first_part_offset(search, search->patterns->items[0].len);
    for (bool may_start = true; from < text.end; from += BATCH_LEN) {
        uint8_t folded[BATCH_LEN + MAX_DELETION_LEN] = {0};
        uint8_t starts[BATCH_LEN];
        struct bytes letters = view_slice(text, from, min_u64(from + sizeof folded, text.end));
        size_t count = 0;
        for (size_t i = 0; i < letters.len; i++)
            folded[i] = parts->folded[letters.data[i]];
        for (size_t i = 0; i < min_size(letters.len, BATCH_LEN); i++) {
            starts[count] = (uint8_t)i;
            count += may_start & has_few_foreign(parts, load_word(folded + i));
            may_start = parts->may_precede[letters.data[i]];
        }
        for (size_t i = 0; i < count; i++)
            look_up(parts, search, load_word(folded + starts[i]), from + starts[i], tried);
    }
}
