/* An error is one letter, whatever its length in bytes. So UTF-8 text is searched in a copy that
 * has one byte for each letter: ASCII as it is, a byte of its own for each other letter of the
 * patterns, and one more for all the rest. Any other text, and UTF-8 that is all ASCII, needs no
 * copy. If accents are ignored, the copy lacks them, and has two bytes for a ligature. */
#ifndef KMPGREP_MATCH_LOOSE_LETTERS_H
#define KMPGREP_MATCH_LOOSE_LETTERS_H

#include "match/loose/patterns.h"

/* A stretch of text as letters. Zero-initialized, it is empty. */
struct letters {
    const struct loose_patterns *patterns;
    struct view text;  /* its offsets count letters, from the raw offset at which it starts */
    struct view raw;   /* the cursor's surroundings */
    bool is_ambiguous; /* as letters_share_bytes says */
    struct buffer copy;
    struct stripper stripper;
    struct long_letter *long_letters; /* those of several bytes */
    size_t long_count;
    size_t long_capacity;
};

static inline void letters_open(struct letters *letters, struct arena *arena,
                                const struct loose_patterns *patterns)
{
    letters->patterns = patterns;
    ARENA_OWN(arena, letters->copy.data);
    ARENA_OWN(arena, letters->long_letters);
}

enum {
    MAX_LETTER_CUTS = 4
};

/* Takes the text between the first and the last of some raw offsets in `raw`, which ascend and
 * split no character. It changes each of them into the offset among the letters. */
void letters_take(struct letters *letters, struct view raw, uint64_t cuts[MAX_LETTER_CUTS]);

/* Whether the patterns have so many letters that some of them share a byte. */
bool letters_share_bytes(const struct loose_patterns *patterns);

/* Some positions of a pattern in UTF-8. The result is empty if one of them is no character. */
struct bytes letters_spell(struct arena *arena, const struct loose_patterns *patterns,
                           const struct loose_pattern *pattern, struct stretch part);

/* The raw offset of the letter at `offset`. */
uint64_t letters_raw_offset(const struct letters *letters, uint64_t offset);

static inline bool letters_have_barrier_at(const struct letters *letters, uint64_t offset)
{
    return letters->patterns->barriers.has[*view_at(letters->text, offset)];
}

/* Whether an occurrence may start or end at `offset`: not inside a ligature, nor before a mark. */
static inline bool letters_may_be_cut_at(const struct letters *letters, uint64_t offset)
{
    const struct accent_rules *accents = letters->patterns->accents;
    if (!accents || offset == letters->text.start || letters_have_barrier_at(letters, offset - 1))
        return true;
    uint64_t raw = letters_raw_offset(letters, offset);
    return letter_start(accents, letters->raw, raw) == raw;
}

/* Whether the letter at `offset` is a blank or punctuation. */
bool letters_have_sign_at(const struct letters *letters, uint64_t offset);

/* Looks at the raw text, for a byte that is ambiguous. */
bool letters_match_in_raw_text(const struct letters *letters, uint64_t offset, uint16_t position);

/* Whether the letter at `offset` is one that a pattern's position stands for. */
static inline bool letters_match(const struct letters *letters, uint64_t offset, uint16_t position)
{
    uint8_t byte = *view_at(letters->text, offset);
    return letters->patterns->sets[position].has[byte] &&
           (!letters->is_ambiguous || byte < ASCII_LIMIT ||
            letters_match_in_raw_text(letters, offset, position));
}

#endif
