#include "study/common/alphabet.h"

#include <inttypes.h>

#include "study/common/letter_names.h"

static const char *unit_of(const struct study_settings *study)
{
    return study->letter_map ? "letter" : "byte";
}

struct alphabet_check alphabet_check_for(const struct study_settings *study)
{
    struct alphabet_check check = {.study = study};
    struct bytes alphabet = study->match.hash.alphabet;
    for (size_t i = 0; i < alphabet.len; i++)
        check.is_allowed[alphabet.data[i]] = true;
    return check;
}

void check_patterns_in_alphabet(const struct study_settings *study)
{
    struct alphabet_check check = alphabet_check_for(study);
    const struct string_set *set = &study->patterns->set;
    for (size_t i = 0; study->match.hash.alphabet.len && i < set->count; i++)
        for (size_t j = 0; j < set->items[i].len; j++)
            if (!check.is_allowed[set->items[i].data[j]])
                die("the pattern's %s '%s' is not in --alphabet, which lists every letter",
                    unit_of(study), symbol_of(study, set->items[i].data[j]).text);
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
             unit_of(check->study), symbol_of(check->study, byte).text, offset);
        return offset;
    }
    return to;
}

void check_text_in_alphabet(const struct study_settings *study, struct bytes text, const char *name)
{
    struct alphabet_check check = alphabet_check_for(study);
    struct failure failure = {0};
    if (study->match.hash.alphabet.len &&
        first_stranger(&check, (struct view){text.data, 0, text.len}, 0, text.len, &failure) <
            text.len)
        die("%s: %s", name, failure.text);
}
