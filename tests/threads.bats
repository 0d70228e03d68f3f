#!/usr/bin/env bats
# The output of several threads is that of one. CI runs this file under ThreadSanitizer too.
load helper

setup_file() {
    export LARGE=$BATS_FILE_TMPDIR/large TREE=$BATS_FILE_TMPDIR/tree
    seq 2000000 >"$LARGE"
    mkdir -p "$TREE"/{a,b}
    seq 300000 | split -l 1000 - "$TREE/a/"
    seq 900000 | split -l 300000 - "$TREE/b/"
    printf '777\0\n' >"$TREE/a/binary"
    ln -s nowhere "$TREE/a/broken"
    ln "$LARGE" "$TREE/b/large"
}

# Usage: as_one_thread STATUS ARGUMENT...
# Runs that all fail, or all say nothing, would agree too. So the first must give STATUS and output.
as_one_thread() {
    local threads status=0
    kmpgrep -j1 --buffer-size=64K "${@:2}" >expected 2>&1 || status=$?
    same "$status" "$1"
    [[ -s expected ]]
    for threads in 1 2 8 64; do
        status=0
        kmpgrep -j$threads "${@:2}" >got 2>&1 || status=$?
        same "$status" "$1"
        cmp expected got
    done
}

@test "random searches give the same with any threads, algorithm and buffer size" {
    # The miniature is compared with itself, so first see that it searches at all.
    gives 0 '1999999:1999999\n' "$BIN/miniature" -j2 -n 1999999 "$LARGE"
    "$BIN/differential" "$BIN/miniature" self 3 "$(scaled 1000)" 40000
}

# Usage: workers_supply KIND LEAST INPUT ARGUMENT...
# With INPUT as standard input, the miniature gives the same on three threads as on one, and at least
# LEAST results of that kind are the workers'.
workers_supply() {
    "$BIN/miniature" -j1 "${@:4}" < <(cat "$3") >expected || (($? == 1))
    [[ -s expected ]]
    WORK_COUNTS=counts "$BIN/miniature" -j3 "${@:4}" < <(cat "$3") >got || (($? == 1))
    cmp expected got
    (($(sed -n "s/^$1 //p" counts) >= $2)) || same "${*:4}: $(xargs <counts)" "$1 $2 or more"
}

# For searches in which the main thread may have to do the workers' parts again.
same_on_threads() {
    workers_supply segments 0 /dev/null "$@"
}

# Each line is the kind of input and the options for one method of searching.
methods() {
    cat <<'END'
lines -n 777
lines -C1 7777
lines -v -e 1 -e 2 -e 3 -e 4 -e 5
lines -c 77
lines -ob 777
lines 77 --and=33 --not=1
lines --passthru --replace=X 777
lines --mask=secrets
lines --suffix-prefix -c 777x
lines --per-file -L 777 --and=absent
lines --hex 0a3737373737
fasta --fasta ACCA
fasta --fasta --mismatches=1 CCCCC
fasta --fasta --by-record -c ACCA
END
}

make_samples() {
    seq 100000 >lines
    echo 7777 >secrets
    seq 50000 | sed 'y/0123456789/ACGTTGGTGG/; s/.*/>r\n&GATTACA/' >fasta
}

@test "workers supply the segments of a large file, for each method" {
    need_gnu sed
    make_samples
    while read -r kind options; do
        # shellcheck disable=SC2086 # several options
        workers_supply segments 20 /dev/null $options "$kind"
    done < <(methods)
}

@test "workers supply the batches of a pipe and of a decompressor, for each method" {
    need_gnu sed
    need_format gzip
    make_samples
    gzip -k lines fasta
    while read -r kind options; do
        # shellcheck disable=SC2086 # several options
        workers_supply batches 20 "$kind" $options
        # shellcheck disable=SC2086 # several options
        workers_supply batches 20 /dev/null --decompress $options "$kind.gz"
    done < <(methods)
}

@test "workers supply the files of a tree and its listings" {
    workers_supply files 250 /dev/null -rn 7777 "$TREE/a"
    workers_supply files 250 /dev/null -c 7777 "$TREE"/a/??
    mkdir -p tree/{1..20}/{1..10}
    echo 7777 >tree/9/9/file
    workers_supply listings 100 /dev/null -r 7777 tree
}

@test "workers decode text in batches" {
    seq 100000 >latin1
    iconv -f UTF-8 -t UTF-16 latin1 >utf16
    workers_supply blocks 100 /dev/null -n 7777 utf16
    # A character of two units may straddle any read.
    seq -f '%g 😀é😀' 20000 | tee text | iconv -f UTF-8 -t UTF-16 >utf16
    "$BIN/miniature" -j3 '' utf16 | cmp - text
    workers_supply blocks 100 /dev/null --encoding=latin1 -n 7777 latin1
}

@test "workers unpack the blocks of each format that has them" {
    need bgzip
    for format in zstd xz bzip2; do need_format $format; done
    seq 20000 | split -l 200 - part
    for program in bgzip zstd 'xz -T2 --lzma2=dict=4k' bzip2; do
        for part in part*; do $program -c "$part"; done >input
        workers_supply blocks 10 /dev/null --decompress -n 777 input
    done
}

@test "one large file" {
    while read -r options; do
        # shellcheck disable=SC2086 # several options
        as_one_thread 0 $options "$LARGE"
    done <<'END'
-c 77
-nb 777
-v 1
-nH 1
-onT -e 1234 -e 234
-n -C2 77777
-m 3000 -n 777
-l 1999999
--hex -n 0a3137373737370a
END
}

@test "a large file that turns binary, or has no lines" {
    { cat "$LARGE" && printf '\0' && cat "$LARGE"; } >input
    as_one_thread 0 -n 77777 input
    as_one_thread 1 -I 77777 input
    tr -d '\n' <"$LARGE" >input
    as_one_thread 0 -ob 1777771 input
    as_one_thread 0 -c 1777771 input
    same "$(<got)" 1
}

@test "what a worker learns of a binary file or of bad UTF-8 is not lost" {
    { seq 50000 && printf '\0\n' && seq 50001 99999; } >input
    gives 0 '777\n' "$BIN/miniature" -j3 -x -e 777 -e 77777 input
    said 'binary file matches'
    { seq 50000 && printf '777\351\n' && seq 50001 99999; } >input
    gives 0 '49777\n50777\n' "$BIN/miniature" -j3 -e 49777 -e $'7\351' -e 50777 input
    said 'binary file matches'
}

@test "lines are cut to a terminal's width whoever finds them" {
    seq -f '%g and more text than the terminal has room for' 30000 >input
    for threads in 1 3; do
        COLUMNS=30 on_terminal "'$BIN/miniature' -j$threads -p --color=never 777 input" >$threads
    done
    same "$(tail -n 1 3)" $'29777:29777 and more text tha…\r'
    cmp 1 3
}

@test "many files, with messages in their places" {
    for options in -n -c -L '-C1 -e 1000' '-h -e 0'; do
        # shellcheck disable=SC2086 # several options
        as_one_thread 2 -R $options -e 7777 -e 777 "$TREE"
        grep -F "$TREE/a/broken: No such file" got
    done
    for threads in 1 2 8; do
        gives 0 '' kmpgrep -j$threads -rq 1999999 "$TREE"
        said_nothing
    done
}

@test "large inputs start threads, and small ones and early answers do not" {
    need_faulty
    export LOG_THREADS=1
    gives 0 '1\n' "$BIN/faulty" -j3 -c 1999999 "$LARGE"
    same "$(xargs <messages)" 'thread thread'
    gives 1 '' "$BIN/faulty" -j3 x "$TREE"/a/a?
    said_nothing
    gives 0 '' "$BIN/faulty" -j3 -q 77 "$LARGE"
    said_nothing
}

@test "-j N starts N - 1 threads in all, whatever there is to do" {
    need_faulty
    LOG_THREADS=1 gives 0 '1\n1\n1\n' "$BIN/faulty" -j8 -hc 1999999 "$LARGE" "$LARGE" "$LARGE"
    same "$(wc -l <messages)" 7
}

@test "-j is honoured up to 64" {
    need_faulty
    for threads in 64 100; do
        LOG_THREADS=1 gives 0 '1\n' "$BIN/faulty" -j$threads -c 1999999 "$LARGE"
        same "$(wc -l <messages)" 63
    done
}

# Usage: threads_under CGROUP_LINE [FILE CONTENT]...
# Prints how many threads a search starts by default, with those files under /sys/fs/cgroup.
threads_under() {
    rm -rf root
    mkdir -p root/proc/self
    printf '5:cpuset:/\n%s\n' "$1" >root/proc/self/cgroup
    for ((; $# > 1; )); do
        mkdir -p "$(dirname "root/sys/fs/cgroup/$2")"
        echo "$3" >"root/sys/fs/cgroup/$2"
        shift 2
    done
    SYSTEM_ROOT=root LOG_THREADS=1 gives 0 '1\n' "$BIN/faulty" -c 1999999 "$LARGE"
    grep -c thread messages || true
}

@test "the default number of threads respects a cgroup's CPU quota, in both versions" {
    need_faulty
    (($(threads_under 0::/a/b a/b/cpu.max 'max 100000') > 0)) || skip "there is one processor"
    same "$(threads_under 0::/a/b a/b/cpu.max '100000 100000')" 0
    same "$(threads_under 0::/a/b a/b/cpu.max 'max 100000' a/cpu.max '50000 100000')" 0
    same "$(threads_under 0::/ cpu.max '150000 100000')" 1
    same "$(threads_under 2:cpu,cpuacct:/docker/x cpu/cpu.cfs_quota_us 10 cpu/cpu.cfs_period_us 10)" 0
    (($(threads_under 2:cpu:/ cpu/cpu.cfs_quota_us -1 cpu/cpu.cfs_period_us 10) > 0))
}

@test "a tree on the disk gets more threads, unless -j is given" {
    need_faulty
    LOG_THREADS=1 gives 0 "$TREE/b/large\n" "$BIN/faulty" -rl 1999999 "$TREE"
    [[ -s messages ]] || skip "there is one processor"
    ON_DISK=1000 LOG_THREADS=1 gives 0 "$TREE/b/large\n" "$BIN/faulty" -rl 1999999 "$TREE"
    same "$(wc -l <messages)" 15
    ON_DISK=1000 LOG_THREADS=1 gives 0 "$TREE/b/large\n" "$BIN/faulty" -j2 -rl 1999999 "$TREE"
    same "$(wc -l <messages)" 1
}

@test "under a limit on address space, a tree on the disk gets no more threads" {
    need_faulty
    [[ -z ${SANITIZED:-} ]] || skip "a sanitizer needs the address space"
    ulimit -v 900000
    ON_DISK=1000 LOG_THREADS=1 gives 0 "$TREE/b/large\n" "$BIN/faulty" -rl 1999999 "$TREE"
    (($(wc -l <messages) < 8))
}

@test "a file gives the same wherever it stops coming from the disk" {
    need_faulty
    cat "$LARGE"{,,,} >input
    kmpgrep -j1 -nC1 77777 input >expected
    [[ -s expected ]]
    for reads in 1 2 1000; do
        ON_DISK=$reads "$BIN/faulty" -j2 -nC1 77777 input | cmp expected -
    done
}

@test "an answer does not wait for a later file that would take minutes" {
    need_gnu head timeout
    need_format gzip
    seq 1200000 | gzip -1 >miss.gz
    echo needle | gzip | cat miss.gz{,,,,} - >hit.gz
    head -c 16M /dev/zero | gzip >member
    yes member | head -n 8192 | xargs cat >huge.gz
    for threads in 2 2 2 3; do
        gives 0 '' timeout 20 kmpgrep -j$threads --decompress -q needle miss.gz hit.gz huge.gz{,,}
    done
}

@test "the search goes on if no thread can start" {
    need_faulty
    FAIL_THREADS=1 gives 0 "$TREE/b/large\n" "$BIN/faulty" -j4 -rl 1999999 "$TREE"
}

# The pattern of NULs keeps the holes from being skipped.
@test "-q, -l and -m stop early in a file that would take hours to read" {
    need_gnu truncate
    cp "$LARGE" input
    truncate -s 8T input || skip "no room for a sparse file"
    printf '1900000\n\0\0\n' >patterns
    gives 0 '' kmpgrep -j4 --text -q -f patterns input
    gives 0 'input\n' kmpgrep -j4 --text -l -f patterns input
    gives 0 '1900000\n' kmpgrep -j4 --text -m1 -f patterns input
}

@test "the holes of a sparse file are skipped, unless they can match" {
    need_gnu truncate
    truncate -s 4T input || skip "no room for a sparse file"
    echo needle >>input
    truncate -s 8T input
    gives 0 '1\n' kmpgrep -c needle input
    gives 0 '4398046511102\n' kmpgrep --hex 00006e input
    gives 0 '4398046511105:needle\n\0' kmpgrep -zn needle input
    truncate -s 20M small
    gives 0 '10485760\n' kmpgrep --hex --count-matches 0000 small
    gives 0 '20971520\n' kmpgrep -vc needle small
}

@test "-m ends at the same place on any number of threads, for each method" {
    need_gnu sed
    make_samples
    while read -r kind options; do
        [[ $options != *--mask* && $options != *--per-file* ]] || continue
        # shellcheck disable=SC2086 # several options
        same_on_threads -m100 $options "$kind"
    done < <(methods && echo 'fasta --fasta --by-record ACCA' && echo 'lines --count-matches 777')
}

@test "sequences of any layout give the same on several threads" {
    need_gnu sed
    seq 9000 | sed 'y/0123456789/ACGTTGGTGG/' >bases
    sed 's/.*/@r\n&AC\n+\n@&+/' bases >reads
    { echo '>long' && cat bases && echo ">$(repeat 300 n)" && cat bases && echo '>' && cat bases; } >genome
    sed 's/$/ 10\n;ACCA/' genome >numbered
    workers_supply segments 1 /dev/null --fasta ACCA reads
    workers_supply segments 1 /dev/null --fasta ACCA genome
    { echo ">a $(tr -d '\n' <bases)" && cat bases && echo ">b $(tr -d '\n' <bases)" && echo ACCAGGGG; } >described
    for file in reads genome numbered described; do
        for options in ACCA '-e ACCA -e CCAGGTTGGA' '--by-record GGGG' '--per-file -L ACCA --and=AAAAAAAAAA'; do
            # shellcheck disable=SC2086 # several options
            same_on_threads --fasta $options "$file"
        done
    done
}

@test "small files that are decoded for a filter, or whose numbers are aligned, give the same on several threads" {
    mkdir tree && seq 300 | split -l 1 - tree/
    printf '\xff\xfe7\x007\0\n\0' >tree/m
    seq 999 >tree/n
    workers_supply files 100 /dev/null -rh --sort=path --passthru --replace=X 77 tree
    workers_supply files 100 /dev/null -rnT --sort=path 77 tree
    workers_supply files 100 /dev/null -r --sort=path --count-patterns --csv -e 77 -e 9 tree
}

@test "threads do not cut wrapped base64 where the pattern of a condition crosses" {
    for place in 20 30; do
        { repeat $place x && printf k3y.0123456789.abcdefghijklmnopqrstuvwxy && repeat 50 x; } | base64
    done >block
    yes "$(<block)" | head -n 20000 >input
    gives 0 '8000\n' kmpgrep -j1 -c --also-encoded '' --and=k3y.0123456789.abcdefghijklmnopqrstuvwxy input
    gives 0 '8000\n' "$BIN/miniature" -j3 -c --also-encoded '' --and=k3y.0123456789.abcdefghijklmnopqrstuvwxy input
}

@test "what looks beside a match gives the same on several threads, in one very long line" {
    seq -s ' ' 40000 >input
    workers_supply segments 1 /dev/null -ob 777 input
    for options in '-obw -e 77 -e 7 -e 1' '--around=3 777' '-o --column 777' '--per-file -L 40000 --and=absent' \
        '--per-file -Lw 40000 --and=000'; do
        # shellcheck disable=SC2086 # several options
        same_on_threads $options input
    done
    same_on_threads --per-file -l 1 --not=absent input
    same_on_threads --per-file -L 1 --not=40000 input
}

@test "a bad record far into a file has the same line number on several threads" {
    need_gnu sed
    seq 3000 | sed 'y/0123456789/ACGTTGGTGG/' >bases
    { sed 's/.*/@r\n&AC\n+\n@&+/' bases && printf '@long\n' && cat bases; } >input
    for options in AAAA '--by-record AAAA'; do
        # shellcheck disable=SC2086 # several options
        "$BIN/miniature" -j3 --fasta $options input >got 2>messages || same $? 2
        said 'line 12001: the FASTQ record that starts here is cut short'
    done
}

@test "a match across a cut in a sequence is counted once, with or without errors" {
    need_gnu sed
    { echo '>s' && seq 9000 | sed 'y/0123456789/ACGTTGGTGG/'; } >genome
    for options in '--count-matches -e GG -e CGGTG' '-o --mismatches=1 CCCGCCCA' '-o --edits=1 CCCGCCCA' \
        '--by-record -c CCCCCCCCCCC' '--per-file -l CCC --and=GGGGGGGG'; do
        # shellcheck disable=SC2086 # several options
        same_on_threads --fasta $options genome
    done
}

@test "line numbers in UTF-16, JSON and counts of many patterns are the same on several threads" {
    seq 9000 >lines
    iconv -t UTF-16LE lines >wide
    same_on_threads --wide -n 77 wide
    seq 300 >patterns
    workers_supply segments 5 /dev/null --count-patterns -f patterns lines
    "$BIN/miniature" -j1 --json 77 lines | grep -v elapsed >expected
    "$BIN/miniature" -j3 --json 77 lines | grep -v elapsed | cmp - expected
    printf 'A=info\n' >secrets
    { repeat 5000 '\n' && printf 'x info'; } >stream
    workers_supply batches 0 stream --mask=secrets
}

@test "-m leaves a seekable standard input at the same place on several threads" {
    seq 20000 >input
    rest() { "$BIN/miniature" "$@" >/dev/zero && head -n 1; }
    gives 0 '15778\n' rest -j3 -m25 777 <input
    gives 0 '15778\n' rest -j3 -m25 -c 777 <input
}

@test "a hole at the end of a file is skipped or searched as NULs are" {
    need_gnu truncate
    seq 3000 >input
    truncate -s 1M input || skip "no room for a sparse file"
    echo x >>input
    printf '\0\0\n\0a\n' >patterns
    for options in '-zn x' '-c x' '--hex --count-matches 00' '--hex --count-matches 000000' \
        '--hex --count-matches --mismatches=1 0001' '-zc -e x -e 3000' '--text --passthru --replace=y x'; do
        # shellcheck disable=SC2086 # several options
        same_on_threads $options input
    done
}

@test "a worker finds no match in what it reads to warm up, and a next file starts afresh" {
    awk 'BEGIN { srand(1); print ">s"; for (i = 1; i <= 20000; i++)
        printf "%s%s", substr("ACGT", int(rand() * 4) + 1, 1), i % 60 ? "" : "\n" }' >genome
    tail -n +2 genome | cut -c 1-23 | head -n 150 >guides
    same_on_threads --fasta --both-strands -f guides genome genome
    same "$(wc -l <got)" 300
}

@test "a line of UTF-16 or of a spill is numbered and printed alike after another file" {
    seq 9000 | tr -d '\n' | tr 9 '\n' | iconv -t UTF-16LE >wide
    same_on_threads --wide -n 77 wide
    { repeat 20000 x && echo a; } | iconv -t UTF-16 | tee one >two
    "$BIN/miniature" -j1 -h a one two >got
    same "$(uniq -c got | awk '{ print $1, length($2) }')" '2 20001'
    { repeat 400 y && echo b; } >first
    { repeat 400 z && echo b; } >second
    gives 0 "$(cat first second)\n" "$BIN/miniature" -j1 -h b first second
}

@test "workers leave a file to the main thread if its window would take too much memory" {
    need_archives
    for format in zstd xz bzip2; do need_format $format; done
    repeat 1500K a >text
    seq 2000 >first # enough work for threads to start
    # Usage: supplied COUNT COMPRESSOR...
    supplied() {
        "${@:2}" <text >packed
        WORK_COUNTS=counts gives 1 '' "$BIN/miniature" -j8 --archives -q b first packed
        same "${*:2}: $(grep files counts)" "${*:2}: files $1"
    }
    supplied 2 zstd --zstd=wlog=19
    supplied 1 zstd --zstd=wlog=21
    supplied 2 xz -Flzma --lzma1=preset=0,dict=512K
    supplied 1 xz -Flzma --lzma1=preset=0,dict=2M
    supplied 1 bzip2
}

@test "under -z, a hole is many empty lines, which -v, the empty pattern and --passthru select" {
    need_gnu truncate
    truncate -s 100K input || skip "no room for a sparse file"
    echo x >>input
    gives 0 '102400\n' "$BIN/miniature" -j2 -zvc x input
    gives 0 '102401\n' "$BIN/miniature" -j2 -zc '' input
    gives 0 '102401:x\n\0' "$BIN/miniature" -j2 -zn x input
    same_on_threads -z --passthru x input
}

@test "what a worker selects while it warms up does not count towards -m or the statistics" {
    seq 20000 >lines
    for count in 333 400 555; do same_on_threads -m$count -A1 77 lines; done
    for threads in 1 3; do
        "$BIN/miniature" -j$threads --json -A1 77 lines | tail -n 1 | grep -o '"match[a-z_]*":[0-9]*' >counts-$threads
    done
    same "$(xargs <counts-3)" 'matched_lines:560 matches:562'
    cmp counts-1 counts-3
}

@test "a worker gives the hint for a small file that the main thread would" {
    mkdir tree && seq 300 | split -l 1 - tree/
    printf 'caf\xe9\n' >tree/m
    gives 1 '' "$BIN/miniature" -j3 -r --sort=path café tree
    said 'tree/m: hint: the pattern is UTF-8'
}

@test "a worker takes no header for sequence, and no quality lines for a record" {
    yes $'>AAAAAAAAAAAAAAA\nCCCCCCCCCCCCCCCCCCCCCCCCCCC' | head -n 6000 >fasta
    gives 1 '0\n' "$BIN/miniature" -j3 --fasta --count-matches AAAACCC fasta
    gives 1 '0\n' "$BIN/miniature" -j3 --fasta --count-matches AAAACCC < <(cat fasta)
    # The quality has 11 letters for each record that it seems to hold.
    { echo @r && repeat 1100 G && printf '\n+\n' && yes $'@a\nACAC\n+\nIIII' | head -n 400; } >record
    cat record{,,,,,,,}{,,,,} >fastq
    gives 1 '0\n' "$BIN/miniature" -j3 --fasta --count-matches ACAC fastq
    gives 0 '40\n' "$BIN/miniature" -j3 --fasta --by-record -vc ACAC fastq
}

@test "a file of records that workers have searched leaves nothing over for the next input" {
    yes $'>r\nACGT' | head -n 9000 >large
    gives 0 'large:4500\n(standard input):1\n' "$BIN/miniature" -j3 --fasta --by-record -c CG large - <<<$'>s\nCG'
}

@test "leading context may reach back over a cut, or just to the group before it" {
    seq 20000 >lines
    for options in '-B99 00' '-B60 777' '-B30 -A69 00'; do
        # shellcheck disable=SC2086 # several options
        same_on_threads $options lines
        # shellcheck disable=SC2086
        workers_supply batches 0 lines $options # the main thread may have to redo them all
    done
}

@test "the pool gives turns in order, ends a wait though the job goes on, and takes jobs back" {
    "$BIN/pool"
}

@test "groups of context in different files are separated, whichever thread finds them" {
    gives 0 '777\n778\n--\n77777\n77778\n--\n277777\n277778\n' \
        "$BIN/miniature" -j3 -hx -A1 -e 777 -e 77777 -e 277777 "$TREE"/a/??
}
