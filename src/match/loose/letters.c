#include "match/loose/letters.h"

#include <ctype.h>
#include <stdlib.h>
#include <wchar.h>
#include <wctype.h>

#include "base/hash.h"

enum {
    /* A letter's key is its code as utf8_take gives it, in upper case if case is ignored. */
    KEY_LIMIT = CODE_LIMIT + BYTE_VALUES,
    OTHER_LETTER = UINT8_MAX,
    OWN_BYTES = OTHER_LETTER - ASCII_LIMIT,
    /* The characters of two bytes, which include the Latin, Greek and Cyrillic ones. */
    SHORT_CODES = 0x800,
};

struct letter_table {
    enum charset charset;
    bool ignore_case;
    const struct simd *simd;
    uint32_t *keys; /* of the patterns' letters, in ascending order; a position is an index here */
    size_t count;
    size_t ascii_count;
    uint8_t bytes[SHORT_CODES]; /* by code */
};

struct long_letter {
    uint32_t end;   /* among the letters, from the start of the copy */
    uint32_t extra; /* how many more bytes than letters there are up to there */
};

/* Takes the first letter off `text`, and returns its key. */
static uint32_t take_key(const struct letter_table *table, struct bytes *text)
{
    if (table->charset == CHARSET_UTF8) {
        uint32_t code = utf8_take(text).code;
        return table->ignore_case && code < CODE_LIMIT ? (uint32_t)towupper((wint_t)code) : code;
    }
    uint8_t byte = text->data[0];
    *text = bytes_after(*text, 1);
    if (!table->ignore_case)
        return byte;
    return table->charset == CHARSET_ASCII ? ascii_upper(byte) : (uint32_t)toupper(byte);
}

/* SIZE_MAX for a letter that no pattern has. */
static size_t position_of(const struct letter_table *table, uint32_t key)
{
    const uint32_t *found = bsearch(&key, table->keys, table->count, sizeof key, compare_u32);
    return found ? (size_t)(found - table->keys) : SIZE_MAX;
}

static uint8_t byte_for(const struct letter_table *table, uint32_t key)
{
    if (key < ASCII_LIMIT)
        return (uint8_t)key;
    size_t position = position_of(table, key);
    return position == SIZE_MAX
               ? OTHER_LETTER
               : (uint8_t)(ASCII_LIMIT + (position - table->ascii_count) % OWN_BYTES);
}

static void collect_keys(struct letter_table *table, struct arena *arena,
                         const struct string_set *set)
{
    uint8_t *is_used = allocate(KEY_LIMIT / 8, 1);
    size_t capacity = 0;
    uint32_t *keys = NULL;
    for (size_t i = 0; i < set->count; i++) {
        for (struct bytes rest = set->items[i]; rest.len;) {
            uint32_t key = take_key(table, &rest);
            if (bit_is_set(is_used, key))
                continue;
            bit_set(is_used, key);
            keys = grow(keys, &capacity, table->count + 1, sizeof key);
            keys[table->count++] = key;
            table->ascii_count += key < ASCII_LIMIT;
        }
    }
    table->keys = arena_allocate(arena, table->count, sizeof *keys);
    if (keys)
        qsort(memcpy(table->keys, keys, table->count * sizeof *keys), table->count, sizeof *keys,
              compare_u32);
    free(keys);
    free(is_used);
}

static bool is_letter_or_digit(enum charset charset, uint32_t key)
{
    return charset == CHARSET_UTF8 ? key < CODE_LIMIT && iswalnum((wint_t)key) : isalnum((int)key);
}

static void fill_sets(struct loose_patterns *patterns, struct letter_table *table)
{
    bool is_utf8 = table->charset == CHARSET_UTF8;
    for (unsigned byte = 0; byte < (is_utf8 ? ASCII_LIMIT : BYTE_VALUES); byte++) {
        size_t position =
            position_of(table, take_key(table, &(struct bytes){(uint8_t[]){(uint8_t)byte}, 1}));
        if (position != SIZE_MAX)
            patterns->sets[position].has[byte] = true;
    }
    for (size_t i = 0; i < table->count; i++) {
        patterns->sets[i].has[byte_for(table, table->keys[i])] |= is_utf8;
        patterns->sets[i].is_letter_or_digit =
            is_letter_or_digit(table->charset, table->keys[i]) &&
            !(patterns->accents &&
              is_mark(patterns->accents, (struct character){table->keys[i], 1}));
    }
    for (uint32_t code = ASCII_LIMIT; is_utf8 && code < SHORT_CODES; code++) {
        uint8_t bytes[UTF8_MAX_LEN];
        table->bytes[code] =
            byte_for(table, take_key(table, &(struct bytes){bytes, utf8_encode(code, bytes)}));
    }
}

struct loose_patterns *loose_from_text(struct arena *arena, const struct string_set *set,
                                       const struct match_options *options)
{
    struct letter_table *table = arena_allocate(arena, 1, sizeof *table);
    *table = (struct letter_table){options->charset, options->ignore_case, .simd = options->simd};
    collect_keys(table, arena, set);
    if (table->count > MAX_LOOSE_LETTERS)
        return NULL;
    struct loose_patterns *patterns = loose_patterns_make(arena, table->count, set->count);
    patterns->letters = options->charset == CHARSET_UTF8 ? table : NULL;
    patterns->accents = options->accents;
    patterns->are_text = true;
    fill_sets(patterns, table);
    for (size_t i = 0; i < set->count; i++) {
        struct bytes rest = set->items[i];
        uint16_t *positions =
            loose_positions(arena, patterns, i, count_characters(options->charset, rest));
        while (rest.len)
            *positions++ = (uint16_t)position_of(table, take_key(table, &rest));
    }
    return patterns;
}

bool letters_share_bytes(const struct loose_patterns *patterns)
{
    return patterns->letters &&
           patterns->letters->count - patterns->letters->ascii_count > OWN_BYTES;
}

struct bytes letters_spell(struct arena *arena, const struct loose_patterns *patterns,
                           const struct loose_pattern *pattern, struct stretch part)
{
    uint8_t *out = arena_pack(arena, (part.end - part.start) * UTF8_MAX_LEN, 1);
    size_t len = 0;
    for (size_t i = part.start; i < part.end; i++) {
        uint32_t key = patterns->letters->keys[pattern->positions[i]];
        if (key >= CODE_LIMIT)
            return (struct bytes){out, 0};
        len += utf8_encode(key, out + len);
    }
    return (struct bytes){out, len};
}

/* Takes the first letter off `text`, and returns its byte. */
static inline uint8_t take_byte(const struct letter_table *table, struct bytes *text)
{
    uint8_t first = text->data[0];
    if (first < 0xc2 || first > 0xdf || text->len < 2 || !utf8_is_continuation(text->data[1]))
        return byte_for(table, take_key(table, text));
    uint8_t byte = table->bytes[(first & 0x1f) << 6 | (text->data[1] & 0x3f)];
    *text = bytes_after(*text, 2);
    return byte;
}

/* Writes the bytes for the first letter of `text` without its accents, which may be none or
 * several. Takes that letter off, and returns how many they are. */
static size_t take_bare_bytes(struct letters *letters, struct bytes *text, uint8_t *out)
{
    struct stripper *stripper = &letters->stripper;
    uint64_t start = letters->raw.start + (uint64_t)(text->data - letters->raw.data);
    struct view view = {text->data, start, start + text->len};
    uint8_t bare[MAX_BARE_LETTER_LEN];
    stripper->offset = start;
    struct bytes rest = strip_letter(stripper, view, bare);
    *text = view_slice(view, stripper->offset, view.end);
    size_t count = 0;
    while (rest.len)
        out[count++] = take_byte(letters->patterns->letters, &rest);
    return count;
}

/* `extra` is as in struct long_letter, for the text so far. */
static void append_letters(struct letters *letters, struct bytes text, uint32_t extra)
{
    const struct letter_table *table = letters->patterns->letters;
    const bool strips = letters->patterns->accents;
    uint8_t *out = letters->copy.data;
    size_t len = letters->copy.len;
    letters->long_letters =
        grow(letters->long_letters, &letters->long_capacity, letters->long_count + text.len / 2 + 1,
             sizeof *letters->long_letters);
    struct long_letter *next = letters->long_letters + letters->long_count;
    while (text.len) {
        size_t left = text.len;
        if (text.data[0] >= ASCII_LIMIT) {
            size_t count = 1;
            if (strips)
                count = take_bare_bytes(letters, &text, out + len);
            else
                out[len] = take_byte(table, &text);
            len += count;
            *next =
                (struct long_letter){(uint32_t)len, extra += (uint32_t)(left - text.len - count)};
            next += left - text.len > 1;
            continue;
        }
        /* In most scripts, what ASCII there is is a single space. */
        size_t run =
            left > 1 && text.data[1] < ASCII_LIMIT ? table->simd->copy_ascii(out + len, text) : 0;
        out[len] = text.data[0];
        len += max_size(run, 1);
        text = bytes_after(text, max_size(run, 1));
    }
    letters->copy.len = len;
    letters->long_count = (size_t)(next - letters->long_letters);
}

void letters_take(struct letters *letters, struct view raw, uint64_t cuts[MAX_LETTER_CUTS])
{
    const struct letter_table *table = letters->patterns->letters;
    uint64_t start = cuts[0];
    struct bytes all = view_slice(raw, start, cuts[MAX_LETTER_CUTS - 1]);
    letters->raw = raw;
    letters->text = (struct view){all.data, start, start + all.len};
    letters->copy.len = letters->long_count = 0;
    if (!table ||
        table->simd->find_in_range(all, (struct byte_range){ASCII_LIMIT, UINT8_MAX}) == all.len)
        return;
    letters->is_ambiguous = letters_share_bytes(letters->patterns);
    letters->stripper = (struct stripper){.rules = letters->patterns->accents};
    buffer_reserve(&letters->copy, all.len);
    uint64_t from = start;
    for (size_t i = 1; i < MAX_LETTER_CUTS; i++) {
        append_letters(letters, view_slice(raw, from, cuts[i]),
                       (uint32_t)(from - start - letters->copy.len));
        from = cuts[i];
        cuts[i] = start + letters->copy.len;
    }
    letters->text = (struct view){letters->copy.data, start, start + letters->copy.len};
}

uint64_t letters_raw_offset(const struct letters *letters, uint64_t offset)
{
    size_t low = 0;
    for (size_t high = letters->long_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (letters->text.start + letters->long_letters[middle].end <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return offset + (low ? letters->long_letters[low - 1].extra : 0);
}

bool letters_match_in_raw_text(const struct letters *letters, uint64_t offset, uint16_t position)
{
    const struct letter_table *table = letters->patterns->letters;
    struct view raw = letters->raw;
    if (!letters->patterns->accents) {
        struct bytes rest = view_slice(raw, letters_raw_offset(letters, offset), raw.end);
        return take_key(table, &rest) == table->keys[position];
    }
    /* A raw letter may have become several. */
    uint64_t first = offset;
    while (first > letters->text.start && *view_at(letters->text, first - 1) >= ASCII_LIMIT &&
           !letters_may_be_cut_at(letters, first))
        first--;
    struct stripper stripper = {letters->patterns->accents,
                                .offset = letters_raw_offset(letters, first)};
    uint8_t bare[MAX_BARE_LETTER_LEN];
    struct bytes rest = strip_letter(&stripper, raw, bare);
    for (; first < offset && rest.len; first++)
        utf8_take(&rest);
    return rest.len && take_key(table, &rest) == table->keys[position];
}

bool letters_have_sign_at(const struct letters *letters, uint64_t offset)
{
    uint8_t byte = *view_at(letters->text, offset);
    if (byte < ASCII_LIMIT || !letters->patterns->letters)
        return (isspace(byte) || ispunct(byte)) && !letters_have_barrier_at(letters, offset);
    struct character character =
        utf8_first(view_slice(letters->raw, letters_raw_offset(letters, offset), letters->raw.end));
    /* To the C library a combining mark is punctuation, but it has no width. */
    const uint32_t byte_order_mark = 0xfeff;
    return is_unicode(character) &&
           (iswspace((wint_t)character.code) || character.code == byte_order_mark ||
            (iswpunct((wint_t)character.code) && wcwidth((wchar_t)character.code) > 0));
}
