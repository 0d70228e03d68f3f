/* A filter for a set of characters, most of which are rare. It goes by their first two bytes. */
#include "match/fold/folding.h"

#include "base/charset.h"
#include "match/auto/probes.h"

static uint64_t bit_for(uint8_t second)
{
    return UINT64_C(1) << (second & 0x3f);
}

void character_filter_add(struct character_filter *set, uint32_t code)
{
    uint8_t bytes[UTF8_MAX_LEN];
    uint64_t seconds = utf8_encode(code, bytes) > 1 ? bit_for(bytes[1]) : UINT64_MAX;
    set->seconds[bytes[0]] |= seconds;
}

void character_filter_add_all(struct character_filter *set, struct byte_range firsts)
{
    for (unsigned byte = firsts.low; byte <= firsts.high; byte++)
        set->seconds[byte] = UINT64_MAX;
}

static bool passes_at(const struct character_filter *set, const uint8_t *text)
{
    return set->seconds[text[0]] & bit_for(text[1]);
}

/* After one true hit the rest of a block is likely to be searched anyway, so it is not checked.
 */
static size_t filter_characters(const void *rules, const uint8_t *text, size_t blocks,
                                struct block_hits *hits)
{
    const struct character_filter *set = rules;
    size_t count = set->firsts.run(set->firsts.rules, text, blocks, hits);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        struct block_hits hit = hits[i];
        while (hit.bits && !passes_at(set, text + hit.start + lowest_bit(hit.bits)))
            hit.bits &= hit.bits - 1;
        hits[kept] = hit;
        kept += hit.bits != 0;
    }
    return kept;
}

static void admit_first(struct character_filter *set, uint8_t byte)
{
    struct byte_probes *bytes = &set->bytes;
    if (!bytes->count)
        *bytes = (struct byte_probes){.count = 1, .inexact = true, .value = {byte}};
    bytes->ignored[0] |= bytes->value[0] ^ byte;
    bytes->value[0] |= bytes->ignored[0];
    nibble_probes_add_byte(&set->nibbles, byte);
}

struct filter character_filter_finish(struct character_filter *set, const struct simd *simd)
{
    size_t count = 0;
    for (unsigned byte = 0; byte < BYTE_VALUES; byte++) {
        if (set->seconds[byte]) {
            admit_first(set, (uint8_t)byte);
            count++;
        }
    }
    /* A byte probe is the faster, but may let other bytes through. */
    bool is_exact = count == (size_t)1 << count_bits(set->bytes.ignored[0]);
    set->firsts = is_exact || !simd->filter_nibbles
                      ? (struct filter){simd->filter_bytes, &set->bytes, 1}
                      : (struct filter){simd->filter_nibbles, &set->nibbles, 1};
    return (struct filter){count ? filter_characters : NULL, set, 2};
}
