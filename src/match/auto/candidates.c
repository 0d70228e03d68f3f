#include "match/auto/candidates.h"

#include "base/numbers.h"

void candidates_start(struct candidates *candidates, const struct filter *filter,
                      struct bytes chunk)
{
    size_t testable = (size_t)minus_or_zero(chunk.len + 1, filter->span);
    candidates->filter = filter;
    candidates->text = chunk.data;
    candidates->testable = filter->run && testable >= BLOCK_LEN ? testable : 0;
    candidates->tested = 0;
    candidates->next_hit = 0;
    candidates->hit_count = 0;
}

void candidates_refill(struct candidates *candidates, size_t from)
{
    /* Filters take whole blocks, so the last one overlaps positions that are done with. */
    from = min_size(from, candidates->testable - BLOCK_LEN);
    size_t blocks = min_size((candidates->testable - from) / BLOCK_LEN, BATCH_BLOCKS);
    const struct filter *filter = candidates->filter;
    size_t found = filter->run(filter->rules, candidates->text + from, blocks, candidates->hits);
    for (size_t i = 0; i < found; i++)
        candidates->hits[i].start += from;
    candidates->next_hit = 0;
    candidates->hit_count = found;
    candidates->tested = from + blocks * BLOCK_LEN;
}
