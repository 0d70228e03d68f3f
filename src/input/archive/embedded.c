#include "input/archive/embedded.h"

#include "simd/candidates.h"

#define READ_SIZE (64 * SCALED_KIB)

enum {
    PROBE_COUNT = 4,
    /* After so many headers that do not unpack, the next one counts untried. */
    MAX_FAILED_TRIALS = 100,
    /* Holds a header, wherever in it the marker is. */
    SEAM_LEN = 2 * HEAD_LEN,
};

struct finder {
    block_filter *filter; /* NULL on a processor that has none */
    struct nibble_probes probes;
    uint64_t done; /* no marker starts before this, apart from any that is found */
    unsigned failed_trials;
    struct embedded found;
};

static struct finder start_finder(const struct simd *simd, uint64_t offset)
{
    struct finder finder = {
        simd->filter_nibbles, {PROBE_COUNT, true, .offset = {0, 1, 2, 3}}, .done = offset};
    for (size_t i = 0, group = 0; i < format_count; i++) {
        struct bytes marker = formats[i].marker.bytes;
        for (size_t at = 0; marker.len && at < PROBE_COUNT; at++)
            nibble_probes_admit(&finder.probes, at, group % NIBBLE_GROUPS,
                                at < marker.len ? marker.data[at] : 0,
                                at < marker.len ? 0 : UINT8_MAX);
        group += marker.len > 0;
    }
    return finder;
}

/* The closest look, and a slow one: false if unpacking `head` meets a fault, or the end before any
 * content. Without its library, data has the benefit of the doubt. */
static bool may_have_content(const struct format *format, struct bytes head)
{
    struct failure failure = {0};
    /* .Z does not mark its end, so the bytes after it would pass for a fault. */
    bool can_try = format->open && format->open != lzw_open;
    struct codec *codec = can_try ? format->open(&failure) : NULL;
    if (!codec)
        return true;
    uint8_t text[8 * HEAD_LEN];
    head.len = min_size(head.len, HEAD_LEN);
    struct flow flow = {head, .out = text, .room = sizeof text};
    for (size_t left = SIZE_MAX; flow.room && flow.in.len + flow.room < left && !failed(&failure) &&
                                 !flow.rest_is_foreign;) {
        left = flow.in.len + flow.room;
        codec->run(codec, &flow, &failure);
    }
    codec_close(codec);
    return !failed(&failure) && !(flow.rest_is_foreign && flow.room == sizeof text);
}

/* The format of `head`, which has the marker, or NULL if it is not a header after all. */
static const struct format *format_at_marker(const struct marker *marker, struct bytes head)
{
    uint8_t padded[HEAD_LEN] = {0};
    head.len = min_size(head.len, HEAD_LEN);
    bytes_copy(padded, head);
    if (!looks_binary(head) || (marker->is_sound && !marker->is_sound(padded)))
        return NULL;
    const struct format *format = format_of(head);
    bool is_its_own = format && (format->magic.len || format->id == FORMAT_TAR);
    return is_its_own ? format : NULL;
}

static void try_at(struct finder *finder, struct view view, uint64_t at)
{
    for (size_t i = 0; i < format_count && !finder->found.format; i++) {
        const struct marker *marker = &formats[i].marker;
        if (!marker->bytes.len || at < view.start + marker->offset ||
            !bytes_start_with(view_slice(view, at, view.end), marker->bytes))
            continue;
        uint64_t start = at - marker->offset;
        struct bytes head = view_slice(view, start, view.end);
        const struct format *format = format_at_marker(marker, head);
        if (format &&
            (finder->failed_trials == MAX_FAILED_TRIALS || may_have_content(format, head)))
            finder->found = (struct embedded){format, start};
        else if (format)
            finder->failed_trials++;
    }
}

/* A header that may go on past the view is left for the next, unless this is the last. */
static void look_at(struct finder *finder, struct view view, bool is_last)
{
    uint64_t end = minus_or_zero(view.end, is_last ? PROBE_COUNT : HEAD_LEN);
    if (end <= finder->done)
        return;
    struct bytes text = view_slice(view, finder->done, end + PROBE_COUNT - 1);
    struct filter filter = {finder->filter, &finder->probes, PROBE_COUNT};
    struct candidates candidates;
    candidates_start(&candidates, &filter, text);
    for (size_t at = 0;
         !finder->found.format && (at = candidates_next(&candidates, at)) < end - finder->done;
         at++)
        if (nibble_probes_test(&finder->probes, bytes_after(text, at)))
            try_at(finder, view, finder->done + at);
    finder->done = end;
}

struct embedded embedded_in(struct bytes bytes, size_t to, const struct simd *simd)
{
    struct finder finder = start_finder(simd, 0);
    look_at(&finder, (struct view){bytes.data, 0, min_size(bytes.len, to + HEAD_LEN)}, true);
    return finder.found.start < to ? finder.found : (struct embedded){0};
}

struct watch {
    struct source base;
    struct finder finder;
    uint8_t seam[2 * SEAM_LEN]; /* the end of the earlier reads, and the start of this one */
    size_t kept;
};

static void watch_bytes(struct watch *watch, struct view view)
{
    size_t len = (size_t)(view.end - view.start);
    size_t taken = min_size(len, SEAM_LEN);
    memcpy(watch->seam + watch->kept, view.data, taken);
    struct view seam = {watch->seam, view.start - watch->kept, view.start + taken};
    look_at(&watch->finder, seam, !len);
    if (len > taken)
        look_at(&watch->finder, view, false);
    watch->kept = min_size(watch->kept + len, SEAM_LEN);
    memmove(watch->seam, view_at(len > taken ? view : seam, view.end - watch->kept), watch->kept);
}

static size_t watch_read(struct source *source, uint8_t *data, size_t len)
{
    uint64_t start = source->below->offset;
    size_t got = source_read(source->below, data, len);
    watch_bytes((struct watch *)source, (struct view){data, start, start + got});
    if (!got)
        source_end_as_below(source);
    return got;
}

struct source *embedded_watch_open(struct source *below, const struct simd *simd)
{
    static const struct source_type type = {watch_read, source_below_is_ready,
                                            .close = source_free};
    struct watch *watch = allocate(1, sizeof *watch);
    watch->base = source_on(below, &type);
    watch->finder = start_finder(simd, below->offset);
    return &watch->base;
}

static struct embedded watch_up_to(struct source *source, uint64_t end)
{
    const struct finder *finder = &((struct watch *)source)->finder;
    while (!finder->found.format && minus_or_zero(finder->done, HEAD_LEN) < end &&
           source_peek_more(source, READ_SIZE))
        source_skip(source, source->peeked.len);
    return finder->found.start < end ? finder->found : (struct embedded){0};
}

struct embedded embedded_watch_finish(struct source *watch)
{
    return watch_up_to(watch, NEVER);
}

struct embedded embedded_between(struct source *source, uint64_t from, uint64_t to,
                                 const struct simd *simd)
{
    uint64_t offset = source->offset;
    source_seek(source, from);
    struct source *watch = embedded_watch_open(source, simd);
    struct embedded found = watch_up_to(watch, to);
    source_close(watch);
    source_seek(source, offset);
    return found;
}
