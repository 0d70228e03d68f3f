#include "output/progress.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/numbers.h"
#include "base/system.h"

#define MILLISECOND UINT64_C(1000000)
#define FIRST_DELAY (500 * MILLISECOND)
#define INTERVAL (100 * MILLISECOND)
#define ERASE "\33[K"

enum {
    MAX_BAR_LEN = 30,
    MIN_BAR_LEN = 5
};

struct field {
    char text[32];
};

static struct field size_field(double bytes)
{
    static const char *const units[] = {"B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};
    size_t unit = 0;
    for (; bytes >= 1000 && unit + 1 < COUNT_OF(units); unit++)
        bytes /= 1024;
    struct field field;
    (void)snprintf(field.text, sizeof field.text, "%.*f %s", unit > 0, bytes, units[unit]);
    return field;
}

static struct field time_field(double seconds)
{
    struct field field = {"--:--"};
    unsigned whole = seconds < 1e6 ? (unsigned)seconds + 1 : 0;
    if (whole >= 3600)
        (void)snprintf(field.text, sizeof field.text, "%u:%02u:%02u", whole / 3600, whole / 60 % 60,
                       whole % 60);
    else if (whole)
        (void)snprintf(field.text, sizeof field.text, "%u:%02u", whole / 60, whole % 60);
    return field;
}

/* A failure to write to standard error has nowhere to be reported. */
static void show(const char *text)
{
    (void)write_all(STDERR_FILENO, text, strlen(text));
}

/* The bar gets the room that the figures leave. */
static void describe_share(char *line, size_t size, uint64_t done, uint64_t total, double rate)
{
    double share = (double)done / (double)total;
    char figures[4 * sizeof(struct field) + 32];
    (void)snprintf(figures, sizeof figures, "%3u%%  %s of %s  %s/s  %s left",
                   (unsigned)(100 * share), size_field((double)done).text,
                   size_field((double)total).text, size_field(rate).text,
                   time_field((double)(total - done) / (rate + 1e-9)).text);
    const size_t longest_figures =
        sizeof "[] 100%  999.9 MiB of 999.9 MiB  999.9 MiB/s  10:00 left";
    int len = (int)min_size(minus_or_zero(size, longest_figures), MAX_BAR_LEN);
    int full = (int)(share * len);
    if (len < MIN_BAR_LEN)
        (void)snprintf(line, size, "%s", figures);
    else
        (void)snprintf(line, size, "[%.*s%.*s] %s", full, "##############################",
                       len - full, "------------------------------", figures);
}

/* The cursor is left at the start of the line, so that a message need only erase what is ahead. */
static void draw(struct progress *progress, uint64_t done, uint64_t nanoseconds)
{
    char line[256];
    size_t size = min_size(terminal_width(STDERR_FILENO), sizeof line - sizeof ERASE "\r");
    double rate = (double)done / ((double)nanoseconds / 1e9);
    if (done <= progress->total && progress->total)
        describe_share(line, size, done, progress->total, rate);
    else
        (void)snprintf(line, size, "%s  %s/s", size_field((double)done).text,
                       size_field(rate).text);
    memcpy(line + strlen(line), ERASE "\r", sizeof ERASE "\r");
    show(line);
    progress->is_shown = true;
}

static void erase(struct progress *progress)
{
    if (progress->is_shown)
        show(ERASE);
    progress->is_shown = false;
}

/* Results that go to a pipe may reach the terminal a little later. */
static void before_write(struct write_watcher *watcher, struct bytes bytes)
{
    struct progress *progress = (struct progress *)watcher;
    erase(progress);
    progress->is_in_line = progress->out->interactive && bytes.data[bytes.len - 1] != '\n';
}

bool progress_start(struct progress *progress, struct writer *out)
{
    if (!isatty(STDERR_FILENO))
        return false;
    uint64_t now = monotonic_nanoseconds();
    *progress =
        (struct progress){{before_write}, out, .began_at = now, .next_at = now + FIRST_DELAY};
    struct stat status;
    if (fstat(out->fd, &status) < 0 || !S_ISREG(status.st_mode))
        out->watcher = &progress->base;
    diag_set_line_start(ERASE);
    return true;
}

void progress_update(struct progress *progress, uint64_t current)
{
    uint64_t now = monotonic_nanoseconds();
    if (now < progress->next_at || progress->is_in_line)
        return;
    progress->next_at = now + INTERVAL;
    /* A file that is searched again would make it go back. */
    progress->most_shown =
        max_u64(progress->most_shown, progress->done + current + atomic_load(&progress->ahead));
    draw(progress, progress->most_shown, now - progress->began_at);
}

void progress_stop(struct progress *progress)
{
    erase(progress);
    progress->out->watcher = NULL;
}
