/* Runs a fuzz target on seeded random inputs, so that `make check` needs no libFuzzer.
 *
 * Usage: seeded TARGET SEED CASES
 * An input on which the target aborts is left in the file failed-input. */
#include <fcntl.h>
#include <signal.h>

#include "fuzz/fuzz.h"

enum {
    MIN_HEAD_LEN = 5,
    MAX_HEAD_LEN = 11,
    MAX_INPUT_LEN = 2000,
    MAX_PIECES = 20,
    MAX_REPEAT_LEN = 40
};

/* A text is made of the pieces in one row, so that its patterns often match. */
static const char *const alphabets[][MAX_PIECES] = {
    {"a", "b", "a", "b", "\n"},
    {"a", "b", "A", "B", " ", "-", "\n", "\n", "\r\n"},
    {"a", "b", "e", "é", "É", "e\u0301", "\u0323", "s", "ſ", "ȿ", "Ȿ", "æ", " ", "\n", "\n"},
    {"я", "Я", "й", "и\u0306", "ぎ", "각", "😀", "a", "b", " ", "\n", "\n"},
    {"a", "b", "é", "\xc3", "\xa9", "\xff", "\x80", " ", "\n", "\n"},
    {"a", "b", "a", "b", "%61", "%2", "\\", "\"", "&#98;", "YWJh", "6162", " ", "\n", "\n"},
    {"A", "C", "G", "T", "A", "C", "G", "T", "a", "N", "U", "\n", "\n", "\n>r\n", "\n>s t\r\n"},
    {"AC", "GT", "\n", "\n+\n", "\n@r\n", "@r\nACGT\n+\n@+II\n", "@s\nTT\n+s\nII\n"},
};

static struct bytes current_input;

static void save_input(int signal_number)
{
    int fd = open("failed-input", O_WRONLY | O_CREAT | O_TRUNC, 0666);
    (void)signal_number;
    if (fd < 0)
        return;
    /* NOLINTNEXTLINE(bugprone-signal-handler,cert-sig30-c): it calls only write and poll. */
    (void)write_all(fd, current_input.data, current_input.len);
    (void)close(fd);
}

static void add_random_bytes(struct buffer *input, struct random *random, size_t count)
{
    while (count--)
        buffer_append(input, &(uint8_t){(uint8_t)random_below(random, BYTE_VALUES)}, 1);
}

/* The targets take their patterns from the start of the input. */
static void repeat_early_bytes(struct buffer *input, struct random *random, size_t head_len)
{
    size_t from = head_len + random_below(random, min_size(input->len - head_len, MAX_REPEAT_LEN));
    size_t len = min_size(random_size(random, MAX_REPEAT_LEN), input->len - from);
    uint8_t *room = buffer_reserve(input, len);
    memcpy(room, input->data + from, len);
    input->len += len;
}

static void add_text(struct buffer *input, struct random *random, size_t len)
{
    const char *const *pieces = PICK(random, alphabets);
    size_t head_len = input->len;
    bool has_nuls = one_in(random, 8);
    while (input->len < len) {
        const char *piece = pieces[random_below(random, MAX_PIECES)];
        if (input->len > head_len && one_in(random, 16))
            repeat_early_bytes(input, random, head_len);
        else if (has_nuls && one_in(random, 100))
            buffer_append(input, "", 1);
        else if (piece)
            buffer_append_string(input, piece);
    }
}

/* The first bytes choose a target's options. */
static struct buffer draw_input(struct random *random)
{
    struct buffer input = {0};
    size_t len = MAX_HEAD_LEN + MAX_REPEAT_LEN + random_size(random, MAX_INPUT_LEN);
    add_random_bytes(&input, random,
                     MIN_HEAD_LEN + random_below(random, MAX_HEAD_LEN - MIN_HEAD_LEN + 1));
    if (one_in(random, 4))
        add_random_bytes(&input, random, len);
    else
        add_text(&input, random, len);
    return input;
}

int main(int argc, char **argv)
{
    CHECK(argc == 4, "usage: seeded TARGET SEED CASES");
    fuzz_target *target = target_named(argv[1]);
    uint64_t seed = strtoull(argv[2], NULL, 10);
    uint64_t cases = strtoull(argv[3], NULL, 10);
    CHECK(signal(SIGABRT, save_input) != SIG_ERR, "no handler");
    for (uint64_t i = 0; i < cases; i++) {
        struct random random = random_for(seed, i);
        struct buffer input = draw_input(&random);
        uint8_t *copy = exact_copy(buffer_bytes(&input));
        current_input = (struct bytes){copy, input.len};
        target(current_input);
        free(copy);
        buffer_free(&input);
    }
    printf("%" PRIu64 " cases hold\n", cases);
    return 0;
}
