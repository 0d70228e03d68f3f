/* kmpgrep: a fixed-string grep that streams. This file only wires the parts together. */
#include <locale.h>
#include <unistd.h>

#include "base/system.h"
#include "cli/command.h"
#include "cli/resolve.h"
#include "run/run.h"
#include "study/study.h"

static enum exit_status run(struct arena *arena, const struct command *command, struct writer *out)
{
    const struct settings *settings = &command->settings;
    if (command->study.sweep || command->study.html)
        return study_whole_text(arena, &command->study, settings, out);
    struct watcher *watcher = study_start(arena, &command->study, settings, out);
    if (settings->goal.report == REPORT_NOTHING && !study_runs_algorithms(&command->study))
        return EXIT_FOUND;

    struct failure refusal = {0};
    const struct plan *plan =
        settings->reads_input ? plan_make(arena, settings, watcher, &refusal) : NULL;
    if (failed(&refusal))
        die("%s", refusal.text);
    if (settings->form->header)
        writer_put_string(out, settings->form->header);
    return plan ? run_search(plan, out) : EXIT_NOT_FOUND;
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
    struct arena arena = {0};
    struct command command;
    command_start(&command, &arena, (size_t)argc, out.interactive);
    command_parse(&command, argc, argv);

    enum exit_status status = EXIT_FOUND;
    if (command.version) {
        print_version(&out, command.settings.match.simd);
    } else if (command.help) {
        print_help(&out);
    } else {
        command_resolve(&command, &arena);
        status = run(&arena, &command, &out);
        writer_flush(&out);
        hint_at_split_letters(&command);
    }

    writer_close(&out);
    arena_free(&arena);
    return (int)status;
}
