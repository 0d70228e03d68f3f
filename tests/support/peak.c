/* Usage: peak FILE COMMAND...
 * Runs COMMAND, writes its peak resident memory in KiB to FILE, and exits as it did. */
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/testing.h"

int main(int argc, char **argv)
{
    CHECK(argc > 2, "usage: peak FILE COMMAND...");
    pid_t child = fork();
    if (child == 0)
        execvp(argv[2], argv + 2);
    CHECK(child > 0, "cannot run %s", argv[2]);
    int status;
    struct rusage usage;
    CHECK(waitpid(child, &status, 0) == child && !getrusage(RUSAGE_CHILDREN, &usage), "no usage");
    FILE *file = fopen(argv[1], "w");
    CHECK(file && fprintf(file, "%ld\n", usage.ru_maxrss) > 0 && !fclose(file), "cannot write");
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
