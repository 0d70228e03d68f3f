# config.h has feature-test macros, which must come before any header.
AM_CPPFLAGS = -include config.h -I$(srcdir)/src
AM_CFLAGS = $(PROJECT_CFLAGS)

library_sources =
include $(srcdir)/src/base/local.am
include $(srcdir)/src/simd/local.am
include $(srcdir)/src/match/local.am
include $(srcdir)/src/input/local.am
include $(srcdir)/src/walk/local.am
include $(srcdir)/src/sequence/local.am
include $(srcdir)/src/output/local.am
include $(srcdir)/src/search/local.am
include $(srcdir)/src/file/local.am
include $(srcdir)/src/parallel/local.am
include $(srcdir)/src/run/local.am
include $(srcdir)/src/study/local.am
include $(srcdir)/src/cli/local.am

noinst_LIBRARIES = libkmpgrep.a
libkmpgrep_a_SOURCES = $(library_sources)
nodist_libkmpgrep_a_SOURCES = page_files.c
LDADD = libkmpgrep.a

web = $(srcdir)/src/study/page/web
lesson_scripts = $(web)/data.js $(web)/elements.js $(web)/words.js $(web)/boxes.js $(web)/steps.js \
    $(web)/pseudocode.js $(web)/alignments.js $(web)/tables.js $(web)/automaton.js $(web)/panel.js \
    $(web)/player.js $(web)/answers.js $(web)/fill_in.js $(web)/predict.js $(web)/menus.js
# In each of these, the last runs what the others define.
page_scripts = $(lesson_scripts) $(web)/sweep.js $(web)/main.js
playground_scripts = $(lesson_scripts) $(web)/program.js $(web)/address.js $(web)/digits.js \
    $(web)/playground.js
CLEANFILES = page_files.c
page_files.c: $(web)/page.html $(web)/page.css $(page_scripts)
	$(AM_V_GEN){ $(srcdir)/build-aux/embed page_html $(web)/page.html && \
	    $(srcdir)/build-aux/embed page_css $(web)/page.css && \
	    $(srcdir)/build-aux/embed page_js $(page_scripts); } >$@.new && mv $@.new $@

# The page is kept with the source, so that no other build needs a compiler for WebAssembly.
playground = $(srcdir)/docs/playground.html
.PHONY: playground check-playground
playground:
	$(srcdir)/build-aux/make-playground $(playground_scripts) >playground.new
	mv playground.new $(playground)
check-playground:
	$(srcdir)/build-aux/make-playground --keep-program $(playground_scripts) | cmp - $(playground)

bin_PROGRAMS = kmpgrep
kmpgrep_SOURCES = src/main.c

dist_man1_MANS = man/kmpgrep.1 man/kmpgrep-study.1

# The documents keep their places relative to one another, so that their links work.
dist_doc_DATA = README.md COPYING NEWS
pagesdir = $(docdir)/docs
dist_pages_DATA = docs/algorithms.md docs/architecture.md docs/archives.md docs/files.md \
    docs/grep.md docs/limits.md docs/memory.md docs/near-matches.md docs/output.md \
    docs/packaging.md docs/patterns.md docs/performance.md docs/recipes.md docs/replacing.md \
    docs/secrets.md docs/sequences.md docs/testing.md
if WITH_PLAYGROUND
dist_pages_DATA += docs/playground.html
endif

bashcompletiondir = $(datadir)/bash-completion/completions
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
    docs/examples/reads.fq docs/examples/scan.txt docs/examples/verse.txt

EXTRA_DIST = bootstrap build-aux/build-apart build-aux/embed build-aux/make-playground \
    build-aux/need-packages src/study/page/web src/study/playground/main.c

include $(srcdir)/tests/local.am
