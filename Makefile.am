# config.h has feature-test macros, which must come before any header.
AM_CPPFLAGS = -include config.h -I$(srcdir)/src
AM_CFLAGS = $(PROJECT_CFLAGS)

library_sources = \
    src/base/bytes.h src/base/charset.c src/base/charset.h src/base/compiler.h src/base/diag.c \
    src/base/diag.h src/base/hash.h src/base/memory.c src/base/memory.h src/base/numbers.h \
    src/base/string_set.c src/base/string_set.h src/base/system.c src/base/system.h \
    src/simd/avx2.c src/simd/avx512.c src/simd/kernels.h src/simd/levels.h src/simd/neon.c \
    src/simd/scalar.c src/simd/select.c src/simd/simd.h src/simd/sse2.c \
    src/match/ac.c src/match/algorithm.c src/match/algorithm.h src/match/bm.c \
    src/match/candidates.c src/match/candidates.h src/match/case.c src/match/case.h \
    src/match/case_filter.c src/match/case_filter.h src/match/compile.c src/match/cursor.c \
    src/match/dfa.c src/match/drift.c src/match/drift.h src/match/each.c src/match/empty.c \
    src/match/empty.h src/match/fold.c src/match/fold.h src/match/gram_filter.c src/match/kmp.c \
    src/match/matcher.h src/match/naive.c src/match/nfa.c src/match/nibble_filter.c \
    src/match/observer.h src/match/probes.c src/match/probes.h src/match/rk.c src/match/rk.h \
    src/match/set_filter.h src/match/skip.c src/match/skip_set.c src/match/sliding.c \
    src/match/sliding.h src/match/tables.c src/match/tables.h src/match/trie.c src/match/trie.h \
    src/match/whole.c src/match/whole.h \
    src/input/codec.h src/input/decoder.c src/input/directory.c src/input/directory.h \
    src/input/fasta.c src/input/fasta.h src/input/globs.c src/input/globs.h src/input/gzip.c \
    src/input/hint.c src/input/hint.h src/input/input.c src/input/input.h src/input/library.c \
    src/input/library.h src/input/mapping.c src/input/mapping.h src/input/path.c \
    src/input/path.h src/input/signature.c src/input/signature.h src/input/spill.c \
    src/input/spill.h src/input/stage.c src/input/stage.h src/input/walk.c src/input/walk.h \
    src/input/window.c src/input/window.h src/input/xz.c src/input/zstd.c \
    src/output/colors.c src/output/colors.h src/output/printer.c src/output/printer.h \
    src/output/writer.c src/output/writer.h \
    src/search/budget.h src/search/context.c src/search/context.h src/search/count_lines.c \
    src/search/crew.c src/search/crew.h src/search/excerpt.c src/search/excerpt.h \
    src/search/file.c src/search/file.h src/search/finder.c src/search/finder.h \
    src/search/line_ends.c src/search/line_printer.c src/search/line_printer.h \
    src/search/occurrences.c src/search/plan.c src/search/plan.h src/search/pool.c \
    src/search/pool.h src/search/queue.c src/search/queue.h src/search/route.c \
    src/search/route.h src/search/scan.c src/search/scan.h src/search/search.c \
    src/search/search.h src/search/searcher.c src/search/searcher.h src/search/segment.c \
    src/search/segment.h src/search/select_lines.c src/search/sequences.c src/search/settings.h \
    src/search/strands.c src/search/strands.h src/search/summary.c src/search/summary.h \
    src/search/word_edges.c src/search/word_edges.h \
    src/study/compare.c src/study/compare.h src/study/dot.c src/study/dot.h src/study/lesson.c \
    src/study/lesson.h src/study/picture.c src/study/picture.h src/study/runner.c \
    src/study/runner.h src/study/sheet.c src/study/sheet.h src/study/study.c src/study/study.h \
    src/study/trace.c src/study/trace.h \
    src/cli/apply.c src/cli/command.h src/cli/conflicts.c src/cli/conflicts.h src/cli/help.c \
    src/cli/help.h src/cli/hex.c src/cli/hex.h src/cli/list_file.c src/cli/list_file.h \
    src/cli/load.c src/cli/load.h src/cli/option_table.c src/cli/option_table.h src/cli/parse.c \
    src/cli/pattern_list.c src/cli/pattern_list.h src/cli/resolve.c src/cli/values.c \
    src/cli/values.h

noinst_LIBRARIES = libkmpgrep.a
libkmpgrep_a_SOURCES = $(library_sources)
LDADD = libkmpgrep.a

bin_PROGRAMS = kmpgrep
kmpgrep_SOURCES = src/main.c

dist_man1_MANS = man/kmpgrep.1
dist_doc_DATA = README.md docs/algorithms.md docs/architecture.md docs/performance.md \
    docs/testing.md

bashcompletiondir = $(datadir)/bash-completion/completions
zshcompletiondir = $(datadir)/zsh/site-functions
fishcompletiondir = $(datadir)/fish/vendor_completions.d
dist_bashcompletion_DATA = completions/kmpgrep
dist_zshcompletion_DATA = completions/_kmpgrep
dist_fishcompletion_DATA = completions/kmpgrep.fish

EXTRA_DIST = COPYING bootstrap build-aux/build-apart build-aux/need-packages

include $(srcdir)/tests/local.am
