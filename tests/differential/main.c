/* Runs random searches with kmpgrep and with an oracle, and compares output and exit status. It
 * writes its files to the working directory, and leaves those of a case that differs.
 *
 * Usage: differential KMPGREP ORACLE SEED CASES MAX_TEXT_LEN [FIRST_CASE]
 * ORACLE is GNU grep, another build that is called kmpgrep, or the word self. */
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/charset.h"
#include "base/system.h"
#include "differential/case.h"

struct result {
    int status;
    struct buffer out;
    struct buffer messages;
    off_t stdin_offset; /* where a file as standard input is left */
};

/* Replacing a file is much faster than truncating it, which some file systems sync. */
static int create(const char *name)
{
    unlink(name);
    int fd = open(name, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
    CHECK(fd >= 0, "cannot create %s", name);
    return fd;
}

static void save(const char *name, const struct buffer *contents)
{
    int fd = create(name);
    CHECK(write_all(fd, contents->data, contents->len) && !close(fd), "cannot write %s", name);
}

static struct buffer load(const char *name)
{
    enum {
        READ_SIZE = 1 << 16
    };
    struct buffer contents = {0};
    int fd = open(name, O_RDONLY);
    for (ssize_t got; (got = read_some(fd, buffer_reserve(&contents, READ_SIZE), READ_SIZE));) {
        CHECK(got > 0, "cannot read %s", name);
        contents.len += (size_t)got;
    }
    close(fd);
    return contents;
}

static pid_t spawn(const struct arguments *command, const struct search_case *drawn, int input)
{
    struct arguments environment = drawn->environment;
    add_argument(&environment, "TMPDIR=.");
    add_argument(&environment, "TSAN_OPTIONS=atexit_sleep_ms=0");
    int fds[] = {input, create("out"), create("messages")};
    posix_spawn_file_actions_t actions;
    CHECK(!posix_spawn_file_actions_init(&actions), "out of memory");
    for (int i = 0; i < 3; i++)
        CHECK(!posix_spawn_file_actions_adddup2(&actions, fds[i], i), "out of memory");
    pid_t child;
    CHECK(!posix_spawn(&child, command->items[0], &actions, NULL, (char *const *)command->items,
                       (char *const *)environment.items),
          "cannot run %s", command->items[0]);
    posix_spawn_file_actions_destroy(&actions);
    close(fds[1]);
    close(fds[2]);
    return child;
}

static struct result run(struct arguments command, const struct search_case *drawn)
{
    for (size_t i = 0; i < drawn->shared.count; i++)
        add_argument(&command, drawn->shared.items[i]);
    int ends[2] = {-1, -1};
    if (drawn->stdin_is_pipe)
        CHECK(!pipe(ends) && !fcntl(ends[1], F_SETFD, FD_CLOEXEC), "cannot make a pipe");
    else
        ends[0] = open("0", O_RDONLY);
    pid_t child = spawn(&command, drawn, ends[0]);
    if (drawn->stdin_is_pipe) {
        close(ends[0]);
        (void)write_all(ends[1], drawn->texts[0].data, drawn->texts[0].len); /* it may stop early */
        close(ends[1]);
    }
    struct result result = {0};
    CHECK(waitpid(child, &result.status, 0) == child, "lost the child");
    if (!drawn->stdin_is_pipe) {
        result.stdin_offset = lseek(ends[0], 0, SEEK_CUR);
        close(ends[0]);
    }
    result.out = load("out");
    result.messages = load("messages");
    return result;
}

static size_t binary_notices(struct buffer *messages)
{
    size_t count = 0;
    for (const char *at = buffer_string(messages); (at = strstr(at, "binary file matches")); at++)
        count++;
    return count;
}

static const char *difference(const struct search_case *drawn, struct result *got,
                              struct result *expected)
{
    bool stops_anywhere = binary_notices(&expected->messages) || has_option(drawn, "-q") ||
                          has_option(drawn, "-l") || has_option(drawn, "-L");
    if (!WIFEXITED(got->status) || got->status != expected->status)
        return "exit status";
    if (strstr(buffer_string(&got->messages), "Sanitizer"))
        return "sanitizer reports";
    if (!bytes_equal(buffer_bytes(&got->out), buffer_bytes(&expected->out)))
        return "output";
    if (binary_notices(&got->messages) != binary_notices(&expected->messages))
        return "notices of binary files";
    if (!stops_anywhere && got->stdin_offset != expected->stdin_offset)
        return "offset of standard input";
    return NULL;
}

/* In bash's quoting, to be pasted into a shell. */
static void print_arguments(const struct arguments *arguments, const char *quote)
{
    for (size_t i = 0; i < arguments->count; i++) {
        printf("%s", *quote ? "$'" : "");
        for (const char *c = arguments->items[i]; *c; c++)
            printf("%s%s", *quote && *c == '\\' ? "\\" : "",
                   *c & 0x80 ? (char[]){*c, '\0'} : escape_byte((uint8_t)*c).text);
        printf("%s ", quote);
    }
}

static void describe(const struct search_case *drawn, const struct arguments *command,
                     struct result *got, const struct result *expected)
{
    print_arguments(&drawn->environment, "");
    print_arguments(command, "");
    print_arguments(&drawn->shared, "'");
    printf("%s\nstatus %#x, expected %#x; see the files got and expected\n%s",
           drawn->stdin_is_pipe ? "< <(cat 0)" : "<0", (unsigned)got->status,
           (unsigned)expected->status, buffer_string(&got->messages));
    save("got", &got->out);
    save("expected", &expected->out);
}

/* Returns the exit status that both gave, or -1 if they differ. */
static int try_case(const char *program, const struct arguments *oracle,
                    const struct search_case *drawn)
{
    for (size_t i = 0; i < MAX_FILES; i++)
        save((char[]){(char)('0' + i), '\0'}, &drawn->texts[i]);
    save("patterns", &drawn->pattern_file);
    struct arguments command = {{program}, 1};
    for (size_t i = 0; i < drawn->engine.count; i++)
        add_argument(&command, drawn->engine.items[i]);

    struct result results[] = {run(command, drawn), run(*oracle, drawn)};
    const char *differs = difference(drawn, &results[0], &results[1]);
    if (differs) {
        printf("different %s:\n", differs);
        describe(drawn, &command, &results[0], &results[1]);
    }
    for (size_t i = 0; i < COUNT_OF(results); i++) {
        buffer_free(&results[i].out);
        buffer_free(&results[i].messages);
    }
    return differs ? -1 : WEXITSTATUS(results[0].status);
}

int main(int argc, char **argv)
{
    CHECK(argc >= 6, "usage: differential KMPGREP ORACLE SEED CASES MAX_TEXT_LEN [FIRST_CASE]");
    CHECK(signal(SIGPIPE, SIG_IGN) != SIG_ERR, "cannot ignore SIGPIPE");
    bool is_self = strcmp(argv[2], "self") == 0;
    const char *slash = strrchr(argv[2], '/');
    enum oracle kind =
        is_self || (slash && strcmp(slash, "/kmpgrep") == 0) ? ORACLE_SELF : ORACLE_GREP;
    struct arguments oracle = {{argv[2], "-F"}, 2};
    if (kind == ORACLE_SELF)
        oracle = (struct arguments){{argv[is_self ? 1 : 2], "-aac", "-j1", "--buffer-size=1M"}, 4};
    uint64_t seed = strtoull(argv[3], NULL, 10);
    uint64_t cases = strtoull(argv[4], NULL, 10);
    uint64_t first = argc > 6 ? strtoull(argv[6], NULL, 10) : 0;

    uint64_t selecting = 0;
    for (uint64_t i = first; i < first + cases; i++) {
        struct search_case drawn;
        case_draw(&drawn, random_for(seed, i), kind, strtoul(argv[5], NULL, 10));
        int status = try_case(argv[1], &oracle, &drawn);
        case_free(&drawn);
        if (status < 0) {
            printf("in case %" PRIu64 " of seed %" PRIu64 "\n", i, seed);
            return 1;
        }
        selecting += status == 0;
    }
    printf("%" PRIu64 " cases agree, %" PRIu64 " of them with status 0\n", cases, selecting);
    return selecting < cases / 5; /* agreeing on nothing but errors would show nothing */
}
