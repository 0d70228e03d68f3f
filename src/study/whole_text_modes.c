/* --sweep and --html, which take the start of one text into memory and run no ordinary search. */
#include "study/study.h"

#include <fcntl.h>

#include "file/hint.h"
#include "study/common/alphabet.h"
#include "study/page/page.h"

static struct bytes read_start(struct arena *arena, const struct settings *settings,
                               const char *path, size_t limit, struct input_info *info)
{
    struct buffer *text = buffer_open(arena);
    struct input input;
    if (input_open(&input, AT_FDCWD, path, &settings->input)) {
        input_read_all(&input, text, limit - 1);
        *info = input.info;
        input_close(&input);
    }
    if (failed(&input.failure))
        die_of_failure(path ? path : settings->stdin_label, &input.failure);
    return (struct bytes){text->data, min_size(text->len, limit)};
}

static void give_hint(const struct settings *settings, struct bytes text, const char *name,
                      const struct input_info *info, bool has_found)
{
    struct hint_facts facts = hint_facts_for(settings);
    struct buffer storage = {0};
    struct bytes sample = letter_map_restore(settings->input.letter_map, text, &storage);
    struct hint hint = {""};
    if (!has_found)
        hint = hint_for_no_match(sample, info, &facts);
    if (!hint.text[0])
        hint = hint_for_any_result(sample, &facts, true);
    if (hint.text[0])
        diag("%s: hint: %s", name, hint.text);
    buffer_free(&storage);
}

static bool print_player(const struct study_settings *study, struct bytes text, const char *path)
{
    if (max_size(text.len, study->patterns->set.total_len) > MAX_PAGE_LETTERS)
        die("--html: the player takes a text and patterns of up to 10,000 letters");
    return page_print_player(study, text, path ? path : "the text");
}

enum exit_status study_whole_text(struct arena *arena, const struct study_request *request,
                                  const struct settings *settings, struct writer *out)
{
    if (!request->sweep && request->listed.count > MAX_SIDE_BY_SIDE)
        die("--html: the page opens on one algorithm or two, and has the others in its menus");
    const struct walk_options *walk = &settings->walk;
    if (walk->operand_count > 1 || walk->directories == DIRECTORIES_RECURSE ||
        settings->input.archive_depth)
        die("%s takes one text", request->sweep ? "--sweep" : "--html");
    const char *path =
        walk->operand_count && strcmp(walk->operands[0], "-") != 0 ? walk->operands[0] : NULL;
    const char *name = path ? path : settings->stdin_label;
    struct study_settings study = study_settings_for(request, settings, out);
    check_patterns_in_alphabet(&study);
    struct input_info info = {0};
    struct bytes text = read_start(arena, settings, path,
                                   request->sweep ? SWEEP_TEXT_LEN : MAX_PAGE_LETTERS + 1, &info);
    check_text_in_alphabet(&study, text, name);
    if (!request->sweep) {
        bool has_found = print_player(&study, text, path);
        if (settings->hints)
            give_hint(settings, text, name, &info, has_found);
        return has_found ? EXIT_FOUND : EXIT_NOT_FOUND;
    }
    if (text.len < sweep_length(0))
        die("--sweep: %s is too short to draw patterns from", name);
    struct sweep sweep = sweep_run(arena, &study, text);
    if (request->html)
        page_print_sweep(&study, &sweep, name);
    else
        (request->csv ? sweep_print_csv : sweep_print)(&study, &sweep);
    return EXIT_FOUND;
}
