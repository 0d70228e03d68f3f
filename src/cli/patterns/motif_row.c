#include "cli/patterns/motif_row.h"

#include "base/compiler.h"
#include "cli/patterns/list_file.h"
#include "sequence/letters.h"

/* A bit for each set of bases that a plain letter stands for. */
#define PLAIN_SETS (1U << BASE_A | 1U << BASE_C | 1U << BASE_G | 1U << BASE_T | 1U << BASE_ANY)

struct makeup {
    size_t len;
    size_t plain; /* A, C, G, T, U and N */
    size_t not_iupac;
    size_t lower;
};

size_t first_space_len(struct bytes text)
{
    bool is_space = text.len && (text.data[0] == ' ' || text.data[0] >= ASCII_LIMIT);
    return is_space ? first_blank_len(text) : 0;
}

size_t len_before_space(struct bytes text)
{
    size_t len = 0;
    while (len < text.len && !first_space_len(bytes_after(text, len)))
        len++;
    return len;
}

static void add_to_makeup(struct makeup *makeup, struct bytes text)
{
    for (size_t i = 0; i < text.len; i++) {
        uint8_t letter = text.data[i];
        unsigned bases = bases_of(letter);
        size_t space_len = bases ? 0 : first_space_len(bytes_after(text, i));
        if (space_len) {
            i += space_len - 1;
            continue;
        }
        makeup->len++;
        makeup->plain += PLAIN_SETS >> bases & 1;
        makeup->not_iupac += !bases;
        makeup->lower += letter >= 'a' && letter <= 'z';
    }
}

static struct makeup makeup_of(struct bytes text)
{
    struct makeup makeup = {0};
    add_to_makeup(&makeup, text);
    return makeup;
}

/* The number of letters if they look like bases, and otherwise 0. */
static size_t count_bases(struct makeup makeup)
{
    return !makeup.not_iupac && makeup.plain > makeup.len / 2 ? makeup.len : 0;
}

bool is_all_iupac(struct bytes text)
{
    return !makeup_of(text).not_iupac;
}

size_t count_bases_in(struct bytes text)
{
    return count_bases(makeup_of(text));
}

bool has_run_of_bases(struct bytes text, size_t least_len)
{
    for (size_t start = 0, end = 0; end <= text.len; end++) {
        if (end < text.len && bases_of(text.data[end]))
            continue;
        if (count_bases_in((struct bytes){text.data + start, end - start}) >= least_len)
            return true;
        start = end + 1;
    }
    return false;
}

static struct bytes take_word(struct bytes *rest)
{
    struct bytes word = {rest->data, len_before_space(*rest)};
    *rest = without_outer_blanks(bytes_after(*rest, word.len));
    return word;
}

bool has_name_among_bases(struct bytes text)
{
    if (len_before_space(text) == text.len)
        return false;
    struct makeup whole = makeup_of(text);
    bool mixes_case = whole.lower && whole.lower < whole.len;
    struct makeup unnamed = {0};
    while (text.len) {
        struct bytes word = take_word(&text);
        struct makeup makeup = makeup_of(word);
        bool is_name = makeup.not_iupac || (mixes_case && makeup.lower && !count_bases(makeup));
        if (!is_name)
            add_to_makeup(&unnamed, word);
    }
    return unnamed.len < whole.len && count_bases(unnamed) >= MIN_SITE_LEN;
}

bool has_word_starting(struct bytes text, const char *upper)
{
    for (size_t i = 0; i < text.len; i++)
        if ((!i || !ascii_is_word(text.data[i - 1]) || text.data[i - 1] == '_') &&
            starts_in_any_case(bytes_after(text, i), upper))
            return true;
    return false;
}

bool is_heading(struct bytes cell, bool over_bases)
{
    static const char *const words[] = {"SEQ", "PRIMER", "OLIGO", "PROBE", "MOTIF", "PATTERN"};
    for (size_t i = 0; over_bases && i < COUNT_OF(words); i++)
        if (has_word_starting(cell, words[i]))
            return true;
    return has_word_starting(cell, "SEQUENCE");
}

bool has_titles(const struct motif_row *row)
{
    return ((equals_in_any_case(row->name, "NAME") || equals_in_any_case(row->name, "ID")) &&
            count_bases_in(row->sequence) < MIN_SITE_LEN) ||
           equals_in_any_case(row->sequence, "DNA") || equals_in_any_case(row->sequence, "RNA");
}

/* Whether `cell` looks like a sequence, in a row that has `second` where that belongs. Less is
 * needed if that looks like a name, as in "GATC,MboI". */
static bool is_stray(struct bytes cell, struct bytes second)
{
    struct makeup makeup = makeup_of(cell);
    size_t bases = count_bases(makeup);
    if (bases >= MIN_PRIMER_LEN || (bases >= MIN_PLAIN_LEN && makeup.plain == bases))
        return true;
    if (bases < MIN_SITE_LEN || makeup.lower)
        return false;
    struct makeup other = makeup_of(second);
    return other.lower && !count_bases(other);
}

static struct motif_row split_at(struct bytes line, uint8_t separator)
{
    struct cells cells = {.rest = line, .separator = separator};
    struct bytes first = cells_take(&cells);
    struct cells ahead = cells;
    struct motif_row row = {.name = first, .sequence = cells_take(&ahead)};
    struct bytes last_filled = {0};
    for (size_t column = 1; column == 1 || !cells.has_ended; column++) {
        struct bytes cell = column == 1 ? first : cells_take(&cells);
        if (column != 2 && cell.len < line.len && is_stray(cell, row.sequence))
            row.stray_column = column;
        row.separator = column > 1 ? separator : 0;
        row.filled_cells += cell.len > 0;
        last_filled = cell.len ? cell : last_filled;
    }
    row.has_open_quote = cells.has_open_quote;
    if (row.filled_cells != 1)
        return row;
    return (struct motif_row){.sequence = last_filled,
                              .separator = row.separator,
                              .filled_cells = 1,
                              .has_open_quote = row.has_open_quote};
}

static size_t plausibility(const struct motif_row *row)
{
    return row->separator ? 1 + count_bases_in(row->sequence) : 0;
}

/* Names and notes may hold the separators that are not in use, so each is tried. */
struct motif_row motif_row_of(struct bytes line)
{
    struct motif_row best = split_at(line, '\t');
    for (const char *separator = ",;"; *separator; separator++) {
        if (!bytes_contain(line, (uint8_t)*separator))
            continue;
        struct motif_row row = split_at(line, (uint8_t)*separator);
        if (plausibility(&row) > plausibility(&best))
            best = row;
    }
    return best;
}
