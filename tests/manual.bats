#!/usr/bin/env bats
# The documents agree with the program, and their examples work.
load helper

MAN_PAGES=("$ROOT"/man/kmpgrep{,-study}.1)

options_in() {
    grep -Eo -- '(^|[^[:alnum:]-])(--[a-z][a-z-]+|-[[:alpha:]]\b)' | grep -Eo -- '-.*' | sort -u
}

# Each row of the table starts with its letter and its name.
parser_options() {
    sed -En -e '/alias = / { h; s/.*alias = "([a-z]+)".*/--\1/p; g; }' \
        -e "s/^    \{(0|'(.)'), (NULL|\"([a-z-]+)\").*/-\2 --\4/p" "$ROOT/src/cli/option_table.c" |
        options_in
}

console_blocks() {
    awk '/^```/ { inside = $0 == "```console"; next } inside' "$@"
}

# The files that the examples name.
make_samples() {
    cp "$ROOT/COPYING" "$ROOT"/docs/examples/* .
}

@test "the parser and --help have the same options" {
    diff <(parser_options) <(kmpgrep --help |
        sed -En -e '/^ +-/ { s/^ +//; s/(  | [a-z]).*//; p }' -e '/^Accepted/p' | options_in)
}

@test "the first screen of --help has -a, five examples and no idle option, and no line wraps" {
    kmpgrep --help >help
    head -n 24 help >screen
    grep -- '-a, --algorithm' screen
    same "$(grep -c '^  kmpgrep ' screen)" 5
    same "$(grep -c -e --fixed-strings -e -regexp screen)" 2 # --regexp and --word-regexp
    same "$(grep -v ^Accepted help | awk 'length > 80')" ''
}

@test "the examples of --help run" {
    make_samples
    touch keys a.jar
    kmpgrep --help | grep '^  kmpgrep ' >examples
    while read -r example; do
        run bash -c "$example" </dev/null
        ((status < 2))
    done <examples
}

@test "the parser and the man pages have the same options" {
    diff <(parser_options) <(sed -n '/^.SH OPTIONS/,/^.SH [^O]/p' "${MAN_PAGES[@]}" |
        awk 'tag { print } { tag = /^\.TP/ }' | sed -E 's/\\f.//g; s/\\-/-/g' | options_in)
}

@test "every option that the command's rules name exists" {
    cd "$ROOT/src/cli"
    grep -hoE '"(--?[a-zA-Z-]+ ?)+"' conflicts.c resolve*.c command*.c option_table.c |
        options_in >"$BATS_TEST_TMPDIR/named"
    (($(wc -l <"$BATS_TEST_TMPDIR/named") > 50))
    same "$(comm -13 <(parser_options) "$BATS_TEST_TMPDIR/named")" ''
}

@test "the completions are those that the table of options gives: run make completions" {
    "$BIN/completions" bash | diff - "$ROOT/completions/kmpgrep"
    "$BIN/completions" zsh | diff - "$ROOT/completions/_kmpgrep"
    "$BIN/completions" fish | diff - "$ROOT/completions/kmpgrep.fish"
}

@test "the parser and the bash completion have the same options and algorithms" {
    complete_word() {
        bash -c 'source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _kmpgrep
                 printf "%s\n" "${COMPREPLY[@]}"' bash "$ROOT/completions/kmpgrep" kmpgrep "$@"
    }
    diff <(parser_options) <(complete_word - | options_in)
    same "$(complete_word -a '' | xargs)" "${ALGORITHMS[*]}"
    same "$(complete_word --algorithm = b | xargs)" 'bm bm2'
    kmpgrep --help | tr -d , | grep -x "Algorithms: ${ALGORITHMS[*]}"
}

@test "the parser and the fish completion have the same options and algorithms" {
    need fish
    complete_line() { fish --no-config -c "source '$ROOT/completions/kmpgrep.fish'; complete -C '$1'" | cut -f1; }
    diff <(parser_options) <(complete_line 'kmpgrep -' | options_in)
    same "$(complete_line 'kmpgrep -a ' | sort)" "$(printf '%s\n' "${ALGORITHMS[@]}" | sort)"
}

@test "the parser and the zsh completion have the same options and algorithms" {
    need zsh
    zsh -fc '_arguments() { print -rl -- "$@[3,-1]" }; source "$1"' zsh "$ROOT/completions/_kmpgrep" >specs
    diff <(parser_options) <(sed -E 's/=?-?\[.*//' specs | options_in)
    grep -F -- '--algorithm=' specs | grep -F "(${ALGORITHMS[*]})"
}

@test "the man pages pass mandoc's checks" {
    need mandoc
    gives 0 '' mandoc -Tlint -Wwarning "${MAN_PAGES[@]}"
}

@test "the man pages' examples give the output shown" {
    need_format gzip
    make_samples
    awk '/^\.E[XE]/ { inside = $0 == ".EX"; next } inside' "${MAN_PAGES[@]}" |
        sed -e 's/\\-/-/g' -e "s/\\\\(aq/'/g" -e 's/\\\[u00E9\]/é/g' -e 's/\\&//g' -e 's/\\e/\\/g' |
        run_examples
}

@test "the README's examples give the output shown" {
    need_format gzip
    need_accents
    make_samples
    console_blocks "$ROOT/README.md" | run_examples
    ln -s "$BUILD/kmpgrep" .
    first=$(grep -m1 -Eo '\./kmpgrep .* COPYING' "$ROOT/README.md")
    bash -c "$first" | grep WARRANTY
}

@test "the examples in docs/algorithms.md give the output shown" {
    console_blocks "$ROOT/docs/algorithms.md" | run_examples
}

@test "docs/playground.html has today's scripts and style, within 500 KiB: run make playground" {
    [[ -e $ROOT/docs/playground.html ]] || skip "a packager has removed the page"
    MAKEFLAGS='' make -s -C "$BUILD" check-playground
    (($(wc -c <"$ROOT/docs/playground.html") <= 500 * 1024))
}

@test "the recipes give the output shown" {
    need_format gzip
    need_accents
    need jq
    need parallel
    make_samples
    export PARALLEL_HOME=$PWD PARALLEL_SHELL=bash
    console_blocks "$ROOT/docs/recipes.md" | run_examples
}

@test "the pages that the documents name exist and are installed" {
    cd "$ROOT/docs"
    for page in $({ cat ./*.md ../README.md ../man/*.1 | sed 's/\\-/-/g'; } | grep -Eo '[a-z-]{3,}\.md' | sort -u); do
        [[ $page == notes.md ]] || grep -q "docs/$page" ../Makefile.am
    done
    for page in *.md; do grep -q "docs/$page" ../README.md; done
}

@test "the messages that the man page quotes are the program's" {
    sed -n '/^.SH DIAGNOSTICS/,/^.SH LIMITS/s/^\\(lq\(.*\)\\(rq$/\1/p' "$ROOT/man/kmpgrep.1" |
        sed 's/\\-/-/g; s/.*gzip//; s/a blank line is //' >quoted
    (($(wc -l <quoted) > 10))
    same "$(kmpgrep --count-patterns -f quoted "$BUILD/kmpgrep" | grep '^0')" ''
}

@test "the files and lines of source that the documents name exist" {
    cd "$ROOT/src"
    # shellcheck disable=SC2016 # the backticks are Markdown's
    grep -oh '`[a-z/]*/[a-z_]*\.[ch]`' ../docs/*.md | tr -d '`' | grep -v ^tests | xargs ls >/dev/null
    # shellcheck disable=SC2016 # likewise
    sed -n '/^```c/,/^```/{/^```/!p;}' ../docs/architecture.md >"$BATS_TEST_TMPDIR/lines"
    same "$(grep -cFf "$BATS_TEST_TMPDIR/lines" match/auto/filtered_kmp.c)" 2
}

# Each folder, nested ones too, includes only from itself and from the folders listed for it.
@test "includes run one way" {
    declare -A may_include=(
        [base]=''
        [simd]='base'
        [match]='base simd'
        [match/textbook]='base match'
        [match/auto]='base simd match'
        [match/lists]='base simd match match/textbook match/auto'
        [match/loose]='base simd match match/auto match/lists match/fold'
        [match/fold]='base simd match match/auto'
        [match/encoded]='base simd match match/auto match/fold'
        [match/compile]='match match/loose match/fold'
        [match/ordered]='base match match/fold'
        [input/source]='base'
        [input/codec]='base simd input/source'
        [input/archive]='base simd input/source input/codec'
        [input]='base simd input/source input/codec input/archive'
        [walk/glob]='base'
        [walk/git]='base input input/source walk/glob'
        [walk]='base input/source walk/glob walk/git'
        [sequence]='base simd match match/loose'
        [output]='base'
        [search]='base match match/encoded match/fold match/ordered input walk sequence output'
        [search/print]='base match output search'
        [search/methods]='base match sequence search search/print'
        [file]='base input/codec sequence search'
        [parallel]='base search file'
        [run]='base input/archive input sequence search file parallel'
        [study/common]='base match output'
        [study/tables]='match match/textbook study/common'
        [study/counting]='base match study/common'
        [study/drawings]='match study/common'
        [study/traces]='match match/textbook study/common study/counting study/drawings'
        [study/page]='match study/common study/tables study/counting study/drawings study/traces'
        [study/playground]='study/common study/tables study/traces study/page'
        [study]='search file study/common study/tables study/counting study/drawings study/traces study/page'
        [cli/patterns]='base match match/encoded input/codec input sequence'
        [cli]='base simd match match/encoded match/loose input/archive sequence output search study/common study cli/patterns'
    )
    cd "$ROOT/src"
    same "$(find . -name '*.[ch]' -path './*/*' | sed 's|^\./||; s|/[^/]*$||' | sort -u)" \
        "$(printf '%s\n' "${!may_include[@]}" | sort)"
    for folder in "${!may_include[@]}"; do
        allowed=$(tr ' ' '|' <<<"$folder ${may_include[$folder]}")
        same "$(grep -H '^#include "' "$folder"/*.[ch] | grep -Ev "\"($allowed)/[^/]*\"")" ''
    done
}
