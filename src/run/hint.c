#include "run/hint.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/charset.h"
#include "base/utf16.h"
#include "input/codec/signature.h"
#include "search/searcher.h"
#include "sequence/fasta.h"

static const struct hint no_hint = {""};

struct code_range {
    uint32_t first;
    uint32_t last;
};

/* The letters in common use that have a decomposed form: Latin, Greek, Cyrillic, kana and Hangul. A
 * guess needs no more. */
static const struct code_range composed_letters[] = {
    {0x00c0, 0x00c5}, {0x00c7, 0x00cf}, {0x00d1, 0x00d6}, {0x00d9, 0x00dd}, {0x00e0, 0x00e5},
    {0x00e7, 0x00ef}, {0x00f1, 0x00f6}, {0x00f9, 0x00fd}, {0x00ff, 0x010f}, {0x0112, 0x0125},
    {0x0128, 0x0130}, {0x0134, 0x013e}, {0x0143, 0x0148}, {0x014c, 0x0151}, {0x0154, 0x017e},
    {0x01a0, 0x01b0}, {0x01cd, 0x021f}, {0x0386, 0x0390}, {0x03aa, 0x03b0}, {0x03ca, 0x03ce},
    {0x0401, 0x0401}, {0x0407, 0x0407}, {0x0419, 0x0419}, {0x0439, 0x0439}, {0x0451, 0x0451},
    {0x0457, 0x0457}, {0x1e00, 0x1ffc}, {0x304c, 0x307d}, {0x30ac, 0x30dd}, {0xac00, 0xd7a3},
};

static const struct code_range combining_marks[] = {
    {0x0300, 0x036f}, {0x1161, 0x11c2}, {0x3099, 0x309a}};

static bool is_among(uint32_t code, const struct code_range *ranges, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (code >= ranges[i].first && code <= ranges[i].last)
            return true;
    return false;
}

static void note_accents(struct accents *accents, struct bytes text)
{
    for (size_t i = 0; i < text.len; i++) {
        if (text.data[i] < ASCII_LIMIT)
            continue;
        uint32_t code = utf8_first(bytes_after(text, i)).code;
        accents->non_ascii |= code != 0;
        accents->composed |= is_among(code, composed_letters, COUNT_OF(composed_letters));
        accents->combining |= is_among(code, combining_marks, COUNT_OF(combining_marks));
    }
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
    for (size_t i = 0; i < min_size(patterns->count, MAX_PATTERNS); i++) {
        uint8_t storage[2 * MAX_LEN];
        struct bytes pattern = patterns->items[i];
        if (pattern.len > MAX_LEN || utf8_unicode_prefix(pattern) < pattern.len)
            continue;
        struct bytes wide = utf16_from_utf8(pattern, storage);
        for (size_t at = 0; at < sample.len; at++)
            if (sample.data[at] == storage[0] && bytes_start_with(bytes_after(sample, at), wide))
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

static void count_sample(void *counts, struct bytes letters)
{
    count_letters(counts, letters);
}

static void pass_end_of_record(void *counts)
{
    (void)counts;
}

static struct letter_counts letters_in_records(struct bytes sample)
{
    struct letter_counts counts = {0};
    struct failure failure = {0};
    struct fasta_parser parser = {0};
    fasta_start(&parser, (struct fasta_handler){count_sample, pass_end_of_record, &counts},
                simd_select(NULL), &failure);
    fasta_feed(&parser, sample);
    fasta_free(&parser);
    return counts;
}

static struct hint hint_for_sequences(struct bytes sample, const struct hint_facts *facts)
{
    const struct letter_counts *wanted = &facts->motif_letters;
    struct letter_counts found = letters_in_records(sample);
    bool case_differs =
        !facts->ignores_case && ((wanted->upper && found.lower) || (wanted->lower && found.upper));
    bool are_bases = !wanted->not_iupac && found.not_iupac * 10 < found.upper + found.lower;
    bool letters_differ =
        wanted->ambiguous || (wanted->uracil && found.thymine) || (wanted->thymine && found.uracil);
    if (are_bases && letters_differ && !facts->iupac)
        return say("letters such as N, R and U match only themselves; try --iupac%s",
                   case_differs ? ", and -i since the case differs too" : "");
    return case_differs ? say("the sequence and the pattern differ in case; try -i") : no_hint;
}

static struct hint hint_for_accents(struct bytes sample, struct accents patterns)
{
    /* A full sample may end inside a character. */
    size_t invalid = sample.len - utf8_valid_prefix(sample);
    if (invalid >= (sample.len + UTF8_MAX_LEN > SAMPLE_LEN ? UTF8_MAX_LEN : 1))
        return say("the pattern is UTF-8 but this text is not; name its encoding, as in "
                   "--encoding=WINDOWS-1252");
    struct accents text = {0};
    note_accents(&text, sample);
    if (patterns.composed && !patterns.combining && text.combining)
        return say("the pattern's accents are composed (NFC) but this text's are decomposed (NFD); "
                   "try --ignore-accents, or normalize the text with uconv -x nfc");
    if (patterns.combining && text.composed && !text.combining)
        return say("the pattern's accents are decomposed (NFD) but this text's are composed (NFC); "
                   "try --ignore-accents, or normalize the pattern with uconv -x nfc");
    return no_hint;
}

static struct hint hint_for_text(struct bytes sample, const struct hint_facts *facts)
{
    if (bytes_contain(sample, '\0'))
        return hint_for_binary(sample, facts->to_widen);
    if (facts->in_sequences)
        return hint_for_sequences(sample, facts);
    if (facts->whole_lines && has_cr_line_ends(sample))
        return say("lines end in CR alone, which -x does not take for a line end; convert them "
                   "with tr '\\r' '\\n'");
    return facts->patterns.non_ascii ? hint_for_accents(sample, facts->patterns) : no_hint;
}

static struct hint hint_for_format(const struct format *format)
{
    if (format->open)
        return say("this is %s-compressed data; try --decompress", format->name);
    return say("this is %s data; %ssearch the output of %s", format->name,
               format->libarchive_function ? "try --archives, or " : "", format->command);
}

struct hint hint_for(struct bytes sample, const struct input_notes *notes,
                     const struct hint_facts *facts)
{
    /* That has a message of its own. */
    if (notes->unopened)
        return no_hint;
    const struct format *format = format_of(sample);
    if (format)
        return hint_for_format(format);
    if (notes->mark.verdict == MARK_FALSE)
        return hint_for_mark(notes->mark);
    struct hint hint = hint_for_text(sample, facts);
    return !hint.text[0] && notes->mark.verdict == MARK_DOUBTFUL ? hint_for_mark(notes->mark)
                                                                 : hint;
}

struct hint_facts hint_facts_for(const struct settings *settings)
{
    const struct string_set *patterns = &settings->patterns->set;
    struct hint_facts facts = {.whole_lines = settings->bounds == BOUNDS_LINE,
                               .ignores_case = settings->match.ignore_case,
                               .iupac = settings->iupac,
                               .to_widen = settings->goal.unit == UNIT_SEQUENCES ? NULL : patterns,
                               .in_sequences = settings->goal.unit == UNIT_SEQUENCES};
    for (size_t i = 0; i < patterns->count; i++) {
        if (facts.in_sequences)
            count_letters(&facts.motif_letters, patterns->items[i]);
        else
            note_accents(&facts.patterns, patterns->items[i]);
    }
    if (settings->ignores_accents)
        facts.patterns.composed = facts.patterns.combining = false;
    return facts;
}
