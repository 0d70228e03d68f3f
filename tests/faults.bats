#!/usr/bin/env bats
# What the system can do to a search.
load helper

faulty() {
    "$BIN/faulty" "$@"
}

to_full_disk() {
    "$@" >/dev/full
}

without_stdout() {
    "$@" >&-
}

without_stdin() {
    "$@" <&-
}

@test "a full disk or a closed standard output is an error" {
    [[ -w /dev/full ]] || skip "no /dev/full"
    seq 100000 >input
    for option in -c -n --help; do
        gives 2 '' to_full_disk kmpgrep $option 1 input
        said 'write error: No space left on device'
        gives 2 '' without_stdout kmpgrep $option 1 input
        said 'write error: Bad file descriptor'
    done
    gives 0 '' without_stdout kmpgrep -q 1 input
}

@test "a closed standard input is an error" {
    gives 2 '' without_stdin kmpgrep x
    said '(standard input): Bad file descriptor'
}

@test "a closed pipe is a quiet end, also where SIGPIPE is ignored" {
    first_line() {
        yes 2>/dev/null | kmpgrep y | head -n 1
        ((PIPESTATUS[1] > 1)) # by the signal, or with status 2 where that is ignored
    }
    ignoring_sigpipe() (trap '' PIPE && "$@")
    gives 0 'y\n' first_line
    said_nothing
    gives 0 'y\n' ignoring_sigpipe first_line
    said_nothing
}

@test "a TMPDIR that cannot take a spill is an error, if the line is needed" {
    repeat 10M x >long
    TMPDIR=$PWD/missing gives 2 '' kmpgrep --text -n y < <(cat long && echo y)
    said "temporary file in $PWD/missing (TMPDIR): No such file"
    TMPDIR=$PWD/missing gives 0 'y\n' kmpgrep y < <(cat long && printf '\ny\n')
    gives 2 '' bash -c 'ulimit -f 1000; kmpgrep y' < <(cat long && echo y)
    said '(TMPDIR): File too large'
}

@test "a spill that is always in use is reused, not extended" {
    seq 200000 >input
    # shellcheck disable=SC2016 # the inner shell expands it
    gives 0 "$(seq 195000 200000)\n" bash -c 'ulimit -f 400; "$0" -B5000 200000 | cat' \
        "$BIN/miniature" < <(cat input)
}

@test "a spill leaves no file behind" {
    mkdir spills
    same "$(TMPDIR=spills kmpgrep y < <(repeat 10M x && echo y) | wc -c)" 10485762
    same "$(ls -A spills)" ''
}

@test "interrupted and short reads and writes change nothing" {
    need_faulty
    seq 3000 >input
    INTERRUPT=1 faulty -n -C1 -f <(echo 77) input - < <(cat input) >got
    kmpgrep -n -C1 77 input - < <(cat input) | cmp - got
    same "$(tail -n 1 got)" '(standard input)-2978-2978'
}

@test "non-blocking pipes are waited for" {
    need perl
    # shellcheck disable=SC2016 # Perl's variable
    script='use Fcntl; fcntl($_, F_SETFL, O_NONBLOCK) for *STDIN, *STDOUT; exec @ARGV'
    { sleep 0.1 && seq 100000; } | perl -e "$script" kmpgrep '' | { sleep 0.3 && cat; } >got
    seq 100000 | cmp - got
    [[ -x $BIN/faulty ]] || return 0
    { sleep 0.1 && seq 100000; } | POLL_FAILS=1 perl -e "$script" "$BIN/faulty" '' | { sleep 0.2 && cat; } >got
    seq 100000 | cmp - got
}

@test "a read error is reported after the matches before it" {
    need_faulty
    printf 'a1\na2\na3\n' >input
    FAIL_READ=2 gives 2 'a1\n' faulty --buffer-size=3 a input
    said 'input: Input/output error'
}

@test "any allocation may fail" {
    need_faulty
    mkdir -p top/sub
    printf 'a\nÉb\n' | tee top/sub/file >patterns
    for arguments in '-ri --color=always -C1 -f patterns top' '--compare --tables a patterns'; do
        for ((n = 1; n < 1000; n++)); do
            # shellcheck disable=SC2086 # several arguments
            FAIL_ALLOCATION=$n faulty $arguments >/dev/null 2>messages && break
            same "$? $(<messages)" "2 $BIN/faulty: memory exhausted"
        done
        ((n > 20 && n < 1000))
    done
}

@test "files under /proc, which claim to be empty, are read" {
    [[ -r /proc/self/status ]] || skip "no /proc"
    gives 0 'Name:\tkmpgrep\n' kmpgrep Name: /proc/self/status
}

@test "a file that shrinks while its segments are read ends early" {
    need_faulty
    for threads in 2 3; do
        seq 1000000 4999999 >input
        SHRINK=input SHRINK_TO=6000000 gives 0 '750000\n' faulty -j$threads -c '' input
        said_nothing
    done
}

# The second size is in the last page of a segment, whose lost bytes read as NULs, with no signal.
@test "a file that shrinks while it is mapped ends early" {
    need_faulty
    [[ $OSTYPE == linux* ]] || skip "only Linux tells whether mapping pays"
    seq 1000000 4999999 | tr '\n' '\0' >whole
    for size in 14000000 $((16 * 1024 * 1024 - 800)); do
        for threads in 2 3; do
            cp whole input
            SHRINK_MAPPED=input SHRINK_TO=$size gives 0 "$((size / 8))\n" faulty -j$threads -zvc x input
            said_nothing
        done
    done
}

@test "--line-buffered writes a line out before the next read, in every form" {
    need_faulty
    printf 'a\nb\n' >input
    for options in '-v b' '-n a' '--json a' '--passthru --replace=c a'; do
        # shellcheck disable=SC2086 # several options
        KILL_AT_READ=2 faulty --text --line-buffered --buffer-size=2 $options input >got || true
        [[ -s got ]]
    done
    KILL_AT_READ=2 faulty --text --buffer-size=2 a input >got || true
    [[ ! -s got ]]
}

# The search stalls on the full pipe while the file changes.
search_while() {
    kmpgrep --buffer-size=4K -j1 "${@:2}" input 2>messages | { read -r && $1 && cat; } >got
    status=${PIPESTATUS[0]}
}

@test "a file that grows while it is read is read to its new end" {
    seq 500000 >input
    append() { echo last >>input; }
    search_while append ''
    same "$status $(tail -n 1 got)" '0 last'
}

@test "a file that shrinks before a long line is read again gets a message" {
    { seq 100 && repeat 20M x && echo; } >input
    empty() { : >input; }
    search_while empty --text ''
    same "$status" 2
    said 'input: file shrank while it was being read'
}

@test "an input that is also the output is refused, unless little is printed" {
    echo x | tee a >out
    # shellcheck disable=SC2094 # that is the fault
    kmpgrep x a out >>out 2>messages || status=$?
    same "$status $(xargs <out)" '2 x a:x'
    said 'out: input file is also the output'
    # shellcheck disable=SC2094
    kmpgrep -c x out >>out
    same "$(tail -n 1 out)" 2
}

@test "a line is reported when it arrives" {
    mkfifo in out
    for options in -n '-oi' '-w -A1' '--decompress -e other' '--offsets -e xyzzy'; do
        # shellcheck disable=SC2086 # several options
        kmpgrep $options -e x <in >out 3>&- &
        exec 7>in 8<out
        echo x >&7
        read -r -t 60 line <&8
        [[ $line == *x ]]
        exec 7>&- 8<&-
        wait $!
    done
}

@test "-m, -q and -l end on endless input" {
    gives 0 'y\n' kmpgrep -m1 y < <(yes)
    gives 0 'y\ny\n' kmpgrep -m1 -A1 y < <(yes)
    gives 0 'y\ny\n' kmpgrep -m2 -o y < <(yes)
    gives 0 '' kmpgrep -q y < <(yes | tr -d '\n')
    gives 0 '(standard input)\n' kmpgrep -vl n < <(yes)
}

@test "after -m, a seekable standard input is just past the last selected line" {
    seq 9 >input
    three_searches() { kmpgrep -m1 3 && kmpgrep -m1 -A1 -b 5 && kmpgrep -m2 -vc 7 && cat; }
    gives 0 '3\n2:5\n4-6\n2\n9\n' three_searches <input
}

@test "a binary match leaves no writer with a broken pipe" {
    set -o pipefail
    { printf 'x\0' && seq 1000000; } | kmpgrep x 2>messages
    said 'binary file matches'
}

# Usage: answers_at_once TEXT OUTPUT ARGUMENT...
# The pipe stays open after TEXT, so a search that waits for more runs into the time limit.
answers_at_once() {
    rm -f fifo && mkfifo fifo
    exec 7<>fifo
    printf %b "$1" >&7
    gives 0 "$2" timeout 20 kmpgrep "${@:3}" fifo
    exec 7>&-
}

@test "a stream that pauses is searched as far as it has come" {
    need_gnu timeout
    answers_at_once 'ready\n' '' --multiline -qi ready
    answers_at_once 'prÊt' '0\n' --multiline -m1 -i prêt
    answers_at_once 'ready€' '0\n' --multiline -m1 -w ready
    answers_at_once 'ready!\n' 'ready!\n' --multiline -m1 --around=9 ready
    answers_at_once 'a\nb\n' '0:a\nb\n' --multiline -m1 -i -e $'a\nb' -e $'a\nb and more'
    answers_at_once 'a key.' '2:key\n' --multiline -m1 -e key -e keyboard -e something-longer
    answers_at_once 'a key.' '1\n' --multiline -m1 --count-matches -e key -e keyboard
    answers_at_once '>s\nACGT\n' '' --fasta -q -e ACGT -e ACGTACGT
}

@test "leading context needs TMPDIR only for lines that are printed" {
    { echo first && repeat 10M x && printf '\nb\nc\nneedle\n'; } >input
    export TMPDIR=$PWD/missing
    for size in 1K 192K; do
        gives 1 '' kmpgrep --buffer-size=$size -B1 needle < <(head -n 2 input)
        gives 0 'b\nc\nneedle\n' kmpgrep --buffer-size=$size -B2 needle < <(cat input)
    done
    gives 0 '99999\n100000\n' kmpgrep -B1 100000 < <(head -n 2 input && repeat 1M y && seq 100000)
    gives 2 '' kmpgrep -B3 needle < <(cat input)
    said TMPDIR
}

@test "a window too large for memory is an error of that file alone" {
    need_format xz
    [[ -z ${SANITIZED:-} ]] || skip "a sanitizer needs more address space"
    echo needle | tee before >after
    xz --lzma2=dict=1GiB,mf=hc3 <before >wide.xz
    gives 2 'before:needle\nafter:needle\n' \
        bash -c 'ulimit -v 300000; kmpgrep --decompress needle before wide.xz after'
    said 'wide.xz: cannot hold the window of this xz data'
}

@test "a file of the kernel's shows each line when it comes, and does not hold up -r" {
    need_gnu timeout
    need_faulty
    mkdir top && echo event 1 >top/trace && echo event 2 >other
    export POSE=kernel POSE_AS=top/trace
    gives 0 'event 1\n' timeout 20 "$BIN/faulty" -m1 event top/trace
    # Enough files for threads to start before it.
    mkdir many && seq 300 | split -l 1 - many/
    for threads in 1 2; do
        gives 2 'top/trace:event 1\nother:event 2\n' timeout 20 "$BIN/faulty" -j$threads -r event many top other
        same "$(<messages)" "$BIN/faulty: top/trace: Resource temporarily unavailable"
    done
}

@test "a disk is searched on several threads" {
    need_faulty
    seq 2000000 >disk
    POSE=disk POSE_AS=disk LOG_THREADS=1 gives 0 '1999999:1999999\n' faulty -j2 -n 1999999 disk
    same "$(<messages)" thread
}

@test "a disk that is a character device is read in whole sectors" {
    need_faulty
    { seq 1000000 && repeat 4096 '\n'; } | head -c $((1682 * 4096)) >disk
    for options in -j1 -j2 '-j2 --archives' '-j2 -B1 -m1'; do
        # shellcheck disable=SC2086 # several words
        POSE=raw-disk POSE_AS=disk "$BIN/faulty" $options -hb 999999 disk | tail -n 1 >got
        same "$(<got)" 6888881:999999
    done
}

@test "a line is printed before a wait on what cannot be polled, as a terminal on macOS" {
    need_faulty
    mkfifo in out
    POLL_FAILS=1 "$BIN/faulty" --decompress a <in >out &
    exec 5>in 6<out
    for word in a1 a2; do
        echo $word >&5
        read -rt 20 line <&6
        same "$line" $word
    done
    exec 5>&-
    wait $!
}

@test "a pipe is enlarged only once it is busy" {
    [[ $(uname) == Linux ]] || skip "only Linux can resize a pipe"
    size_after() {
        python3 -c 'import fcntl, subprocess, sys
search = subprocess.Popen(["kmpgrep", "end"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
search.stdin.write(b"\n" * int(sys.argv[1]) + b"end\n")
search.stdin.flush()
assert search.stdout.readline() == b"end\n"
print(fcntl.fcntl(search.stdin, fcntl.F_GETPIPE_SZ) > 16 * 4096)' "$1"
    }
    [[ $(getconf PAGESIZE) == 4096 ]] || skip "pipes start larger here"
    same "$(size_after 100) $(size_after 9000000)" 'False True'
}

@test "under -r, a short first read is not taken for the end of a file" {
    need_faulty
    mkdir tree
    for name in a b c d; do echo 'a line that ends with the needle' >tree/$name; done
    INTERRUPT=1 gives 0 '1\n1\n1\n1\n' "$BIN/faulty" -j1 -rhc needle tree
}

@test "whichever read fails, the search says so and has printed only what is right" {
    need_faulty
    seq 3000 >numbers
    iconv -t UTF-16 numbers >wide
    printf '>r\nACGT\n%.0s' {1..900} >sequences
    echo 777 >patterns
    echo numbers >names
    local arguments n status
    for arguments in '-C1 -f patterns numbers' '777 wide' '--fasta --by-record CG sequences' \
        '--files-from=names 777' '--passthru --replace=X 777 numbers'; do
        # shellcheck disable=SC2086 # several arguments
        kmpgrep $arguments >expected
        for ((n = 1; n < 4; n++)); do
            status=0
            # shellcheck disable=SC2086 # several arguments
            FAIL_READ=$n faulty -j1 --buffer-size=3K $arguments >got 2>messages || status=$?
            same "$arguments $n: $status" "$arguments $n: 2"
            said 'Input/output error'
            [[ $(<expected) == "$(<got)"* ]]
        done
    done
    FAIL_READ=1 gives 2 '' faulty --compare 7 numbers
}

@test "an empty TMPDIR is as good as none" {
    same "$(TMPDIR='' "$BIN/miniature" y < <(repeat 100K x && echo y) | wc -c)" 102402
}

@test "no kind of input leaves a descriptor open" {
    need_format gzip
    mkdir -p tree/{a..z}{a,b}
    for folder in tree/*; do echo x >"$folder/.gitignore" && ln -s .. "$folder/loop"; done
    echo x | tee plain | gzip >packed
    echo plain >names
    { repeat 20K y && echo x; } >long
    many() { yes -- "$1" | head -n 40; }
    few_descriptors() (ulimit -n 24 && exec "$BIN/miniature" -j1 "$@")
    for words in "$(many packed)" "$(many long)" "$(many tree)" "$(many -fplain && many plain)" "$(many --files-from=names)"; do
        # shellcheck disable=SC2086 # one word a line
        few_descriptors -R --gitignore --decompress -ex $words >got 2>messages
        same "$(grep -c 'Too many' messages)" 0
        (($(wc -l <got) >= 40))
    done
}

@test "after -m with -o, a seekable standard input is past the whole line" {
    { echo "3 $(repeat 3000 x)" && echo next; } >input
    then_cat() { "$@" && cat; }
    gives 0 '3\nnext\n' then_cat kmpgrep --buffer-size=100 -o -m1 3 <input
    gives 0 '0\nnext\n' then_cat kmpgrep --buffer-size=100 --offsets -m1 3 <input
}

@test "a long line that cannot be read again is an error, and a segment is read again by the main thread" {
    need_faulty
    { repeat 20M x && echo y; } >input
    FAIL_PREAD=1 faulty -j1 y input >got 2>messages || status=$?
    same "$status" 2
    said 'Input/output error'
    seq 2000000 >input
    FAIL_PREAD=2 gives 0 '2000000\n' faulty -j2 -c '' input
}

@test "a NUL in what a pipe has ready makes all of it binary, though its start has been peeked at" {
    need_gnu timeout
    answers_at_once "a\n$(repeat 30000 x)\0" '' --decompress a
    said 'binary file matches'
}

@test "--line-buffered writes each line by itself, though one read has several" {
    need_faulty
    printf 'a\nb\na\n' >input
    FAIL_WRITE=2 gives 2 'a\n' faulty --line-buffered -v b input
    said 'write error: No space left'
    FAIL_WRITE=2 faulty --line-buffered --json a input >got 2>messages || same $? 2
    same "$(grep -c '"type":"match"' got)" 1
    printf '>r\nA\n%.0s' 1 2 3 >records
    FAIL_WRITE=2 gives 2 '>r\nA\n' faulty --line-buffered --fasta --by-record A records
    FAIL_WRITE=2 gives 0 'a\na\n' faulty -v b input
    FAIL_WRITE=2 faulty --json a input >got
}

@test "an error that shows only when the output is closed is an error" {
    need_faulty
    FAIL_CLOSE=1 gives 2 'a\n' faulty a <<<a
    said 'write error: Input/output error'
}

@test "a directory that cannot be listed to its end is an error, after the files that were listed" {
    need_faulty
    grep -q 'define HAVE_GETDENTS64' "$BUILD/config.h" || skip "directories are read through libc here"
    mkdir top && echo a >top/file
    FAIL_LISTING=2 gives 2 'top/file:a\n' faulty -r a top
    same "$(<messages)" "$BIN/faulty: top: Input/output error"
}

@test "no file takes the place of a closed standard error" {
    [[ -d /proc/self/fd ]] || skip "there is no /proc"
    without_stderr() { "$@" 2>&-; }
    gives 1 '0\n' without_stderr kmpgrep -c a /proc/self/fd/2
}

@test "a long line that is lost gives an error in every form, and the next file is whole" {
    need_faulty
    { echo first && repeat 300K x && printf a && repeat 600K x && echo; } >long
    echo a >short
    for options in --color=always '-o -A0' --json; do
        for read in 1 2 6; do
            # shellcheck disable=SC2086 # several options
            FAIL_PREAD=$read faulty -j1 -H $options a long short >got 2>messages && status=0 || status=$?
            same "$options $read: $status" "$options $read: 2"
            same "$(<messages)" "$BIN/faulty: long: Input/output error"
            grep -q short got
        done
    done
}

@test "a spill is closed when its input ends" {
    need_format gzip
    { repeat 60K y && echo x; } | gzip >long.gz
    few_descriptors() (ulimit -n 24 && exec "$BIN/miniature" -j1 "$@")
    few_descriptors -h --decompress x long.gz{,,,,}{,,,,,} >got
    same "$(wc -l <got)" 30
}

# Usage: shows_before_waiting RESULT ARGUMENT...
# Nobody writes to the FIFO called silent until the first line of output has come.
shows_before_waiting() {
    local line out
    rm -f silent && mkfifo silent
    exec {out}< <(kmpgrep "${@:2}")
    read -r -t 20 -u "$out" line
    : >silent
    same "$line" "$1"
}

@test "results are written before a wait for a FIFO, as an input or as a list of names" {
    echo a >file
    shows_before_waiting file:a a file silent
    shows_before_waiting file:a --files-from=silent a file
}

@test "a small buffer takes all that a pipe has ready, so a NUL makes the same part binary" {
    need_gnu timeout
    answers_at_once 'a\nb\nc\nd\n\0\n' '' --buffer-size=2 a
    said 'binary file matches'
}

@test "at a pause, a match is printed unless a longer pattern has begun with it" {
    need_gnu timeout
    local long=(-e keyboard -e something-much-longer)
    answers_at_once 'a key.' '2:key\n' --multiline -m1 -a ac -e key "${long[@]}"
    answers_at_once 'a key' '2:key\n' --multiline -m1 -e key -e something-much-longer
    answers_at_once 'a key' '2:key\n' --multiline -m1 -e key -e "$(repeat 300 x)"
    answers_at_once 'a key.' '2:k\n' --multiline -m1 -e k -e q
}

# Usage: after_first_bytes COUNT <BYTES
after_first_bytes() {
    cat >whole
    head -c "$1" whole && sleep 0.1 && tail -c +$(($1 + 1)) whole
}

@test "a pipe that pauses within a header or a mark is waited for" {
    need_format gzip
    gives 0 'a\n' kmpgrep --decompress a < <(echo a | gzip | after_first_bytes 1)
    gives 0 'a\n' kmpgrep --encoding=UTF-16 a < <(printf '\0a\0\n' | after_first_bytes 1)
    gives 0 'a\n' kmpgrep -U --encoding=UTF-32 a < <(printf '\0\0\xfe\xff\0\0\0a' | after_first_bytes 2)
    need_archives
    echo a >file && echo a >$'two\nlines'
    gives 0 'a\n' kmpgrep -h --archives a < <(tar -cf - file | after_first_bytes 3)
    gives 0 'a\n' kmpgrep -h --archives a < <(tar -cf - $'two\nlines' | after_first_bytes 20)
}

# Usage: survives_lack_of_memory FILE
# Whichever allocation fails, the search gives its match, or an error that does not blame the data.
survives_lack_of_memory() {
    local n status errors=0
    for ((n = 1; n <= 24; n++)); do
        status=0
        FAIL_MALLOC=$n LC_ALL=C faulty -j1 --archives -h 59 "$1" >got 2>messages || status=$?
        [[ $status$(<got) == 059 ]] && continue
        [[ $status == 2 && $(<messages) =~ [Mm]emory|alloc|'cannot load' ]] ||
            same "$1 $n: $status $(<messages)" 'an error about memory'
        errors=$((errors + 1))
    done
    ((errors > 0 && status == 0))
}

@test "any allocation may fail while data is unpacked, a library's too" {
    need_faulty
    need_format gzip
    [[ -z ${SANITIZED:-} ]] || skip "a sanitizer has its own malloc"
    getconf GNU_LIBC_VERSION || skip "only glibc's malloc is replaced"
    local packer tool
    for packer in zstd xz bzip2 lz4 'xz --format=lzma' gzip; do
        tool=${packer%% *}
        if ! command -v "$tool" || [[ $VERSION_TEXT != *" $tool"* ]]; then continue; fi
        seq 60 | $packer >input
        survives_lack_of_memory input
    done
    # ISA-L allocates nothing, but zlib does.
    spoil_library ISAL_FILE
    LD_LIBRARY_PATH=. survives_lack_of_memory input
}

@test "a record that cannot be read again is an error, and nothing after it is printed" {
    need_faulty
    { echo '>long' && repeat 900K A && printf 'C\n>next\nAC\n'; } >input
    FAIL_PREAD=1 gives 2 '' faulty -j1 --fasta --by-record AC input
    said 'input: Input/output error'
}

@test "a spill that cannot be read back is an error, whether to print a line or to reuse the room" {
    need_faulty
    { repeat 12M x && echo; } >line
    FAIL_PREAD=1 gives 2 '' faulty -j1 x < <(cat line)
    said 'Input/output error'
    FAIL_PREAD=1 gives 2 '' faulty -j1 -B1 y < <(cat line line line && echo y)
    said 'Input/output error'
}

# Under ASan, this also shows that the unfinished list is freed.
@test "-q leaves the rest of a list of names alone" {
    echo a >one && printf 'one\nmissing\n' >names
    gives 0 '' kmpgrep -j1 -q --files-from=names a
    said_nothing
    refuses missing -j1 -q --files-from=names b
}
