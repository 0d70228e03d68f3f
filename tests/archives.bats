#!/usr/bin/env bats
# Compressed files in many pieces, and archives.
load helper

need_archives() {
    kmpgrep --version | grep '^archives:' >.formats
    grep -qw tar .formats || skip "built without libarchive"
    local tool
    for tool; do need "$tool"; done
}

make_files() {
    mkdir -p top/sub
    printf 'one\nneedle 1\n' >top/a.txt
    echo needle 2 | gzip >top/sub/b.log.gz
    printf '\xef\xbb\xbfneedle é\n' | iconv -t UTF-16LE >top/sub/c.txt
    echo hay >top/d.log
    ln -s a.txt top/link
}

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

@test "--archives searches the regular members of tar, zip, 7z and cpio" {
    need_archives zip 7z cpio
    make_files
    tar -cf x.tar top
    tar -czf x.tgz top
    zip -qry x.zip top
    7z a -snl x.7z top >/dev/null
    find top | cpio --quiet -o -H newc >x.cpio
    for archive in x.{tar,tgz,zip,7z,cpio}; do
        kmpgrep --archives -n needle "$archive" >got 2>messages
        same "$(sort got | xargs)" \
            "$archive{top/a.txt}:2:needle 1 $archive{top/sub/b.log.gz}:1:needle 2 $archive{top/sub/c.txt}:1:needle é"
        said_nothing
        gives 0 "$archive{top/d.log}\n" kmpgrep --archives -L needle "$archive"
    done
    for archive in x.{tgz,zip,cpio}; do
        gives 0 '(standard input){top/d.log}:hay\n' kmpgrep --archives --buffer-size=1 hay < <(cat "$archive")
    done
    refuses 'only from a plain file' --archives hay < <(cat x.7z)
    gives 0 'hay\n' kmpgrep --archives -h hay x.tar
    gives 0 'top/d.log:hay\n' kmpgrep --archives hay top/d.log
}

@test "globs choose among members, and a file named like an archive is opened" {
    need_archives
    make_files
    mkdir many && tar -czf many/x.tar.gz top && cp many/x.tar.gz many/y.bin && echo needle >many/plain.zip
    gives 0 'many/x.tar.gz{top/d.log}:1\n' kmpgrep --archives -rc --include='*.log' hay many
    gives 0 'needle 1\n' kmpgrep --archives -h --exclude='*.gz' --exclude=c.txt needle many/y.bin
    gives 0 'needle 1\n' kmpgrep --archives -h --exclude-dir=sub needle many/y.bin
    gives 1 '' kmpgrep --archives -r --include='*.txt' --exclude='x.*' needle many
}

@test "--archives reads .Z, lzip and .lzma, and warns of an archive in an archive" {
    need_archives compress lzip
    seq 5000 >text
    for packer in compress lzip 'xz --format=lzma'; do
        $packer <text >input
        always 0 '4999\n' -h --archives 4999
        tar -c text | $packer >input
        gives 0 'input{text}:4999\n' kmpgrep --archives 4999 input
    done
    lzip <text | head -c -9 >input
    gives 2 '' kmpgrep --archives absent input
    said 'input: '
    tar -cf inner.tar text && tar -cf outer.tar inner.tar
    gives 0 'outer.tar{inner.tar}:1\n' kmpgrep --archives -c 4999 outer.tar
    said 'outer.tar{inner.tar}: warning: this is tar data'
}

@test "an encrypted member is an error, and the others are searched" {
    need_archives zip
    echo needle | tee a b >c
    zip -q x.zip a && zip -qP secret x.zip b && zip -q x.zip c
    gives 2 'x.zip{a}:needle\nx.zip{c}:needle\n' kmpgrep --archives needle x.zip
    same "$(<messages)" 'kmpgrep: x.zip{b}: this member is encrypted'
}

@test "an archive that is cut anywhere, or corrupt, gives status 2 and one message" {
    need_archives zip cpio 7z
    echo needle >a
    seq 2000 >b
    tar -b1 -cf x.tar a b && zip -q0 x.zip a b && gzip <x.tar >x.tgz
    printf 'a\nb\n' | cpio --quiet -o -H newc >x.cpio
    broken() {
        gives 2 "$2" kmpgrep --archives -h needle input
        same "$1 $(wc -l <messages)" "$1 1"
        gives 2 "$2" kmpgrep --archives -hs needle < <(cat input)
        said_nothing
    }
    for cut in tar:1024 tar:1100 tar:5000 tar:-1024 zip:5000 zip:-100 zip:-3 cpio:5000 tgz:2000 tgz:-3; do
        head -c "${cut#*:}" "x.${cut%:*}" >input
        broken $cut 'needle\n'
    done
    sed 's/^1000$/XXXX/' x.zip >input
    broken checksum 'needle\n'
    { head -c 1030 x.tar && printf X && tail -c +1032 x.tar; } >input
    broken header 'needle\n'
    7z a x.7z a b >/dev/null && head -c -20 x.7z >input
    broken 7z ''
}

@test "a large member streams" {
    need_archives
    { repeat "$(scaled 100)M" x && echo needle; } >long
    gives 0 '(standard input){long}:1\n' within 32 kmpgrep --archives -c needle < <(tar -c long | gzip -1)
    memory_was_enough
}
