#include "file/hint.h"

#include "base/system.h"

#define MAX_SAMPLED_GAP KIBIBYTE
#define MAX_SAMPLED (32 * MEBIBYTE)

static bool sample_has_room(const struct sample *sample)
{
    return sample->text.len < SAMPLE_LEN && sample->taken < MAX_SAMPLED;
}

static bool is_fasta(const struct sample *sample, struct bytes start)
{
    return sample->in_sequences && bytes_start_with(start, bytes_of_string(">"));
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

bool sample_add(struct sample *sample, struct view bytes)
{
    if (bytes.start != sample->taken)
        return false;
    struct bytes more = view_slice(bytes, bytes.start, bytes.end);
    if (is_fasta(sample, sample->text.len ? buffer_bytes(&sample->text) : more))
        add_with_short_gaps(sample, more);
    else
        buffer_append(&sample->text, more.data, min_size(more.len, SAMPLE_LEN - sample->text.len));
    sample->taken += more.len;
    return sample_has_room(sample);
}

/* A read that fails only makes the sample shorter: the search has reported it if it matters. */
static void read_again(struct sample *sample, const struct descriptor *file, size_t len)
{
    uint8_t bytes[16 * KIBIBYTE];
    for (ssize_t got = 1; got > 0 && sample->text.len < len && sample_has_room(sample);) {
        uint64_t at = sample->taken;
        got = read_at(file->fd, bytes, min_size(sizeof bytes, len), file->origin + at);
        if (got > 0)
            sample_add(sample, (struct view){bytes, at, at + (size_t)got});
    }
}

struct bytes sample_take(struct sample *sample, const struct text *text, size_t len)
{
    const struct window *window = &text->window;
    const struct input *input = window->input;
    struct bytes start = view_slice(window->view, window->view.start, window_read_to(window));
    /* A small file is still in the window, which saves a call. */
    bool is_at_hand = input->rereadable && !window->view.start &&
                      (start.len < len ? window->at_end : !is_fasta(sample, start));
    if (input->rereadable && !is_at_hand)
        read_again(sample, &input->file, len);
    start = is_at_hand ? start : buffer_bytes(&sample->text);
    start.len = min_size(start.len, len);
    return input->mark_len && start.len >= input->mark_len ? bytes_after(start, input->mark_len)
                                                           : start;
}
