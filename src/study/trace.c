#include "study/trace.h"

#include <inttypes.h>

#include "study/table_narrator.h"

static void put_words(const struct subject *subject, const struct words *words)
{
    for (struct bytes rest = {(const uint8_t *)words->text, words->len}; rest.len;) {
        struct bytes line = take_line(&rest);
        enum emphasis emphasis =
            bytes_start_with(line, bytes_of_string("occurrence")) ? EMPHASIS_GOOD : EMPHASIS_PLAIN;
        writer_put_string(subject->out, "  ");
        emphasis_on(subject, emphasis);
        writer_put(subject->out, line);
        emphasis_off(subject, emphasis);
        writer_put_byte(subject->out, '\n');
    }
}

static void put_frame(const struct subject *subject, const struct frame *frame, bool is_search)
{
    writer_put_byte(subject->out, '\n');
    put_emphasized(subject, EMPHASIS_HEADING, frame->heading, 0);
    if (is_search)
        writer_printf(subject->out, "  (%" PRIu64 " comparison%s so far)", frame->comparisons,
                      plural(frame->comparisons));
    writer_put_byte(subject->out, '\n');
    put_words(subject, &frame->preface);
    if (frame->has_picture)
        picture_draw(subject, frame->text, &frame->picture, !is_search);
    put_words(subject, &frame->words);
}

/* The text has moved on since, but still reaches back far enough. */
static void put_misses(struct tracer *tracer, struct view text)
{
    struct frame *miss = &tracer->last_miss;
    uint64_t last = miss->picture.shift;
    miss->text = text;
    if (tracer->miss_count > 1) {
        miss->picture.earlier_misses = tracer->miss_count - 1;
        miss->words.len = 0;
        add_words(&miss->words,
                  "the first letter fails at all %" PRIu64 " offsets from %" PRIu64 " to %" PRIu64
                  "\n",
                  tracer->miss_count, last + 1 - tracer->miss_count, last);
    }
    if (tracer->miss_count)
        put_frame(tracer->subject, miss, true);
    tracer->miss_count = 0;
}

static void show_search(struct viewer *viewer, const struct frame *frame)
{
    struct tracer *tracer = (struct tracer *)viewer;
    if (frame->misses_first_letter) {
        tracer->last_miss = *frame;
        tracer->miss_count++;
        return;
    }
    put_misses(tracer, frame->text);
    put_frame(tracer->subject, frame, true);
}

void tracer_open(struct tracer *tracer, struct arena *arena, const struct subject *subject)
{
    tracer->viewer.show = show_search;
    tracer->subject = subject;
    narrator_open(&tracer->narrator, arena, subject, &tracer->viewer);
}

static void put_title(const struct subject *subject, const char *name)
{
    put_emphasized(subject, EMPHASIS_HEADING, name, 0);
    writer_put_string(subject->out, "  (= matches, x fails, . is known to match)\n");
}

void tracer_begin(struct tracer *tracer)
{
    narrator_begin(&tracer->narrator);
    tracer->miss_count = 0;
    put_title(tracer->subject, tracer->narrator.runner.algorithm->name);
}

void tracer_end(struct tracer *tracer, struct view text)
{
    const struct runner *runner = &tracer->narrator.runner;
    narrator_end(&tracer->narrator, text);
    put_misses(tracer, text);
    writer_printf(tracer->subject->out, "\n%" PRIu64 " occurrence%s, %" PRIu64 " comparison%s\n",
                  runner->occurrences, plural(runner->occurrences), runner->observer.comparisons,
                  plural(runner->observer.comparisons));
}

struct table_tracer {
    struct viewer viewer;
    const struct subject *subject;
};

static void show_building(struct viewer *viewer, const struct frame *frame)
{
    put_frame(((struct table_tracer *)viewer)->subject, frame, false);
}

void trace_tables(const struct subject *subject)
{
    const struct algorithm *algorithm = subject->match.algorithm;
    struct table_tracer tracer = {{show_building}, subject};
    put_title(subject, algorithm == ALGORITHM_AUTO ? "pi" : algorithm->name);
    narrate_tables(subject, &tracer.viewer);
}
