#include "walk/glob/index.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/numbers.h"
#include "walk/glob/syntax.h"

/* Where in a name a key must be. */
enum anchor {
    ANCHOR_WHOLE,
    ANCHOR_START,
    ANCHOR_END,
    ANCHOR_ANY,
    ANCHOR_COUNT
};

enum {
    /* The two cases of a letter differ by this, so they leave the same remainder. */
    BYTE_GROUPS = 'a' - 'A',
    LENGTH_BITS = 64,
    FIRST_BUCKET_COUNT = 32,
    /* Linking the entries anew is much of the cost of a long list. */
    GROWTH = 4
};

/* The hash of the empty key, under which go the globs that have no plain byte. */
#define NO_KEY 0

/* Entries are numbered from 1, so that 0 can end a chain. */
struct key_entry {
    uint32_t hash;
    uint32_t rank;
    uint32_t earlier; /* in its bucket */
};

struct bucket {
    uint32_t latest;
    uint32_t count;
};

struct key_table {
    /* Which parts of a name are worth looking up. By a key's anchor and its outer byte, a bit says
     * that there is one of that length, or of one that is greater by a multiple of LENGTH_BITS. */
    uint64_t lengths[ANCHOR_COUNT][BYTE_GROUPS];
    size_t longest;
    bool has_keys_anywhere;

    struct key_entry *entries;
    size_t count;
    struct bucket *buckets;
    size_t bucket_count; /* a power of two */
    struct buffer run;
};

struct key {
    enum anchor anchor;
    size_t group;
    size_t len;
    uint32_t hash;
};

/* It needs no secret seed: a glob is filed in constant time whatever it collides with, and at worst
 * a search tries every glob. */
static uint32_t hash_key(enum anchor anchor, struct bytes text)
{
    const uint64_t case_bits = LOW_BITS * BYTE_GROUPS;
    uint64_t hash = text.len * ANCHOR_COUNT + anchor;
    for (size_t i = 0; i < text.len; i += sizeof hash)
        hash = hash_mix(hash * HASH_MULTIPLIER +
                        (load_partial_word(text.data + i, text.len - i) | case_bits));
    return (uint32_t)(hash >> 32);
}

static size_t outer_group(enum anchor anchor, struct bytes text)
{
    return text.data[anchor == ANCHOR_END ? text.len - 1 : 0] % BYTE_GROUPS;
}

static uint64_t length_bit(size_t len)
{
    return (uint64_t)1 << (len - 1) % LENGTH_BITS;
}

static struct bucket *bucket_of(const struct key_table *table, uint32_t hash)
{
    return &table->buckets[hash & (table->bucket_count - 1)];
}

static void link_entry(struct key_table *table, size_t number)
{
    struct key_entry *entry = &table->entries[number];
    struct bucket *bucket = bucket_of(table, entry->hash);
    entry->earlier = bucket->latest;
    *bucket = (struct bucket){(uint32_t)number, bucket->count + 1};
}

static void add_buckets(struct key_table *table)
{
    table->bucket_count = table->bucket_count ? GROWTH * table->bucket_count : FIRST_BUCKET_COUNT;
    free(table->buckets);
    table->buckets = allocate(table->bucket_count, sizeof *table->buckets);
    table->entries = reallocate(table->entries, table->bucket_count + 1, sizeof *table->entries);
    table->entries[0] = (struct key_entry){0};
    for (size_t number = 1; number <= table->count; number++)
        link_entry(table, number);
}

/* Globs often share a directory or an extension, and it is the other part that tells them apart. */
static bool is_better(const struct key_table *table, struct key key, struct key other)
{
    uint32_t count = bucket_of(table, key.hash)->count;
    uint32_t other_count = bucket_of(table, other.hash)->count;
    return count == other_count ? key.len > other.len : count < other_count;
}

static struct key choose_key(struct key_table *table, struct bytes glob)
{
    struct key best = {.hash = NO_KEY};
    for (bool is_first = true, is_last = false; !is_last; is_first = false) {
        is_last = !glob_take_run(&glob, &table->run);
        struct bytes run = buffer_bytes(&table->run);
        if (!run.len)
            continue;
        enum anchor anchor = is_first ? (is_last ? ANCHOR_WHOLE : ANCHOR_START)
                                      : (is_last ? ANCHOR_END : ANCHOR_ANY);
        struct key key = {anchor, outer_group(anchor, run), run.len, hash_key(anchor, run)};
        if (!best.len || is_better(table, key, best))
            best = key;
    }
    return best;
}

void glob_index_add(struct glob_index *index, struct arena *arena, struct bytes glob, size_t rank)
{
    if (rank >= UINT32_MAX)
        die_out_of_memory();
    if (!index->table) {
        index->table = arena_allocate(arena, 1, sizeof *index->table);
        ARENA_OWN(arena, index->table->entries);
        ARENA_OWN(arena, index->table->buckets);
        ARENA_OWN(arena, index->table->run.data);
    }
    struct key_table *table = index->table;
    if (table->count == table->bucket_count)
        add_buckets(table);
    struct key key = choose_key(table, glob);
    table->entries[++table->count] = (struct key_entry){.hash = key.hash, .rank = (uint32_t)rank};
    link_entry(table, table->count);
    if (key.len)
        table->lengths[key.anchor][key.group] |= length_bit(key.len);
    table->longest = max_size(table->longest, key.len);
    table->has_keys_anywhere |= key.anchor == ANCHOR_ANY;
}

/* From `number` on, the latest entry with this hash that could raise the rank, or NULL. */
static const struct key_entry *next_entry(const struct key_table *table, uint32_t number,
                                          uint32_t hash, size_t rank)
{
    const struct key_entry *entry = &table->entries[number];
    while (entry->rank > rank && entry->hash != hash)
        entry = &table->entries[entry->earlier];
    return entry->rank > rank ? entry : NULL;
}

static const struct key_entry *first_entry(const struct key_table *table, uint32_t hash,
                                           size_t rank)
{
    return next_entry(table, bucket_of(table, hash)->latest, hash, rank);
}

static void try_entries(const struct key_table *table, const struct key_entry *entry,
                        struct glob_search *search)
{
    while (entry && !search->matches(search->globs, entry->rank, search->name))
        entry = next_entry(table, entry->earlier, entry->hash, search->rank);
    if (entry)
        search->rank = entry->rank;
}

static bool occurs_earlier(struct bytes name, struct bytes part)
{
    for (const uint8_t *start = name.data; start < part.data; start++)
        if (*start == *part.data && !memcmp(start, part.data, part.len))
            return true;
    return false;
}

/* `part` lies within the name. However often it occurs there, its globs are tried once. */
static void try_key(const struct key_table *table, enum anchor anchor, struct bytes part,
                    struct glob_search *search)
{
    const struct key_entry *entry = first_entry(table, hash_key(anchor, part), search->rank);
    if (entry && !(anchor == ANCHOR_ANY && occurs_earlier(search->name, part)))
        try_entries(table, entry, search);
}

/* Tries the starts of `text`, or its ends, at each length that a key may have. */
static inline void try_lengths(const struct key_table *table, enum anchor anchor, struct bytes text,
                               struct glob_search *search)
{
    uint64_t lengths = table->lengths[anchor][outer_group(anchor, text)];
    size_t most = min_size(text.len, table->longest);
    for (; lengths && lowest_bit(lengths) < most; lengths &= lengths - 1)
        for (size_t len = lowest_bit(lengths) + 1; len <= most; len += LENGTH_BITS) {
            size_t start = anchor == ANCHOR_END ? text.len - len : 0;
            try_key(table, anchor, (struct bytes){text.data + start, len}, search);
        }
}

static void try_keys(const struct key_table *table, struct glob_search *search)
{
    struct bytes name = search->name;
    if (table->lengths[ANCHOR_WHOLE][outer_group(ANCHOR_WHOLE, name)] & length_bit(name.len))
        try_key(table, ANCHOR_WHOLE, name, search);
    try_lengths(table, ANCHOR_END, name, search);
    try_lengths(table, ANCHOR_START, name, search);
    for (size_t start = 0; table->has_keys_anywhere && start < name.len; start++)
        try_lengths(table, ANCHOR_ANY, bytes_after(name, start), search);
}

void glob_index_search(const struct glob_index *index, struct glob_search *search)
{
    const struct key_table *table = index->table;
    if (!table)
        return;
    if (search->name.len)
        try_keys(table, search);
    /* These come last, since a match so far spares all that are before it. */
    try_entries(table, first_entry(table, NO_KEY, search->rank), search);
}
