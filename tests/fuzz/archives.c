/* Any bytes, searched as archives or compressed data, give the same status on one thread as with
 * several that unpack pieces and read ahead, and the same output unless there is an error. */
#include "cli/command.h"
#include "cli/option_table.h"
#include "fuzz/fuzz.h"
#include "run/run.h"

enum {
    CAPTURE_SIZE = 1 << 20
};

/* The limit on lines ends the search of a member that claims to be terabytes of holes. */
static enum exit_status search(const char *threads, bool stops_early, struct writer *out)
{
    struct command command;
    struct arena arena = {0};
    command_start(&command, 1, false);
    command_apply(&command, 'e', "");
    command_apply(&command, 's', NULL);
    command_apply(&command, 'c', NULL);
    command_apply(&command, 'm', stops_early ? "1" : "100000");
    command_apply(&command, 'j', threads);
    command_apply(&command, KEY_ARCHIVES, "3");
    command_resolve(&command, &arena);
    const struct plan *plan = plan_make(&arena, &command.settings, NULL, &(struct failure){0});
    CHECK(plan && lseek(STDIN_FILENO, 0, SEEK_SET) == 0, "cannot start");
    writer_open_capture(out, CAPTURE_SIZE);
    enum exit_status status = run_search(plan, out);
    arena_free(&arena);
    command_free(&command);
    return status;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    use_utf8();
    store_as_stdin((struct bytes){data, size});
    struct writer alone;
    struct writer helped;
    enum exit_status status = search("1", size % 2, &alone);
    CHECK(search("3", size % 2, &helped) == status, "the status depends on the threads");
    CHECK(status == EXIT_TROUBLE || bytes_equal((struct bytes){alone.data, alone.len},
                                                (struct bytes){helped.data, helped.len}),
          "the output depends on the threads");
    writer_free(&alone);
    writer_free(&helped);
    return 0;
}
