#include "study/traces/trace.h"

#include <inttypes.h>

#include "study/common/emphasis.h"
#include "study/traces/frame.h"

static void put_words(const struct study_settings *study, const struct words *words)
{
    for (struct bytes rest = {(const uint8_t *)words->text, words->len}; rest.len;) {
        struct bytes line = take_line(&rest);
        enum emphasis emphasis =
            bytes_start_with(line, bytes_of_string("occurrence")) ? EMPHASIS_GOOD : EMPHASIS_PLAIN;
        writer_put_string(study->out, "  ");
        emphasis_on(study, emphasis);
        writer_put(study->out, line);
        emphasis_off(study, emphasis);
        writer_put_byte(study->out, '\n');
    }
}

static void put_frame(const struct study_settings *study, const struct frame *frame, bool is_search)
{
    writer_put_byte(study->out, '\n');
    put_emphasized(study, EMPHASIS_HEADING, frame->heading, 0);
    if (is_search)
        writer_printf(study->out, "  (%" PRIu64 " comparison%s so far)", frame->comparisons,
                      plural(frame->comparisons));
    writer_put_byte(study->out, '\n');
    put_words(study, &frame->preface);
    if (frame->has_picture)
        picture_draw(study, frame->text, &frame->picture, !is_search);
    put_words(study, &frame->words);
    put_words(study, &frame->rule);
}

/* The text has moved on since, but still reaches back far enough. */
static void put_misses(struct tracer *tracer, struct view text)
{
    struct frame *miss = &tracer->last_miss;
    uint64_t last = miss->picture.shift;
    miss->text = text;
    if (tracer->miss_count > 1) {
        miss->picture.earlier_misses = tracer->miss_count - 1;
        miss->words.len = miss->rule.len = 0;
        add_words(&miss->words,
                  "the first letter fails at all %" PRIu64 " offsets from %" PRIu64 " to %" PRIu64
                  "\n",
                  tracer->miss_count, last + 1 - tracer->miss_count, last);
    }
    if (tracer->miss_count)
        put_frame(tracer->study, miss, true);
    tracer->miss_count = 0;
}

static void show_search(struct viewer *viewer, const struct frame *frame)
{
    struct tracer *tracer = (struct tracer *)viewer;
    if (frame->is_detail)
        return;
    if (frame->misses_first_letter) {
        tracer->last_miss = *frame;
        tracer->miss_count++;
        return;
    }
    put_misses(tracer, frame->text);
    put_frame(tracer->study, frame, true);
}

void tracer_open(struct tracer *tracer, struct arena *arena, const struct study_settings *study)
{
    tracer->viewer.show = show_search;
    tracer->study = study;
    narrator_open(&tracer->narrator, arena, study, &tracer->viewer);
}

static void put_title(const struct study_settings *study, const char *name)
{
    put_emphasized(study, EMPHASIS_HEADING, name, 0);
    writer_put_string(study->out, "  (= matches, x fails, . is known to match)\n");
}

void tracer_begin(struct tracer *tracer)
{
    struct words hash = describe_hand_hash(tracer->study);
    narrator_begin(&tracer->narrator);
    tracer->miss_count = 0;
    put_title(tracer->study, tracer->narrator.search.algorithm->name);
    put_words(tracer->study, &hash);
}

void tracer_finish_steps(struct tracer *tracer, struct view text)
{
    narrator_end(&tracer->narrator, text);
    put_misses(tracer, text);
}

void tracer_end(struct tracer *tracer, struct view text)
{
    const struct counted_search *search = &tracer->narrator.search;
    tracer_finish_steps(tracer, text);
    writer_printf(tracer->study->out, "\n%" PRIu64 " occurrence%s, %" PRIu64 " comparison%s\n",
                  search->occurrences, plural(search->occurrences), search->observer.comparisons,
                  plural(search->observer.comparisons));
}

struct table_tracer {
    struct viewer viewer;
    const struct study_settings *study;
    uint64_t comparisons;
    uint64_t for_kmp_next; /* of those */
};

static void show_building(struct viewer *viewer, const struct frame *frame)
{
    struct table_tracer *self = (struct table_tracer *)viewer;
    if (strcmp(frame->cells[0].table, "KMP_next") == 0)
        self->for_kmp_next += frame->comparisons - self->comparisons;
    self->comparisons = frame->comparisons;
    put_frame(self->study, frame, false);
}

/* Courses prove the bound for pi, and the same proof holds for suff and for a trie's links. */
static void put_table_count(const struct table_tracer *self)
{
    struct writer *out = self->study->out;
    size_t bound = 2 * self->study->patterns->set.total_len;
    writer_printf(out, "\n%" PRIu64 " comparison%s", self->comparisons, plural(self->comparisons));
    if (self->for_kmp_next)
        writer_printf(out, ": %" PRIu64 " for KMP_next, and %" PRIu64 " for pi", self->for_kmp_next,
                      self->comparisons - self->for_kmp_next);
    if (self->comparisons)
        writer_printf(out, "%s below 2m = %zu",
                      self->for_kmp_next ? "; those for pi are" : ", which is", bound);
    writer_put_byte(out, '\n');
}

void trace_tables(const struct study_settings *study)
{
    const struct algorithm *algorithm = study->match.algorithm;
    struct table_tracer tracer = {.viewer = {.show = show_building}, .study = study};
    put_title(study, algorithm == ALGORITHM_AUTO ? "pi" : algorithm->name);
    narrate_tables(study, &tracer.viewer);
    put_table_count(&tracer);
}
