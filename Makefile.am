# config.h has feature-test macros, which must come before any header.
AM_CPPFLAGS = -include config.h -I$(srcdir)/src
AM_CFLAGS = $(PROJECT_CFLAGS)

library_sources = \
    src/base/bytes.h src/base/charset.c src/base/charset.h src/base/compiler.h src/base/diag.c \
    src/base/diag.h src/base/hash.h src/base/job_ring.c src/base/job_ring.h src/base/letter_map.c \
    src/base/letter_map.h src/base/memory.c src/base/memory.h src/base/numbers.h src/base/pool.c \
    src/base/pool.h src/base/shared_library.c src/base/shared_library.h src/base/string_set.c \
    src/base/string_set.h src/base/system.c src/base/system.h src/base/utf16.c src/base/utf16.h \
    src/simd/avx2.c src/simd/avx512.c src/simd/copy_kernels.h src/simd/filter_kernels.h \
    src/simd/kernels.h src/simd/levels.h src/simd/neon.c src/simd/scan_kernels.h \
    src/simd/scalar.c src/simd/select.c src/simd/simd.h src/simd/sse2.c \
    src/match/algorithm.c src/match/algorithm.h src/match/boundaries.h src/match/compile.c \
    src/match/cursor.c src/match/empty.c src/match/empty.h src/match/matcher.h \
    src/match/observer.h src/match/one_by_one.c src/match/ordered_cursor.c \
    src/match/ordered_cursor.h src/match/queue.c src/match/queue.h src/match/tables.c \
    src/match/tables.h src/match/trie.c src/match/trie.h \
    src/match/auto/candidates.c src/match/auto/candidates.h src/match/auto/filtered_kmp.c \
    src/match/auto/line_lookup.c src/match/auto/line_lookup.h src/match/auto/nibble_filter.c \
    src/match/auto/nibble_filter.h src/match/auto/probes.c src/match/auto/probes.h \
    src/match/auto/sieve.h src/match/auto/single_bytes.c src/match/auto/single_bytes.h \
    src/match/fold/accents.c src/match/fold/accents.h src/match/fold/alarm.c \
    src/match/fold/alarm.h src/match/fold/bare_text.c src/match/fold/case.c src/match/fold/case.h \
    src/match/fold/fold.c src/match/fold/fold.h src/match/fold/fold_filter.c \
    src/match/fold/fold_filter.h src/match/fold/folding.h src/match/fold/offset_map.c \
    src/match/fold/offset_map.h src/match/fold/spellings.c src/match/fold/spellings.h \
    src/match/fold/upper_text.c src/match/fold/wide.c src/match/fold/wide.h \
    src/match/loose/filtered.c src/match/loose/keyed_parts.c src/match/loose/loose.c \
    src/match/loose/loose.h src/match/loose/naive.c src/match/loose/nfa.c src/match/loose/parts.h \
    src/match/loose/patterns.c src/match/loose/patterns.h src/match/loose/vector_parts.c \
    src/match/textbook/ac.c src/match/textbook/bm.c src/match/textbook/dfa.c \
    src/match/textbook/kmp.c src/match/textbook/naive.c src/match/textbook/nfa.c \
    src/match/textbook/rk.c src/match/textbook/rk.h src/match/textbook/sliding.c \
    src/match/textbook/sliding.h \
    src/match/lists/index.c src/match/lists/index.h src/match/lists/keyed_cursor.c \
    src/match/lists/keyed_set.c src/match/lists/keyed_set.h src/match/lists/lazy_ac.c \
    src/match/lists/plan.c \
    src/match/lists/plan.h src/match/lists/rarity.c src/match/lists/rarity.h \
    src/match/lists/search.c src/match/lists/search.h src/match/lists/waiting.h \
    src/input/source/descriptor.c src/input/source/descriptor.h src/input/source/path.c \
    src/input/source/path.h src/input/source/source.c src/input/source/source.h \
    src/input/codec/block_feed.h src/input/codec/bzip2.c src/input/codec/bzip2_marks.c \
    src/input/codec/bzip2_marks.h src/input/codec/codec.h src/input/codec/decoder.c \
    src/input/codec/encoding.c src/input/codec/encoding.h src/input/codec/gzip.c \
    src/input/codec/isal.c src/input/codec/legacy_lz4.c src/input/codec/letters.c \
    src/input/codec/libbz2.c src/input/codec/libbz2.h src/input/codec/lz4.c src/input/codec/lzma.c \
    src/input/codec/lzw.c src/input/codec/signature.c src/input/codec/signature.h \
    src/input/codec/simple_decoder.c src/input/codec/stage.c src/input/codec/stage.h \
    src/input/codec/suffix.c src/input/codec/suffix.h src/input/codec/unicode.c \
    src/input/codec/unicode.h src/input/codec/xz.c src/input/codec/zlib.c src/input/codec/zstd.c \
    src/input/archive/archive.c src/input/archive/archive.h src/input/archive/libarchive.c \
    src/input/archive/libarchive.h src/input/archive/names.c src/input/archive/names.h \
    src/input/archive/embedded.c src/input/archive/embedded.h \
    src/input/archive/landmarks.c src/input/archive/landmarks.h \
    src/input/archive/prefix.c src/input/archive/prefix.h src/input/archive/reader.c \
    src/input/archive/reader.h src/input/archive/zip.c src/input/archive/zip.h \
    src/input/batch.c src/input/batch.h src/input/chain.c src/input/chain.h src/input/container.c \
    src/input/container.h src/input/input.c src/input/input.h src/input/payload.c \
    src/input/payload.h src/input/read_ahead.c \
    src/input/read_ahead.h src/input/spill.c src/input/spill.h src/input/window.c \
    src/input/window.h \
    src/walk/descriptors.c src/walk/descriptors.h src/walk/directory.c src/walk/directory.h \
    src/walk/git_conditions.c src/walk/git_conditions.h src/walk/git_config.c \
    src/walk/git_config.h src/walk/git_files.c src/walk/git_files.h src/walk/git_repository.c \
    src/walk/git_repository.h src/walk/git_syntax.c src/walk/git_syntax.h src/walk/gitignore.c \
    src/walk/gitignore.h src/walk/glob_index.c src/walk/glob_index.h src/walk/glob_runs.c \
    src/walk/glob_runs.h src/walk/globs.c src/walk/globs.h src/walk/ignore_pattern.c \
    src/walk/ignore_pattern.h src/walk/ignore_rules.c src/walk/ignore_rules.h src/walk/listings.c \
    src/walk/listings.h src/walk/options.c src/walk/options.h src/walk/path_globs.c \
    src/walk/path_globs.h src/walk/walk.c src/walk/walk.h \
    src/sequence/fasta.c src/sequence/fasta.h src/sequence/joiner.c src/sequence/joiner.h \
    src/sequence/letters.c src/sequence/letters.h src/sequence/loose_needles.c \
    src/sequence/loose_needles.h src/sequence/motifs.c src/sequence/motifs.h \
    src/sequence/strands.c src/sequence/strands.h \
    src/output/bed.c src/output/colors.c src/output/colors.h src/output/copy.c \
    src/output/encoder.c src/output/encoder.h src/output/fields.c src/output/fields.h \
    src/output/forms.h src/output/json.c src/output/json_string.c src/output/json_string.h \
    src/output/lines.c src/output/matches.c src/output/pattern_counts.c src/output/progress.c \
    src/output/progress.h src/output/records.c src/output/sink.c src/output/sink.h \
    src/output/style.h src/output/totals.c src/output/writer.c src/output/writer.h \
    src/search/budget.h src/search/conditions.c src/search/conditions.h src/search/context.c \
    src/search/context.h src/search/excerpt.c src/search/excerpt.h src/search/goal.h \
    src/search/grep_quirks.c src/search/grep_quirks.h src/search/handover.c \
    src/search/line_finder.h \
    src/search/line_matches.h src/search/line_sender.c src/search/line_sender.h \
    src/search/match_sender.c src/search/match_sender.h src/search/method.h src/search/plan.c \
    src/search/plan.h src/search/replaced_excerpt.c src/search/replaced_excerpt.h \
    src/search/replacements.h src/search/sample.c src/search/searcher.c src/search/searcher.h \
    src/search/searcher_state.h src/search/settings.h src/search/text.c src/search/text.h \
    src/search/watcher.h src/search/wide_excerpt.c src/search/wide_excerpt.h \
    src/search/methods/copy.c src/search/methods/count_lines.c src/search/methods/occurrences.c \
    src/search/methods/records.c src/search/methods/select_lines.c \
    src/search/methods/sequence_method.c src/search/methods/sequence_method.h \
    src/search/methods/sequences.c src/search/methods/suffix_prefix.c \
    src/search/methods/whole_files.c src/search/methods/whole_sequences.c \
    src/run/ahead.c src/run/ahead.h src/run/archives.c src/run/archives.h src/run/file.c \
    src/run/file.h src/run/file_job.c src/run/file_job.h src/run/hard_links.c src/run/hard_links.h \
    src/run/helpers.c src/run/helpers.h src/run/hint.c src/run/hint.h src/run/labels.c \
    src/run/labels.h src/run/name_lists.c src/run/name_lists.h src/run/run.c src/run/run.h \
    src/run/segment.c src/run/segment.h src/run/split.c src/run/split.h src/run/stream.c \
    src/run/stream.h src/run/summary.c src/run/summary.h \
    src/study/request.c src/study/request.h src/study/streamed_modes.c src/study/streamed_modes.h \
    src/study/whole_text_modes.c src/study/whole_text_modes.h \
    src/study/common/alphabet.c src/study/common/alphabet.h src/study/common/emphasis.c \
    src/study/common/emphasis.h src/study/common/letter_names.c src/study/common/letter_names.h \
    src/study/common/settings.h \
    src/study/counting/compare.c src/study/counting/compare.h src/study/counting/counted_search.c \
    src/study/counting/counted_search.h src/study/counting/sweep.c src/study/counting/sweep.h \
    src/study/drawings/automaton.c src/study/drawings/automaton.h src/study/drawings/dot.c \
    src/study/drawings/dot.h src/study/drawings/picture.c src/study/drawings/picture.h \
    src/study/page/json.c src/study/page/json.h src/study/page/page.c src/study/page/page.h \
    src/study/page/recording.c src/study/page/recording.h src/study/page/tables.c \
    src/study/page/tables.h \
    src/study/tables/position_tables.c src/study/tables/position_tables.h \
    src/study/tables/print_tables.c src/study/tables/print_tables.h \
    src/study/traces/border_steps.c src/study/traces/frame.c src/study/traces/frame.h \
    src/study/traces/hand_hash.c src/study/traces/hand_hash.h src/study/traces/letter_steps.c \
    src/study/traces/letter_table_steps.c src/study/traces/line_trace.c \
    src/study/traces/line_trace.h src/study/traces/search_narrator.c \
    src/study/traces/search_narrator.h src/study/traces/search_steps.h \
    src/study/traces/table_narrator.c src/study/traces/table_narrator.h \
    src/study/traces/table_steps.h src/study/traces/trace.c src/study/traces/trace.h \
    src/study/traces/trie_steps.c src/study/traces/window_steps.c \
    src/cli/cells.c src/cli/cells.h src/cli/command.c src/cli/command.h src/cli/command_hints.c \
    src/cli/command_hints.h src/cli/conflicts.c src/cli/conflicts.h src/cli/effects.c \
    src/cli/effects.h src/cli/encoded_forms.c src/cli/encoded_forms.h \
    src/cli/secret_list.c src/cli/secret_list.h \
    src/cli/foreign_options.c src/cli/foreign_options.h src/cli/help.c \
    src/cli/help.h src/cli/hex.c src/cli/hex.h src/cli/list_file.c src/cli/list_file.h \
    src/cli/load_globs.c src/cli/load_globs.h src/cli/load_patterns.c src/cli/load_patterns.h \
    src/cli/motif_list.c src/cli/motif_list.h src/cli/motif_row.c src/cli/motif_row.h \
    src/cli/option_table.c src/cli/option_table.h src/cli/pair_list.c src/cli/pair_list.h \
    src/cli/parse.c src/cli/pattern_list.c src/cli/pattern_list.h src/cli/resolve.c \
    src/cli/resolve_patterns.c src/cli/resolve_patterns.h src/cli/study_input.c \
    src/cli/study_input.h src/cli/values.c src/cli/values.h

noinst_LIBRARIES = libkmpgrep.a
libkmpgrep_a_SOURCES = $(library_sources)
nodist_libkmpgrep_a_SOURCES = page_files.c
LDADD = libkmpgrep.a

web = $(srcdir)/src/study/page/web
# main.js runs what the others define, so it comes last.
page_scripts = $(web)/data.js $(web)/elements.js $(web)/steps.js $(web)/pseudocode.js \
    $(web)/alignments.js $(web)/tables.js $(web)/automaton.js $(web)/panel.js $(web)/player.js \
    $(web)/fill_in.js $(web)/predict.js $(web)/sweep.js $(web)/main.js
CLEANFILES = page_files.c
page_files.c: $(web)/page.html $(web)/page.css $(page_scripts)
	$(AM_V_GEN){ $(srcdir)/build-aux/embed page_html $(web)/page.html && \
	    $(srcdir)/build-aux/embed page_css $(web)/page.css && \
	    $(srcdir)/build-aux/embed page_js $(page_scripts); } >$@.new && mv $@.new $@

bin_PROGRAMS = kmpgrep
kmpgrep_SOURCES = src/main.c

dist_man1_MANS = man/kmpgrep.1 man/kmpgrep-study.1

# The documents keep their places relative to one another, so that their links work.
dist_doc_DATA = README.md COPYING
pagesdir = $(docdir)/docs
dist_pages_DATA = docs/algorithms.md docs/architecture.md docs/performance.md docs/testing.md

bashcompletiondir = $(datadir)/bash-completion/completions
zshcompletiondir = $(datadir)/zsh/site-functions
fishcompletiondir = $(datadir)/fish/vendor_completions.d
dist_bashcompletion_DATA = completions/kmpgrep
dist_zshcompletion_DATA = completions/_kmpgrep
dist_fishcompletion_DATA = completions/kmpgrep.fish

picturesdir = $(docdir)/docs/pictures
dist_pictures_DATA = docs/pictures/automaton.svg docs/pictures/page.png docs/pictures/sweep.png

examplesdir = $(docdir)/docs/examples
dist_examples_DATA = docs/examples/all.txt docs/examples/app.log docs/examples/app.log.1.gz \
    docs/examples/disk.img docs/examples/dump.json docs/examples/genome.fa docs/examples/menu.txt \
    docs/examples/secrets.env docs/examples/seen.txt docs/examples/services.txt \
    docs/examples/verse.txt

EXTRA_DIST = bootstrap build-aux/build-apart build-aux/embed build-aux/need-packages \
    src/study/page/web

include $(srcdir)/tests/local.am
