#include "study/alphabet.h"

#include <inttypes.h>

static const char *unit_of(const struct subject *subject)
{
    return subject->letter_map ? "letter" : "byte";
}

struct alphabet_check alphabet_check_for(const struct subject *subject)
{
    struct alphabet_check check = {.subject = subject};
    struct bytes alphabet = subject->match.hash.alphabet;
    for (size_t i = 0; i < alphabet.len; i++)
        check.is_allowed[alphabet.data[i]] = true;
    return check;
}

void check_patterns_in_alphabet(const struct subject *subject)
{
    struct alphabet_check check = alphabet_check_for(subject);
    const struct string_set *set = &subject->patterns->set;
    for (size_t i = 0; subject->match.hash.alphabet.len && i < set->count; i++)
        for (size_t j = 0; j < set->items[i].len; j++)
            if (!check.is_allowed[set->items[i].data[j]])
                die("the pattern's %s '%s' is not in --alphabet, which lists every letter",
                    unit_of(subject), symbol_of(subject, set->items[i].data[j]).text);
}

bool is_final_line_end(struct view view, uint64_t offset)
{
    return bytes_are_line_end(view_slice(view, offset, view.end));
}

uint64_t first_stranger(const struct alphabet_check *check, struct view view, uint64_t from,
                        uint64_t to, struct failure *failure)
{
    for (uint64_t offset = from; offset < to; offset++) {
        uint8_t byte = *view_at(view, offset);
        if (check->is_allowed[byte] || is_final_line_end(view, offset))
            continue;
        fail(failure, 0, "%s '%s' at offset %" PRIu64 " is not in rk's --alphabet",
             unit_of(check->subject), symbol_of(check->subject, byte).text, offset);
        return offset;
    }
    return to;
}
