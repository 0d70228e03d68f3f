#include "simd/candidates.h"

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

/* Adds `more` to the `count` hits that there are, and returns how many that makes. */
static size_t merge_hits(struct block_hits *hits, size_t count, const struct block_hits *more,
                         size_t more_count)
{
    struct block_hits old[BATCH_BLOCKS];
    memcpy(old, hits, count * sizeof *hits);
    size_t merged = 0;
    size_t taken = 0;
    for (size_t i = 0; i < more_count; i++) {
        while (taken < count && old[taken].start < more[i].start)
            hits[merged++] = old[taken++];
        hits[merged] = more[i];
        if (taken < count && old[taken].start == more[i].start)
            hits[merged].bits |= old[taken++].bits;
        merged++;
    }
    memcpy(hits + merged, old + taken, (count - taken) * sizeof *hits);
    return merged + count - taken;
}

static size_t filter_jointly(const void *rules, const uint8_t *text, size_t blocks,
                             struct block_hits *hits)
{
    const struct joint_filter *joint = rules;
    size_t count = joint->parts->run(joint->parts->rules, text, blocks, hits);
    for (const struct filter *part = joint->parts + 1; part < joint->parts + joint->count; part++) {
        struct block_hits more[BATCH_BLOCKS];
        size_t more_count = part->run(part->rules, text, blocks, more);
        if (more_count)
            count = merge_hits(hits, count, more, more_count);
    }
    return count;
}

struct filter joint_filter_add(struct joint_filter *joint, struct filter part)
{
    if (part.run)
        joint->parts[joint->count++] = part;
    joint->span = max_size(joint->span, part.span);
    return (struct filter){filter_jointly, joint, joint->span};
}
