#include "file/hint.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/charset.h"
#include "base/utf16.h"
#include "input/codec/formats.h"
#include "sequence/fasta.h"
#include "sequence/letters.h"

static const struct hint no_hint = {""};

enum script {
    LATIN_OR_GREEK = 1 << 0,
    CYRILLIC = 1 << 1,
    KANA = 1 << 2,
    HANGUL = 1 << 3,
};

struct code_range {
    uint32_t first;
    uint32_t last;
    enum script script;
};

/* The letters in common use that have a decomposed form. A guess needs no more. */
static const struct code_range composed_letters[] = {
    {0x00c0, 0x00c5, LATIN_OR_GREEK}, {0x00c7, 0x00cf, LATIN_OR_GREEK},
    {0x00d1, 0x00d6, LATIN_OR_GREEK}, {0x00d9, 0x00dd, LATIN_OR_GREEK},
    {0x00e0, 0x00e5, LATIN_OR_GREEK}, {0x00e7, 0x00ef, LATIN_OR_GREEK},
    {0x00f1, 0x00f6, LATIN_OR_GREEK}, {0x00f9, 0x00fd, LATIN_OR_GREEK},
    {0x00ff, 0x010f, LATIN_OR_GREEK}, {0x0112, 0x0125, LATIN_OR_GREEK},
    {0x0128, 0x0130, LATIN_OR_GREEK}, {0x0134, 0x013e, LATIN_OR_GREEK},
    {0x0143, 0x0148, LATIN_OR_GREEK}, {0x014c, 0x0151, LATIN_OR_GREEK},
    {0x0154, 0x017e, LATIN_OR_GREEK}, {0x01a0, 0x01b0, LATIN_OR_GREEK},
    {0x01cd, 0x021f, LATIN_OR_GREEK}, {0x0386, 0x0390, LATIN_OR_GREEK},
    {0x03aa, 0x03b0, LATIN_OR_GREEK}, {0x03ca, 0x03ce, LATIN_OR_GREEK},
    {0x0401, 0x0401, CYRILLIC},       {0x0407, 0x0407, CYRILLIC},
    {0x0419, 0x0419, CYRILLIC},       {0x0439, 0x0439, CYRILLIC},
    {0x0451, 0x0451, CYRILLIC},       {0x0457, 0x0457, CYRILLIC},
    {0x1e00, 0x1ffc, LATIN_OR_GREEK}, {0xac00, 0xd7a3, HANGUL},
};

/* The marks that those letters decompose to. A text is searched for the byte at `rare_at` in their
 * UTF-8, which is the one that the script's other characters least often have. */
static const struct marks {
    struct code_range codes;
    struct byte_range rare_byte;
    size_t rare_at;
} combining_marks[] = {
    {{0x0300, 0x036f, LATIN_OR_GREEK}, {0xcc, 0xcd}, 0},
    {{0x0306, 0x0308, CYRILLIC}, {0xcc, 0xcc}, 0},
    {{0x3099, 0x309a, KANA}, {0x99, 0x9a}, 2},
    {{0x1161, 0x11c2, HANGUL}, {0xe1, 0xe1}, 0},
};

/* The range's script if `code` is in it, and else none. */
static unsigned script_in(const struct code_range *range, uint32_t code)
{
    return code >= range->first && code <= range->last ? range->script : 0;
}

/* Voiced kana alternate with plain ones, so they make no range. */
static bool is_voiced_kana(uint32_t code)
{
    enum {
        KATAKANA_SHIFT = 0x60
    };
    code -= code >= 0x30a0 ? KATAKANA_SHIFT : 0;
    return (code >= 0x304c && code <= 0x3062 && code % 2 == 0) ||
           (code >= 0x3065 && code <= 0x3069 && code % 2 == 1) ||
           (code >= 0x3070 && code <= 0x307d && (code - 0x306f) % 3 != 0);
}

static void note_accents(struct accents *accents, struct bytes text)
{
    for (size_t at = 0; at < text.len; at++) {
        uint32_t code = text.data[at] < ASCII_LIMIT ? 0 : utf8_first(bytes_after(text, at)).code;
        if (!code)
            continue;
        accents->non_ascii = true;
        accents->composed |= is_voiced_kana(code) ? KANA : 0;
        for (size_t i = 0; i < COUNT_OF(composed_letters); i++)
            accents->composed |= script_in(&composed_letters[i], code);
        for (size_t i = 0; i < COUNT_OF(combining_marks); i++)
            accents->combining |= script_in(&combining_marks[i].codes, code);
    }
}

/* Marks are also put on signs, on phonetic letters and on Russian vowels, where no composed form
 * exists. So these count only if both they and the character before them are of a likely kind. */
static bool may_compose(struct bytes before, uint32_t mark, enum script script)
{
    if (script != LATIN_OR_GREEK)
        return true;
    uint32_t base = before.len ? utf8_last(before).code : 0;
    bool is_latin = base < ASCII_LIMIT
                        ? base && strchr("ACDEGHIJKLMNORSTUWYZ", ascii_upper((uint8_t)base))
                        : base >= 0x00c2 && base <= 0x01b0;
    bool is_greek = base >= 0x0391 && base <= 0x03c9;
    return (is_latin && mark <= 0x0331) || (is_greek && mark <= 0x0345);
}

static bool has_marks(struct bytes text, const struct marks *marks)
{
    const struct simd *simd = simd_select(NULL);
    for (size_t at = marks->rare_at; at < text.len; at++) {
        at += simd->find_in_range(bytes_after(text, at), marks->rare_byte);
        if (at >= text.len)
            break;
        struct bytes before = {text.data, at - marks->rare_at};
        uint32_t code = utf8_first(bytes_after(text, before.len)).code;
        if (script_in(&marks->codes, code) && may_compose(before, code, marks->codes.script))
            return true;
    }
    return false;
}

static bool is_decomposed(struct bytes text, unsigned scripts)
{
    for (size_t i = 0; i < COUNT_OF(combining_marks); i++)
        if ((combining_marks[i].codes.script & scripts) && has_marks(text, &combining_marks[i]))
            return true;
    return false;
}

PRINTF_LIKE(1, 2) static struct hint say(const char *format, ...)
{
    struct hint hint;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(hint.text, sizeof hint.text, format, arguments);
    va_end(arguments);
    return hint;
}

/* A guess need not cost more than the search, so it takes only the first few patterns. */
static bool has_wide_pattern(struct bytes sample, const struct string_set *patterns)
{
    enum {
        MAX_PATTERNS = 8,
        MAX_LEN = 256
    };
    const struct simd *simd = simd_select(NULL);
    for (size_t i = 0; i < min_size(patterns->count, MAX_PATTERNS); i++) {
        uint8_t storage[2 * MAX_LEN];
        struct bytes pattern = patterns->items[i];
        if (pattern.len > MAX_LEN || utf8_unicode_prefix(pattern) < pattern.len)
            continue;
        struct bytes wide = utf16_from_utf8(pattern, storage);
        struct byte_pair first = {storage[0], storage[0]};
        for (size_t at = 0; (at += simd->find(bytes_after(sample, at), first)) < sample.len; at++)
            if (bytes_start_with(bytes_after(sample, at), wide))
                return true;
    }
    return false;
}

static struct hint hint_for_binary(struct bytes sample, const struct string_set *patterns)
{
    const char *form = unmarked_utf16(sample);
    bool has_wide = patterns && has_wide_pattern(sample, patterns);
    if (form)
        return say("this looks like UTF-16 without a byte-order mark; try --encoding=%s%s", form,
                   has_wide ? ", or --wide" : "");
    return has_wide ? say("this has the pattern in UTF-16LE; try --wide") : no_hint;
}

static struct hint hint_for_mark(struct mark mark)
{
    if (mark.verdict == MARK_FALSE)
        return say("this starts as %s does, but does not go on as text, and was searched as bytes; "
                   "to decode it, try --encoding=%s",
                   mark.form->name, mark.form->name);
    return say(
        "this starts with a byte-order mark, and was decoded from %s; if it is binary data, try -U",
        mark.form->name);
}

struct hint hint_for_utf16(struct bytes sample, struct bytes tail, bool is_filter)
{
    struct buffer storage = {0};
    struct bytes units = utf16_from_utf8(sample, buffer_reserve(&storage, 2 * sample.len + 1));
    bool is_mixed = has_plain_text(units, sample.len < SAMPLE_LEN) || has_plain_text(tail, true);
    buffer_free(&storage);
    return is_mixed ? say("this starts in UTF-16 but goes on as plain text, where nothing was %s; "
                          "try -U for that text, or %s for both",
                          is_filter ? "replaced" : "found", is_filter ? "--mask" : "--wide")
                    : no_hint;
}

/* How often each letter occurs in the sequences of a sample, in either case. */
struct census {
    uint32_t counts[BYTE_VALUES];
};

static void add_to_census(void *census, struct bytes letters)
{
    uint32_t *counts = ((struct census *)census)->counts;
    for (size_t i = 0; i < letters.len; i++)
        counts[ascii_upper(letters.data[i])]++;
}

static void pass_end_of_record(void *census)
{
    (void)census;
}

static void take_census(struct census *census, struct bytes sample)
{
    struct failure failure = {0};
    struct fasta_parser parser = {0};
    fasta_start(&parser, (struct fasta_handler){add_to_census, pass_end_of_record, census},
                simd_select(NULL), &failure);
    /* The search reports bad input, and what comes before it serves for a guess. */
    (void)fasta_feed(&parser, sample);
    fasta_free(&parser);
}

/* As opposed to amino acids, of which about a third have no IUPAC letter. */
static bool are_bases(const struct census *census)
{
    uint32_t all = 0;
    uint32_t others = 0;
    for (unsigned letter = 'A'; letter <= 'Z'; letter++) {
        uint32_t count = census->counts[letter];
        all += count;
        others += count && !bases_of((uint8_t)letter) ? count : 0;
    }
    return others * 10 < all;
}

static struct hint hint_for_sequences(struct bytes sample, const struct hint_facts *facts)
{
    struct census census = {0};
    take_census(&census, sample);
    /* A chromosome may start with a long gap, which shows neither T nor U. */
    bool differs = facts->has_ambiguous || (facts->has_uracil && !census.counts['U']) ||
                   (facts->has_thymine && census.counts['U']);
    return facts->may_want_iupac && differs && are_bases(&census)
               ? say("letters such as N, R and U match only themselves; try --iupac")
               : no_hint;
}

static bool is_utf8(struct bytes sample)
{
    if (is_all_ascii(sample))
        return true;
    /* A full sample may end inside a character. */
    size_t invalid = sample.len - utf8_valid_prefix(sample);
    return invalid < (sample.len + UTF8_MAX_LEN > SAMPLE_LEN ? UTF8_MAX_LEN : 1);
}

static struct hint hint_for_accents(struct bytes sample, const struct hint_facts *facts)
{
    struct accents patterns = facts->patterns;
    const char *option = facts->must_be_exact ? "" : "try --ignore-accents, or ";
    if (is_decomposed(sample, patterns.composed) && is_utf8(sample))
        return say("the pattern's accents are composed (NFC) but this text's are decomposed (NFD); "
                   "%snormalize the text with uconv -x nfc",
                   option);
    if (!patterns.combining || is_decomposed(sample, patterns.combining))
        return no_hint;
    struct accents text = {0};
    note_accents(&text, sample);
    if ((patterns.combining & text.composed) && is_utf8(sample))
        return say("the pattern's accents are decomposed (NFD) but this text's are composed (NFC); "
                   "%snormalize the pattern with uconv -x nfc",
                   option);
    return no_hint;
}

/* A tool that passes such a text on as one line adds a newline after its last CR. */
static bool is_one_line(struct bytes text)
{
    const uint8_t *newline = text.len ? memchr(text.data, '\n', text.len) : NULL;
    return !newline ||
           (newline == text.data + text.len - 1 && bytes_end_with(text, bytes_of_string("\r\n")));
}

/* A progress bar has CRs too. It gives itself away by the newlines around it, by a CR before its
 * first line, by a terminal's controls or by a percentage on each line. */
static bool lines_end_in_cr(struct bytes text)
{
    if (!is_one_line(text) || !bytes_contain(text, '\r') || text.data[0] == '\r')
        return false;
    size_t breaks = 0; /* CRs between lines */
    size_t percentages = 0;
    for (size_t i = 0; i < text.len; i++) {
        uint8_t byte = text.data[i];
        if (byte < ' ' && (byte < '\t' || byte > '\r'))
            return false;
        breaks += byte == '\r' && i + 1 < text.len && text.data[i + 1] != '\n';
        percentages += byte == '%';
    }
    return percentages < breaks;
}

static struct hint hint_for_format(const struct format *format)
{
    if (!format->command)
        return say("this is %s-compressed data; try --decompress", format->name);
    return say("this is %s data; %ssearch the output of %s", format->name,
               format_needs_archives(format) ? "try --archives, or " : "", format->command);
}

struct hint hint_for_no_match(struct bytes sample, const struct input_info *info,
                              const struct hint_facts *facts)
{
    const struct format *format = format_of(sample);
    if (format)
        return hint_for_format(format);
    if (info->mark.verdict == MARK_FALSE)
        return hint_for_mark(info->mark);
    struct hint hint = no_hint;
    if (bytes_contain(sample, '\0'))
        hint = hint_for_binary(sample, facts->to_widen);
    else if (facts->patterns.non_ascii && !is_utf8(sample))
        hint = say("the pattern is UTF-8 but this text is not; name its encoding, as in "
                   "--encoding=WINDOWS-1252");
    return !hint.text[0] && info->mark.verdict == MARK_DOUBTFUL ? hint_for_mark(info->mark) : hint;
}

struct hint hint_for_any_result(struct bytes sample, const struct hint_facts *facts,
                                bool misses_matter)
{
    if (facts->minds_line_ends && lines_end_in_cr(sample))
        return say("lines end in CR alone, so they are all taken for one line; convert them with "
                   "tr '\\r' '\\n'");
    if (!misses_matter)
        return no_hint;
    struct hint hint =
        facts->in_sequences ? hint_for_sequences(sample, facts) : hint_for_accents(sample, facts);
    return hint.text[0] && bytes_contain(sample, '\0') ? no_hint : hint;
}

bool hint_is_likely(enum hint_kind kind, struct bytes glance, const struct hint_facts *facts)
{
    if (kind == HINT_IF_NOTHING_FOUND)
        return facts->patterns.non_ascii || bytes_contain(glance, '\0') || format_of(glance);
    return facts->may_want_iupac || facts->patterns.composed || facts->patterns.combining ||
           (facts->minds_line_ends && is_one_line(glance));
}

/* Whether the results depend on where lines end. */
static bool minds_line_ends(const struct settings *settings)
{
    const struct goal *goal = &settings->goal;
    return goal_is_by_lines(goal) && settings->crlf &&
           (goal->report == REPORT_LINES || goal->report == REPORT_LINE_COUNT || goal->invert ||
            goal->max_count != NEVER || settings->bounds == BOUNDS_LINE ||
            settings->style.line_numbers);
}

/* A list may be large, so it is gone through once, and most patterns a word at a time. */
static void note_patterns(struct hint_facts *facts, const struct settings *settings)
{
    const struct string_set *patterns =
        &(settings->patterns_as_written ? settings->patterns_as_written : settings->patterns)->set;
    struct accents accents = {0};
    facts->minds_line_ends = minds_line_ends(settings);
    for (size_t i = 0; i < patterns->count; i++) {
        if (!is_all_ascii(patterns->items[i]))
            note_accents(&accents, patterns->items[i]);
        /* A pattern with a CR shows that the user expects CRs. */
        if (facts->minds_line_ends && bytes_contain(patterns->items[i], '\r'))
            facts->minds_line_ends = false;
    }
    /* Whoever gives both forms has thought of this. */
    unsigned settled = settings->ignores_accents ? ~0U : accents.composed & accents.combining;
    facts->patterns = (struct accents){accents.non_ascii, accents.composed & ~settled,
                                       accents.combining & ~settled};
    facts->must_be_exact = settings->is_study;
    facts->to_widen = settings->is_study ? NULL : patterns;
}

static void note_motifs(struct hint_facts *facts, const struct settings *settings)
{
    const struct string_set *patterns = &settings->patterns->set;
    bool is_used[BYTE_VALUES] = {0};
    for (size_t i = 0; i < patterns->count; i++)
        for (size_t j = 0; j < patterns->items[i].len; j++)
            is_used[patterns->items[i].data[j]] = true;
    facts->has_thymine = is_used['T'] || is_used['t'];
    facts->has_uracil = is_used['U'] || is_used['u'];
    bool all_iupac = true;
    bool only_gaps = true;
    for (size_t byte = 0; byte < BYTE_VALUES; byte++) {
        uint8_t letter = (uint8_t)byte;
        if (!is_used[letter])
            continue;
        facts->has_ambiguous |=
            count_bits(bases_of(letter)) > 1 && !settings->has_degenerate_primers;
        all_iupac &= bases_of(letter) != 0;
        only_gaps &= bases_of(letter) == BASE_ANY;
    }
    /* A run of N is a search for gaps, and would match everywhere under --iupac. */
    facts->may_want_iupac = !settings->iupac && all_iupac && !only_gaps;
}

struct hint_facts hint_facts_for(const struct settings *settings)
{
    struct hint_facts facts = {.in_sequences = settings->goal.unit == UNIT_SEQUENCES};
    (facts.in_sequences ? note_motifs : note_patterns)(&facts, settings);
    return facts;
}
