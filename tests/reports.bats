#!/usr/bin/env bats
# --json, --count-patterns and --progress.

load helper

@test "random searches give ripgrep's JSON" {
    need rg
    need jq
    need python3
    python3 -B "$ROOT/tests/oracle/against_ripgrep.py" "$BUILD/kmpgrep" 1 "$(scaled 60)" json
    python3 -B "$ROOT/tests/oracle/against_ripgrep.py" "$BIN/miniature" 2 "$(scaled 100)" json
}

@test "the summary of --json counts every file that was searched" {
    need jq
    echo needle >one && echo hay >two
    kmpgrep --json needle one two | tail -n 1 >summary
    gives 0 '[2,1,11]\n' jq -c '.data.stats | [.searches, .searches_with_match, .bytes_searched]' summary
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

# Usage: json_gives STATUS FILTER OUTPUT ARGUMENT...
# What jq's FILTER makes of the messages is OUTPUT, whatever the buffer and the threads.
json_gives() {
    local engine status
    for engine in -j1 -j3 --buffer-size=7 --buffer-size=5000; do
        status=0
        "$BIN/miniature" --json $engine "${@:4}" >json || status=$?
        same "$engine $status $(jq -c "$2" json | xargs)" "$engine $1 $3"
    done
}

@test "--count-patterns -I drops the matches of a file that turns out binary" {
    local engine
    seq 30000 >text
    { cat text && printf '\0'; } >large
    { seq 100 && printf '\0'; } >small
    for engine in -j1 -j3 --buffer-size=7; do
        gives 0 '2\t7\n0\tx\n2\t99\n' "$BIN/miniature" $engine --count-patterns -Ix \
            -e 7 -e x -e 99 small text large small small text small
        gives 1 '0\t7\n' "$BIN/miniature" $engine --count-patterns -I 7 < <(cat large)
    done
    gives 1 '0\t7\n' kmpgrep --count-patterns -I 7 large
}

@test "--json -I shows nothing of a binary file, and says where a stream turns binary" {
    need jq
    need_format gzip
    local ends='select(.data.stats).data | [.binary_offset, .stats.matched_lines, .stats.bytes_searched]'
    seq 30000 >text
    { cat text && printf '\0\n7\n'; } >large
    { seq 100 && printf '\0\n7\n'; } >small
    printf '7\n\0' >early
    json_gives 1 .type summary -Ix 7 large
    json_gives 0 "$ends" '[null,1,168894] [null,1,168894]' -Ix 7 large small early text
    gzip -k large
    # The search ends where the block with the NUL starts, and the miniature's have 192 bytes.
    json_gives 1 "$ends" '[168894,0,168768] [null,0,168768]' --decompress -Ix 7 large.gz
    json_gives 1 "$ends" '[null,0,0]' -Ix 7 early
    json_gives 0 "$ends" '[null,1,14] [null,1,14]' -Ix -m1 7 small
}

@test "under -m, JSON's bytes_searched ends with the last selected line" {
    need jq
    local bytes='select(.type == "end").data.stats.bytes_searched'
    seq 30000 >text
    printf '\xef\xbb\xbf1\n7' >short
    json_gives 0 "$bytes" '14 3 14' -m1 7 text short text
    json_gives 0 "$bytes" 14 -m1 -A20 7 text
    json_gives 0 "$bytes" 4 -m2 -v 7 text
    json_gives 0 "$bytes" 108894 -m1 20000 text
    json_gives 0 "$bytes" 168894 -m2 20000 text
    same "$("$BIN/miniature" -j3 --json -m1 20000 < <(cat text) | jq "$bytes")" 108894
}

@test "--progress shows on a terminal only, and leaves whole results and no meter" {
    need_gnu sed
    local slowly='{ echo hit 1; sleep 0.8; echo miss; sleep 0.3; echo hit 2; }'
    on_terminal "$slowly | kmpgrep --progress hit" >screen
    [[ $(<screen) == *B/s* ]]
    same "$(sed 's/.*\x1b\[K//' screen)" $'hit 1\r\nhit 2\r'
    gives 0 'hit 1\nhit 2\n' bash -c "$slowly | kmpgrep --progress hit"
    said_nothing
}

@test "--json gives no match that starts in the byte-order mark" {
    printf '\xef\xbb\xbffoo foo\n' >input
    kmpgrep --json -e $'\xef\xbb\xbff' -e foo input >output
    same "$(grep -o '"start":[0-9]*' output | tr '\n' ' ')" '"start":0 "start":4 '
}

need_meter() {
    need_faulty
    need_terminal
    need_gnu sed
}

# Usage: meter COLUMNS SECONDS_FOR_A_READ SHELL_WORDS
# Prints each state of the meter on a line.
meter() {
    COLUMNS=$1 SLOW_READS=$2 on_terminal "'$BIN/faulty' --progress -j1 $3" |
        sed 's/\x1b\[K//g' | tr -s '\r' '\n'
}

@test "--progress shows the share, the rate and the time left, with a bar where that fits" {
    need_meter
    repeat 3000 '\n' >input
    gives 0 '[#######----------------]  33%  1.0 KiB of 2.9 KiB  1.0 KiB/s  0:02 left
[###############--------]  66%  2.0 KiB of 2.9 KiB  1.0 KiB/s  0:01 left\n' \
        head -n 2 < <(meter 80 1 '--buffer-size=1000 x input')
    first_state() { meter "$@" | head -n 1; }
    gives 0 '[#----]  20%  600 B of 2.9 KiB  1 B/s  1:00:00 left\n' first_state 62 900 '--buffer-size=600 x input'
    gives 0 ' 20%  600 B of 2.9 KiB  1 B/s  59:56 left\n' first_state 61 899 '--buffer-size=600 x input'
    gives 0 ' 20%  600 B of 2.9 KiB  0 B/s  --:-- left\n' first_state 61 300000 '--buffer-size=600 x input'
    gives 0 ' 20%  600 B\n' first_state 12 1 '--buffer-size=600 x input'
}

@test "the total of --progress is that of the files to search, and is left out if it is not known" {
    need_meter
    mkdir tree
    repeat 600 '\n' | tee one two >tree/three
    echo one >names
    total() { meter 61 1 "$*" | sed -n 's/.* of \(.*B\) .*\/s .*/\1/p; /^[0-9.]* [Ki]*B  /c\none' | head -n 1; }
    gives 0 '600 B\n' total x one
    gives 0 '1.2 KiB\n' total -s x one missing - '<two'
    gives 0 '600 B\n' total --exclude=two x one two
    gives 0 'none\n' total -r x one tree
    gives 0 'none\n' total -r x '<one'
    gives 0 'none\n' total --files-from=names x two
    POSE=disk POSE_AS=one gives 0 '600 B\n' total x '<one'
}

@test "--progress is erased before a result on the terminal, but not before one in a file" {
    need_faulty
    { repeat 999 '\n' && echo hit; } >input
    SLOW_READS=1 on_terminal "'$BIN/faulty' --progress --buffer-size=500 hit input" >screen
    [[ $(<screen) == *$'left\e[K\r\e[Khit\r\n'* ]]
    SLOW_READS=1 on_terminal "'$BIN/faulty' --progress --line-buffered --buffer-size=500 hit input >found" >screen
    same "$(<found)" hit
    [[ $(<screen) == *$'left\e[K\r\e[K' && $(<screen) != *$'\r\e[K'?* ]]
}

@test "--progress shows no share once more has been read than was expected" {
    need_meter
    [[ -r /proc/self/status ]] || skip "no /proc"
    echo >small
    meter 80 1 'absent /proc/self/status small' >states
    same "$(grep -c % states)" 0
    grep -q 'B/s$' states
}

@test "what a worker has counted in a part that is searched again is not counted twice" {
    { seq 40000 && printf '\0' && seq 40000; } >input
    mkdir tree && seq 300 | split -l 1 - tree/ && cp input tree/m && head -c 9000 input >tree/n && printf '\0' >>tree/n
    for options in --text -I --binary-files=binary; do
        kmpgrep -j1 -r $options --count-patterns -e 77 -e 9 tree >expected
        "$BIN/miniature" -j3 -r $options --count-patterns -e 77 -e 9 tree | cmp - expected
    done
    [[ -s expected ]]
}

@test "--progress is not drawn in the middle of a line" {
    need_meter
    repeat 3000 y >input
    meter 80 1 '--buffer-size=500 --line-buffered --passthru --replace=z x input' >states
    same "$(grep -c 'y.*%' states) $(grep -c y states)" '0 1'
}

@test "--count-patterns prints its zeros even if no file could be read" {
    gives 2 '0\tan\n' kmpgrep --count-patterns an missing
    gives 2 '0\n0\n' kmpgrep --count-matches --heading -h x /dev/null /dev/null missing
    gives 1 '/dev/null:0\n/dev/null:0\n' kmpgrep --count-matches --heading x /dev/null /dev/null
}

@test "--progress is erased before a message, and once at the end, and comes after the counts that are due" {
    need_meter
    on_terminal 'kmpgrep --progress x missing' >screen || same $? 2
    same "$(head -c 11 screen)" $'\e[Kkmpgrep:'
    repeat 600 '\n' | tee one >two
    SLOW_READS=1 on_terminal "'$BIN/faulty' --progress -j1 -c x one two" >screen || same $? 1
    same "$(tail -c 11 screen)" $'left\e[K\r\e[K'
    same "$(meter 80 1 '-c x one two' | grep -o '[0-9]*%\|^one' | xargs)" 'one 50% 100%'
}

@test "--progress counts each file once, whichever thread has searched it" {
    need_meter
    repeat 1500K '\n' | tee one two three >four
    repeat 2K '\n' >last
    same "$(meter 80 1 '-j2 x one two three four one two - <last' | grep . | tail -n 1 | cut -c26-52)" \
        ' 100%  8.8 MiB of 8.8 MiB  '
}

@test "--json has every field of a text with a mark, escapes and a bad byte" {
    printf '\xef\xbb\xbf"\\\x01\na a\xff\n' >input
    kmpgrep --json -B1 a input | sed -E 's/"elapsed(_total)?":\{[^}]*\},//g' >got
    diff - got <<'END'
{"type":"begin","data":{"path":{"text":"input"}}}
{"type":"context","data":{"path":{"text":"input"},"lines":{"text":"\"\\\u0001\n"},"line_number":1,"absolute_offset":0,"submatches":[]}}
{"type":"match","data":{"path":{"text":"input"},"lines":{"bytes":"YSBh/wo="},"line_number":2,"absolute_offset":4,"submatches":[{"match":{"text":"a"},"start":0,"end":1},{"match":{"text":"a"},"start":2,"end":3}]}}
{"type":"end","data":{"path":{"text":"input"},"binary_offset":null,"stats":{"searches":1,"searches_with_match":1,"bytes_searched":9,"bytes_printed":398,"matched_lines":1,"matches":2}}}
{"type":"summary","data":{"stats":{"searches":1,"searches_with_match":1,"bytes_searched":9,"bytes_printed":398,"matched_lines":1,"matches":2}}}
END
}

@test "--progress goes through an archive by the bytes of its file" {
    need_meter
    need_archives
    repeat 300K '\n' | tee one >two
    tar -cf both.tar one two
    same "$(meter 80 1 '--archives x both.tar' | grep -o '[0-9]*%' | uniq | xargs)" '23% 44% 65% 86% 100%'
}

@test "--progress moves within a file that a job searches in turns, and over merged segments" {
    need_meter
    # With no thread to start, the main one does the jobs, always in the same order.
    shares() { FAIL_THREADS=1 meter 80 1 "-j2 x $*" | grep -o '[0-9]*%' | xargs; }
    repeat 2500K '\n' | tee one two three >four
    gives 0 '11% 21% 25% 36% 46% 50% 61% 71% 75% 86% 96% 100%\n' shares one two three four
    cat one two three four one two three four >large
    shares large | tr ' ' '\n' >states
    sort -nc states
    (($(uniq states | wc -l) > 4))
}

@test "--json gives each file its own time and printed bytes, and the summary their sums" {
    need jq
    need_faulty
    echo x >one && echo 'x x' >two && echo y >three
    SLOW_READS=1 "$BIN/faulty" --json -j1 x one three two >output
    gives 0 '[1,211]\n[1,254]\n[3,465]\n' jq -c '.data.stats // empty | [.elapsed.secs, .bytes_printed]' output
    same "$(grep -e '"begin"' -e '"match",' output | wc -c)" 465
    gives 0 '{"secs":3,"nanos":0,"human":"3.000000s"}\n' jq -c '.data.elapsed_total // empty' output
}

@test "--json begins a file once, though only a worker finds a match, and not at all if none does" {
    need jq
    seq 20000 >input
    json_gives 0 .type 'begin match end summary' -j3 -x 19000 input
    json_gives 1 .type summary -j3 -x 20001 input
}
