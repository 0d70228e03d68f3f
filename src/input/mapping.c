#include "input/mapping.h"

#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

/* A signal handler can be given its context in no other way. */
static _Thread_local sigjmp_buf *volatile way_out;
static _Thread_local bool is_catching;

/* Touching a mapped page that the file no longer has raises SIGBUS in the thread that did it. */
static void on_bus_error(int signal_number)
{
    if (way_out)
        siglongjmp(*way_out, 1);
    (void)signal(signal_number, SIG_DFL);
    (void)raise(signal_number);
}

static bool catch_bus_errors(void)
{
    /* With SA_NODEFER no mask has to be restored, which saves a system call for each mapping. */
    struct sigaction action = {.sa_handler = on_bus_error, .sa_flags = SA_NODEFER};
    sigset_t bus_error;
    return sigemptyset(&action.sa_mask) == 0 && sigaction(SIGBUS, &action, NULL) == 0 &&
           sigemptyset(&bus_error) == 0 && sigaddset(&bus_error, SIGBUS) == 0 &&
           pthread_sigmask(SIG_UNBLOCK, &bus_error, NULL) == 0;
}

static bool visit_guarded(struct view view, void (*visit)(void *context, struct view view),
                          void *context)
{
    sigjmp_buf here;
    if (sigsetjmp(here, 0)) {
        way_out = NULL;
        return false;
    }
    way_out = &here;
    visit(context, view);
    way_out = NULL;
    return true;
}

/* A cut inside the last page raises no signal: the rest of that page just turns to zeros. */
static bool file_reaches(const struct descriptor *file, uint64_t offset)
{
    struct stat status;
    if (S_ISBLK(file->status.st_mode))
        return true;
    return fstat(file->fd, &status) == 0 && (uint64_t)status.st_size >= file->origin + offset;
}

bool mapping_visit(const struct descriptor *file, uint64_t from, uint64_t to,
                   void (*visit)(void *context, struct view view), void *context)
{
    is_catching = is_catching || catch_bus_errors();
    if (!is_catching)
        return false;
    uint64_t first_page = round_down(file->origin + from, (uint64_t)sysconf(_SC_PAGESIZE));
    /* Pages that are not touched cost nothing, and a whole huge page is mapped at one stroke. */
    uint64_t end = round_up(file->origin + to, HUGE_PAGE_SIZE);
    size_t len = (size_t)(end - first_page);
    uint8_t *pages = mmap(NULL, len, PROT_READ, MAP_SHARED, file->fd, (off_t)first_page);
    if (pages == MAP_FAILED)
        return false;
    struct view view = {pages + (file->origin + from - first_page), from, to};
    bool whole = visit_guarded(view, visit, context);
    munmap(pages, len);
    return whole && file_reaches(file, to);
}
