#!/usr/bin/env bats
# Compressed files in many pieces, cut short, or with unusual headers.
load helper

# Usage: in_pieces FORMAT <TEXT
# Small blocks or frames that can be unpacked apart.
in_pieces() {
    case $1 in
    bgzf) bgzip ;;
    zstd) split -a 3 -b "${PIECE:-300000}" - piece- && zstd -qc piece-* && rm piece-* ;;
    xz) xz -0 -T2 --block-size="${PIECE:-300000}" ;;
    esac
}

# Writes a stream of short blocks, which start at any bit. A block lists the bytes that it uses, and
# in some of these that list reads as the magic number of a block, or of the end of a stream.
bzip2_blocks() {
    python3 -c 'import bz2, random, sys
random.seed(1)
BLOCK, END = f"{0x314159265359:048b}", f"{0x177245385090:048b}"
bits, crc = "", 0
for magic in [None] * 12 + [BLOCK, None, None, END, BLOCK] + [None] * 12:
    letters = [64 + i for i in range(48) if magic[i] == "1"] if magic else list(b"0123456789")
    text = bytes(letters + random.choices(letters + [10], k=random.choice([9, 300, 3000])))
    packed = "".join(f"{byte:08b}" for byte in bz2.compress(text + b"\n"))
    block = packed[32:packed.rindex(END)]
    assert not magic or magic in block[48:]
    bits += block
    crc = (crc << 1 & 0xffffffff | crc >> 31) ^ int(block[48:80], 2)
bits += f"{END}{crc:032b}"
bits += "0" * (-len(bits) % 8)
sys.stdout.buffer.write(b"BZh9" + int(bits, 2).to_bytes(len(bits) // 8, "big"))'
}

# Usage: as_on_one_thread STATUS ARGUMENT...
# For the file input, and a pipe from it. The output is left in the file expected.
as_on_one_thread() {
    local expected_status=$1 status=0
    shift
    "$BIN/miniature" -j1 "$@" <input >expected 2>messages || status=$?
    same $status "$expected_status"
    { cat expected messages && echo $status; } >alone
    for way in file pipe; do
        status=0
        case $way in
        file) "$BIN/miniature" -j3 "$@" <input ;;
        pipe) "$BIN/miniature" -j2 --buffer-size=50 "$@" < <(cat input) ;;
        esac >got 2>messages || status=$?
        { cat got messages && echo $status; } | cmp - alone
    done
}

@test "bzip2 gives what one thread gives: past false magic numbers, joined, damaged and cut" {
    need_format bzip2
    bzip2_blocks >stream
    { printf BZh1 && tail -c +5 stream && bzip2 </dev/null; } >second
    seq 1000 | split -b 900 --filter='bzip2 -2' | cat stream second - >whole
    bzip2 -dc whole >text
    cp whole input
    as_on_one_thread 0 --decompress ''
    cmp expected text
    as_on_one_thread 0 --decompress -nb -m40 12
    { cat whole && printf '\0\0\0' && cat whole && echo '1AY&SY rubbish'; } >input
    as_on_one_thread 0 --decompress ''
    said 'the bytes after the bzip2 data'
    cat text text | cmp - expected
    tar -cf - text second | split -b 9000 --filter=bzip2 >input
    if [[ $(kmpgrep --version) == *archives:*tar* ]]; then as_on_one_thread 0 --archives=2 -n 123; fi

    # In a block, in the stream's CRC, and in the first magic number of the next stream.
    bzip2 -dc stream >text
    size=$(wc -c <stream)
    for at in $((size * 3 / 4)) $((size - 2)) $((size + 7)); do
        head -c $at whole >input
        as_on_one_thread 2 --decompress ''
        said 'bzip2 data is cut short'
        { head -c $at whole && printf X && tail -c +$((at + 2)) whole; } >input
        as_on_one_thread 2 --decompress --text ''
        said 'corrupt bzip2 data'
        ((at < size - 2)) || cmp expected text
    done
    as_on_one_thread 0 --decompress -q 12
}

@test "a BGZF block that misstates a length loses no text, on any number of threads" {
    need_format gzip
    seq 3000 >text
    # Usage: misstate BLOCK MORE_PACKED MORE_TEXT
    misstate() {
        python3 -c 'import struct, sys, zlib
wrong, more_packed, more_text = map(int, sys.argv[1:])
text = open("text", "rb").read()
for i, block in enumerate([text[at:at + 250] for at in range(0, len(text), 250)] + [b""]):
    body = zlib.compress(block)[2:-4]
    packed, size = len(body) + 25 + more_packed * (i == wrong), len(block) + more_text * (i == wrong)
    sys.stdout.buffer.write(b"\x1f\x8b\x08\4" + bytes(6) + b"\6\0BC\2\0" + struct.pack("<H", packed)
                            + body + struct.pack("<II", zlib.crc32(block), size))' "$@" >input
    }
    for block in {20..25}; do
        for more in -1 8 100; do
            misstate "$block" $more 0
            as_on_one_thread 0 --decompress ''
            cmp expected text
        done
        misstate "$block" 0 -240
        as_on_one_thread 2 --decompress ''
        said 'corrupt gzip data'
        cmp -n $((250 * (block + 1))) expected text
    done
}

@test "a pipe that pauses within a bzip2 block does not hold back the blocks before it" {
    need_format bzip2
    { seq 4000 && echo needle; } | split -b 5000 --filter=bzip2 >first
    { seq 500 && echo needle again; } | bzip2 >second
    mkfifo in out
    "$BIN/miniature" -j2 --decompress needle <in >out 3>&- &
    exec 7>in 8<out
    { cat first && head -c 100 second; } >&7
    read -r -t 60 line <&8
    same "$line" needle
    tail -c +101 second >&7
    exec 7>&-
    same "$(cat <&8)" 'needle again'
    wait $!
}

@test "bzip2 is unpacked on several threads in bounded memory, though a block can be 45 MB" {
    need_format bzip2
    need_faulty
    seq 150000 | bzip2 >numbers
    head -c 40000000 /dev/zero | bzip2 >runs
    cat numbers numbers numbers runs numbers numbers numbers >input
    LOG_THREADS=1 gives 0 '6\n' within 32 "$BIN/faulty" -j8 --decompress -c 149999 input
    said thread
    memory_was_enough
}

@test "blocks and frames that are unpacked on several threads give what one thread gives" {
    need bgzip
    seq "$(scaled 1500000)" >text
    for format in bgzf zstd xz; do
        need_format ${format/bgzf/gzip}
        in_pieces $format <text >input
        for options in '-nb 7777' '-c 1' '-n -C2 12345' '-ob 99999'; do
            # shellcheck disable=SC2086 # several options
            kmpgrep -j1 $options text >expected
            [[ -s expected ]]
            for threads in 2 8; do
                # shellcheck disable=SC2086
                within 19 kmpgrep -j$threads --decompress $options input | cmp - expected
            done
            # shellcheck disable=SC2086
            kmpgrep -j2 --decompress $options < <(cat input) | cmp - expected
        done
    done
    memory_was_enough
}

@test "such files start threads, and so does a pipe whose search is slow" {
    need_faulty
    need_format xz
    seq 2000000 >text
    in_pieces xz <text >input
    iconv -t UTF-16 <text >wide
    export LOG_THREADS=1
    gives 0 '1\n' "$BIN/faulty" -j2 --decompress -c 1999999 input
    said thread
    gives 0 '1\n' "$BIN/faulty" -j2 -c 1999999 wide
    said thread
    gives 0 '1\n' "$BIN/faulty" -j2 -a rk -c -e 1999999 -e "$(seq -f x%g 4)" < <(cat text)
    said thread
}

@test "every format, cut or corrupt anywhere, gives matches so far, a message and status 2" {
    need bgzip
    seq 60000 >text
    for format in gzip bgzf zstd xz bzip2 lz4; do
        need_format ${format/bgzf/gzip}
        case $format in
        bgzf | zstd | xz) PIECE=600 in_pieces $format <text >whole ;;
        lz4) lz4 -B4 <text >whole ;;
        *) $format -1 <text >whole ;;
        esac
        size=$(wc -c <whole)
        for at in $((size / 3 + 1)) $((size - 5)); do
            head -c $at whole >input.cut
            { head -c $((at - 4)) whole && printf 'XXXX' && tail -c +$((at + 1)) whole; } >input.bad
            for input in input.cut input.bad; do
                for program in kmpgrep "$BIN/miniature"; do
                    status=0
                    "$program" -j2 --text --decompress '' $input >got 2>messages || status=$?
                    same "$format $input $at $status" "$format $input $at 2"
                    said "$input: "
                    # bzip2 gives nothing of a block that is not all there.
                    [[ $format == bzip2 ]] || cmp -n 20000 got text
                done
            done
        done
    done
}

@test "all the text before a fault in gzip data is searched, however little room there is for it" {
    need_format gzip
    for lines in 10 3000 12000 40000; do
        seq $lines >text
        python3 -c 'import sys, zlib
packer = zlib.compressobj(wbits=31)
sys.stdout.buffer.write(packer.compress(sys.stdin.buffer.read()) + packer.flush(zlib.Z_SYNC_FLUSH) + bytes(50))' <text >broken
        gives 2 "$lines\n" kmpgrep --decompress -c '' broken
        gzip <text | cat - broken >input
        as_on_one_thread 2 --decompress ''
        said 'corrupt gzip data'
        cat text text | cmp - expected
    done
}

@test "gzip falls back on zlib, and --version lists only what loads" {
    need_gnu head
    need_format gzip
    need_format xz
    seq 1000 | gzip >input
    for macro in ISAL_FILE LZMA_FILE; do
        spoil_library $macro
    done
    export LD_LIBRARY_PATH=$PWD
    gives 0 '777\n' kmpgrep --decompress 777 input
    gives 2 '777\n' kmpgrep --decompress 777 < <(head -c -3 input)
    kmpgrep --version | grep '^decompresses: gzip' >listed
    [[ $(<listed) != *xz* ]]
}

@test "a gzip header may have a name, a comment and a checksum, cut anywhere" {
    need_format gzip
    python3 -c 'import sys, zlib
head = b"\x1f\x8b\x08\x1e" + bytes(6) + b"\5\0AB\1\0x" + b"name\0" + b"comment" * 99 + b"\0"
head += (zlib.crc32(head) & 0xffff).to_bytes(2, "little")
packer = zlib.compressobj(wbits=31)
sys.stdout.buffer.write(2 * (head + (packer.compress(b"x\n") + packer.flush())[10:]))' >input
    always 0 'x\nx\n' --decompress x
}

@test "lz4 may start with a skippable frame, and bzip2 be followed by other bytes" {
    need_format lz4
    need_format bzip2
    { printf '\x50\x2a\x4d\x18\4\0\0\0abcd' && echo x | lz4; } >input
    gives 0 'x\n' kmpgrep --decompress x input
    { echo x | bzip2 && echo rubbish; } >input
    always 0 'x\n' --decompress x
    said 'the bytes after the bzip2 data'
}

@test "a line is shown at once after a burst that has started threads" {
    mkfifo in out
    kmpgrep -j2 -a rk -e needle -e "$(seq -f x%g 4)" <in >out 3>&- &
    exec 7>in 8<out
    for round in 1 2; do
        { seq "$(scaled 1000000)" && echo "needle $round"; } >&7
        read -r -t 60 line <&8
        same "$line" "needle $round"
    done
    exec 7>&- 8<&-
    wait $!
}

@test "lz4 and zstd may start with skippable frames of any size" {
    skippable() { printf '\x5a\x2a\x4d\x18\0\4\0\0' && repeat 1024 x; }
    for format in lz4 zstd; do
        need_format $format
        { skippable && skippable && echo needle | $format && skippable; } >input
        always 0 'needle\n' --decompress needle
        head -c 1500 input >short
        refuses 'cut short' --decompress needle short
    done
}

# Usage: notices_damage_at OFFSET...
# A negative offset counts from the end. The lowest bit of that byte of the file whole is turned, and
# the search must then call it corrupt.
notices_damage_at() {
    local at byte status size
    size=$(wc -c <whole)
    for at; do
        at=$(((at + size) % size)) status=0
        byte=$(od -An -tu1 -j$at -N1 whole)
        cp whole input && overwrite input $at "$(printf '\\x%02x' $((byte ^ 1)))"
        kmpgrep --text --archives -h '' input >got 2>messages || status=$?
        same "$at $status" "$at 2"
        said corrupt
    done
}

@test "damage in each part of a header or a trailer is an error" {
    need lzip
    for format in gzip xz lz4; do need_format $format; done
    seq 300 | tee text | lzip >whole
    notices_damage_at -20 -16
    xz <text >whole
    notices_damage_at 7 8 13 16 -13 -12 -8 -3
    gzip <text >input && overwrite input 3 '\x20'
    refuses 'bad header' --decompress 1 input
    { printf '\x1f\x8b\x08\x08\0\0\0\0\0\0' && repeat 2M x; } >input
    refuses 'bad header' --decompress 1 input
    lz4 -l <text >input && overwrite input 8 '\0'
    refuses 'corrupt legacy lz4' --archives 1 input
    gzip <text >whole
    notices_damage_at -8
    said 'incorrect data check'
    spoil_library ISAL_FILE
    LD_LIBRARY_PATH=$PWD notices_damage_at -8 -4
}

@test "a header that is cut short is an error, at any byte" {
    need lzip
    for format in zstd xz bzip2; do need_format $format; done
    for pair in zstd:4:7 xz:6:25 lzip:5:7 bzip2:10:11; do
        IFS=: read -r format first last <<<"$pair"
        echo x | $format >whole
        for ((len = first; len <= last; len++)); do
            { cat whole && head -c $len whole; } >input
            gives 2 'x\n' kmpgrep --archives -h x input
            said 'cut short'
        done
    done
}

@test "padding, old versions and other bytes after the data change no text" {
    need lzip
    for format in xz lz4; do need_format $format; done
    seq 3000 >text
    { xz <text && printf '\0\0\0\0\0\0\0\0' && xz <text && printf '\0\0\0\0'; } >input
    always 0 '6000\n' --decompress -c ''
    said_nothing
    for packer in lzip 'xz --format=lzma'; do
        { $packer <text && printf '\0\0\0'; } >input
        gives 0 '3000\n' kmpgrep --archives -hc '' input
        said_nothing
    done
    # Version 0 of lzip has a shorter trailer.
    lzip <text >whole
    head -c $(($(wc -c <whole) - 8)) whole >old && overwrite old 4 '\0'
    cat old whole >input
    always 0 '6000\n' --archives -hc ''
    { lz4 -l <text && echo rubbish; } >input
    always 0 '3000\n' --archives -hc ''
    said 'the bytes after'
}

@test "workers unpack zstd with runs, skippable frames and no checksum" {
    need_format zstd
    seq 99 >numbers && repeat 200 '\n' >run
    {
        zstd -c --no-check numbers
        printf '\x50\x2a\x4d\x18\2\0\0\0ab'
        zstd -c run
    } >frames
    yes frames | head -n 200 | xargs cat >input
    as_on_one_thread 0 --decompress -n ''
    zstd -dc input | grep -n '' | cmp - expected
    WORK_COUNTS=counts gives 0 '200\n' "$BIN/miniature" -j3 --decompress -c 99 input
    grep '^blocks [1-9]' counts
}

@test "an xz footer that is sound in itself must still agree with its stream" {
    need_format xz
    need python3
    for field in 0 5; do
        seq 300 | xz | python3 -c 'import sys, zlib
data = bytearray(sys.stdin.buffer.read())
data[int(sys.argv[1]) - 8] ^= 5
data[-12:-8] = zlib.crc32(data[-8:-2]).to_bytes(4, "little")
sys.stdout.buffer.write(data)' $field >input
        gives 2 '300\n' kmpgrep --decompress 300 input
        said corrupt
    done
}

@test "streams one after another give the same text wherever a read ends" {
    need bgzip
    for format in gzip zstd xz bzip2 lz4; do need_format $format; done
    for program in gzip bgzip zstd xz bzip2 lz4; do
        { echo one | $program && $program </dev/null && echo two | $program; } >input
        for size in 1 2 3 4 5 6 12; do
            gives 0 'one\ntwo\n' kmpgrep --buffer-size=$size --decompress o input
        done
        $program </dev/null >input
        gives 1 '' kmpgrep --decompress o input
        said_nothing
    done
    { echo one | gzip && head -c 9 /dev/zero && echo two | gzip; } >input
    gives 0 'one\ntwo\n' kmpgrep --decompress o input
    said_nothing
}

@test "the message tells data that is corrupt from data that is cut short" {
    for format in gzip xz; do need_format $format; done
    need_archives
    fails_with() {
        printf %b "$2" >input
        gives 2 '' kmpgrep --archives x input
        said "$1"
    }
    fails_with 'corrupt xz data' '\xfd7zXZ\0\0\x04\xe6\xd6\x1b['
    fails_with 'corrupt xz data' '\xfd7zXZ\0\0\x04\xe6\xd6\xb4F\x02\0!\x01\x16\0\0\0t/\xe5\xa3g'
    fails_with 'xz data is cut short' '\xfd7zXZ\0\0\x04\xe6\xd6\xb4F\x02\0!\x01\x16\0\0\0t/\xe5\xa3'
    fails_with 'corrupt lzip data' 'LZIP\x01N$'
    fails_with 'corrupt gzip data' '\x1f\x8b\x08\0\xe0\x02\0\0\0\xff\xff'
    [[ $(<messages) != *header* ]]
    fails_with '7z data is cut short, and none of it is searched' '7z\xbc\xaf\x27\x1c'
    fails_with 'deb data is cut short; any later members are not searched' '!<arch>\ndebian-binary'
    { echo y | xz -Flzma && echo more; } >input
    gives 1 '' kmpgrep --archives x input
    said 'the bytes after the .lzma data are not searched'
}

@test "a header that a read cuts is waited for, in long streams too" {
    need bgzip
    for format in gzip bzip2; do need_format $format; done
    for program in bgzip bzip2; do
        { echo one | $program && echo two | $program; } >pair
        cat pair{,,,}{,,,} >input
        for size in 1 3 5 26; do
            gives 0 '32\n' kmpgrep --buffer-size=$size --decompress -c o < <(cat input)
        done
    done
}

@test "data may end right after a skippable frame, a magic number or an empty block" {
    need_format lz4
    need_format zstd
    for data in '\x50\x2a\x4d\x18\0\0\0\0' '\x02\x21\x4c\x18' '\x02\x21\x4c\x18\x01\0\0\0\0'; do
        prints_nothing "$data" --archives ''
        said_nothing
    done
    need_format gzip
    gives 2 'a\n' kmpgrep --decompress a < <(echo a | gzip && printf '\x1f\x8bF\0\0\0\0\0\0\0')
    said 'corrupt gzip data'
}

@test "zlib reports damage too" {
    need_format gzip
    if [[ $(library_file ISAL_FILE) ]]; then spoil_library ISAL_FILE; fi
    seq 1000 | gzip >input
    overwrite input $(($(wc -c <input) - 6)) XX
    LD_LIBRARY_PATH=$PWD gives 2 '777\n' kmpgrep --decompress 777 input
    said 'corrupt gzip data: incorrect data check'
}

@test "a BGZF block is known by its field, though another field comes first" {
    need_format gzip
    need python3
    python3 -c 'import struct, sys, zlib
body = zlib.compress(b"a\n")[2:-4]
fields = b"XY\3\0BC\2" + b"BC\2\0" + struct.pack("<H", len(body) + 32)
sys.stdout.buffer.write(b"\x1f\x8b\x08\4" + bytes(6) + struct.pack("<H", len(fields)) + fields + body
                        + struct.pack("<II", zlib.crc32(b"a\n"), 2))' >input
    gives 2 'a\n' kmpgrep --decompress a input
    said 'it lacks its end marker'
}

@test "xz with a filter that liblzma does not know is an error that says so" {
    need_format xz
    need python3
    echo a | xz | python3 -c 'import sys, zlib
data = bytearray(sys.stdin.buffer.read())
end = 12 + 4 * data[12]
data[data.index(b"\x21\1", 14)] = 0x7e
data[end:end + 4] = zlib.crc32(data[12:end]).to_bytes(4, "little")
sys.stdout.buffer.write(data)' >input
    refuses 'options that liblzma does not know' --decompress a input
}
