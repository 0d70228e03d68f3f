#include "input/chain.h"

#include "base/system.h"
#include "input/archive/libarchive.h"

#define MIN_SIZE_FOR_THREADS SCALED_MIB
/* With a codec that takes no more than this, batches and a long line still fit into the 32 MiB. */
#define MAX_CODEC_MEMORY_WITH_BATCHES (8 * MEBIBYTE)

enum {
    SKIPPABLE_HEADER_LEN = 8,
    /* Text can be the start of an archive, but a user may be waiting for it. An archive that comes
     * later than this is left to the watch for embedded data. */
    PATIENCE_MS = 1000,
    FILTER_PATIENCE_MS = 50
};

void chain_push(struct chain *chain, struct source *source)
{
    chain->top = source;
}

static void pop(struct chain *chain)
{
    struct source *top = chain->top;
    chain->top = top->below;
    if (top == read_ahead_source(chain->read_ahead))
        chain->read_ahead = NULL;
    chain->stage = NULL;
    source_close(top);
}

void chain_close(struct chain *chain)
{
    while (chain->top != chain->bottom)
        pop(chain);
}

/* No more than HEAD_LEN, so that what is made of them does not depend on the size of a read. */
static struct bytes head_of(const struct chain *chain)
{
    return (struct bytes){chain->top->peeked.data, min_size(chain->top->peeked.len, HEAD_LEN)};
}

static bool peek_more(struct chain *chain)
{
    return source_peek_more(chain->top, min_size(chain->options.read_size, PEEK_SIZE));
}

/* Waits for no more than it takes to decide, so a short line on a slow pipe is not kept waiting. */
static void peek_while(struct chain *chain, bool (*is_undecided)(struct bytes head))
{
    while (is_undecided(head_of(chain)) && peek_more(chain))
        continue;
}

/* Peeks for a guess, which gets better with more bytes but is not worth waiting for on a pipe.
 * Nobody types a member line by line, so for a member it does wait. */
static void peek_what_is_ready(struct chain *chain)
{
    for (size_t len; (len = head_of(chain).len) < HEAD_LEN &&
                     (!len || !chain->file || source_has_more_ready(chain->top, 0)) &&
                     peek_more(chain);)
        continue;
}

/* An archive's first header is long, and only that of ar is text. */
static bool may_be_archive(struct bytes head)
{
    return head.len < HEAD_LEN && (!bytes_contain(head, '\n') || bytes_contain(head, '\0') ||
                                   bytes_start_with(head, format_with_id(FORMAT_AR)->magic));
}

static bool more_comes_in_time(struct chain *chain, uint64_t began)
{
    int patience = chain->options.is_for_filter ? FILTER_PATIENCE_MS : PATIENCE_MS;
    return !chain->file || source_has_more_ready(chain->top, milliseconds_left(patience, began));
}

/* Only a filter writes before a line has ended, so only a filter minds this wait. */
static void peek_for_archive(struct chain *chain)
{
    uint64_t began = monotonic_nanoseconds();
    while (may_be_archive(head_of(chain)) &&
           (!chain->options.is_for_filter || looks_binary(head_of(chain)) ||
            more_comes_in_time(chain, began)) &&
           peek_more(chain))
        continue;
}

struct bytes chain_peek_far(struct chain *chain, size_t len)
{
    struct source *top = chain->top;
    uint64_t began = monotonic_nanoseconds();
    while (top->peeked.len < len && more_comes_in_time(chain, began) &&
           source_peek_more(top, min_size(len - top->peeked.len, 8 * PEEK_SIZE)))
        continue;
    return (struct bytes){top->peeked.data, min_size(top->peeked.len, len)};
}

const struct format *chain_peek_format(struct chain *chain)
{
    peek_while(chain, format_is_undecided);
    if (chain->options.archive_depth)
        peek_for_archive(chain);
    peek_what_is_ready(chain);
    const struct format *format = format_of(head_of(chain));
    return format || !chain->options.archive_depth ? format : libarchive_bid(head_of(chain));
}

/* With no codec, the chain ends in `failure`. */
static void add_stage(struct chain *chain, struct codec *codec, const struct failure *failure)
{
    const struct input_options *options = &chain->options;
    uint64_t max_window = options->max_codec_memory ? options->max_codec_memory : NEVER;
    chain->stage = codec ? stage_open(chain->top, codec,
                                      (struct stage_options){options->read_size, max_window})
                         : NULL;
    chain_push(chain, codec ? stage_source(chain->stage) : source_open_failed(chain->top, failure));
}

/* Unpacking one block can take as long as many searches do, so workers get the blocks from the
 * first on. */
static void share_out_pieces(struct chain *chain)
{
    if (!chain_may_read_ahead(chain) || !chain->stage ||
        chain->top->below->size < MIN_SIZE_FOR_THREADS)
        return;
    stage_stop_at_pieces(chain->stage, MAX_PIECE_COST);
    if (source_is_ready(chain->top, 0) && stage_next_piece(chain->stage))
        chain_read_ahead(chain);
    else
        stage_stop_at_pieces(chain->stage, 0);
}

/* Skippable frames are the same in zstd and lz4, so only what follows them tells the format. */
static const struct format *pass_skippable_frames(struct chain *chain, struct failure *failure)
{
    const struct format *skippable = format_with_id(FORMAT_SKIPPABLE_FRAME);
    const struct format *format = skippable;
    while (format == skippable && !failed(failure)) {
        struct bytes header = source_peek(chain->top, SKIPPABLE_HEADER_LEN);
        if (header.len < SKIPPABLE_HEADER_LEN ||
            !source_skip(chain->top, SKIPPABLE_HEADER_LEN + load_partial_word(header.data + 4, 4)))
            fail(failure, 0, "zstd or lz4 data is cut short");
        format = chain_peek_format(chain);
    }
    return format && format->open == lz4_open ? format : skippable;
}

bool chain_add_decompressor(struct chain *chain, const struct format *format)
{
    if (!format_is_compressed(format) ||
        (format_needs_archives(format) && !chain->options.archive_depth))
        return false;
    struct failure failure = {0};
    if (format->id == FORMAT_SKIPPABLE_FRAME)
        format = pass_skippable_frames(chain, &failure);
    if (chain->options.max_codec_memory && format->memory > chain->options.max_codec_memory)
        fail(&failure, 0, "%s takes too much memory", format->name);
    chain->decompressors++;
    chain->codec_memory += format->memory;
    add_stage(chain, failed(&failure) ? NULL : format->open(&failure), &failure);
    share_out_pieces(chain);
    return true;
}

void chain_drop_decompressor(struct chain *chain)
{
    if (chain->top == read_ahead_source(chain->read_ahead))
        pop(chain);
    pop(chain);
    if (!--chain->decompressors)
        chain->codec_memory = 0;
}

static struct mark peek_mark(struct chain *chain)
{
    const struct encoding *named = chain->options.encoding;
    peek_while(chain, mark_is_undecided);
    struct mark mark = find_mark(head_of(chain), 0);
    if (!mark.form)
        return mark;
    if (mark.form->unit > 1)
        peek_what_is_ready(chain);
    return find_mark(head_of(chain), named ? named->unit : 0);
}

static bool lacks_a_unit(struct bytes head)
{
    return head.len < 2;
}

static void add_decoder(struct chain *chain, const struct encoding *encoding)
{
    struct failure failure = {0};
    add_stage(chain, decoder_open(encoding, chain->options.simd, &failure), &failure);
}

static void add_unicode_decoder(struct chain *chain, const struct unicode_form *form)
{
    struct encoding encoding = {.name = form->name, .unit = form->unit};
    if (form->unit == 2)
        encoding.utf16 = form->big_endian ? UTF16_BIG_ENDIAN : UTF16_LITTLE_ENDIAN;
    if (form->unit > 1 && bytes_start_with(head_of(chain), form->mark))
        source_skip(chain->top, form->mark.len);
    add_decoder(chain, &encoding);
}

struct mark chain_add_decoders(struct chain *chain)
{
    const struct encoding *named = chain->options.encoding;
    struct mark mark = chain->options.honour_marks ? peek_mark(chain) : (struct mark){0};
    if (mark_counts(mark)) {
        if (mark.form->unit > 1 || named)
            add_unicode_decoder(chain, mark.form);
    } else if (named && named->lacks_order) {
        peek_while(chain, lacks_a_unit);
        peek_while(chain, mark_is_undecided);
        peek_what_is_ready(chain);
        add_unicode_decoder(chain, guess_byte_order(head_of(chain), named->unit));
    } else if (named) {
        add_decoder(chain, named);
    }
    if (chain->options.letter_map)
        add_stage(chain, letters_open(chain->options.letter_map), NULL);
    return mark;
}

bool chain_may_read_ahead(const struct chain *chain)
{
    return chain->options.pool && !chain->read_ahead &&
           chain->codec_memory <= MAX_CODEC_MEMORY_WITH_BATCHES;
}

struct read_ahead *chain_read_ahead(struct chain *chain)
{
    if (chain_may_read_ahead(chain)) {
        struct stage *stage = chain->top == stage_source(chain->stage) ? chain->stage : NULL;
        const struct descriptor *file = chain->top->below == chain->bottom ? chain->file : NULL;
        chain->read_ahead = read_ahead_open(chain->top, stage, file, chain->options.pool);
        chain_push(chain, read_ahead_source(chain->read_ahead));
    }
    return chain->top == read_ahead_source(chain->read_ahead) ? chain->read_ahead : NULL;
}
