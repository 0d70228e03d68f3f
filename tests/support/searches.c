#include "support/searches.h"

#include <unistd.h>

#include "match/algorithm.h"
#include "parallel/workers.h"
#include "support/testing.h"

enum {
    CAPTURE_SIZE = 1 << 20
};

static void print_result(const struct goal *goal, const struct search_result *result,
                         struct writer *out)
{
    struct totals totals = result->tally.totals;
    writer_printf(out, "%" PRIu64 " %" PRIu64 " %d",
                  goal->report == REPORT_LINE_COUNT ? totals.selected : totals.selected > 0,
                  goal->report == REPORT_MATCH_COUNT ? totals.matches : 0, result->withheld);
}

static void open_input(struct input *input, const struct settings *settings, off_t origin)
{
    CHECK(lseek(STDIN_FILENO, origin, SEEK_SET) == origin &&
              input_open(input, -1, NULL, &settings->input),
          "cannot read");
}

/* Its text starts elsewhere, so that whatever it leaves behind is wrong for the next. */
static void search_earlier(struct searcher *searcher, size_t len)
{
    struct input input;
    struct writer dropped;
    open_input(&input, searcher->plan->settings, (off_t)(len % 16));
    writer_open_capture(&dropped, CAPTURE_SIZE);
    searcher_begin(searcher, &(struct search_start){&input, .to.out = &dropped});
    searcher_run(searcher, len);
    searcher_end(searcher, &(struct search_result){0});
    writer_free(&dropped);
    input_close(&input);
}

/* Thread 0 gets two searchers back, as when a job has moved there from another thread. */
static void search_earlier_on_workers(struct workers *workers, size_t len)
{
    struct searcher *unused = workers_borrow(workers, 0);
    struct searcher *used = workers_borrow(workers, 0);
    search_earlier(used, len);
    workers_give_back(workers, 0, unused);
    workers_give_back(workers, 0, used);
}

static void search(const struct settings *settings, struct delivery delivery, struct writer *out)
{
    struct arena arena = {0};
    const struct plan *plan = plan_make(&arena, settings, NULL, &(struct failure){0});
    if (!plan) {
        CHECK(settings->ignores_accents, "only a pattern of marks alone can be refused");
        arena_free(&arena);
        return;
    }
    struct searcher *searcher = searcher_open(plan, settings->input.read_size, LONG_HOLD_LIMIT);
    struct workers workers;
    workers_open(&workers, plan);
    if (delivery.earlier_len)
        search_earlier(searcher, delivery.earlier_len);
    if (delivery.earlier_len && workers.pool)
        search_earlier_on_workers(&workers, delivery.earlier_len);

    struct input input;
    open_input(&input, settings, 0);
    input.rereadable &= delivery.rereadable;
    searcher_begin(searcher, &(struct search_start){&input, .to.out = out});
    input.chain.options.pool = workers.pool;
    workers_search(&workers, searcher);
    struct search_result result;
    searcher_end(searcher, &result);
    CHECK(!failed(&result.failure) || settings->goal.unit == UNIT_SEQUENCES, "%s",
          result.failure.text);
    writer_put_string(out, result.failure.text);
    print_result(&settings->goal, &result, out);

    searcher_close(searcher);
    input_close(&input);
    workers_close(&workers);
    arena_free(&arena);
}

void compare_searches(const struct settings *plain, const struct settings *varied,
                      struct delivery delivery)
{
    struct writer outputs[2];
    writer_open_capture(&outputs[0], CAPTURE_SIZE);
    writer_open_capture(&outputs[1], CAPTURE_SIZE);
    search(plain, (struct delivery){.rereadable = true}, &outputs[0]);
    search(varied, delivery, &outputs[1]);
    CHECK(outputs[0].is_incomplete || bytes_equal((struct bytes){outputs[0].data, outputs[0].len},
                                                  (struct bytes){outputs[1].data, outputs[1].len}),
          "the outputs differ, with %s", varied->match.algorithm->name);
    writer_free(&outputs[0]);
    writer_free(&outputs[1]);
}
