/* Turns the text of --replace-from and --replace into patterns and their replacements. */
#include "cli/patterns/pattern_list.h"

#include "cli/patterns/hex.h"
#include "cli/patterns/list_file.h"

struct bytes replacement_of(struct pattern_list *list, struct bytes text, struct failure *failure)
{
    if (!list->syntax.hex)
        return text;
    if (!hex_has_wildcards(text))
        return hex_decode(text, arena_pack(list->arena, text.len / 2 + 1, 1), failure);
    fail(failure, 0, "a replacement cannot have wildcards");
    return text;
}

static bool is_in_quotes(struct bytes cell)
{
    return cell.len >= 2 && cell.data[0] == '"' && cell.data[cell.len - 1] == '"';
}

/* What a spreadsheet may have added, and is taken as part of OLD or NEW. NULL if there is nothing.
 */
static const char *oddity_of(struct bytes old, struct bytes new)
{
    if (bytes_contain(new, '\t'))
        return "this line has a second tab, which goes into the replacement with all that follows";
    if (is_in_quotes(old))
        return "the quotes around OLD are part of it, so the text must have them too";
    return is_in_quotes(new) ? "the quotes around NEW are part of it, and will be printed" : NULL;
}

static struct list_report add_pair(struct pattern_list *list, struct bytes line)
{
    struct list_report report = {0};
    const uint8_t *tab = memchr(line.data, '\t', line.len);
    if (!tab) {
        fail(&report.failure, 0, "this line has no tab; each must be OLD<tab>NEW");
        return report;
    }
    struct bytes old = {line.data, (size_t)(tab - line.data)};
    uint64_t given_before = list->given;
    list->last_index = UINT32_MAX;
    report = pattern_list_add(list, old, SOURCE_PAIRS);
    if (list->given == given_before)
        fail(&report.failure, 0, "there is nothing to replace before the tab");
    struct bytes new = bytes_after(line, old.len + 1);
    const char *oddity = list->syntax.hex ? NULL : oddity_of(old, new);
    if (oddity)
        fail(&report.oddity, 0, "%s", oddity);
    struct bytes replacement = replacement_of(list, new, &report.failure);
    if (list->last_index != UINT32_MAX)
        pattern_list_set_replacement(list, list->last_index, replacement);
    return report;
}

/* As in any list in hex, blanks and comments count for nothing. */
static bool is_empty(const struct pattern_list *list, struct bytes line)
{
    line = list->syntax.hex ? without_outer_blanks(line) : line;
    return !line.len || (list->syntax.hex && line.data[0] == '#');
}

struct list_report pair_list_add(struct pattern_list *list, struct bytes text)
{
    struct list_report report = {0};
    reserve_for_list(&list->patterns.set, text, '\n');
    for (uint64_t number = 1; text.len && !report.failed_line; number++) {
        struct bytes line = take_list_line(&text, list->syntax.crlf);
        if (is_empty(list, line))
            continue;
        struct list_report line_report = add_pair(list, line);
        if (line_report.first_padded_line && !report.first_padded_line)
            report.first_padded_line = number;
        if (failed(&line_report.oddity) && !report.first_odd_line) {
            report.first_odd_line = number;
            report.oddity = line_report.oddity;
        }
        report.failure = line_report.failure;
        report.failed_line = failed(&report.failure) ? number : 0;
    }
    return report;
}
