#!/usr/bin/env bats
# Files as people save them: marks, line ends, encodings and compression, and the hints about them.
load helper

encode() {
    printf %b "$2" | iconv -f UTF-8 -t "$1"
}

@test "UTF-16 and UTF-32 with a mark are decoded, and offsets count decoded bytes" {
    for encoding in UTF-{16,32}{LE,BE}; do
        encode "$encoding" '\xef\xbb\xbfé😀\r\nx😀\r\n' >input
        always 0 '1:0:é😀\r\n2:8:x😀\r\n' -nb 😀
        always 1 '' -U 😀
    done
}

@test "a UTF-8 mark is no part of the first line for -x, but is printed" {
    finds '\xef\xbb\xbfa\n\xef\xbb\xbfa\n' '1:\xef\xbb\xbfa\n' -nx a
    finds '\xef\xbb\xbfa\n' '3:a\n' -xob -e "$(seq 20)" -e a
    misses '\xef\xbb\xbfa\n' -Ux a
}

@test "a -f file may have a mark and CRLF" {
    for encoding in UTF-8 UTF-16LE; do
        encode $encoding '\xef\xbb\xbfé\r\nb\r\n' >patterns
        finds 'é\nb\nc\n' 'é\nb\n' -f patterns
    done
    printf 'b\r\n' >patterns
    misses 'b\n' -U -f patterns
}

@test "-x matches a line with or without its CR, which is printed" {
    finds 'a\r\na\na\r\r\n\r\n' 'a\r\na\n' -x a
    finds 'a\r\n\r\nb\r\n' 'a\r\n\r\n' -x -e a -e '' -e "$(seq 20)"
    finds 'a\r\n' 'a\r\n' -x $'a\r'
    misses 'a\r\n' -Ux a
}

@test "-ix finds a long line with a CR among many patterns, far from any other candidate" {
    long=z$(repeat 99 m)
    LC_ALL=C finds "$(repeat 3000 .)\n${long^^}\r\n$(repeat 3000 .)" '1\n' \
        -ixc -e "$long" -e "$(seq 100000 100010)"
}

@test "a blank line in a -f file gets one warning" {
    printf 'a\n\n\n' >patterns
    finds 'x\n' 'x\n' -f patterns
    same "$(<messages)" \
        'kmpgrep: patterns:2: warning: a blank line is an empty pattern, which matches every line'
    finds 'x\n' 'x\n' -s -f patterns
    said_nothing
    finds 'a\n' 'a\n' -x -f patterns
    said_nothing
}

@test "a -f file in a legacy encoding, or with CR line ends, gets a warning" {
    printf 'x\ncaf\xe9\n' >patterns
    finds 'x\ncafé\n' 'x\n' -f patterns
    said 'patterns:2: warning: this pattern is not UTF-8'
    finds 'caf\xe9\n' 'caf\xe9\n' --text -f patterns
    said_nothing
    printf 'a\rb\r' >patterns
    misses 'a\nb\n' -f patterns
    said 'patterns: warning: lines end in CR alone'
    misses 'a\nb\n' -s -f patterns
    said_nothing
}

@test "--encoding decodes, and a mark overrides it" {
    finds 'caf\xe9\n' 'café\n' --encoding=LATIN1 café
    finds '\x93\xfa\x96\x7b\n' '日本\n' --encoding=SHIFT_JIS 本
    finds '\xff\xfe\xe9\0' 'é\n' --encoding=LATIN1 é
    finds '\xef\xbb\xbfé\n' '1\n' --encoding=LATIN1 -xc é
    finds '\xfe\xff\0a' 'a\n' -U --encoding=UTF-16 a
    refuses "unknown encoding 'klingon'" --encoding=klingon a
}

@test "bytes that do not decode hide no later match" {
    finds '\x81a\n' '�a\n' --encoding=WINDOWS-1252 a
    finds 'a\xa2\xe8\nb\xa2\xe8foo\n' '2:foo\n' --encoding=CP949 -on foo
    finds 'a+AB foo\nbar\n' 'foo\nbar\n' --encoding=UTF-7 -o -e foo -e bar
    finds '\xff\xfe\0\xd8a\0\n\0b\0x' '�a\nb�\n' -e a -e b
    finds '\xff\xfe\0\0\xff\xff\xff\xffa\0\0\0' '�a\n' a
}

@test "--decompress reads each format, in any number of parts" {
    for tool in gzip zstd xz; do
        need_format $tool
        { echo one | $tool -c && $tool -c </dev/null && echo two | $tool -c; } >input
        always 0 '1:one\n2:two\n' --decompress -n o
        seq 200000 | $tool -1 -c >input
        gives 0 '199999\n' kmpgrep --decompress 199999 input
    done
}

@test "--decompress passes other input through, and decodes what it finds inside" {
    need_format gzip
    finds '\x1f' '\x1f\n' --decompress ''
    { encode UTF-16BE '\xef\xbb\xbfé\n' | gzip && printf '\0\0\0'; } >input
    always 0 'é\n' --decompress é
}

@test "--decompress reads zstd --long" {
    need_format zstd
    gives 0 'x\n' kmpgrep --decompress x < <(echo x | zstd --long=28)
}

@test "a compression library that cannot be loaded is named" {
    need_format xz
    echo x | xz >input
    echo rubbish >liblzma.so.5
    LD_LIBRARY_PATH=$PWD refuses 'cannot decompress without liblzma.so.5' --decompress x input
}

@test "a cut or corrupt archive gives the matches so far, a message and status 2" {
    for tool in gzip zstd xz; do
        need_format $tool
        seq 200000 | $tool -1 -c >whole
        head -c -10 whole >input
        gives 2 '1000\n' kmpgrep --decompress -x 1000 input
        said "input: $tool data is cut short"
        [[ $tool != gzip ]] || continue
        { cat whole && echo trailing rubbish; } >input
        gives 2 '1000\n' kmpgrep --decompress -x 1000 input
        said "$tool data"
    done
}

@test "archives among many files are searched in their turn" {
    for tool in gzip zstd xz; do
        need_format $tool
        seq 1000 | $tool -c >archive.$tool
    done
    seq 400000 >large
    gives 0 'large:1\narchive.gzip:1\narchive.xz:1\narchive.zstd:1\n' \
        kmpgrep -j2 --decompress -xc 777 large archive.*
}

hints() {
    always 1 '' "${@:2}"
    same "$(wc -l <messages)" 1
    said '(standard input): hint: ' "$1"
}

@test "a miss on compressed data gets a hint" {
    echo needle needle | gzip >input
    hints 'gzip-compressed data; try --decompress' absent
    if kmpgrep --version | grep -q gzip; then
        echo x | gzip | gzip >input
        hints 'compressed twice' --decompress absent
    fi
    printf 'PK\3\4' >input
    hints 'unzip -p' absent
}

@test "a miss on UTF-16 without a mark gets a hint" {
    encode UTF-16LE 'needle\n' >input
    hints --encoding=UTF-16LE needle
    encode UTF-16BE 'игла в стоге сена\n' >input
    hints --encoding=UTF-16BE игла
}

@test "a miss with a non-ASCII pattern gets a hint about the encoding or the accents" {
    printf 'caf\xe9\n' >input
    hints --encoding= café
    printf 'cafe\xcc\x81\n' >input
    hints "pattern's accents are composed" café
    printf 'café\n' >input
    hints "pattern's accents are decomposed" $'cafe\xcc\x81'
}

@test "a miss under -x on CR line ends gets a hint" {
    printf 'a\rb\r' >input
    hints 'CR alone' -x a
}

@test "there is no hint without a cause, after a match, or under -q, -s, -U and -r" {
    for text in 'plain\r\n' 'thé\n' '\0\0\0\1\0\0' ''; do
        misses "$text" -x café
        said_nothing
    done
    printf 'caf\xe9\n' >input
    for option in -q -s -U -r; do
        gives 1 '' kmpgrep $option café input
        said_nothing
    done
    gives 0 '1\n' kmpgrep -c -e café -e caf input
    said_nothing
}
