/* A stretch of a stream that cannot be read twice, kept in an unlinked file in TMPDIR. */
#ifndef KMPGREP_INPUT_SPILL_H
#define KMPGREP_INPUT_SPILL_H

#include "base/bytes.h"
#include "base/diag.h"

struct spill {
    int fd;
    uint64_t start; /* the stream offset of the file's first byte */
    uint64_t end;
    int error_number; /* why the stretch is not in the file, or 0 */
};

#define SPILL_INIT ((struct spill){.fd = -1})

/* Adds `text`, and lets go of what comes before `keep_from`. If anything before `text` is kept, the
 * two must be adjacent. A failure is reported only if the bytes are asked for. */
void spill_add(struct spill *spill, struct view text, uint64_t keep_from);

bool spill_read(const struct spill *spill, uint8_t *data, size_t len, uint64_t offset,
                struct failure *failure);

/* Leaves it as SPILL_INIT. */
void spill_close(struct spill *spill);

#endif
