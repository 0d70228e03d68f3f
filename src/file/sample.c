#include "file/hint.h"

#include "base/system.h"

bool sample_add(struct buffer *sample, struct view bytes)
{
    if (bytes.start != sample->len)
        return false;
    buffer_append(sample, bytes.data, min_size(bytes.end, SAMPLE_LEN) - sample->len);
    return sample->len < SAMPLE_LEN;
}

/* A read that fails only makes the sample shorter: the search has reported it if it matters. */
static void read_again(struct buffer *sample, const struct descriptor *file, size_t len)
{
    size_t wanted = (size_t)minus_or_zero(len, sample->len);
    if (!wanted)
        return;
    ssize_t got =
        read_at(file->fd, buffer_reserve(sample, wanted), wanted, file->origin + sample->len);
    if (got > 0)
        sample->len += (size_t)got;
}

struct bytes sample_take(struct buffer *sample, const struct text *text, size_t len)
{
    const struct window *window = &text->window;
    const struct input *input = window->input;
    struct bytes start = view_slice(window->view, window->view.start, window_read_to(window));
    /* A small file is still in the window, which saves a call. */
    bool is_at_hand =
        input->rereadable && !window->view.start && (start.len >= len || window->at_end);
    if (input->rereadable && !is_at_hand)
        read_again(sample, &input->file, len);
    start = is_at_hand ? start : buffer_bytes(sample);
    start.len = min_size(start.len, len);
    return input->mark_len && start.len >= input->mark_len ? bytes_after(start, input->mark_len)
                                                           : start;
}
