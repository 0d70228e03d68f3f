#include "match/auto/probes.h"

#include <limits.h>

#include "base/charset.h"
#include "base/numbers.h"

unsigned byte_frequency(uint8_t byte)
{
    /* Letters as in English. */
    static const uint8_t letters[] = {55, 11, 24, 27, 85, 17, 14, 25, 52, 2,  6, 30, 18,
                                      50, 50, 18, 1,  48, 48, 62, 22, 8,  10, 3, 11, 1};
    if (byte >= 'a' && byte <= 'z')
        return letters[byte - 'a'];
    if (byte >= 'A' && byte <= 'Z')
        return 1 + letters[byte - 'A'] / 10U;
    if (byte == ' ' || byte == '\0')
        return 150;
    /* In UTF-8 a script has few lead bytes and many continuations. */
    if (byte >= ASCII_LIMIT)
        return utf8_is_continuation(byte) ? 5 : 60;
    if (strchr("\n\t_,.", byte))
        return 25;
    return strchr("\r\"'()*-/012:;=", byte) ? 10 : 3;
}

/* Lower is better. Neighbouring bytes go together in text, and a value that is probed already says
 * nothing new about a run of that value. */
static unsigned probe_cost(const struct byte_probes *probes, size_t offset, uint8_t value)
{
    unsigned cost = byte_frequency(value);
    for (size_t i = 0; i < probes->count; i++) {
        if (probes->offset[i] == offset)
            return UINT_MAX;
        if (probes->offset[i] + 1 == offset || probes->offset[i] == offset + 1)
            cost += cost / 2;
        if (probes->value[i] == value)
            cost += 20;
    }
    return cost;
}

static void append_probe(struct byte_probes *probes, size_t offset, uint8_t value, uint8_t ignored)
{
    probes->offset[probes->count] = offset;
    probes->value[probes->count] = value | ignored;
    probes->ignored[probes->count++] = ignored;
    probes->inexact |= ignored != 0;
}

void probes_choose(struct byte_probes *probes, struct bytes pattern, const uint8_t *ignored,
                   size_t count)
{
    *probes = (struct byte_probes){0};
    size_t reach = min_size(pattern.len, PROBE_REACH);
    while (probes->count < min_size(count, reach)) {
        size_t best = 0;
        unsigned best_cost = UINT_MAX;
        for (size_t i = 0; i < reach; i++) {
            unsigned cost = probe_cost(probes, i, pattern.data[i] | (ignored ? ignored[i] : 0));
            if (cost < best_cost) {
                best = i;
                best_cost = cost;
            }
        }
        append_probe(probes, best, pattern.data[best], ignored ? ignored[best] : 0);
    }
}

void probes_drop_oldest(struct byte_probes *probes)
{
    probes->count--;
    memmove(probes->offset, probes->offset + 1, probes->count * sizeof *probes->offset);
    memmove(probes->value, probes->value + 1, probes->count);
    memmove(probes->ignored, probes->ignored + 1, probes->count);
}

void probes_add(struct byte_probes *probes, size_t offset, uint8_t value)
{
    for (size_t i = 0; i < probes->count; i++)
        if (probes->offset[i] == offset)
            return;
    if (probes->count == MAX_PROBES)
        probes_drop_oldest(probes);
    append_probe(probes, offset, value, 0);
}

struct filter probes_filter(const struct byte_probes *probes, const struct simd *simd)
{
    size_t span = 0;
    for (size_t i = 0; i < probes->count; i++)
        span = max_size(span, probes->offset[i] + 1);
    return (struct filter){simd->filter_bytes, probes, span};
}
