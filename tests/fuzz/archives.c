/* Any bytes, searched as archives or compressed data, give the same status on one thread as with
 * several that unpack pieces and read ahead, and the same output unless there is an error. As
 * bzip2, they give the same text and the same error, however the blocks' ends are guessed. */
#include "cli/command.h"
#include "cli/option_table.h"
#include "fuzz/fuzz.h"
#include "fuzz/memory_source.h"
#include "input/read_ahead.h"
#include "run/run.h"

enum {
    CAPTURE_SIZE = 1 << 20
};

/* The limit on lines ends the search of a member that claims to be terabytes of holes. */
static enum exit_status search(const char *threads, bool stops_early, struct writer *out)
{
    struct command command;
    struct arena arena = {0};
    command_start(&command, &arena, 1, false);
    const char *const options[][2] = {{"-e", ""},      {"-s", NULL},
                                      {"-c", NULL},    {"-m", stops_early ? "1" : "100000"},
                                      {"-j", threads}, {"--archives", "3"}};
    for (size_t i = 0; i < COUNT_OF(options); i++)
        command_apply(&command, (struct given_option){option_find(options[i][0]), options[i][1]});
    command_resolve(&command, &arena);
    const struct plan *plan = plan_make(&arena, &command.settings, NULL, &(struct failure){0});
    CHECK(plan && lseek(STDIN_FILENO, 0, SEEK_SET) == 0, "cannot start");
    writer_open_capture(out, CAPTURE_SIZE);
    enum exit_status status = run_search(plan, out);
    arena_free(&arena);
    return status;
}

struct unpacked {
    struct buffer text;
    struct failure failure; /* if the text is shorter than CAPTURE_SIZE */
    uint64_t taken;         /* if there is none */
};

static struct unpacked unpack_bzip2(struct bytes input, size_t read_size, struct pool *pool)
{
    struct unpacked result = {0};
    struct codec *codec = bzip2_open(&result.failure);
    if (!codec)
        return result;
    struct memory_source below = memory_source_of(input);
    struct stage *stage = stage_open(&below.base, codec, (struct stage_options){read_size, NEVER});
    struct source *top = stage_source(stage);
    if (pool)
        top = read_ahead_source(read_ahead_open(top, stage, NULL, pool));
    struct buffer *text = &result.text;
    for (size_t got = 1, room; got && (room = CAPTURE_SIZE - text->len); text->len += got)
        got = source_read(top, buffer_reserve(text, room), room);
    if (text->len < CAPTURE_SIZE) {
        result.failure = top->ending.failure;
        result.taken = failed(&result.failure) ? 0 : below.base.offset;
    }
    if (pool)
        source_close(top);
    source_close(stage_source(stage));
    source_close(&below.base);
    return result;
}

static void check_bzip2(struct bytes input)
{
    struct pool *pool = pool_open(2, false);
    struct unpacked alone = unpack_bzip2(input, CAPTURE_SIZE, NULL);
    struct unpacked helped = unpack_bzip2(input, 1 + input.len % 300, pool);
    CHECK(bytes_equal(buffer_bytes(&alone.text), buffer_bytes(&helped.text)),
          "the text depends on the threads");
    CHECK(!strcmp(alone.failure.text, helped.failure.text) && alone.taken == helped.taken,
          "the end depends on the threads");
    buffer_free(&alone.text);
    buffer_free(&helped.text);
    pool_close(pool);
}

void fuzz_archives(struct bytes input)
{
    use_utf8();
    if (bytes_start_with(input, bytes_of_string("BZh")))
        check_bzip2(input);
    store_as_stdin(input);
    struct writer alone;
    struct writer helped;
    /* How far liblzma runs on past damage depends on its buffers, and a line may end there. */
    bool stops_early = input.len % 2 && !bytes_start_with(input, bytes_of_string("\xfd\x37zXZ"));
    enum exit_status status = search("1", stops_early, &alone);
    CHECK(search("3", stops_early, &helped) == status, "the status depends on the threads");
    CHECK(status == EXIT_TROUBLE || bytes_equal((struct bytes){alone.data, alone.len},
                                                (struct bytes){helped.data, helped.len}),
          "the output depends on the threads");
    writer_free(&alone);
    writer_free(&helped);
}
