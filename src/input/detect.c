#include "input/detect.h"

#include "input/archive.h"
#include "input/batches.h"

#define MIN_SIZE_FOR_THREADS SCALED_MIB

/* The bytes read so far from the last stage. */
struct head {
    struct input *input;
    uint8_t *data;
    size_t len;
    size_t read_size; /* 0 to read no further than HEAD_LEN */
};

/* No more than HEAD_LEN, so that what is made of them does not depend on the size of a read. */
static struct bytes first_bytes(const struct head *head)
{
    return (struct bytes){head->data, min_size(head->len, HEAD_LEN)};
}

static bool read_more(struct head *head)
{
    struct source *source = head->input->source;
    size_t len = head->read_size ? head->read_size : HEAD_LEN - head->len;
    size_t got = head->input->gave_up ? 0 : source->read(source, head->data + head->len, len);
    head->len += got;
    return got;
}

/* Waits for no more than it takes to decide, so a short line on a slow pipe is not kept waiting. */
static void read_while(struct head *head, bool (*is_undecided)(struct bytes head))
{
    while (is_undecided(first_bytes(head)) && read_more(head))
        continue;
}

/* For a guess, which gets better with more bytes but is not worth waiting for. */
static void read_what_is_ready(struct head *head)
{
    while (head->len < HEAD_LEN && (!head->len || input_has_bytes_ready(head->input)) &&
           read_more(head))
        continue;
}

/* The new stage has taken the head. NULL means a failure. */
static void push_source(struct head *head, struct source *source)
{
    struct input *input = head->input;
    input->source = source ? source : input->source;
    input->gave_up |= !source;
    input->failure.is_unreadable |= !source;
    input->rereadable = false;
    head->len = 0;
}

static void add_stage(struct head *head, struct codec *codec, size_t skipped)
{
    struct input *input = head->input;
    struct bytes rest = {head->data + skipped, head->len - skipped};
    uint64_t max_window = input->options.max_codec_memory ? input->options.max_codec_memory : NEVER;
    input->stage = codec ? stage_open(input->source, codec, rest,
                                      (struct stage_options){input->options.read_size, max_window})
                         : NULL;
    push_source(head, stage_source(input->stage));
}

/* One block can take as long as many searches do, so threads are put to work from the first. */
static void share_out_pieces(struct input *input)
{
    if (!input->options.pool || !input->stage || input->size < MIN_SIZE_FOR_THREADS)
        return;
    stage_stop_at_pieces(input->stage, MAX_PIECE_COST);
    if (input->source->is_ready(input->source, 0) && stage_next_piece(input->stage))
        input_batches(input);
    else
        stage_stop_at_pieces(input->stage, 0);
}

/* An archive's first header is long, and is not text. */
static bool may_be_archive(struct bytes head)
{
    return head.len < HEAD_LEN && (!bytes_contain(head, '\n') || bytes_contain(head, '\0'));
}

static const struct format *read_format(struct head *head)
{
    if (head->input->options.archives)
        read_while(head, may_be_archive);
    read_what_is_ready(head);
    return format_of(first_bytes(head));
}

/* Returns false if the format is left as it is. */
static bool open_format(struct head *head, const struct format *format)
{
    struct input *input = head->input;
    bool is_packed = input->options.archives && format->libarchive_function && !format->has_members;
    if (!format->open && !is_packed)
        return false;
    size_t most = input->options.max_codec_memory;
    if (most && (is_packed || format->memory > most)) {
        fail(&input->failure, 0, "%s takes too much memory", format->name);
        push_source(head, NULL);
    } else if (is_packed) {
        push_source(head, unpacker_open(input, format, (struct bytes){head->data, head->len}));
    } else {
        add_stage(head, format->open(&input->failure), 0);
        share_out_pieces(input);
    }
    return true;
}

static void add_decompressor(struct head *head)
{
    read_while(head, format_is_undecided);
    const struct format *format = read_format(head);
    if (format && open_format(head, format))
        format = read_format(head);
    head->input->notes.unopened = format;
}

void input_peek(struct input *input)
{
    struct head head = {input, buffer_reserve(&input->peeked, HEAD_LEN), 0, 0};
    add_decompressor(&head);
    input->peeked.len = head.len;
    input->has_peeked = true;
}

static struct mark read_mark(struct head *head)
{
    const struct encoding *named = head->input->options.encoding;
    read_while(head, mark_is_undecided);
    struct mark mark = find_mark(first_bytes(head), 0);
    if (!mark.form)
        return mark;
    if (mark.form->unit > 1)
        read_what_is_ready(head);
    return find_mark(first_bytes(head), named ? named->unit : 0);
}

static bool lacks_a_unit(struct bytes head)
{
    return head.len < 2;
}

static void decode_from(struct head *head, const struct unicode_form *form, bool drops_mark)
{
    bool has_mark = bytes_start_with(first_bytes(head), form->mark);
    struct encoding encoding = {.name = form->name, .unit = form->unit};
    if (form->unit == 2)
        encoding.utf16 = form->big_endian ? UTF16_BIG_ENDIAN : UTF16_LITTLE_ENDIAN;
    add_stage(head, decoder_open(&encoding, head->input->options.simd, &head->input->failure),
              has_mark && drops_mark ? form->mark.len : 0);
}

static void add_decoder(struct head *head)
{
    struct input *input = head->input;
    const struct encoding *named = input->options.encoding;
    struct mark mark = input->options.honour_marks ? read_mark(head) : (struct mark){0};
    input->notes.mark = mark;
    bool counts = mark.form && mark.verdict != MARK_FALSE;
    if (counts && mark.form->unit == 1) {
        input->mark_len = mark.form->mark.len;
        if (named)
            decode_from(head, mark.form, false);
    } else if (counts) {
        decode_from(head, mark.form, true);
    } else if (named && named->lacks_order) {
        read_while(head, lacks_a_unit);
        read_while(head, mark_is_undecided);
        read_what_is_ready(head);
        decode_from(head, guess_byte_order(first_bytes(head), named->unit), true);
    } else if (named) {
        add_stage(head, decoder_open(named, input->options.simd, &input->failure), 0);
    }
}

size_t detect_and_read(struct input *input, uint8_t *data, size_t len)
{
    struct head head = {input, data, input->peeked.len, len};
    bytes_copy(data, buffer_bytes(&input->peeked));
    if (input->options.decompress && !input->has_peeked)
        add_decompressor(&head);
    add_decoder(&head);
    if (!head.len)
        read_more(&head);
    return head.len;
}
