/* Whatever reads a header looks only at the bytes that have come, and waits for the rest.
 *
 * Usage: prefixes FILE TEXT
 * FILE is TEXT, compressed. Each prefix of FILE must give a prefix of TEXT, and no error. */
#include <fcntl.h>
#include <unistd.h>

#include "base/system.h"
#include "input/codec/formats.h"
#include "support/testing.h"

enum {
    MAX_LEN = 1 << 16
};

static struct bytes load(struct arena *arena, const char *path)
{
    uint8_t *data = arena_allocate(arena, MAX_LEN, 1);
    int fd = open(path, O_RDONLY);
    ssize_t len = read_at(fd, data, MAX_LEN, 0);
    CHECK(len > 0 && len < MAX_LEN && close(fd) == 0, "cannot read %s", path);
    return (struct bytes){data, (size_t)len};
}

/* The length of a piece is known once all of it has come, and not before, unless it is a guess. */
static void check_piece(const struct codec *codec, struct bytes in, struct bytes whole_in)
{
    struct piece cut = {0};
    struct piece whole = {0};
    if (!codec->pieces || codec->pieces->state || !codec->pieces->measure(codec, whole_in, &whole))
        return;
    CHECK(codec->pieces->measure(codec, in, &cut), "%zu bytes of a piece are none", in.len);
    CHECK(whole.len <= in.len ? cut.len == whole.len : cut.len > in.len,
          "%zu bytes of a piece of %" PRIu64 " give %" PRIu64, in.len, whole.len, cut.len);
}

/* `prefix` has the first bytes of `file`. Returns how much text it gives. */
static size_t unpack(struct bytes prefix, struct bytes file, struct bytes text)
{
    static uint8_t out[MAX_LEN];
    struct failure failure = {0};
    struct codec *codec = format_of(file)->open(&failure);
    CHECK(codec, "%s", failure.text);
    struct flow flow = {prefix, .out = out, .room = sizeof out};
    for (size_t before = SIZE_MAX; flow.in.len + flow.room < before;) {
        before = flow.in.len + flow.room;
        check_piece(codec, flow.in, bytes_after(file, prefix.len - flow.in.len));
        codec->run(codec, &flow, &failure);
        CHECK(!failed(&failure) && !flow.rest_is_foreign, "%zu bytes: %s", prefix.len,
              failure.text);
    }
    codec_close(codec);
    struct bytes got = {out, sizeof out - flow.room};
    CHECK(bytes_start_with(text, got), "%zu bytes give other text", prefix.len);
    return got.len;
}

static size_t check_prefix(struct bytes prefix, struct bytes file, struct bytes text)
{
    const struct format *format = format_of(file);
    CHECK(format->command || format_is_undecided(prefix) || format_of(prefix) == format,
          "%zu bytes pass for text", prefix.len);
    return unpack(prefix, file, text);
}

int main(int argc, char **argv)
{
    CHECK(argc == 3, "usage: prefixes FILE TEXT");
    struct arena arena = {0};
    struct bytes file = load(&arena, argv[1]);
    struct bytes text = load(&arena, argv[2]);
    CHECK(format_is_compressed(format_of(file)), "%s is not compressed", argv[1]);
    size_t text_len = 0;
    for (size_t len = 0; len <= file.len; len++)
        text_len = check_prefix(exact_bytes(&arena, (struct bytes){file.data, len}), file, text);
    CHECK(text_len == text.len, "only %zu bytes come out", text_len);
    arena_free(&arena);
    return 0;
}
