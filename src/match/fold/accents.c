#include "match/fold/accents.h"

#include "base/compiler.h"
#include "base/numbers.h"
#include "base/system.h"

enum {
    MAX_DECOMPOSED = MAX_BARE_LEN / UTF8_MAX_LEN
};

#ifdef UTF8PROC_FILE
#include <utf8proc.h>

struct code_range {
    uint32_t first;
    uint32_t last;
};

/* An accent is a mark that writers may leave out and still be spelling the same word. Unicode has
 * no property for that, but it goes by script, so these are the blocks whose marks are accents. The
 * marks of the others are spelling: vowel signs, viramas, nuktas, Thai tones, voicing in kana. */
static const struct code_range accent_blocks[] = {
    {0x0300, 0x0337},   /* diacritics for any script, up to the stroke that negates a symbol */
    {0x0339, 0x077f},   /* the rest of them; Cyrillic; the points of Hebrew, Arabic and Syriac */
    {0x07c0, 0x08ff},   /* N'Ko, Samaritan, Mandaic and more Arabic */
    {0x0951, 0x0954},   /* Vedic stress */
    {0x135d, 0x135f},   /* Ethiopic length */
    {0x180b, 0x180f},   /* Mongolian variation selectors */
    {0x1ab0, 0x1aff},   /* more diacritics */
    {0x1cd0, 0x1cff},   /* Vedic tones */
    {0x1dc0, 0x1dff},   /* more diacritics */
    {0x20d0, 0x20ff},   /* diacritics for symbols */
    {0x2c80, 0x2cff},   /* Coptic */
    {0x2de0, 0x2dff},   /* Cyrillic */
    {0x302a, 0x302f},   /* tones of Chinese and Korean */
    {0xa640, 0xa69f},   /* Cyrillic */
    {0xa8e0, 0xa8f1},   /* Vedic cantillation */
    {0xfb1d, 0xfe2f},   /* Hebrew, variation selectors and half diacritics */
    {0x10ec0, 0x10eff}, /* Arabic */
    {0x1e000, 0x1e08f}, /* Glagolitic and Cyrillic */
    {0xe0100, 0xe01ef}, /* variation selectors */
};

/* Unicode files these as letters, but they complete the letter before them. */
static const struct code_range completions[] = {
    {0x1160, 0x11ff}, /* the vowels and finals of Hangul */
    {0xd7b0, 0xd7ff}, /* more of them */
    {0xff9e, 0xff9f}, /* the voicing marks of half-width kana */
};

/* Unicode gives these no canonical decomposition, but people type them as plain letters. */
static const struct {
    uint16_t code;
    char letters[sizeof "ffi"];
} plain_spellings[] = {
    {0x00c6, "AE"}, {0x00d8, "O"},  {0x00df, "ss"},  {0x00e6, "ae"},  {0x00f8, "o"},
    {0x0110, "D"},  {0x0111, "d"},  {0x0126, "H"},   {0x0127, "h"},   {0x0141, "L"},
    {0x0142, "l"},  {0x0152, "OE"}, {0x0153, "oe"},  {0x1e9e, "SS"},  {0xfb00, "ff"},
    {0xfb01, "fi"}, {0xfb02, "fl"}, {0xfb03, "ffi"}, {0xfb04, "ffl"},
};

/* Returns the length, which is at most UTF8_MAX_LEN. */
static size_t spell_plainly(uint32_t code, uint8_t *out)
{
    for (size_t i = 0; i < COUNT_OF(plain_spellings) && plain_spellings[i].code <= code; i++) {
        if (plain_spellings[i].code == code) {
            bytes_copy(out, bytes_of_string(plain_spellings[i].letters));
            return strlen(plain_spellings[i].letters);
        }
    }
    return utf8_encode(code, out);
}

/* The ranges ascend. */
static bool is_in(const struct code_range *ranges, size_t count, uint32_t code)
{
    for (size_t i = 0; i < count && ranges[i].first <= code; i++)
        if (code <= ranges[i].last)
            return true;
    return false;
}

struct unicode_data {
    utf8proc_ssize_t (*decompose)(utf8proc_int32_t code, utf8proc_int32_t *out,
                                  utf8proc_ssize_t room, utf8proc_option_t options, int *state);
    const utf8proc_property_t *(*properties)(utf8proc_int32_t code);
};

static struct unicode_data *load_unicode(struct arena *arena, struct failure *failure)
{
    struct unicode_data *data = arena_allocate(arena, 1, sizeof *data);
    const struct library_function functions[] = {
        LIBRARY_FUNCTION(utf8proc_decompose_char, &data->decompose),
        LIBRARY_FUNCTION(utf8proc_get_property, &data->properties)};
    return shared_library_load(UTF8PROC_FILE, functions, COUNT_OF(functions), failure) ? data
                                                                                       : NULL;
}

static int combining_class(const struct unicode_data *data, uint32_t code)
{
    return data->properties((utf8proc_int32_t)code)->combining_class;
}

static bool is_combining(const utf8proc_property_t *properties)
{
    return properties->category == UTF8PROC_CATEGORY_MN ||
           properties->category == UTF8PROC_CATEGORY_MC ||
           properties->category == UTF8PROC_CATEGORY_ME;
}

static void ask_unicode(const struct unicode_data *data, uint32_t code, struct bare_character *bare)
{
    utf8proc_int32_t parts[MAX_DECOMPOSED];
    utf8proc_ssize_t count = data->decompose((utf8proc_int32_t)code, parts, MAX_DECOMPOSED,
                                             UTF8PROC_DECOMPOSE, &(int){0});
    if (count < 1 || count > MAX_DECOMPOSED) {
        parts[0] = (utf8proc_int32_t)code;
        count = 1;
    }
    *bare = (struct bare_character){.is_mark = is_in(completions, COUNT_OF(completions), code)};
    for (utf8proc_ssize_t i = 0; i < count; i++) {
        uint32_t part = (uint32_t)parts[i];
        const utf8proc_property_t *properties = data->properties(parts[i]);
        if (is_combining(properties)) {
            bare->is_mark |= i == 0;
            if (is_in(accent_blocks, COUNT_OF(accent_blocks), part))
                continue;
            bare->is_movable |= properties->combining_class != 0;
        }
        bare->len = (uint8_t)(bare->len + spell_plainly(part, bare->bytes + bare->len));
    }
}
#else
static struct unicode_data *load_unicode(struct arena *arena, struct failure *failure)
{
    (void)arena;
    fail(failure, 0, "this kmpgrep was built without utf8proc");
    return NULL;
}

static int combining_class(const struct unicode_data *data, uint32_t code)
{
    (void)data;
    (void)code;
    return 0;
}

static void ask_unicode(const struct unicode_data *data, uint32_t code, struct bare_character *bare)
{
    (void)data;
    (void)code;
    *bare = (struct bare_character){0};
}
#endif

const struct bare_character *bare_character_of(const struct accent_rules *rules, uint32_t code,
                                               struct bare_character *room)
{
    if (code < TABLED_CODES)
        return &rules->tabled[code];
    ask_unicode(rules->unicode, code, room);
    return room;
}

struct character sole_character(const struct bare_character *bare)
{
    if (bare->is_mark || bare->is_movable || !bare->len)
        return (struct character){0};
    struct character first = utf8_first((struct bytes){bare->bytes, bare->len});
    return first.len == bare->len ? first : (struct character){0};
}

bool is_mark(const struct accent_rules *rules, struct character character)
{
    struct bare_character room;
    return is_unicode(character) && bare_character_of(rules, character.code, &room)->is_mark;
}

static bool is_accent(const struct accent_rules *rules, struct character character)
{
    struct bare_character room;
    return is_unicode(character) && !bare_character_of(rules, character.code, &room)->len;
}

typedef bool character_test(const struct accent_rules *rules, struct character character);

/* Moves `offset` back over up to MAX_MARKS characters that pass the test, and counts them. */
static inline size_t go_back(const struct accent_rules *rules, struct view view, uint64_t *offset,
                             character_test *passes)
{
    size_t count = 0;
    for (; count < MAX_MARKS && view.start < *offset; count++) {
        struct character last = utf8_last(view_slice(view, view.start, *offset));
        if (!passes(rules, last))
            break;
        *offset -= last.len;
    }
    return count;
}

uint64_t marks_before(const struct accent_rules *rules, struct view view, uint64_t offset)
{
    go_back(rules, view, &offset, is_mark);
    return offset;
}

uint64_t accents_before(const struct accent_rules *rules, struct view view, uint64_t offset)
{
    go_back(rules, view, &offset, is_accent);
    return offset;
}

bool ends_full_letter(const struct accent_rules *rules, struct view view, uint64_t offset)
{
    return go_back(rules, view, &offset, is_mark) == MAX_MARKS;
}

uint64_t letter_start(const struct accent_rules *rules, struct view view, uint64_t offset)
{
    offset = utf8_floor(view, offset);
    if (!splits_letter(rules, view, offset))
        return offset;
    offset = marks_before(rules, view, offset);
    return offset > view.start ? utf8_floor(view, offset - 1) : offset;
}

/* Adds `part` to the `len` bytes at `out` in canonical order: before any marks of a higher
 * combining class, unless its own is 0. */
static void insert_in_order(const struct unicode_data *data, struct character part, uint8_t *out,
                            size_t len)
{
    int rank = combining_class(data, part.code);
    size_t place = len;
    while (rank && place) {
        struct character last = utf8_last((struct bytes){out, place});
        if (!is_unicode(last) || combining_class(data, last.code) <= rank)
            break;
        place -= last.len;
    }
    memmove(out + place + part.len, out + place, len - place);
    utf8_encode(part.code, out + place);
}

/* As strip_character, for one that is a mark or has one. */
static size_t strip_marked(struct stripper *stripper, struct character character,
                           const struct bare_character *bare, uint8_t *out, size_t len)
{
    if (!bare->is_mark || stripper->letter_end != stripper->offset - character.len)
        stripper->mark_count = stripper->movable_len = 0;
    stripper->letter_end = stripper->offset;
    stripper->mark_count += bare->is_mark;
    if (stripper->mark_count > MAX_MARKS)
        return utf8_encode(character.code, out + len);

    size_t held = min_size(stripper->movable_len, len);
    stripper->movable_len = bare->is_movable || !bare->len ? held + bare->len : 0;
    if (!held || !bare->is_movable) {
        memcpy(out + len, bare->bytes, sizeof bare->bytes);
        return bare->len;
    }
    for (size_t done = 0; done < bare->len;) {
        struct character part = utf8_first((struct bytes){bare->bytes + done, bare->len - done});
        insert_in_order(stripper->rules->unicode, part, out + len - held, held + done);
        done += part.len;
    }
    return bare->len;
}

size_t strip_character(struct stripper *stripper, struct view text, uint8_t *out, size_t len)
{
    struct character character = utf8_first(view_slice(text, stripper->offset, text.end));
    if (!is_unicode(character)) {
        out[len] = *view_at(text, stripper->offset++);
        return 1;
    }
    stripper->offset += character.len;
    struct bare_character room;
    const struct bare_character *bare = bare_character_of(stripper->rules, character.code, &room);
    if (bare->is_mark || bare->is_movable)
        return strip_marked(stripper, character, bare, out, len);
    memcpy(out + len, bare->bytes, sizeof bare->bytes);
    return bare->len;
}

bool stripper_is_in_letter(const struct stripper *stripper, struct view text)
{
    bool is_full = stripper->letter_end == stripper->offset && stripper->mark_count >= MAX_MARKS;
    return !is_full && is_mark_at(stripper->rules, text, stripper->offset);
}

struct bytes strip_letter(struct stripper *stripper, struct view text, uint8_t *out)
{
    size_t len = 0;
    do
        len += strip_character(stripper, text, out, len);
    while (stripper_is_in_letter(stripper, text));
    return (struct bytes){out, len};
}

static void strip_all(const struct accent_rules *rules, struct bytes pattern, struct buffer *out)
{
    struct view text = {pattern.data, 0, pattern.len};
    for (struct stripper stripper = {.rules = rules}; stripper.offset < text.end;) {
        buffer_reserve(out, MAX_BARE_LEN);
        out->len += strip_character(&stripper, text, out->data, out->len);
    }
}

struct pattern_stripper {
    const struct accent_rules *rules;
    struct arena *arena;
    struct buffer scratch;
};

static struct bytes strip_pattern(void *context, struct bytes pattern)
{
    struct pattern_stripper *stripper = context;
    if (is_all_ascii(pattern))
        return pattern;
    stripper->scratch.len = 0;
    strip_all(stripper->rules, pattern, &stripper->scratch);
    return arena_copy_if_changed(stripper->arena, buffer_bytes(&stripper->scratch), pattern);
}

const struct accent_rules *accent_rules_for(struct arena *arena, const struct patterns *patterns,
                                            const struct match_options *options,
                                            struct failure *failure)
{
    struct accent_rules *rules = arena_allocate(arena, 1, sizeof *rules);
    arena_own_set(arena, &rules->bare.set);
    if (!(rules->unicode = load_unicode(arena, failure)))
        return NULL;
    for (uint32_t code = 0; code < TABLED_CODES; code++) {
        ask_unicode(rules->unicode, code, &rules->tabled[code]);
        uint8_t encoded[UTF8_MAX_LEN];
        if (utf8_encode(code, encoded) == 2 && rules->tabled[code].len == 1)
            rules->ascii_of_pair[pair_index(encoded)] = rules->tabled[code].bytes[0];
    }
    rules->bare.has_empty = patterns->has_empty;
    rules->bare_numbers = arena_allocate(arena, patterns->set.count, sizeof *rules->bare_numbers);
    struct pattern_stripper stripper = {.rules = rules, .arena = arena};
    rules->bare.set =
        string_set_derive(&patterns->set, strip_pattern, &stripper, rules->bare_numbers);
    buffer_free(&stripper.scratch);
    if (!options->whole_records)
        string_set_seal(&rules->bare.set);
    for (size_t i = 0; i < patterns->set.count && !failed(failure); i++)
        if (!rules->bare.set.items[rules->bare_numbers[i]].len)
            fail(failure, 0, "pattern %zu is only accents, so nothing is left of it", i + 1);
    return failed(failure) ? NULL : rules;
}
