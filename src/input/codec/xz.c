/* xz, with any number of streams. It is taken apart with liblzma's functions for each part, and not
 * with its stream decoder, so that a block that tells its sizes can go to another thread. */
#include "input/codec/codec.h"

#ifdef LZMA_FILE
#include <errno.h>
#include <lzma.h>

#include "base/system.h"

enum {
    PADDING_UNIT = 4
};

enum stream_part {
    BETWEEN_STREAMS,
    BETWEEN_BLOCKS,
    IN_BLOCK,
    IN_INDEX,
    BEFORE_FOOTER
};

struct liblzma {
    lzma_ret (*read_header)(lzma_stream_flags *, const uint8_t *);
    lzma_ret (*read_footer)(lzma_stream_flags *, const uint8_t *);
    lzma_ret (*compare_flags)(const lzma_stream_flags *, const lzma_stream_flags *);
    lzma_ret (*read_block_header)(lzma_block *, const lzma_allocator *, const uint8_t *);
    lzma_vli (*unpadded_size)(const lzma_block *);
    uint64_t (*memory_for)(const lzma_filter *);
    lzma_ret (*start_block)(lzma_stream *, lzma_block *);
    lzma_ret (*code)(lzma_stream *, lzma_action);
    void (*end)(lzma_stream *);
    lzma_index_hash *(*start_index)(lzma_index_hash *, const lzma_allocator *);
    lzma_ret (*add_to_index)(lzma_index_hash *, lzma_vli, lzma_vli);
    lzma_ret (*check_index)(lzma_index_hash *, const uint8_t *, size_t *, size_t);
    lzma_vli (*index_size)(const lzma_index_hash *);
    void (*end_index)(lzma_index_hash *, const lzma_allocator *);
};

struct block_header {
    lzma_block block;
    lzma_filter filters[LZMA_FILTERS_MAX + 1];
};

struct xz {
    struct codec base;
    struct liblzma lzma;
    enum stream_part part;
    lzma_stream_flags flags;
    lzma_index_hash *index; /* NULL in a clone, which sees only blocks */
    struct block_header header;
    lzma_stream stream;
};

static size_t block_header_len(struct bytes in)
{
    return in.len ? (size_t)lzma_block_header_size_decode(in.data[0]) : 1;
}

/* On success, the filters' options must be freed. */
static lzma_ret read_block_header(const struct xz *xz, struct bytes in, struct block_header *header)
{
    header->block = (lzma_block){.version = 1,
                                 .header_size = (uint32_t)block_header_len(in),
                                 .check = xz->flags.check,
                                 .filters = header->filters};
    return xz->lzma.read_block_header(&header->block, NULL, in.data);
}

static void free_options(struct block_header *header)
{
    for (lzma_filter *filter = header->filters; filter->id != LZMA_VLI_UNKNOWN; filter++)
        free(filter->options);
}

static lzma_ret add_to_index(struct xz *xz, const lzma_block *block)
{
    return xz->index ? xz->lzma.add_to_index(xz->index, xz->lzma.unpadded_size(block),
                                             block->uncompressed_size)
                     : LZMA_OK;
}

/* Each of these reads one part, or as much as it can, and moves on to the next. */

static lzma_ret read_stream_header(struct xz *xz, struct flow *flow)
{
    while (flow->in.len >= PADDING_UNIT && !load_partial_word(flow->in.data, PADDING_UNIT))
        flow_advance(flow, PADDING_UNIT, 0);
    bool may_be_padding = !flow->in_is_all && flow->in.len < PADDING_UNIT &&
                          !load_partial_word(flow->in.data, flow->in.len);
    if (may_be_padding ||
        find_member(flow, (struct bytes)BYTES_OF("\xfd\x37zXZ\0")) != MEMBER_STARTS ||
        flow->in.len < LZMA_STREAM_HEADER_SIZE)
        return LZMA_OK;
    lzma_ret status = xz->lzma.read_header(&xz->flags, flow->in.data);
    flow_advance(flow, LZMA_STREAM_HEADER_SIZE, 0);
    xz->index = xz->lzma.start_index(xz->index, NULL);
    xz->part = BETWEEN_BLOCKS;
    return xz->index ? status : LZMA_MEM_ERROR;
}

static lzma_ret read_index(struct xz *xz, struct flow *flow)
{
    size_t read = 0;
    xz->part = IN_INDEX;
    lzma_ret status = flow->in.len
                          ? xz->lzma.check_index(xz->index, flow->in.data, &read, flow->in.len)
                          : LZMA_OK;
    flow_advance(flow, read, 0);
    if (status != LZMA_STREAM_END)
        return status;
    xz->part = BEFORE_FOOTER;
    return LZMA_OK;
}

static lzma_ret start_block(struct xz *xz, struct flow *flow)
{
    if (flow->in.len && !flow->in.data[0])
        return xz->index ? read_index(xz, flow) : LZMA_DATA_ERROR;
    if (flow->in.len < block_header_len(flow->in))
        return LZMA_OK;
    lzma_ret status = read_block_header(xz, flow->in, &xz->header);
    if (status != LZMA_OK)
        return status;
    flow_advance(flow, block_header_len(flow->in), 0);
    xz->base.has_shown_pieces |= xz->header.block.compressed_size != LZMA_VLI_UNKNOWN;
    xz->base.window = xz->lzma.memory_for(xz->header.filters);
    status = xz->lzma.start_block(&xz->stream, &xz->header.block);
    free_options(&xz->header);
    xz->part = IN_BLOCK;
    return status;
}

static lzma_ret read_block(struct xz *xz, struct flow *flow)
{
    lzma_stream *stream = &xz->stream;
    stream->next_in = flow->in.data;
    stream->avail_in = flow->in.len;
    stream->next_out = flow->out;
    stream->avail_out = flow->room;
    lzma_ret status = xz->lzma.code(stream, LZMA_RUN);
    flow_advance(flow, flow->in.len - stream->avail_in, flow->room - stream->avail_out);
    if (status != LZMA_STREAM_END)
        return status == LZMA_BUF_ERROR ? LZMA_OK : status;
    xz->part = BETWEEN_BLOCKS;
    return add_to_index(xz, &xz->header.block);
}

static lzma_ret read_footer(struct xz *xz, struct flow *flow)
{
    if (flow->in.len < LZMA_STREAM_HEADER_SIZE)
        return LZMA_OK;
    lzma_stream_flags footer;
    lzma_ret status = xz->lzma.read_footer(&footer, flow->in.data);
    flow_advance(flow, LZMA_STREAM_HEADER_SIZE, 0);
    xz->part = BETWEEN_STREAMS;
    if (status != LZMA_OK)
        return status;
    return footer.backward_size == xz->lzma.index_size(xz->index)
               ? xz->lzma.compare_flags(&xz->flags, &footer)
               : LZMA_DATA_ERROR;
}

static bool xz_run(struct codec *codec, struct flow *flow, struct failure *failure)
{
    static lzma_ret (*const read_part[])(struct xz *,
                                         struct flow *) = {[BETWEEN_STREAMS] = read_stream_header,
                                                           [BETWEEN_BLOCKS] = start_block,
                                                           [IN_BLOCK] = read_block,
                                                           [IN_INDEX] = read_index,
                                                           [BEFORE_FOOTER] = read_footer};
    struct xz *xz = (struct xz *)codec;
    lzma_ret status = read_part[xz->part](xz, flow);
    if (status == LZMA_MEM_ERROR)
        fail(failure, ENOMEM, "cannot hold the window of this xz data");
    else if (status == LZMA_OPTIONS_ERROR)
        fail(failure, 0, "corrupt xz data, or options that liblzma does not know");
    else if (status != LZMA_OK)
        fail(failure, 0, "corrupt xz data");
    return (!flow->in.len || flow->rest_is_foreign) &&
           xz->part == (xz->index ? BETWEEN_STREAMS : BETWEEN_BLOCKS);
}

static bool xz_measure(const struct codec *codec, struct bytes in, struct piece *piece)
{
    const struct xz *xz = (const struct xz *)codec;
    if (xz->part != BETWEEN_BLOCKS || (in.len && !in.data[0]))
        return false;
    *piece = (struct piece){block_header_len(in), 0, 0};
    if (in.len < piece->len)
        return true;
    struct block_header header;
    if (read_block_header(xz, in, &header) != LZMA_OK)
        return false;
    lzma_vli len = xz->lzma.unpadded_size(&header.block);
    lzma_vli text_len = header.block.uncompressed_size;
    *piece = (struct piece){round_up(len, PADDING_UNIT), text_len,
                            min_u64(xz->lzma.memory_for(header.filters), text_len)};
    free_options(&header);
    return len && len != LZMA_VLI_UNKNOWN && text_len != LZMA_VLI_UNKNOWN;
}

/* A failure here shows when the index is checked. */
static void xz_pass_over(struct codec *codec, struct bytes block)
{
    struct xz *xz = (struct xz *)codec;
    struct block_header header;
    if (read_block_header(xz, block, &header) != LZMA_OK)
        return;
    (void)add_to_index(xz, &header.block);
    free_options(&header);
}

static void xz_update_clone(struct codec *clone, const struct codec *codec)
{
    ((struct xz *)clone)->part = BETWEEN_BLOCKS;
    ((struct xz *)clone)->flags = ((const struct xz *)codec)->flags;
}

static void xz_release(struct codec *codec)
{
    struct xz *xz = (struct xz *)codec;
    xz->lzma.end(&xz->stream);
    xz->lzma.end_index(xz->index, NULL);
}

struct codec *xz_open(struct failure *failure)
{
    static const struct piece_handling pieces = {xz_measure, xz_pass_over, xz_open,
                                                 .update_clone = xz_update_clone};
    struct liblzma lzma;
    const struct library_function functions[] = {
        LIBRARY_FUNCTION(lzma_stream_header_decode, &lzma.read_header),
        LIBRARY_FUNCTION(lzma_stream_footer_decode, &lzma.read_footer),
        LIBRARY_FUNCTION(lzma_stream_flags_compare, &lzma.compare_flags),
        LIBRARY_FUNCTION(lzma_block_header_decode, &lzma.read_block_header),
        LIBRARY_FUNCTION(lzma_block_unpadded_size, &lzma.unpadded_size),
        LIBRARY_FUNCTION(lzma_raw_decoder_memusage, &lzma.memory_for),
        LIBRARY_FUNCTION(lzma_block_decoder, &lzma.start_block),
        LIBRARY_FUNCTION(lzma_code, &lzma.code),
        LIBRARY_FUNCTION(lzma_end, &lzma.end),
        LIBRARY_FUNCTION(lzma_index_hash_init, &lzma.start_index),
        LIBRARY_FUNCTION(lzma_index_hash_append, &lzma.add_to_index),
        LIBRARY_FUNCTION(lzma_index_hash_decode, &lzma.check_index),
        LIBRARY_FUNCTION(lzma_index_hash_size, &lzma.index_size),
        LIBRARY_FUNCTION(lzma_index_hash_end, &lzma.end_index)};
    if (!shared_library_load(LZMA_FILE, functions, COUNT_OF(functions), failure))
        return NULL;
    struct xz *xz = allocate(1, sizeof *xz);
    *xz = (struct xz){{"xz", xz_run, xz_release, .pieces = &pieces, .refuses_foreign_bytes = true},
                      lzma,
                      .stream = LZMA_STREAM_INIT};
    return &xz->base;
}
#else
CODEC_LEFT_OUT(xz_open, "xz", "liblzma")
#endif
