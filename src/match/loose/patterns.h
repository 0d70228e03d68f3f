/* Loose patterns: each position stands for a set of bytes, and some positions may differ even so.
 * Wildcards, ambiguous bases and mismatches all come to this. */
#ifndef KMPGREP_MATCH_LOOSE_PATTERNS_H
#define KMPGREP_MATCH_LOOSE_PATTERNS_H

#include "base/memory.h"
#include "base/numbers.h"
#include "base/string_set.h"

struct byte_set {
    bool has[BYTE_VALUES];
};

struct loose_pattern {
    const uint16_t *positions; /* each the index of a set */
    uint32_t len;
    uint32_t number; /* that it is reported as */
};

enum {
    NO_BARRIER = -1
};

struct loose_patterns {
    struct byte_set *sets;
    size_t set_count;
    struct loose_pattern *items;
    size_t count;
    size_t mismatches;  /* how many positions may differ, fewer than any pattern has */
    int barrier;        /* a byte that is in no set, and in no occurrence even as a mismatch */
    bool one_per_place; /* of the patterns that match the same bytes, only one need be reported */
};

/* With empty sets, and patterns that loose_positions is yet to be asked for. */
struct loose_patterns *loose_patterns_make(struct arena *arena, size_t set_count, size_t count);

/* Gives a pattern its length, and returns its positions to be filled in. */
uint16_t *loose_positions(struct arena *arena, struct loose_patterns *patterns, size_t index,
                          size_t len);

/* Adds to each set the other case of its ASCII letters. */
void loose_ignore_case(struct loose_patterns *patterns);

/* From patterns of hex digits and question marks, two to a byte, or else of plain bytes. */
struct loose_patterns *loose_from_bytes(struct arena *arena, const struct string_set *set,
                                        bool in_digits);

/* How many of the bytes at `text` differ from the pattern, or more than are allowed. */
static inline size_t loose_distance(const struct loose_patterns *patterns,
                                    const struct loose_pattern *pattern, const uint8_t *text)
{
    size_t differing = 0;
    for (size_t i = 0; i < pattern->len && differing <= patterns->mismatches; i++) {
        differing += !patterns->sets[pattern->positions[i]].has[text[i]];
        if (text[i] == patterns->barrier)
            return SIZE_MAX;
    }
    return differing;
}

#endif
