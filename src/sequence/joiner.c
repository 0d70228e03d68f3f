#include "sequence/joiner.h"

void joiner_open(struct joiner *joiner, struct arena *arena)
{
    ARENA_OWN(arena, joiner->letters.data);
    ARENA_OWN(arena, joiner->names.data);
    ARENA_OWN(arena, joiner->first_letters.data);
    ARENA_OWN(arena, joiner->records);
}

/* The inner loop has a fixed length, so that compilers make it one of vectors. */
static void copy_lower(uint8_t *restrict out, const uint8_t *restrict letters, size_t len)
{
    enum {
        STEP = 16
    };
    size_t done = 0;
    for (; done + STEP <= len; done += STEP)
        for (size_t i = 0; i < STEP; i++)
            out[done + i] = ascii_lower(letters[done + i]);
    for (; done < len; done++)
        out[done] = ascii_lower(letters[done]);
}

void joiner_add(struct joiner *joiner, struct bytes letters)
{
    const struct byte_range no_letter = {'\0', '\0'};
    uint8_t *copy = buffer_reserve(&joiner->letters, letters.len);
    if (joiner->letter_case == CASE_UPPER)
        joiner->simd->copy_upper(copy, letters, no_letter);
    else if (joiner->letter_case == CASE_LOWER)
        copy_lower(copy, letters.data, letters.len);
    else
        bytes_copy(copy, letters);
    joiner->letters.len += letters.len;
    if (joiner->first_letters.len < joiner->wrap_len)
        buffer_append(&joiner->first_letters, copy,
                      min_size(letters.len, joiner->wrap_len - joiner->first_letters.len));
}

void joiner_restart(struct joiner *joiner, uint64_t len, struct bytes tail)
{
    joiner_drop(joiner, 0);
    joiner->first_letters.len = 0;
    joiner_add(joiner, tail);
    joiner->start = len - tail.len;
    joiner->open_start = 0;
}

void joiner_end_record(struct joiner *joiner, struct bytes name)
{
    uint64_t end = joiner_view(joiner).end;
    if (joiner->first_letters.len)
        buffer_append(&joiner->letters, joiner->first_letters.data, joiner->first_letters.len);
    joiner->first_letters.len = 0;
    buffer_append(&joiner->letters, &(uint8_t){RECORD_SEPARATOR}, 1);
    buffer_append(&joiner->names, name.data, name.len);
    joiner->records =
        grow(joiner->records, &joiner->capacity, joiner->count + 1, sizeof *joiner->records);
    joiner->records[joiner->count++] =
        (struct joined_record){joiner->open_start, end, joiner->names.len};
    joiner->open_start = joiner_view(joiner).end;
}

struct record joiner_record_at(struct joiner *joiner, uint64_t offset, struct bytes open_name)
{
    if (offset >= joiner->open_start)
        return (struct record){joiner->open_start, NEVER, open_name};
    const struct joined_record *records = joiner->records;
    while (joiner->next + 1 < joiner->count && records[joiner->next + 1].start <= offset)
        joiner->next++;
    size_t name_start = joiner->next ? records[joiner->next - 1].name_end : 0;
    return (struct record){
        records[joiner->next].start,
        records[joiner->next].end,
        {joiner->names.data + name_start, records[joiner->next].name_end - name_start}};
}

void joiner_drop(struct joiner *joiner, size_t kept)
{
    struct buffer *letters = &joiner->letters;
    size_t dropped = (size_t)minus_or_zero(letters->len, kept);
    if (dropped)
        memmove(letters->data, letters->data + dropped, letters->len - dropped);
    letters->len -= dropped;
    joiner->start += dropped;
    joiner->count = joiner->next = joiner->names.len = 0;
}
