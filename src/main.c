/* kmpgrep: a fixed-string grep that streams. This file only wires the parts together. */
#include <locale.h>
#include <unistd.h>

#include "base/system.h"
#include "cli/command.h"
#include "cli/help.h"
#include "cli/load.h"
#include "match/algorithm.h"
#include "run/run.h"

/* Where it is plain that nothing can be selected, grep reads no input and prints no counts. */
static bool can_select_nothing(const struct settings *settings, const struct pattern_list *list)
{
    bool only_empty = list->patterns.has_empty && !list->patterns.set.count && !list->any_left_out;
    bool matches_all = only_empty && !settings->whole_lines && !settings->whole_words;
    return settings->report != REPORT_FILES_WITHOUT &&
           (!settings->max_count || (settings->invert ? matches_all : !list->given));
}

/* grep turns -v with no patterns into a plain search for the empty one, as its colours show. */
static const struct patterns *match_all(struct settings *settings)
{
    static const struct patterns only_empty = {.has_empty = true};
    settings->invert = false;
    settings->whole_words = false;
    settings->whole_lines = false;
    return &only_empty;
}

static enum exit_status run(struct arena *arena, struct command *command, struct writer *out)
{
    command_resolve(command);
    struct settings *settings = &command->settings;
    const struct pattern_list *list = load_patterns(arena, command);
    settings->style.several_patterns = list->given > 1;

    if (study_is_requested(&command->study) || settings->match.hash.alphabet.len)
        study_prepare(arena, &command->study, &list->patterns, settings, out);
    if (settings->report == REPORT_NOTHING && !command->study.compare && !command->study.trace)
        return EXIT_FOUND;
    if (can_select_nothing(settings, list))
        return EXIT_NOT_FOUND;

    const struct patterns *patterns =
        settings->invert && !list->given ? match_all(settings) : &list->patterns;
    if (settings->invert)
        colors_invert(&settings->style.colors);
    struct failure refusal = {0};
    const struct plan *plan = plan_make(arena, settings, patterns, &refusal);
    if (!plan)
        die("%s: %s", settings->match.algorithm->name, refusal.text);
    return run_search(plan, out);
}

int main(int argc, char **argv)
{
    if (argc < 1)
        die_with_usage();
    diag_set_program_name(argv[0]);
    reserve_standard_descriptors();
    /* Messages are in English, so no other category matters, and each costs time to load. */
    (void)setlocale(LC_CTYPE, "");

    struct writer out;
    writer_open(&out, STDOUT_FILENO);
    struct command command;
    command_start(&command, (size_t)argc, out.interactive);
    command_parse(&command, argc, argv);

    struct arena arena = {0};
    enum exit_status status = EXIT_FOUND;
    if (command.version)
        print_version(&out, command.settings.match.simd);
    else if (command.help)
        print_help(&out);
    else
        status = run(&arena, &command, &out);

    writer_close(&out);
    arena_free(&arena);
    command_free(&command);
    return (int)status;
}
