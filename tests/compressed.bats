#!/usr/bin/env bats
# Compressed files in many pieces, cut short, or with unusual headers.
load helper

# Usage: in_pieces FORMAT <TEXT
# Small blocks or frames that can be unpacked apart.
in_pieces() {
    case $1 in
    bgzf) bgzip ;;
    zstd) split -b "${PIECE:-300000}" --filter='zstd -q' ;;
    xz) xz -0 -T2 --block-size="${PIECE:-300000}" ;;
    esac
}

@test "blocks and frames that are unpacked on several threads give what one thread gives" {
    need bgzip
    seq "$(scaled 3000000)" >text
    for format in bgzf zstd xz; do
        need_format ${format/bgzf/gzip}
        in_pieces $format <text >input
        for options in '-nb 7777' '-c 1' '-n -C2 12345' '-ob 99999'; do
            # shellcheck disable=SC2086 # several options
            kmpgrep -j1 $options text >expected
            [[ -s expected ]]
            for threads in 2 8; do
                # shellcheck disable=SC2086
                within 32 kmpgrep -j$threads --decompress $options input | cmp - expected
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

@test "gzip falls back on zlib, and --version lists only what loads" {
    need_format gzip
    need_format xz
    seq 1000 | gzip >input
    echo rubbish | tee libisal.so.2 >liblzma.so.5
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
