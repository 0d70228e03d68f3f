/* One batch of a stream: some text, or what another thread is to turn into that. */
#ifndef KMPGREP_INPUT_BATCH_H
#define KMPGREP_INPUT_BATCH_H

#include "base/memory.h"
#include "base/numbers.h"
#include "input/codec/stage.h"

struct batch_text {
    struct buffer text;
    size_t max_len; /* the most text that the batch holds at once */
    struct failure failure;

    /* What is still to be converted: bytes in memory, and then a range of a file. */
    struct buffer raw;
    struct bytes unconverted;
    int fd;
    uint64_t next_offset;
    uint64_t end_offset;
    struct codec *codec;
    bool needs_converting;

    bool is_guess;           /* the lengths of the batch's pieces are only guessed */
    uint64_t expected_state; /* of the codec after that */
};

/* Each of these fills a batch that is new or used. */

/* Reads up to `len` bytes that `source` has ready, and at least once. Returns false if the last
 * read gave nothing. */
bool batch_read(struct batch_text *batch, struct source *source, size_t len);

/* Takes the stage's next pieces, for as long as together they stay within `room`. */
void batch_take_pieces(struct batch_text *batch, struct stage *stage, struct piece room);

/* Takes one piece for the stage's codec, which a worker will read from the file at `offset`. */
void batch_take_range(struct batch_text *batch, const struct stage *stage, int fd, uint64_t offset,
                      struct piece piece);

/* Converts for one turn, on any thread. Returns whether the text is ready to be read. If there is
 * more text than was expected, converting goes on once the batch has been emptied. */
bool batch_convert(struct batch_text *batch);

/* Whether it is all converted, and has turned out not to end where the next batch starts. Its own
 * text is right all the same. */
bool batch_was_misjudged(const struct batch_text *batch);

void batch_free(struct batch_text *batch);

#endif
