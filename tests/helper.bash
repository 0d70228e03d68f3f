# What all the bats files share. Each test starts in an empty directory, with kmpgrep on its PATH.
# shellcheck disable=SC2034,SC2154 # variables are shared with the tests and with bats's run

bats_require_minimum_version 1.7.0
BATS_TEST_TIMEOUT=${BATS_TEST_TIMEOUT:-200}

BIN=$BUILD/tests/bin
read -ra ALGORITHMS <<<"$ALGORITHM_NAMES" # auto, and then the textbook's

setup() {
    # Bats traces each command of every function, which takes longer than most searches do. To name
    # the line that fails, it needs to trace only the test itself. A failure inside a pipeline is
    # then put at line 1, and FULL_TRACE=1 shows where it is.
    [[ -n ${FULL_TRACE:-} ]] || set +T
    declare -ft "$BATS_TEST_NAME"
    PATH=$BUILD:$PATH
    export LC_ALL=$UTF8_LOCALE
    unset GREP_COLOR GREP_COLORS POSIXLY_CORRECT KMPGREP_SIMD COLUMNS
    cd "$BATS_TEST_TMPDIR" || return
    export ASAN_OPTIONS=exitcode=99:log_path=$BATS_TEST_TMPDIR.asan UBSAN_OPTIONS=exitcode=99
}

teardown() {
    # Bats would remove the files of all tests at the end, on one processor.
    [[ -n ${FULL_TRACE:-} ]] || rm -rf "$BATS_TEST_TMPDIR" 2>/dev/null || true
    # A leak shows only in the status, which a pipeline or a substitution loses.
    local reports=("$BATS_TEST_TMPDIR".asan.*)
    [[ ! -e ${reports[0]} ]] || { cat "${reports[@]}" && return 1; }
}

need() {
    command -v "$1" >/dev/null || skip "$1 is not here"
}

# Usage: need_gnu TOOL...
need_gnu() {
    local tool
    for tool; do
        [[ ! -e $BATS_RUN_TMPDIR/gnu-$tool ]] || continue
        [[ $("$tool" --version 2>&1 </dev/null) == *'(GNU '* ]] || skip "GNU $tool is not here"
        : >"$BATS_RUN_TMPDIR/gnu-$tool"
    done
}

need_terminal() {
    [[ $(script --version 2>&1 </dev/null) == *util-linux* ]] || skip "util-linux's script is not here"
}

# Usage: on_terminal SHELL_COMMAND
on_terminal() {
    need_terminal
    SHELL=bash script -qec "$1" /dev/null </dev/null
}

# Usage: library_file MACRO
library_file() {
    sed -n "s/^#define $1 \"\(.*\)\"/\1/p" "$BUILD/config.h"
}

# Usage: spoil_library MACRO
# Puts rubbish here under the name that this build loads.
spoil_library() {
    local library
    library=$(library_file "$1")
    [[ $library == lib*.so* ]] || skip "the library is not looked for in LD_LIBRARY_PATH"
    echo rubbish >"$library"
}

need_format() {
    need "$1"
    # A program that cannot tell what it was built with must fail, not skip.
    [[ $VERSION_TEXT =~ decompresses:[^$'\n']* ]] || return
    [[ ${BASH_REMATCH[0]} == *" $1"* ]] || skip "built without $1"
}

need_archives() {
    [[ $VERSION_TEXT =~ archives:[^$'\n']* ]] || return
    [[ ${BASH_REMATCH[0]} == *" tar"* ]] || skip "built without libarchive"
    local tool
    for tool; do need "$tool"; done
}

need_faulty() {
    [[ -x $BIN/faulty ]] || skip "the linker cannot wrap functions"
}

# A size or a number of cases, which is smaller where a sanitizer slows everything down.
scaled() {
    if [[ -n ${SANITIZED:-} ]]; then echo $(($1 / 5)); else echo "$1"; fi
}

same() {
    [[ $1 == "$2" ]] || {
        printf 'expected: %q\n     got: %q\n' "$2" "$1"
        return 1
    }
}

# As cmp -s, but it starts no process unless a file has a NUL, which bash cannot hold.
have_same_bytes() {
    local LC_ALL=C one other
    if IFS= read -rd '' one <"$1" || IFS= read -rd '' other <"$2"; then
        cmp -s "$1" "$2"
    else
        [[ -e $1 && -e $2 && $one == "$other" ]]
    fi
}

# Usage: gives STATUS OUTPUT COMMAND...
# OUTPUT has printf's escapes. Standard error is left in the file messages.
gives() {
    local expected_status=$1 status=0
    printf %b "$2" >.expected
    shift 2
    "$@" >.got 2>messages || status=$?
    if [[ $status != "$expected_status" ]] || ! have_same_bytes .expected .got; then
        echo "$* gave status $status, expected $expected_status"
        diff -a .expected .got | cat -v - messages | head -n 30 | cut -c-300
        return 1
    fi
}

# Usage: always STATUS OUTPUT ARGUMENT...
# As gives, for the file input, with every algorithm and several ways of cutting it.
always() {
    local status=$1 output=$2 others=("${ALGORITHMS[@]:1}") algorithm
    shift 2
    gives "$status" "$output" kmpgrep --buffer-size=1 "$@" < <(cat input)
    # A sanitized program is slow to start, and the random tests take it through all algorithms.
    [[ -z ${SANITIZED:-} ]] || others=(bm)
    for algorithm in "${others[@]}"; do
        gives "$status" "$output" kmpgrep -a "$algorithm" --buffer-size=3 "$@" <input
    done
    gives "$status" "$output" kmpgrep "$@" <input
}

# Usage: finds INPUT OUTPUT ARGUMENT...
finds() {
    printf %b "$1" >input
    always 0 "${@:2}"
}

# Usage: prints INPUT OUTPUT ARGUMENT...
# As finds, in one run. That is enough for a rule that no algorithm or buffer has a part in.
prints() {
    printf %b "$1" >input
    gives 0 "$2" kmpgrep "${@:3}" <input
}

# Usage: prints_nothing INPUT ARGUMENT...
prints_nothing() {
    printf %b "$1" >input
    gives 1 '' kmpgrep "${@:2}" <input
}

# Usage: misses INPUT ARGUMENT...
misses() {
    printf %b "$1" >input
    always 1 '' "${@:2}"
}

# The last command's messages contain each of the arguments.
said() {
    local text
    for text; do
        [[ $(<messages) == *"$text"* ]] || same "$(<messages)" "*$text*"
    done
}

said_nothing() {
    same "$(<messages)" ''
}

# Usage: refuses TEXT ARGUMENT...
refuses() {
    gives 2 '' kmpgrep "${@:2}"
    said "$1"
}

# Usage: written_at_pause INPUT OUTPUT MORE_INPUT MORE_OUTPUT ARGUMENT...
written_at_pause() {
    local early expected in out
    rm -f pipe && mkfifo pipe
    exec {out}< <(kmpgrep "${@:5}" pipe)
    exec {in}>pipe
    printf %b "$1" >&"$in"
    printf -v expected %b "$2"
    IFS= read -r -t 20 -N "${#expected}" -u "$out" early
    same "$early" "$expected"
    # Had more been written, a match could not be replaced now.
    printf %b "$3" >&"$in"
    exec {in}>&-
    same "$(cat <&"$out")" "$4"
}

# Usage: run_examples <TRANSCRIPT
# A line that starts with "$ " is a command, which goes on while its lines end in one of \ | & { ;.
# What follows is its output. Times in --compare's rows may differ.
run_examples() {
    cat >transcript
    awk '/^\$ / || more { more = /[\\|&{;]$/; sub(/^\$ /, ""); print }' transcript >commands
    awk '/^\$ / || more { more = /[\\|&{;]$/; next } { print }' transcript >expected
    (($(wc -l <commands) > 2))
    bash commands </dev/null >got 2>&1 || true
    without_times() { sed -E 's/ +[0-9]+\.[0-9]{2}( |$)/ TIME\1/' "$1"; }
    diff <(without_times expected) <(without_times got)
}

# Output, status and the number of messages other than hints are those of grep -F.
as_grep() {
    local status=0 expected_status=0 count=0 message expected_messages
    need_gnu grep
    grep -F "$@" >.expected 2>.expected-messages || expected_status=$?
    kmpgrep "$@" >.got 2>messages || status=$?
    mapfile -t expected_messages <.expected-messages
    while IFS= read -r message; do [[ $message == *'hint: '* ]] || count=$((count + 1)); done <messages
    same "$* $status $count" "$* $expected_status ${#expected_messages[@]}"
    have_same_bytes .expected .got || diff -a .expected .got
}

# Usage: need_locale NAME SOURCE CHARSET
# Puts a locale here, as ./NAME. Only its letters are defined, since the rest takes seconds to make.
need_locale() {
    local shared=$BATS_RUN_TMPDIR/locale-$1
    need localedef
    if [[ ! -e $shared ]]; then
        printf 'LC_CTYPE\ncopy "%s"\nEND LC_CTYPE\n' "$2" >.locale
        localedef -c -i ./.locale -f "$3" "$shared-$$" 2>/dev/null || true # it warns of the rest
        [[ -e $shared-$$/LC_CTYPE ]] || skip "no locale sources"
        ln -sn "$shared-$$" "$shared" 2>/dev/null || true
    fi
    ln -s "$shared" "$1"
}

need_accents() {
    kmpgrep --ignore-accents a </dev/null 2>&1 | grep -c 'built without' >.lacking || true
    [[ $(<.lacking) == 0 ]] || skip "built without utf8proc"
}

# Usage: repeat COUNT CHARACTER
# COUNT may end in K, M or G.
repeat() {
    local count=${1/G/*1024M}
    count=${count/M/*1024K}
    head -c $((${count/K/*1024})) /dev/zero | tr '\0' "$2"
}

# Usage: overwrite FILE OFFSET TEXT
overwrite() {
    printf %b "$3" | dd of="$1" bs=1 seek="$2" conv=notrunc status=none
}

# Usage: within MIB COMMAND...
# Runs the command, and notes a failure for memory_was_enough if it takes more memory than that.
within() {
    local limit=$1 status=0
    shift
    "$BIN/peak" .peak "$@" || status=$?
    [[ -n ${SANITIZED:-} ]] || (($(<.peak) <= limit * 1024)) || echo "$* took $(<.peak) KiB" >>.excess
    return $status
}

memory_was_enough() {
    [[ -e .peak ]]
    [[ ! -e .excess ]] || same "$(<.excess)" ''
}

# Valgrind spends half of a short run on reading debugging information, and version 3.19 gives up on
# that of clang 14. So it gets copies of kmpgrep and libc that have none, and name none.
copy_for_valgrind() {
    local libc
    objcopy --strip-debug "$BUILD/kmpgrep" .kmpgrep && mv .kmpgrep "$1/kmpgrep"
    libc=$(ldd "$BUILD/kmpgrep" | awk '$1 == "libc.so.6" { print $3 }')
    objcopy -R .note.gnu.build-id -R .gnu_debuglink "$libc" .libc && mv .libc "$1/libc.so.6"
}

need_valgrind() {
    local shared=$BATS_RUN_TMPDIR/valgrind
    need valgrind
    need objcopy
    [[ -z ${SANITIZED:-} ]] || skip "valgrind cannot run a sanitized program"
    if [[ ! -e $shared/is-ready ]]; then
        mkdir -p "$shared"
        copy_for_valgrind "$shared" 2>/dev/null || true
        touch "$shared/is-ready"
    fi
    PATH=$shared:$PATH
    export LD_LIBRARY_PATH=$shared${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
    export VALGRIND_OPTS=--vex-guest-chase=no # which translates less of what never runs
}

# Usage: counted PROGRAM ARGUMENT...
# Runs the program, and adds a line to the file .work with the number of instructions that it took.
# Unlike a time, that does not depend on the load of the machine. Call need_valgrind first.
counted() {
    local status=0
    rm -f .counts
    valgrind --tool=cachegrind --cache-sim=no --cachegrind-out-file=.counts --log-file=.valgrind \
        "$@" || status=$?
    awk '$1 == "summary:" { print $2 }' .counts >>.work
    return $status
}

# Usage: grows_linearly N FUNCTION [ARGUMENT]...
# FUNCTION gets a size and the arguments. It makes input of that size, runs searches with counted,
# and checks their results. From N to 4 N the work of each may grow 6 times: a square grows 16 times.
grows_linearly() {
    local size
    need_valgrind
    for size in "$1" $((4 * $1)); do
        : >.work
        "$2" "$size" "${@:3}"
        mv .work ".work-$size"
    done
    paste ".work-$1" ".work-$size" | awk '
        { print "search " NR " went from " $1 " to " $2 " instructions" }
        NF != 2 || $2 > 6 * $1 { failed = 1 }
        END { exit failed || !NR }'
}
