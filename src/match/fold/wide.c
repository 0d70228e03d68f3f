/* Finds the patterns in UTF-16LE too, at even and odd offsets. */

#include "base/utf16.h"
#include "match/algorithm.h"
#include "match/fold/case.h"

/* What is a character depends on where units start. So to ignore case the text is read twice, each
 * time by a matcher that puts the units at offsets of one parity into upper case. */
struct unit_folder {
    struct matcher base;
    const struct matcher *exact; /* of the wide patterns, in upper case */
    const struct case_rules *rules;
    const uint16_t *upper; /* by unit */
    size_t parity;
};

struct unit_cursor {
    struct cursor base;
    struct cursor *exact;
    uint16_t last_unit;
    uint8_t last_byte;
    struct buffer copy;
};

/* The cases of a letter that takes two units differ only in the second. */
static void fold_units(const struct unit_folder *folder, uint8_t *text, size_t len,
                       uint16_t *last_unit)
{
    uint16_t last = *last_unit;
    for (size_t i = 0; i < len; i += 2) {
        uint16_t unit = utf16_unit(text + i);
        uint16_t upper =
            utf16_is_pair(last, unit)
                ? utf16_second_of(case_upper(folder->rules, utf16_pair_code(last, unit)))
                : folder->upper[unit];
        text[i] = (uint8_t)upper;
        text[i + 1] = (uint8_t)(upper >> 8);
        last = unit;
    }
    *last_unit = last;
}

static uint64_t report_if_aligned(void *context, struct match *match)
{
    struct cursor *cursor = context;
    if (match->start % 2 == ((const struct unit_folder *)cursor->matcher)->parity)
        cursor_report(cursor, match);
    return 0;
}

/* Feeds the units that end in the chunk. The first may have begun with the byte before. */
static bool units_scan(struct cursor *cursor, struct bytes chunk)
{
    struct unit_cursor *run = (struct unit_cursor *)cursor;
    struct view text = {chunk.data, cursor->offset, cursor->offset + chunk.len};
    uint64_t from = run->exact->offset;
    size_t len = (size_t)round_down(text.end - from, 2);
    size_t carried = from < text.start;
    uint8_t *copy = buffer_reserve(&run->copy, len + 1);
    copy[0] = run->last_byte;
    memcpy(copy + carried, view_at(text, from + carried), len - carried);
    fold_units((const struct unit_folder *)cursor->matcher, copy, len, &run->last_unit);
    cursor_feed(run->exact, (struct bytes){copy, len});
    run->last_byte = chunk.data[chunk.len - 1];
    cursor->horizon = run->exact->horizon;
    return true;
}

static void units_open(struct cursor *cursor, struct arena *arena)
{
    const struct unit_folder *folder = (const struct unit_folder *)cursor->matcher;
    struct unit_cursor *run = (struct unit_cursor *)cursor;
    run->exact = cursor_open(arena, folder->exact, report_if_aligned, run);
    ARENA_OWN(arena, run->copy.data);
}

static void units_reset(struct cursor *cursor)
{
    const struct unit_folder *folder = (const struct unit_folder *)cursor->matcher;
    struct unit_cursor *run = (struct unit_cursor *)cursor;
    cursor_restart(run->exact, cursor->offset + (cursor->offset % 2 != folder->parity));
    run->last_unit = 0;
}

static const struct matcher *folding_units(struct arena *arena, struct unit_folder folder,
                                           size_t parity)
{
    static const struct matcher_type type = {sizeof(struct unit_cursor), units_open, units_reset,
                                             units_scan};
    folder.base = (struct matcher){&type, folder.exact->longest};
    folder.parity = parity;
    return memcpy(arena_allocate(arena, 1, sizeof folder), &folder, sizeof folder);
}

static const uint16_t *upper_units(struct arena *arena, const struct case_rules *rules)
{
    uint16_t *upper = arena_allocate(arena, UINT16_MAX + 1, sizeof *upper);
    for (uint32_t unit = 0; unit <= UINT16_MAX; unit++)
        upper[unit] = (uint16_t)case_upper(rules, unit);
    return upper;
}

/* Fills `wide`, and returns the number that each of its patterns is reported as. */
static const uint32_t *widen(struct string_set *wide, struct arena *arena,
                             const struct string_set *set, const struct unit_folder *folder)
{
    uint8_t *out = arena_allocate(arena, set->total_len, 2);
    uint32_t *numbers = arena_allocate(arena, set->count, sizeof *numbers);
    arena_own_set(arena, wide);
    string_set_reserve(wide, set->count);
    for (size_t i = 0; i < set->count; i++) {
        if (utf8_unicode_prefix(set->items[i]) < set->items[i].len)
            continue;
        struct bytes pattern = utf16_from_utf8(set->items[i], out);
        if (folder->rules)
            fold_units(folder, out, pattern.len, &(uint16_t){0});
        out += pattern.len;
        numbers[string_set_add(wide, pattern)] =
            (uint32_t)(set->count + (folder->rules ? folder->rules->folded_numbers[i] : i));
    }
    string_set_seal(wide);
    return numbers;
}

const struct matcher *wide_added_to(struct arena *arena, const struct matcher *narrow,
                                    const struct patterns *patterns,
                                    const struct match_options *options, struct failure *failure)
{
    const struct case_rules *rules = options->case_rules;
    struct unit_folder folder = {.rules = rules, .upper = rules ? upper_units(arena, rules) : NULL};
    struct patterns *wide = arena_allocate(arena, 1, sizeof *wide);
    const uint32_t *numbers = widen(&wide->set, arena, &patterns->set, &folder);
    struct match_options exactly = {
        .algorithm = options->algorithm, .simd = options->simd, .hash = options->hash};
    if (!(folder.exact = matcher_compile(arena, wide, &exactly, failure)))
        return NULL;

    size_t count = rules ? 3 : 2;
    struct merged_part *parts = arena_allocate(arena, count, sizeof *parts);
    parts[0].matcher = narrow;
    for (size_t i = 1; i < count; i++)
        parts[i] = (struct merged_part){rules ? folding_units(arena, folder, i % 2) : folder.exact,
                                        numbers};
    return merged_compile(arena, parts + !narrow, count - !narrow,
                          count_lengths(rules ? &rules->folded.set : &patterns->set) +
                              count_lengths(&wide->set));
}
