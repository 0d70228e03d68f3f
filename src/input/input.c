#include "input/input.h"

#include "base/system.h"
#include "input/archive/embedded.h"
#include "input/codec/formats.h"
#include "input/container.h"

/* Sets all the members but `file`, one by one, since zeroing the whole would slow the search of a
 * tree. */
static void start(struct input *input, struct source *bottom, const struct input_options *options)
{
    bool is_file = bottom == &input->file.source;
    input->chain = (struct chain){*options, bottom, bottom, .file = is_file ? &input->file : NULL};
    input->outermost = &input->file;
    input->watch = NULL;
    failure_clear(&input->failure);
    input->info = (struct input_info){0};
    input->has_peeked = input->is_program = input->starts_binary = input->started = false;
    input->is_stored = bottom->is_stored;
    input->rereadable = bottom->can_seek;
    input->is_converted = !is_file;
    input->nanoseconds_reading = input->mark_len = 0;
}

bool input_open(struct input *input, int directory, const char *path,
                const struct input_options *options)
{
    bool is_open = descriptor_open(&input->file, directory, path, options->descriptor);
    start(input, &input->file.source, options);
    if (!is_open)
        input->failure = input->file.source.ending.failure;
    return is_open;
}

void input_open_member(struct input *input, struct source *content, const struct input *archive,
                       bool is_prefix)
{
    input->file = (struct descriptor){.fd = -1};
    start(input, content, &archive->chain.options);
    input->outermost = archive->outermost;
    input->chain.codec_memory = archive->chain.codec_memory;
    if (archive->chain.read_ahead)
        input->chain.options.pool = NULL;
    if (is_prefix) {
        input->chain.options.decompress = false;
        input->chain.options.archive_depth = 0;
    }
}

void input_open_slice(struct input *input, const struct descriptor *file, uint64_t from,
                      uint64_t to)
{
    descriptor_slice(&input->file, file, from, to);
    start(input, &input->file.source, &(struct input_options){0});
    input->started = input->rereadable = true;
}

void input_close(struct input *input)
{
    chain_close(&input->chain);
    if (input->chain.file)
        source_close(&input->file.source);
}

static void note_ending(struct input *input)
{
    const struct ending *ending = &input->chain.top->ending;
    struct failure *failure = &input->failure;
    if (failed(&ending->failure) && !failed(failure)) {
        *failure = ending->failure;
    } else if (ending->refuses_foreign_bytes) {
        fail(failure, 0, "other bytes follow the %s data", ending->foreign_bytes_after);
        failure->is_unreadable = true;
    } else {
        input->info.foreign_bytes_after = ending->foreign_bytes_after;
    }
}

/* For an input whose first bytes are in no format that can be opened. */
static void look_further(struct input *input, struct bytes name)
{
    struct chain *chain = &input->chain;
    struct input_info *info = &input->info;
    input->is_program |= is_program(chain->top->peeked);
    input->starts_binary = looks_binary(chain->top->peeked);
    if (!chain->decompressors && chain->top->peeked.len)
        info->lacks_header = is_packed_by_name(name, chain->top->peeked);
    struct payload payload = starts_with_empty_tar(chain->top)
                                 ? (struct payload){.format = format_with_id(FORMAT_TAR)}
                                 : payload_find(chain);
    if (!payload.format)
        return;
    info->unopened = payload.format;
    info->unopened_at = payload.start;
    info->is_container = payload_can_be_opened(payload);
}

/* Returns the format of what is inside. Layers of .Z within .Z are opened too, as the manual
 * promises. */
static const struct format *decompress(struct chain *chain)
{
    const struct format *outer = chain_peek_format(chain);
    while (chain_add_decompressor(chain, outer)) {
        const struct format *inner = chain_peek_format(chain);
        if (inner != outer || outer->open != lzw_open || chain->decompressors == MAX_ARCHIVE_DEPTH)
            return inner;
    }
    return outer;
}

void input_peek(struct input *input, struct bytes name)
{
    struct chain *chain = &input->chain;
    const struct format *format = decompress(chain);
    input->info.unopened = format;
    input->info.is_container = format_has_members(format);
    if (chain->options.archive_depth && !format_has_members(format) &&
        !format_is_compressed(format))
        look_further(input, name);
    input->has_peeked = true;
    input->is_converted |= chain->decompressors;
    input->rereadable &= !input->is_converted;
    if (!chain->top->peeked.len && source_failure(chain->top))
        note_ending(input);
}

/* Whether to look for embedded data. An input that has a warning already needs no second one. */
static bool may_hide_data(const struct input *input)
{
    return input->chain.options.archive_depth && !input->info.unopened && !input->info.lacks_header;
}

static bool is_plain_file(const struct input *input)
{
    return input->chain.bottom->can_seek && !input->chain.decompressors;
}

/* A script does not count as mere text, since it may have a payload. */
static bool starts_as_mere_text(const struct input *input)
{
    return !input->starts_binary && !input->is_program;
}

/* Puts a watch for embedded data on a stream. A plain file needs none, since it can be read again
 * afterwards. Nor does compressed text get one, which would keep its blocks from being unpacked on
 * several threads. */
static void watch_stream(struct input *input)
{
    struct chain *chain = &input->chain;
    if (may_hide_data(input) && !is_plain_file(input) &&
        !(chain->stage && starts_as_mere_text(input)))
        chain_push(chain, input->watch = embedded_watch_open(chain->top, chain->options.simd));
}

/* Whether the file's last bytes look packed. If they cannot be read, assuming so costs only time.
 */
static bool may_end_packed(const struct input *input)
{
    uint8_t tail[HEAD_LEN];
    uint64_t size = input_size(input);
    return size > sizeof tail && (!descriptor_read_at(&input->file, tail, sizeof tail,
                                                      size - sizeof tail, &(struct failure){0}) ||
                                  may_be_packed((struct bytes){tail, sizeof tail}));
}

void input_look_for_embedded(struct input *input)
{
    struct embedded found = {0};
    if (input->watch)
        found = embedded_watch_finish(input->watch);
    else if (may_hide_data(input) && is_plain_file(input) &&
             (!starts_as_mere_text(input) || may_end_packed(input)))
        found = embedded_between(input->chain.bottom, 0, NEVER, input->chain.options.simd);
    else
        return;
    if (!found.format)
        note_ending(input);
    input->info.unopened = found.format;
    input->info.unopened_at = found.start;
}

/* People give globs to avoid reading a tree's videos and logs, so of the plain files that the globs
 * leave out only programs are gone through. A zip at the end of any has been found by input_peek.
 */
void input_pass_over(struct input *input)
{
    if (is_plain_file(input) ? !input->is_program : starts_as_mere_text(input))
        return;
    watch_stream(input);
    input_look_for_embedded(input);
}

static void add_decoders(struct input *input)
{
    const struct source *before = input->chain.top;
    struct mark mark = chain_add_decoders(&input->chain);
    input->info.mark = mark;
    input->is_converted |= input->chain.top != before;
    if (mark_counts(mark) && mark.form->unit == 1 && !input->chain.options.letter_map)
        input->mark_len = mark.form->mark.len;
}

/* Most inputs are plain, so their first bytes go straight to the reader, and are taken back only if
 * they may be a mark. */
static size_t read_first(struct input *input, uint8_t *data, size_t len)
{
    struct chain *chain = &input->chain;
    const struct input_options *options = &chain->options;
    if (options->decompress && !input->has_peeked)
        input_peek(input, bytes_of_string(""));
    if (!options->decompress && !options->encoding && !options->letter_map) {
        struct bytes first = {data, source_read(chain->top, data, len)};
        if (!first.len || !options->honour_marks || !may_start_with_mark(first))
            return first.len;
        source_unread(chain->top, first);
    }
    watch_stream(input);
    add_decoders(input);
    /* The first read must give as much as it would have without a peek, since a NUL in it makes all
     * of it binary. */
    size_t got = source_read(chain->top, data, len);
    if (got && got < len && source_is_ready(chain->top, 0))
        got += source_read(chain->top, data + got, len - got);
    return got;
}

size_t input_read(struct input *input, uint8_t *data, size_t len)
{
    size_t got;
    if (input->started) {
        uint64_t began = monotonic_nanoseconds();
        got = source_read(input->chain.top, data, len);
        input->nanoseconds_reading += monotonic_nanoseconds() - began;
    } else {
        got = read_first(input, data, len);
        input->started = true;
        input->is_stored = input->chain.bottom->is_stored;
        input->rereadable &= !input->is_converted && input->chain.bottom->can_seek;
    }
    if (!got)
        note_ending(input);
    return got;
}

void input_read_all(struct input *input, struct buffer *text, size_t limit)
{
    /* A small file needs no large buffer, and the extra byte shows its end in one read. */
    size_t len = min_size(input_size(input) ? input_size(input) + 1 : NEVER, 256 * SCALED_KIB);
    /* One block of the known size has huge pages, and so is filled with far fewer faults. */
    if (!text->data) {
        text->capacity = min_size(input_size(input), limit) + len;
        text->data = allocate_table(text->capacity, 1);
    }
    for (size_t got = 1; got && text->len <= limit; text->len += got)
        got = input_read(input, buffer_reserve(text, len), len);
}

void input_note_failure_reported(struct input *input)
{
    if (source_failure(input->chain.top))
        source_culprit(input->chain.top)->fault_is_reported = true;
}

bool input_has_bytes_ready(const struct input *input, int patience)
{
    return input->is_stored || source_is_ready(input->chain.top, patience);
}

bool input_read_at(struct input *input, uint8_t *data, size_t len, uint64_t offset)
{
    return descriptor_read_at(&input->file, data, len, offset, &input->failure);
}

void input_seek(struct input *input, uint64_t offset)
{
    if (input->chain.read_ahead)
        read_ahead_seek(input->chain.read_ahead, offset);
    else
        source_seek(&input->file.source, offset);
}
