/* Decoding gives the same valid UTF-8 however its input is cut, and never fails. Decompressing any
 * bytes ends, and guessing at hints reads only the sample. */
#include "base/charset.h"
#include "file/hint.h"
#include "fuzz/fuzz.h"
#include "fuzz/memory_source.h"
#include "input/codec/stage.h"

static struct buffer convert(struct codec *codec, struct bytes text, size_t read_size,
                             struct failure *failure)
{
    enum {
        ENOUGH = 1 << 16
    };
    struct buffer out = {0};
    CHECK(codec, "%s", failure->text);
    struct memory_source below = memory_source_of(text);
    struct source *stage =
        stage_source(stage_open(&below.base, codec, (struct stage_options){read_size, NEVER}));
    for (size_t got = 1; got && out.len < ENOUGH; out.len += got)
        got = source_read(stage, buffer_reserve(&out, read_size), read_size);
    *failure = stage->ending.failure;
    source_close(stage);
    source_close(&below.base);
    return out;
}

static void check_decoding(const char *name, struct bytes text, size_t read_size)
{
    struct failure failure = {0};
    struct arena arena = {0};
    struct encoding found;
    const struct encoding *encoding = &found;
    CHECK(encoding_find(&found, &arena, name, &failure), "%s", failure.text);
    struct buffer whole =
        convert(decoder_open(encoding, simd_select(NULL), &failure), text, 4096, &failure);
    struct buffer cut =
        convert(decoder_open(encoding, simd_select("scalar"), &failure), text, read_size, &failure);
    CHECK(!failed(&failure), "%s", failure.text);
    CHECK(utf8_valid_prefix(buffer_bytes(&whole)) == whole.len, "%s gave bad UTF-8", name);
    CHECK(bytes_equal(buffer_bytes(&whole), buffer_bytes(&cut)), "%s in pieces of %zu", name,
          read_size);
    buffer_free(&whole);
    buffer_free(&cut);
    arena_free(&arena);
}

static void check_validation(struct bytes text)
{
    size_t valid = 0;
    for (unsigned len; (len = utf8_first(bytes_after(text, valid)).len);)
        valid += len;
    CHECK(utf8_valid_prefix(text) == valid, "words and characters disagree");
}

void fuzz_decoding(struct bytes input)
{
    static const char *const encodings[] = {"UTF-16LE", "UTF-16BE",  "UTF-32LE", "UTF-32BE",
                                            "UTF-8",    "SHIFT_JIS", "GB18030",  "WINDOWS-1252",
                                            "EUC-JP",   "BIG5",      "CP1258",   "ISO-2022-JP"};
    uint8_t choice = take_byte(&input);
    size_t read_size = 1 + take_byte(&input) % 20U;
    check_decoding(encodings[choice % COUNT_OF(encodings)], input, read_size);
    check_validation(input);

    struct failure failure = {0};
    struct buffer inflated = convert(gzip_open(&failure), input, read_size, &failure);
    buffer_free(&inflated);

    struct hint_facts facts = {{choice & 8, choice & 16 ? ~0U : 0, choice & 32 ? ~0U : 0},
                               choice & 64,
                               .in_sequences = choice & 128};
    struct input_info notes = {.mark = find_mark(input, 0)};
    CHECK(!strchr(hint_for_no_match(input, &notes, &facts).text, '\n'), "a hint is one line");
    CHECK(!strchr(hint_for_any_result(input, &facts, true).text, '\n'), "a hint is one line");
}
