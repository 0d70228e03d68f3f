#include "input/codec/stage.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/numbers.h"

#define STAGE_BUFFER_SIZE (64 * SCALED_KIB)

struct stage {
    struct source base;
    struct source *below;
    struct codec *codec;
    size_t read_size;

    struct buffer in;
    struct bytes unconverted; /* the tail of `in` */
    bool in_is_all;
    /* A codec has its own room to write to, since a read may ask for less than one character. */
    uint8_t out[STAGE_BUFFER_SIZE];
    struct bytes unread; /* the tail of what is in `out` */
    bool ended;
};

static void read_more(struct stage *stage)
{
    memmove(stage->in.data, stage->unconverted.data, stage->unconverted.len);
    stage->in.len = stage->unconverted.len;
    uint8_t *room = buffer_reserve(&stage->in, stage->read_size);
    size_t got = stage->below->read(stage->below, room, stage->read_size);
    stage->in.len += got;
    stage->unconverted = buffer_bytes(&stage->in);
    stage->in_is_all = !got;
}

static void convert_more(struct stage *stage)
{
    struct flow flow = {stage->unconverted, stage->in_is_all, .out = stage->out,
                        .room = sizeof stage->out};
    struct failure failure = {0};
    bool may_end = stage->codec->run(stage->codec, &flow, &failure);
    bool advanced = flow.in.len < stage->unconverted.len || flow.out > stage->out;
    stage->unconverted = flow.in;
    stage->unread = (struct bytes){stage->out, sizeof stage->out - flow.room};

    stage->ended = failed(&failure) || flow.rest_is_foreign || (!advanced && stage->in_is_all);
    if (stage->ended && !may_end)
        fail(&failure, 0, "%s data is cut short", stage->codec->name);
    if (failed(&failure))
        fail_to_read(stage->base.failure, failure.error_number, failure.text);
    else if (flow.rest_is_foreign)
        stage->base.notes->foreign_bytes_after = stage->codec->name;
    else if (!stage->ended && !advanced)
        read_more(stage);
}

static size_t stage_read(struct source *source, uint8_t *data, size_t len)
{
    struct stage *stage = (struct stage *)source;
    while (!stage->unread.len && !stage->ended)
        convert_more(stage);
    len = min_size(len, stage->unread.len);
    memcpy(data, stage->unread.data, len);
    stage->unread = bytes_after(stage->unread, len);
    return len;
}

static void stage_close(struct source *source)
{
    struct stage *stage = (struct stage *)source;
    stage->below->close(stage->below);
    stage->codec->close(stage->codec);
    buffer_free(&stage->in);
    free(stage);
}

struct source *stage_open(struct source *below, struct codec *codec, struct bytes head,
                          size_t read_size)
{
    struct stage *stage = allocate(1, sizeof *stage);
    stage->base = (struct source){stage_read, stage_close, below->failure, below->notes};
    stage->below = below;
    stage->codec = codec;
    stage->read_size = min_size(read_size, STAGE_BUFFER_SIZE);
    buffer_append(&stage->in, head.data, head.len);
    stage->unconverted = buffer_bytes(&stage->in);
    return &stage->base;
}
