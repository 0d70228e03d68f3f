/* --help, --version, and the reminder after a usage error. */
#ifndef KMPGREP_CLI_HELP_H
#define KMPGREP_CLI_HELP_H

#include "base/memory.h"
#include "output/writer.h"
#include "simd/simd.h"

void print_help(struct writer *out);
void print_version(struct writer *out, const struct simd *simd);

_Noreturn void die_with_usage(void);

/* Appends the names, with commas between them. */
const char *list_algorithms(struct buffer *list);

#endif
