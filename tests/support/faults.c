/* Linked into a copy of kmpgrep in place of some libc functions, to bring about what is hard to get
 * from a real system on demand. The environment says what:
 *
 *   FAIL_ALLOCATION=N   the Nth allocation fails
 *   FAIL_MALLOC=N       so does the Nth after the first read, though a library makes it. That takes
 *                       glibc, and a build with no sanitizer.
 *   FAIL_READ=N         the Nth read fails with EIO
 *   FAIL_PREAD=N        so does the Nth read at an offset
 *   FAIL_WRITE=N        the Nth write fails with ENOSPC
 *   FAIL_LISTING=N      the Nth read of a directory fails with EIO, where that is getdents64
 *   FAIL_CLOSE=1        closing standard output fails with EIO, as it can on NFS
 *   KILL_AT_READ=N      the program ends at the Nth read, with no time to write what it holds
 *   INTERRUPT=1         every other read and write is interrupted, and the rest are short
 *   SLOW_READS=N        the clock stands still, except that each read or mapping takes N seconds
 *   FAIL_THREADS=1      no thread can start
 *   LOG_THREADS=1       each start of a thread is noted on standard error
 *   SHRINK=FILE         FILE is cut to SHRINK_TO bytes before a segment of it is read
 *   SHRINK_MAPPED=FILE  all pages seem large, and FILE is cut to SHRINK_TO bytes once that place in
 *                       it has been mapped
 *   REWRITE=FILE        FILE gets REWRITE_WITH as its first bytes before any part is read again
 *   ON_DISK=N           disk reads seem to take place, for the first N times that they are counted
 *   SYSTEM_ROOT=DIR     the files of /proc and /sys are taken from under DIR
 *   POSE_AS=FILE        with POSE=kernel, the regular file FILE has size 0, and its end is a wait
 *                       for more: EAGAIN under O_NONBLOCK, or else a wait until FILE is removed.
 *                       With POSE=disk it is a block device, and with POSE=raw-disk a character
 *                       device that takes only reads of whole sectors.
 *   POLL_FAILS=1        poll calls every descriptor invalid, as macOS does a terminal
 */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

/* NOLINTBEGIN(bugprone-reserved-identifier, cert-dcl*): the linker chooses these names */
#define WRAP(type, name, ...)                                                                      \
    type __real_##name(__VA_ARGS__);                                                               \
    type __wrap_##name(__VA_ARGS__);                                                               \
    type __wrap_##name(__VA_ARGS__)

static atomic_long reads; /* of any kind: a read at an offset or a mapping counts too */

static bool is_due(const char *variable, atomic_long *calls)
{
    const char *due = getenv(variable);
    return due && atomic_fetch_add(calls, 1) + 1 == strtol(due, NULL, 10);
}

static int fail_with(int error_number)
{
    errno = error_number;
    return -1;
}

static bool allocation_fails(void)
{
    static atomic_long calls;
    return is_due("FAIL_ALLOCATION", &calls);
}

WRAP(void *, calloc, size_t count, size_t size)
{
    return allocation_fails() ? NULL : __real_calloc(count, size);
}

WRAP(void *, realloc, void *items, size_t size)
{
    return allocation_fails() ? NULL : __real_realloc(items, size);
}

#ifdef __has_feature
#define CLANG_SANITIZES (__has_feature(address_sanitizer) || __has_feature(thread_sanitizer))
#else
#define CLANG_SANITIZES 0
#endif

/* The linker cannot wrap the calls of a library that is loaded later, so these replace glibc's. */
#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__) &&       \
    !CLANG_SANITIZES
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);

static bool malloc_fails(void)
{
    static atomic_long calls;
    return atomic_load(&reads) && is_due("FAIL_MALLOC", &calls) && fail_with(ENOMEM);
}

__attribute__((weak)) void *malloc(size_t size)
{
    return malloc_fails() ? NULL : __libc_malloc(size);
}

__attribute__((weak)) void *calloc(size_t nmemb, size_t size)
{
    return malloc_fails() ? NULL : __libc_calloc(nmemb, size);
}
#endif

/* Also shortens `len`. */
static bool is_interrupted(size_t *len)
{
    static atomic_long calls;
    if (!getenv("INTERRUPT"))
        return false;
    long call = atomic_fetch_add(&calls, 1);
    size_t most = 1 + (size_t)call % 7;
    *len = *len < most ? *len : most;
    errno = EINTR;
    return call % 2;
}

static bool poses_as(const char *pose, const struct stat *status)
{
    const char *file = getenv("POSE_AS");
    const char *wanted = getenv("POSE");
    struct stat of_file;
    return file && wanted && strcmp(wanted, pose) == 0 && stat(file, &of_file) == 0 &&
           of_file.st_ino == status->st_ino;
}

static int with_pose(int result, struct stat *status)
{
    bool is_raw = !result && poses_as("raw-disk", status);
    bool is_disk = is_raw || (!result && poses_as("disk", status));
    if (is_disk || (!result && poses_as("kernel", status)))
        status->st_size = 0;
    if (is_disk)
        status->st_mode = is_raw ? S_IFCHR : S_IFBLK;
    return result;
}

#if defined(__GLIBC__) && defined(_FILE_OFFSET_BITS)
WRAP(int, fstat64, int fd, struct stat *status)
{
    return with_pose(__real_fstat64(fd, status), status);
}
#else
WRAP(int, fstat, int fd, struct stat *status)
{
    return with_pose(__real_fstat(fd, status), status);
}
#endif

static ssize_t wait_at_end(int fd)
{
    for (struct stat status; fstat(fd, &status) == 0 && poses_as("kernel", &status);
         poll(NULL, 0, 10)) {
        if (fcntl(fd, F_GETFL) & O_NONBLOCK)
            return fail_with(EAGAIN);
    }
    return 0;
}

WRAP(int, clock_gettime, clockid_t clock, struct timespec *now)
{
    const char *seconds = getenv("SLOW_READS");
    if (!seconds)
        return __real_clock_gettime(clock, now);
    *now = (struct timespec){.tv_sec = atomic_load(&reads) * strtol(seconds, NULL, 10)};
    return 0;
}

WRAP(ssize_t, read, int fd, void *data, size_t len)
{
    static atomic_long calls;
    static atomic_long calls_to_kill;
    atomic_fetch_add(&reads, 1);
    if (is_due("KILL_AT_READ", &calls_to_kill))
        _exit(EXIT_FAILURE);
    if (is_due("FAIL_READ", &calls))
        return fail_with(EIO);
    struct stat status;
    if (len % 4096 && fstat(fd, &status) == 0 && poses_as("raw-disk", &status))
        return fail_with(EINVAL);
    ssize_t got = is_interrupted(&len) ? -1 : __real_read(fd, data, len);
    return got ? got : wait_at_end(fd);
}

WRAP(int, poll, struct pollfd *requests, nfds_t count, int milliseconds)
{
    if (!count || !getenv("POLL_FAILS"))
        return __real_poll(requests, count, milliseconds);
    requests->revents = POLLNVAL;
    return 1;
}

WRAP(ssize_t, write, int fd, const void *data, size_t len)
{
    static atomic_long calls;
    if (is_due("FAIL_WRITE", &calls))
        return fail_with(ENOSPC);
    return is_interrupted(&len) ? -1 : __real_write(fd, data, len);
}

WRAP(int, close, int fd)
{
    return fd == STDOUT_FILENO && getenv("FAIL_CLOSE") ? fail_with(EIO) : __real_close(fd);
}

#ifdef HAVE_GETDENTS64
WRAP(ssize_t, getdents64, int fd, void *entries, size_t len)
{
    static atomic_long calls;
    return is_due("FAIL_LISTING", &calls) ? fail_with(EIO) : __real_getdents64(fd, entries, len);
}
#endif

WRAP(int, pthread_create, pthread_t *thread, const pthread_attr_t *attributes,
     void *(*start)(void *), void *argument)
{
    if (getenv("LOG_THREADS"))
        (void)fputs("thread\n", stderr);
    return getenv("FAIL_THREADS") ? EAGAIN
                                  : __real_pthread_create(thread, attributes, start, argument);
}

WRAP(int, getrusage, int who, struct rusage *usage)
{
    static long calls;
    const char *limit = getenv("ON_DISK");
    int result = __real_getrusage(who, usage);
    if (who != RUSAGE_SELF) {
        if (getenv("SHRINK_MAPPED"))
            usage->ru_minflt = usage->ru_majflt = 0;
        return result;
    }
    calls += limit && calls < strtol(limit, NULL, 10);
    usage->ru_inblock = calls * 10000;
    return result;
}

#if defined(__GLIBC__) && defined(_FILE_OFFSET_BITS)
#define REAL_FOPEN __real_fopen64
WRAP(FILE *, fopen64, const char *path, const char *mode)
#else
#define REAL_FOPEN __real_fopen
WRAP(FILE *, fopen, const char *path, const char *mode)
#endif
{
    char moved[1000];
    const char *root = getenv("SYSTEM_ROOT");
    (void)snprintf(moved, sizeof moved, "%s%s", root ? root : "", path);
    return REAL_FOPEN(moved, mode);
}

static off_t shrunken_size(void)
{
    const char *size = getenv("SHRINK_TO");
    return size ? strtol(size, NULL, 10) : 0;
}

static void shrink(const char *variable)
{
    const char *file = getenv(variable);
    if (file && truncate(file, shrunken_size()) < 0)
        abort();
}

#if defined(__GLIBC__) && defined(_FILE_OFFSET_BITS)
#define REAL_MMAP __real_mmap64
WRAP(void *, mmap64, void *address, size_t len, int protection, int flags, int fd, off_t offset)
#else
#define REAL_MMAP __real_mmap
WRAP(void *, mmap, void *address, size_t len, int protection, int flags, int fd, off_t offset)
#endif
{
    atomic_fetch_add(&reads, 1);
    void *data = REAL_MMAP(address, len, protection, flags, fd, offset);
    if (offset <= shrunken_size() && shrunken_size() < offset + (off_t)len)
        shrink("SHRINK_MAPPED");
    return data;
}

static void rewrite(void)
{
    const char *file = getenv("REWRITE");
    const char *text = getenv("REWRITE_WITH");
    if (!file || !text)
        return;
    int fd = open(file, O_WRONLY);
    if (fd < 0 || pwrite(fd, text, strlen(text), 0) < 0 || close(fd) < 0)
        abort();
}

#if defined(__GLIBC__) && defined(_FILE_OFFSET_BITS)
#define REAL_PREAD __real_pread64
WRAP(ssize_t, pread64, int fd, void *data, size_t len, off_t offset)
#else
#define REAL_PREAD __real_pread
WRAP(ssize_t, pread, int fd, void *data, size_t len, off_t offset)
#endif
{
    static atomic_long calls;
    atomic_fetch_add(&reads, 1);
    if (is_due("FAIL_PREAD", &calls))
        return fail_with(EIO);
    shrink("SHRINK");
    rewrite();
    return REAL_PREAD(fd, data, len, offset);
}
/* NOLINTEND(bugprone-reserved-identifier, cert-dcl*) */
