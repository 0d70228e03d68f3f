/* What the fuzz targets share. They are built against the miniature of the program (see SCALED_KIB
 * in numbers.h), so that inputs of a few kilobytes reach every limit. */
#ifndef KMPGREP_TESTS_FUZZ_H
#define KMPGREP_TESTS_FUZZ_H

#include <locale.h>
#include <unistd.h>

#include "base/numbers.h"
#include "base/system.h"
#include "support/testing.h"

/* A target checks one property on any input, and aborts if that does not hold. */
typedef void fuzz_target(struct bytes input);

/* clang-format off */
#define EACH_TARGET(X) \
    X(archives) X(colors) X(decoding) X(escapes) X(fasta) X(hex) X(loose) X(matchers) X(patterns) \
    X(readers) X(searcher) X(sequences)
/* clang-format on */
#define DECLARE_TARGET(name) fuzz_target fuzz_##name;
EACH_TARGET(DECLARE_TARGET)

/* Aborts if there is none. */
fuzz_target *target_named(const char *name);

/* These take the fuzzer's input apart from the front. */

static inline uint8_t take_byte(struct bytes *input)
{
    if (!input->len)
        return 0;
    *input = bytes_after(*input, 1);
    return input->data[-1];
}

static inline struct bytes take_bytes(struct bytes *input, size_t len)
{
    struct bytes taken = {input->data, min_size(len, input->len)};
    *input = bytes_after(*input, taken.len);
    return taken;
}

/* In an unlinked file. */
static inline void store_as_stdin(struct bytes bytes)
{
    static FILE *file;
    if (!file)
        CHECK((file = tmpfile()) && dup2(fileno(file), STDIN_FILENO) == 0, "no temporary file");
    CHECK(write_all_at(STDIN_FILENO, bytes.data, bytes.len, 0) &&
              ftruncate(STDIN_FILENO, (off_t)bytes.len) == 0,
          "cannot write");
}

static inline void use_utf8(void)
{
    if (MB_CUR_MAX == 1)
        CHECK(setlocale(LC_CTYPE, "C.UTF-8"), "no UTF-8 locale");
}

#endif
