/* Keeps the start of an input, or reads it again, for hints to guess from. */
#include "base/system.h"
#include "search/searcher_state.h"

#define MAX_SAMPLED_GAP KIBIBYTE
#define MAX_SAMPLED (32 * MEBIBYTE)

static bool sample_has_room(const struct sample *sample)
{
    return sample->text.len < SAMPLE_LEN && sample->taken < MAX_SAMPLED;
}

static bool is_fasta(const struct searcher *searcher, struct bytes start)
{
    return searcher->plan->settings->goal.unit == UNIT_SEQUENCES && start.len &&
           start.data[0] == '>';
}

/* A chromosome may start with millions of N, which tell nothing of the rest. */
static void add_with_short_gaps(struct sample *sample, struct bytes more)
{
    uint8_t *out = buffer_reserve(&sample->text, min_size(more.len, SAMPLE_LEN));
    size_t room = SAMPLE_LEN - sample->text.len;
    size_t gap_len = sample->gap_len;
    size_t len = 0;
    for (size_t i = 0; i < more.len && len < room; i++) {
        uint8_t byte = more.data[i];
        bool is_gap = byte == 'N' || byte == 'n' || byte == '\n' || byte == '\r';
        gap_len = is_gap ? gap_len + 1 : 0;
        /* What is kept of a gap ends a line, since a header may follow. */
        if (gap_len <= MAX_SAMPLED_GAP)
            out[len++] = gap_len == MAX_SAMPLED_GAP ? '\n' : byte;
    }
    sample->text.len += len;
    sample->gap_len = gap_len;
}

static void add_to_sample(struct searcher *searcher, struct bytes more)
{
    struct sample *sample = &searcher->sample;
    if (is_fasta(searcher, sample->text.len ? buffer_bytes(&sample->text) : more))
        add_with_short_gaps(sample, more);
    else
        buffer_append(&sample->text, more.data, min_size(more.len, SAMPLE_LEN - sample->text.len));
    sample->taken += more.len;
}

void searcher_offer_to_sample(struct searcher *searcher, uint64_t offset, size_t len)
{
    if (offset == searcher->sample.taken && sample_has_room(&searcher->sample))
        add_to_sample(searcher, (struct bytes){view_at(searcher->text.window.view, offset), len});
}

/* The first `len` bytes of the input, or more, as far as they can be had. */
static struct bytes start_of_input(struct searcher *searcher, size_t len)
{
    const struct window *window = &searcher->text.window;
    const struct input *input = window->input;
    if (!input->rereadable)
        return buffer_bytes(&searcher->sample.text);
    /* A small file is still in the window, which saves a call. */
    if (!window->view.start && (window->at_end || searcher_read_to(searcher) >= len))
        return view_slice(window->view, 0, searcher_read_to(searcher));
    uint8_t *room = buffer_reserve(&searcher->sample.text, len);
    ssize_t got = read_at(input->file.fd, room, len, input->file.origin);
    return (struct bytes){room, got > 0 ? (size_t)got : 0};
}

/* A read that fails only makes the sample shorter: the search has reported it if it matters. */
static struct bytes read_past_gaps(struct searcher *searcher)
{
    const struct input *input = searcher->text.window.input;
    struct sample *sample = &searcher->sample;
    uint8_t chunk[16 * KIBIBYTE];
    while (sample_has_room(sample)) {
        ssize_t got =
            read_at(input->file.fd, chunk, sizeof chunk, input->file.origin + sample->taken);
        if (got <= 0)
            break;
        add_to_sample(searcher, (struct bytes){chunk, (size_t)got});
    }
    return buffer_bytes(&sample->text);
}

struct bytes searcher_sample(struct searcher *searcher, size_t len)
{
    struct bytes sample = start_of_input(searcher, len);
    if (searcher->text.window.input->rereadable && len == SAMPLE_LEN && sample.len >= len &&
        is_fasta(searcher, sample))
        sample = read_past_gaps(searcher);
    size_t mark_len = text_mark_len(&searcher->text);
    sample.len = min_size(sample.len, len);
    return mark_len && sample.len >= mark_len ? bytes_after(sample, mark_len) : sample;
}
