#include "match/encoded/unescape.h"

#include "match/auto/probes.h"

struct unescaper *unescaper_open(struct arena *arena, const struct simd *simd, bool may_be_wide)
{
    static const char specials[] = "%&\\\"'`+\33\r\n";
    struct unescaper *self = arena_allocate(arena, 1, sizeof *self);
    for (size_t i = 0; i < strlen(specials) + may_be_wide; i++) {
        self->is_special[(uint8_t)specials[i]] = true;
        nibble_probes_add_byte(&self->probes, (uint8_t)specials[i]);
    }
    self->simd = simd;
    self->specials = (struct filter){simd->filter_nibbles, &self->probes, 1};
    ARENA_OWN(arena, self->copy.data);
    offset_map_open(&self->offsets, arena);
    return self;
}

void unescaper_restart(struct unescaper *self, uint64_t offset)
{
    self->offset = self->copy_start = offset;
    self->copy.len = self->dropped = 0;
    self->is_in_indentation = false;
    self->plain_from = 0;
    offset_map_restart(&self->offsets, offset);
}

void unescaper_take(struct unescaper *self, size_t len)
{
    self->copy_start += len;
    self->copy.len -= len;
    if (self->copy.len)
        memmove(self->copy.data, self->copy.data + len, self->copy.len);
}

/* The next byte of the copy will be from the token at `offset`. */
static inline void mark_start(struct unescaper *self, uint64_t offset)
{
    struct offset_map *map = &self->offsets;
    struct anchor anchor = {{offset, self->copy_start + self->copy.len}};
    if (map->anchors[map->count - 1].offset[SIDE_FOLDED] == anchor.offset[SIDE_FOLDED])
        map->anchors[map->count - 1] = anchor;
    else
        offset_map_add(map, anchor);
}

static void copy_token(struct unescaper *self, struct token token)
{
    for (size_t i = 0; i < token.len; i++) {
        if (i)
            mark_start(self, self->offset);
        self->copy.data[self->copy.len++] = token.bytes[i] == '+' ? ' ' : token.bytes[i];
    }
    if (token.end > self->offset + 1)
        mark_start(self, token.end);
    self->offset = token.end;
    self->dropped = 0;
    self->is_in_indentation = false;
}

/* Where too much is dropped, the copy gets a backslash, which is in no pattern's copy. */
static inline void drop_up_to(struct unescaper *self, uint64_t end)
{
    self->dropped += (size_t)(end - self->offset);
    if (self->dropped > MAX_DROPPED) {
        copy_token(self, (struct token){end, 1, {'\\'}});
        return;
    }
    self->offset = end;
    mark_start(self, end);
}

/* Many logs end each line in a digest, which one vector can tell. */
static bool is_at_wrapping(const struct unescaper *self, const struct escaped_text *text)
{
    uint64_t word_bytes = 0;
    if (self->offset - text->view.start >= BLOCK_LEN)
        self->simd->mark_words(view_at(text->view, self->offset - BLOCK_LEN), 1, &word_bytes);
    return !(~word_bytes >> (BLOCK_LEN - FULL_BASE64_LINE)) ||
           follows_full_base64_line(text, self->offset);
}

/* If the next token starts a line end that wraps base64, returns the end of that. Otherwise 0. */
static uint64_t end_of_wrapping(const struct unescaper *self, struct escaped_text *text,
                                struct token token)
{
    uint8_t first = token.bytes[0];
    if (first == '\\') {
        token = token_at(text, token.end);
        if (token.bytes[0] != 'n' && token.bytes[0] != 'r')
            return 0;
    } else if (first != '\n' && first != '\r') {
        return 0;
    }
    return is_at_wrapping(self, text) ? token.end : 0;
}

static bool is_indentation(const struct unescaper *self, struct token token)
{
    uint8_t byte = token.bytes[0];
    return self->is_in_indentation && (byte == ' ' || byte == '\t');
}

/* Returns false if more text could change the token. */
static bool take_token(struct unescaper *self, struct escaped_text *text, bool has_ended)
{
    uint8_t byte = *view_at(text->view, self->offset);
    struct token token = {self->offset + 1, 1, {byte}};
    if (starts_escape(byte) || byte == ESC || !byte) {
        self->plain_from = token.end;
        if (is_second_of_unit(text, self->offset)) {
            mark_start(self, ++self->offset);
            return true;
        }
        token = token_at(text, self->offset);
    }
    uint64_t wrapping_end = end_of_wrapping(self, text, token);
    if (text->has_run_out && !has_ended)
        return false;
    self->is_in_indentation |= wrapping_end != 0;
    if (wrapping_end || is_dropped(token) || is_indentation(self, token))
        drop_up_to(self, max_u64(token.end, wrapping_end));
    else
        copy_token(self, token);
    return true;
}

/* The first byte from position `at` of the chunk on that may not be copied as it is. */
static inline size_t next_special(const struct unescaper *self, struct candidates *specials,
                                  struct bytes chunk, size_t at)
{
    if (self->is_in_indentation && ascii_is_space(chunk.data[at]))
        return at;
    /* Only the first of a run of NULs can be part of a unit. */
    while (at && at < chunk.len && !chunk.data[at] && !chunk.data[at - 1])
        at++;
    while ((at = candidates_next(specials, at)) < chunk.len && !self->is_special[chunk.data[at]])
        at++;
    return at;
}

/* Most runs are short, and are copied faster with what follows them than by their own length. */
static inline void copy_run(struct unescaper *self, struct bytes rest, size_t len)
{
    uint8_t *out = self->copy.data + self->copy.len;
    if (len <= BLOCK_LEN && rest.len >= BLOCK_LEN)
        memcpy(out, rest.data, BLOCK_LEN);
    else
        memcpy(out, rest.data, len);
    self->copy.len += len;
    self->offset += len;
    self->dropped = len ? 0 : self->dropped;
    self->is_in_indentation &= !len;
}

void unescape(struct unescaper *self, struct escaped_text text, uint64_t to, bool has_ended)
{
    const uint64_t start = self->offset;
    if (start >= to)
        return;
    struct bytes chunk = view_slice(text.view, start, to);
    struct candidates specials;
    candidates_start(&specials, &self->specials, chunk);
    /* No token is shorter than what it stands for, but the last may reach past `to`. */
    buffer_reserve(&self->copy, chunk.len + UTF8_MAX_LEN);
    while (self->offset < to) {
        size_t from = (size_t)(self->offset - start);
        size_t at = next_special(self, &specials, chunk, from);
        copy_run(self, bytes_after(chunk, from), at - from);
        if (at == chunk.len)
            return;
        if (chunk.data[at] == '"')
            drop_up_to(self, self->offset + 1);
        else if (!take_token(self, &text, has_ended))
            return;
    }
}
