#!/usr/bin/env bats
# The algorithms, the vector levels and the buffers.
load helper

@test "every algorithm and vector level finds what PCRE2 finds" {
    [[ -x $BIN/matchers ]] || skip "PCRE2 is not here"
    "$BIN/matchers"
}

@test "on large lists of mixed lengths, auto finds what ac finds" {
    "$BIN/lists" 1 "$(scaled 200)"
}

@test "two lists together cost at most half as much again as the two apart" {
    need python3
    need_valgrind
    python3 -B "$ROOT/tests/oracle/two_lists.py" kmpgrep 1 plain case words wildcards iupac mismatches
}

@test "every kernel agrees with a plain loop and stays inside its buffer" {
    "$BIN/kernels" >levels
    grep -x scalar levels
}

@test "overlapping occurrences are all found" {
    finds aaaaaa '0\n1\n2\n3\n' --offsets aaa
    finds 'abababa\nxaba' '1:0\n1:2\n1:4\n2:9\n' --offsets -n aba
}

@test "a pattern may be longer than the buffer" {
    pattern=$(repeat 5000 a)b
    finds "$(repeat 7000 a)b" '2000\n' --offsets "$pattern"
}

@test "any byte value may be in a pattern" {
    bytes=$(printf '\\x%02x' {0..255})
    finds "x$bytes" '1\n' --hex "$bytes"
}

@test "a dfa table over 256 MiB is refused, and kmp takes the pattern" {
    repeat 262144 a >pattern
    refuses '256 MiB; use -a kmp' -a dfa -f pattern pattern
    gives 0 '1\n' kmpgrep -a kmp -c -f pattern pattern
}

@test "auto takes long periodic patterns in a long periodic text" {
    repeat 20000000 a >input
    for tail in b "b$(repeat 50000 a)"; do
        echo "$(repeat 50000 a)$tail" >pattern
        gives 1 '0\n' kmpgrep -c -f pattern input
        gives 1 '0\n' kmpgrep -ci -f pattern -e zzz input
    done
    repeat 50000 a >pattern
    gives 0 '19950001\n' kmpgrep --count-matches --overlapping -f pattern input
}

@test "auto is linear on periodic text" {
    search_run() {
        local length=$(($1 / 200)) tail
        repeat "$1" a >input
        for tail in b "b$(repeat $length a)"; do
            echo "$(repeat $length a)$tail" >pattern
            gives 1 '0\n' counted kmpgrep -c -f pattern input
            gives 1 '0\n' counted kmpgrep -ci -f pattern -e zzz input
        done
        repeat $length a >pattern
        gives 0 "$(($1 - length + 1))\n" counted kmpgrep --count-matches --overlapping -f pattern input
    }
    grows_linearly 40000 search_run
}

@test "no match is lost while the filter replaces its probes" {
    pattern=$(repeat 20 a)
    for ((i = 0; i < 20; i++)); do
        yes "${pattern:0:i}b${pattern:i+1}" | head -n 2000
        echo "$pattern"
    done >input
    gives 0 '20\n' kmpgrep -c "$pattern" input
}

# Each line misses the pattern at one of 20 places, which is more than the filter has probes. In a
# run of equal lines it can learn the place. If the same lines take turns, it cannot.
@test "the filter keeps adapting when it has no room for another probe" {
    need_valgrind
    pattern=abcdefghijklmnopqrst
    misses=$(for i in {0..19}; do echo "${pattern:0:i}.${pattern:i+1}"; done)
    { yes "$misses" | head -n 100000 && echo $pattern; } >in-turns
    LC_ALL=C sort in-turns >in-runs
    gives 0 '1\n' counted kmpgrep -j1 -c $pattern in-runs
    gives 0 '1\n' counted kmpgrep -j1 -c $pattern in-turns
    { read -r in_runs && read -r in_turns; } <.work
    echo "$in_runs instructions in runs, $in_turns in turns"
    ((3 * in_runs < in_turns))
}

# Usage: prefixes COUNT
prefixes() {
    seq "$1" | awk '{ print run = run "a" }'
}

@test "patterns that are prefixes of each other cost no more than one" {
    search_prefixes() {
        prefixes $(($1 / 2000)) >patterns
        repeat "$1" a >input
        gives 0 '2000\n' counted kmpgrep --count-matches -f patterns input
        gives 1 '0\n' counted kmpgrep -cw -f patterns input
    }
    grows_linearly 80000 search_prefixes
}

@test "of a thousand patterns that are prefixes of each other, the longest is taken" {
    prefixes 1000 >patterns
    repeat 2000000 a >input
    gives 0 '2000\n' kmpgrep --count-matches -f patterns input
    gives 1 '0\n' kmpgrep -cw -f patterns input
}

@test "KMPGREP_SIMD caps the level that --version prints" {
    KMPGREP_SIMD=scalar kmpgrep --version | grep -x 'vector level: scalar'
    KMPGREP_SIMD=sse2 kmpgrep -V | grep -Ex 'vector level: (scalar|sse2|neon)'
    KMPGREP_SIMD=mmx refuses "'mmx' is not one of scalar, sse2" x
}

@test "the algorithms that were released keep their names" {
    for name in auto naive mp kmp dfa nfa bm bm2 rk ac; do
        [[ " $ALGORITHM_NAMES " == *" $name "* ]]
    done
}

@test "an unknown algorithm lists the names and points to --text" {
    refuses "unknown algorithm 'needle'" -a needle file
    said "${ALGORITHM_NAMES// /, }" --text
}

@test "sizes take K and M, and bad numbers name their option" {
    finds 'a\n' 'a\n' --buffer-size=1K --buffer-size=2m a
    for size in 0 -1 1x K 2000M 99999999999999999999 ''; do
        refuses "--buffer-size: '$size'" --buffer-size="$size" a
    done
    refuses "--threads: '0'" -j0 a
    refuses 'x: invalid context length' -A x a
    refuses '1k: invalid max count' -m 1k a
    refuses "--directories: 're'" -d re a
    refuses "--color: 'red'" --color=red a
}

@test "a stretch of near misses does not slow the search of all that follows" {
    need_valgrind
    for miss in .bcdefgh a.cdefgh ab.defgh abc.efgh abcd.fgh abcde.gh abcdef.h abcdefg.; do
        head -n 200 < <(yes "$miss")
    done >misses
    seq 3000000 >plain
    cat misses plain >both
    gives 1 '0\n' counted kmpgrep -j1 --count-matches abcdefgh plain
    gives 1 '0\n' counted kmpgrep -j1 --count-matches abcdefgh both
    cat .work
    mapfile -t work <.work
    ((4 * work[1] <= 5 * work[0]))
}
