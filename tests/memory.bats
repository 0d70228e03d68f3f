#!/usr/bin/env bats
# Memory does not grow with the input.
load helper

setup_file() {
    export LONG=$BATS_FILE_TMPDIR/long
    {
        echo before
        repeat "$(scaled 100)M" x
        printf 'needle\nafter\n'
    } >"$LONG"
}

@test "a 100 MB line whose match is at its end is printed, from a file and from a pipe" {
    { echo before && within 32 kmpgrep needle "$LONG" && echo after; } | cmp - "$LONG"
    { echo before && within 32 kmpgrep needle < <(cat "$LONG") && echo after; } | cmp - "$LONG"
    memory_was_enough
}

@test "such a line works with context, as context, and in colour" {
    within 32 kmpgrep -C1 needle "$LONG" | cmp - "$LONG"
    within 32 kmpgrep -C1 needle < <(cat "$LONG") | cmp - "$LONG"
    within 32 kmpgrep -B2 after < <(cat "$LONG") | cmp - "$LONG"
    within 32 kmpgrep -A2 before < <(cat "$LONG") | cmp - "$LONG"
    gives 0 'x\e[01;31m\e[Kneedle\e[m\e[K\n' \
        tail -c 25 < <(within 32 kmpgrep -i --color=always NEEDLE < <(cat "$LONG"))
    memory_was_enough
}

@test "counting, listing, -o, --around and --offsets hold no line, so they need no TMPDIR" {
    offset=$(($(wc -c <"$LONG") - 13))
    export TMPDIR=/nonexistent
    gives 0 '2\n' within 32 kmpgrep -vc needle < <(cat "$LONG")
    gives 0 '(standard input)\n' within 32 kmpgrep -l needle < <(cat "$LONG")
    gives 0 "2:$offset:needle\n" within 32 kmpgrep -nob needle < <(cat "$LONG")
    gives 0 'xxneedle\n' within 32 kmpgrep --around=2 needle < <(cat "$LONG")
    gives 0 "$offset\n" within 32 kmpgrep --offsets needle < <(cat "$LONG")
    memory_was_enough
}

@test "leading context may be of any length" {
    within 32 kmpgrep -B 6000000 -x 8000000 < <(seq 8000000) | cmp - <(seq 2000000 8000000)
    memory_was_enough
}

@test "offsets go past 4 GiB" {
    need_gnu truncate
    truncate -s 4G image
    printf 'LUKS\xba\xbe' >>image
    gives 0 '4294967296:LUKS\n' within 32 kmpgrep --text -ob LUKS image
    [[ -n ${SANITIZED:-} ]] || gives 0 '4294967296\n' within 32 kmpgrep --hex 4c554b53babe \
        < <(dd if=/dev/zero bs=256k count=16384 2>/dev/null && tail -c 6 image)
    memory_was_enough
}

@test "threads stay within the limit when every line matches and the reader is slow" {
    seq 6000000 >input
    for threads in 2 4 64; do
        within 32 kmpgrep -j$threads -nH '' input | { sleep 0.3 && tail -n 1; } >last
        same "$(<last)" input:6000000:6000000
    done
    memory_was_enough
}

# A search has threads while the pattern, --around and 16 bytes for boundaries fit in 32 KiB.
@test "the widest --around that starts threads, and the widest of all, stay within the limit" {
    need_faulty
    export LOG_THREADS=1
    search_around() {
        within 32 "$BIN/faulty" -j8 -h --around="$1" needle "$LONG"{,,,} >got 2>messages
        for _ in 1 2 3 4; do repeat "$1" x && echo needle; done | cmp - got
    }
    widest=$((32 * 1024 - 16 - 6))
    search_around $widest
    said thread
    for around in $((widest + 1)) 4M; do
        search_around "$around"
        said_nothing
    done
    memory_was_enough
}

@test "300,000 lines as patterns take less than 100 MiB under -x" {
    seq -f 'a line of about the length that source code has: %.0f' 300000 >patterns
    gives 0 '1\n' within 100 kmpgrep -vxc -f patterns < <(cat patterns && echo other)
    memory_was_enough
}

# Usage: random_bases COUNT LENGTH
random_bases() {
    python3 -c 'import random, sys
count, length = map(int, sys.argv[1:])
size = count * (length + 1)
text = bytearray(random.Random(1).getrandbits(8 * size).to_bytes(size, "little"))
text = text.translate(b"acgt" * 64)
text[length::length + 1] = b"\n" * count
sys.stdout.buffer.write(text)' "$@"
}

# Usage: takes_shares SHARES LIST OPTION...
# As docs/memory.md has it, a share is the list's size and 64 bytes a pattern. The program
# itself gets 4 MiB, and a huge page that the list only starts takes 2 more.
takes_shares() {
    local share=$(($(wc -c <"$2") + 64 * $(wc -l <"$2"))) status=0
    within $((6 + ($1 * share >> 20))) kmpgrep "${@:3}" --patterns-from "$2" <<<'>' >/dev/null ||
        status=$?
    same $status 1
}

@test "a large list takes no more than the manual says, whether its patterns are short or long" {
    need_accents
    random_bases "$(scaled 50000)" 20 >short
    random_bases "$(scaled 600)" 4000 >long
    for list in short long; do
        LC_ALL=C sed 's/^./é/' $list >accented
        tr gt 01 <$list | LC_ALL=C sed 's/^./?/' >wildcards
        takes_shares 1 $list
        takes_shares 2 $list -ix
        takes_shares 2 $list --count-patterns
        takes_shares 3 accented -i --ignore-accents
        takes_shares 3 $list --wide
        takes_shares 3 $list --fasta --both-strands
        takes_shares 4 wildcards --hex
        takes_shares 8 $list --fasta --both-strands --iupac
    done
    memory_was_enough
}

@test "patterns that folding does not change are not copied" {
    need_accents
    random_bases "$(scaled 1000)" 4000 | tr acgt ACGT >list
    takes_shares 1 list -i --ignore-accents
    memory_was_enough
}

@test "a million 32-mers on both strands take less than 200 MiB" {
    random_bases "$(scaled 1000000)" 32 >list
    gives 0 '1\n' within 200 kmpgrep --fasta --both-strands --count-matches -f list \
        < <(echo '>last' && tail -n 1 list | rev | tr acgt tgca)
    memory_was_enough
}

@test "sequences, decoding and --compare stream" {
    gives 0 '1\n' within 32 kmpgrep --fasta --count-matches needle < <(printf '>' && cat "$LONG")
    gives 0 '1\n' within 32 kmpgrep --encoding=LATIN1 -c needle "$LONG"
    within 32 kmpgrep --compare -a kmp needle < <(cat "$LONG") | grep -E '^kmp +1 '
    memory_was_enough
}

@test "the matches in a line are not collected before they are printed" {
    { repeat 9M a && echo; } >input
    same "$(within 32 kmpgrep --around=4M -A1 a input | head -n 3 | wc -c)" $((3 * 4194304 + 9))
    memory_was_enough
}

@test "occurrences that wait for a long pattern take no room each" {
    { for length in $(seq 100); do repeat "$length" a && echo; done && repeat 100000 a; } >patterns
    repeat 100100 a >input
    gives 0 '10005151\n' within 32 kmpgrep --count-matches --overlapping -f patterns input
    gives 0 '10005151\n' within 32 kmpgrep -m1 --count-matches --overlapping -f patterns input
    same "$(within 32 kmpgrep --offsets -f patterns input | head -n 3 | xargs)" '0:a 0:aa 0:aaa'
    memory_was_enough
}

@test "occurrences that wait to be merged with wide ones are few" {
    need_gnu sed
    mapfile -t patterns < <(awk 'BEGIN { while (length(run) < 300) print "-e" (run = run "a") }')
    repeat 9000 a >input
    sed 's/a/a\x00/g' input >wide
    gives 0 '' within 32 kmpgrep --wide -q "${patterns[@]}" input
    gives 0 '' within 32 kmpgrep --wide -qi "${patterns[@]}" wide
    memory_was_enough
}

@test "of several compressed files with large windows, only one is unpacked at a time" {
    need_format xz
    repeat 32M a | xz -T1 --lzma2=preset=0,dict=32MiB >input
    seq 400000 >first # enough work for threads to start
    gives 1 '' within 56 kmpgrep -j4 --decompress -q needle first input{,,,,,}
    memory_was_enough
}

@test "a huge directory deep in a tree is not held in memory" {
    mkdir -p top/a/b/c/d && cd top/a/b/c/d
    name=$(repeat 240 n)
    echo needle >../file
    # Hard links are quicker to make than files. Subdirectories make the walk leave this one.
    python3 -c 'import os, sys
for i in range(int(sys.argv[2])):
    name = sys.argv[1] + str(i)
    if i % 100 == 0:
        os.mkdir(name)
    elif i % 1000 == 1:
        os.symlink("x", link := name)
    else:
        os.link(link, name, follow_symlinks=False)' \
        "$name" "$(scaled 75000)"
    cd "$BATS_TEST_TMPDIR"
    gives 0 'top/a/b/c/file\n' within 12 kmpgrep -rl needle top
    memory_was_enough
}

@test "conditions on sequences, and the way back from text without accents, keep nothing of what is past" {
    need_accents
    gives 1 '' within 16 kmpgrep -j1 --fasta --per-file -l AC --and=GG \
        < <(echo '>s' && repeat "$(scaled 25)M" A)
    gives 1 '0\n' within 16 kmpgrep -j1 --ignore-accents -c eex < <(yes ééé | head -n "$(scaled 600000)")
    gives 0 '1\n' within 16 env TMPDIR=/nonexistent kmpgrep -j1 --fasta --by-record -c AC \
        < <(echo '>s' && repeat 9M A && echo C)
    memory_was_enough
}

@test "the look for packed data in a large binary file holds none of it" {
    need_gnu truncate
    need_archives
    truncate -s 40M image
    gives 1 'image:0\n' within 16 kmpgrep -j1 --archives -c needle image
    memory_was_enough
}
