/* Any text is decoded within its bounds or refused with a position, and any bytes come back from
 * each way of writing them. */
#include "cli/patterns/hex.h"
#include "fuzz/fuzz.h"

static void check_round_trip(struct bytes bytes)
{
    static const char *const prefixes[] = {"", " ", ",0x", "\\x", ":", "\xc2\xa0"};
    struct buffer text = {0};
    bool has_braces = bytes.len % 2;
    buffer_append(&text, has_braces ? "{" : " ", 1);
    for (size_t i = 0; i < bytes.len; i++) {
        char word[sizeof ",0xff"];
        int len = snprintf(word, sizeof word, i % 2 ? "%s%02x" : "%s%02X",
                           prefixes[(i + bytes.data[i]) % COUNT_OF(prefixes)], bytes.data[i]);
        buffer_append(&text, word, (size_t)len);
    }
    buffer_append(&text, has_braces ? "}" : "#", 1);
    uint8_t *out = allocate(text.len / 2, 1);
    struct failure failure = {0};
    CHECK(bytes_equal(hex_decode(buffer_bytes(&text), out, &failure), bytes) && !failed(&failure),
          "%s", failure.text);
    free(out);
    buffer_free(&text);
}

void fuzz_hex(struct bytes input)
{
    uint8_t *out = allocate(input.len / 2, 1);
    struct failure failure = {0};
    CHECK(hex_decode(input, out, &failure).len <= input.len / 2, "too many bytes");
    const char *position = strstr(failure.text, " at position ");
    if (failed(&failure))
        CHECK(position && strtoull(position + sizeof " at position", NULL, 10) - 1 < input.len,
              "%s", failure.text);
    free(out);
    check_round_trip(input);
}
