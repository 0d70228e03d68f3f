#!/usr/bin/env bats
# The algorithms, the vector levels and the buffers.
load helper

@test "every algorithm and vector level finds what PCRE2 finds" {
    [[ -x $BIN/matchers ]] || skip "PCRE2 is not here"
    "$BIN/matchers"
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

# A quadratic search would need 10^12 steps and run into the time limit.
@test "auto is linear on periodic text" {
    repeat 20000000 a >input
    for tail in b "b$(repeat 50000 a)"; do
        echo "$(repeat 50000 a)$tail" >pattern
        gives 1 '0\n' kmpgrep -c -f pattern input
        gives 1 '0\n' kmpgrep -ci -f pattern -e zzz input
    done
    repeat 50000 a >pattern
    gives 0 '19950001\n' kmpgrep --count-matches --overlapping -f pattern input
}

@test "the filter keeps adapting when it has no room for another probe" {
    pattern=$(repeat 20 a)
    for ((i = 0; i < 20; i++)); do
        yes "${pattern:0:i}b${pattern:i+1}" | head -n 2000
        echo "$pattern"
    done >input
    gives 0 '20\n' kmpgrep -c "$pattern" input
}

@test "patterns that are prefixes of each other cost no more than one" {
    for length in $(seq 1000); do printf '%*s\n' "$length" ''; done | tr ' ' a >patterns
    repeat 20000000 a >input
    gives 0 '20000\n' kmpgrep --count-matches -f patterns input
    gives 1 '0\n' kmpgrep -cw -f patterns input
}

@test "KMPGREP_SIMD caps the level that --version prints" {
    KMPGREP_SIMD=scalar kmpgrep --version | grep -x 'vector level: scalar'
    KMPGREP_SIMD=sse2 kmpgrep -V | grep -Ex 'vector level: (scalar|sse2|neon)'
    KMPGREP_SIMD=mmx refuses "'mmx' is not one of scalar, sse2" x
}

@test "an unknown algorithm lists the names and points to --text" {
    refuses "unknown algorithm 'needle'" -a needle file
    said 'auto, naive, mp, kmp, dfa, nfa, bm, bm2, rk, ac' --text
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
