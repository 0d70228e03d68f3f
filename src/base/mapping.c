#include "base/mapping.h"

#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/numbers.h"

#define HUGE_PAGE (2 * SCALED_MIB)
/* Mapping pays if one page fault maps so much. Among small pages, Linux maps a quarter of it. */
#define LARGE_PAGE (256 * SCALED_KIB)

/* To touch a page that a file has lost raises SIGBUS, in the thread that does it. */
static _Thread_local sigjmp_buf way_out;
static _Thread_local volatile sig_atomic_t is_guarded;

static void on_bus_error(int number)
{
    if (is_guarded)
        siglongjmp(way_out, 1);
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static void catch_bus_errors(void)
{
    struct sigaction action = {.sa_handler = on_bus_error, .sa_flags = SA_NODEFER};
    (void)sigemptyset(&action.sa_mask);
    (void)sigaction(SIGBUS, &action, NULL);
}

#if HAVE_DECL_RUSAGE_THREAD
static long page_faults(void)
{
    struct rusage usage;
    return getrusage(RUSAGE_THREAD, &usage) == 0 ? usage.ru_minflt + usage.ru_majflt : 0;
}

static bool is_large_page(const volatile uint8_t *page)
{
    (void)page[0];
    long faults = page_faults();
    (void)page[LARGE_PAGE - 1];
    /* The tests' miniature build must both map and read, whatever the pages are. */
    return SCALED_KIB < KIBIBYTE ? page[0] % 4 != 0 : page_faults() == faults;
}
#else
static bool is_large_page(const volatile uint8_t *page)
{
    (void)page;
    return false;
}
#endif

static enum mapping_outcome use_guarded(const uint8_t *data, const uint8_t *page,
                                        void (*use)(void *context, const uint8_t *data),
                                        void *context)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, catch_bus_errors);
    if (sigsetjmp(way_out, 0))
        return MAPPING_BROKEN;
    is_guarded = true;
    if (!is_large_page(page))
        return MAPPING_DECLINED;
    use(context, data);
    return MAPPING_USED;
}

enum mapping_outcome mapping_use(int fd, uint64_t offset, size_t len,
                                 void (*use)(void *context, const uint8_t *data), void *context)
{
    uint64_t start = round_down(offset, (uint64_t)sysconf(_SC_PAGESIZE));
    uint64_t page = round_up(offset, LARGE_PAGE);
    /* Only a huge page that is mapped whole is mapped as one. */
    size_t size = (size_t)(round_up(offset + len, HUGE_PAGE) - start);
    uint8_t *data = page + LARGE_PAGE <= offset + len
                        ? mmap(NULL, size, PROT_READ, MAP_SHARED, fd, (off_t)start)
                        : MAP_FAILED;
    if (data == MAP_FAILED)
        return MAPPING_DECLINED;
    enum mapping_outcome outcome =
        use_guarded(data + (offset - start), data + (page - start), use, context);
    is_guarded = false;
    (void)munmap(data, size);
    /* What a file has lost of its last page reads as zeros, with no signal. */
    struct stat status;
    bool has_shrunk = outcome == MAPPING_USED &&
                      (fstat(fd, &status) < 0 || (uint64_t)status.st_size < offset + len);
    return has_shrunk ? MAPPING_BROKEN : outcome;
}
