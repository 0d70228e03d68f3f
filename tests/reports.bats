#!/usr/bin/env bats
# --json, --count-patterns and --progress.

load helper

@test "random searches give ripgrep's JSON" {
    need rg
    need jq
    need python3
    python3 -B "$ROOT/tests/oracle/against_ripgrep.py" "$BUILD/kmpgrep" 1 "$(scaled 100)"
    python3 -B "$ROOT/tests/oracle/against_ripgrep.py" "$BIN/miniature" 2 "$(scaled 200)"
}

@test "JSON of a long line full of matches streams, from a file and from a pipe" {
    local size expected
    size=$(scaled 40000000)
    expected="\"matched_lines\":1,\"matches\":$((size / 20))}}}"
    repeat "$size" a >input
    within 32 kmpgrep --json "$(repeat 20 a)" input | tail -c 100 >last
    [[ $(<last) == *"$expected" ]]
    within 32 kmpgrep --json "$(repeat 20 a)" < <(cat input) | tail -c 100 >last
    [[ $(<last) == *"$expected" ]]
    memory_was_enough
}

@test "--json is refused where there are no lines to show" {
    local option
    for option in -c -l -L --hex --multiline --fasta --offsets --count-patterns --compare; do
        refuses --json --json "$option" aa /dev/null
    done
}

@test "--count-patterns counts overlaps, and keeps the order and the zeros" {
    finds 'banana\n\0an\n' '0\tx\n2\tana\n3\tan\n' --count-patterns -e x -e ana -e an -e ana
    finds 'An an and\nan\n' '3\tan\n1\tAND\n3\tAN\n' --count-patterns -iw -e an -e AND -e AN
    finds 'an\r\nan\nand\n' '2\tan\n0\ta\n' --count-patterns -x -e an -e a
    finds '>s\nAAC\nGTT\n' '2\tAAC\n0\tCC\n' --count-patterns --fasta --both-strands -e AAC -e CC
    gives 1 '0\tx\n' kmpgrep --count-patterns x input
}

@test "--count-patterns adds up files and threads" {
    seq 100000 >one
    cp one two
    printf '%s\n' 7 11 99999 x >list
    local pattern expected=''
    while read -r pattern; do
        expected+="$(kmpgrep -h --offsets "$pattern" one two | wc -l)\t$pattern\n"
    done <list
    gives 0 "$expected" "$BIN/miniature" -j3 --count-patterns -f list one two
    gives 0 "$expected" "$BIN/miniature" -j3 --count-patterns -f list < <(cat one two)
}

@test "--progress shows on a terminal only, and leaves whole results and no meter" {
    need script
    local slowly='{ echo hit 1; sleep 0.8; echo miss; sleep 0.3; echo hit 2; }'
    script -qec "$slowly | kmpgrep --progress hit" /dev/null </dev/null >screen
    [[ $(<screen) == *B/s* ]]
    same "$(sed 's/.*\x1b\[K//' screen)" $'hit 1\r\nhit 2\r'
    gives 0 'hit 1\nhit 2\n' bash -c "$slowly | kmpgrep --progress hit"
    said_nothing
}
