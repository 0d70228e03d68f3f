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
    for tool in gzip zstd xz bzip2 lz4; do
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
    local macro command
    if [[ $(library_file ISAL_FILE) ]]; then spoil_library ISAL_FILE; fi
    need_format xz
    while read -r macro command; do
        if [[ -z $(library_file "$macro") ]] || ! command -v "${command%% *}" >/dev/null; then continue; fi
        echo x | $command >input
        spoil_library "$macro"
        LD_LIBRARY_PATH=$PWD refuses "cannot load $(library_file "$macro")" --archives x input
    done <<'END'
ZLIB_FILE gzip
ZSTD_FILE zstd
BZIP2_FILE bzip2
LZ4_FILE lz4
LZ4_FILE lz4 -l
LZMA_FILE xz
LZMA_FILE xz --format=lzma
END
}

@test "a cut or corrupt archive gives the matches so far, a message and status 2" {
    need_gnu head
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

@test "there is no hint without a cause, after a match, or under -q, -s and -U" {
    for text in 'plain\r\n' 'thé\n' '\0\0\0\1\0\0' ''; do
        misses "$text" -x café
        said_nothing
    done
    printf 'caf\xe9\n' >input
    for option in -q -s -U; do
        gives 1 '' kmpgrep $option café input
        said_nothing
    done
    gives 0 '1\n' kmpgrep -c -e café -e caf input
    said_nothing
}

@test "BGZF without its end marker is cut short" {
    need_gnu head
    need_format gzip
    need bgzip
    seq 15000 | bgzip >whole
    cat whole whole >input
    always 0 '2\n' --decompress -xc 15000
    said_nothing
    for tail in '' rubbish; do
        { cat whole && head -c -28 whole && printf %s "$tail"; } >input
        always 2 '2\n' --decompress -xc 15000
        said 'BGZF data is cut short'
    done
}

@test "bytes after a whole gzip member get a warning, and the matches decide the status" {
    need_format gzip
    { echo a | gzip && printf '\x10\x27\0\0'; } >input
    always 0 'a\n' --decompress a
    said 'warning: the bytes after the gzip data are not searched'
    always 1 '' --decompress -s b
    said_nothing
    { echo a | gzip && printf '\x1f\x8b'; } >input
    always 2 'a\n' --decompress a
    said 'gzip data is cut short'
}

@test "zstd may start with any skippable frame" {
    need_format zstd
    for first in 50 57 5f; do
        { printf '%b\x2a\x4d\x18\3\0\0\0abc' "\\x$first" && echo needle | zstd; } >input
        always 0 'needle\n' --decompress needle
    done
}

@test "-s silences a decompression error, and keeps the status" {
    need_gnu head
    for tool in gzip zstd xz; do
        need_format $tool
        seq 1000 | $tool -c | head -c -9 >input
        gives 2 '' kmpgrep -s --decompress x input
        said_nothing
    done
}

@test "a known format that is not opened gets a warning, whatever else matches" {
    for tool in compress lzip zip 7z cpio; do need $tool; done
    need_format gzip
    mkdir top && seq -f 'ERROR %g' 999 >log && cp log top
    compress -c log >top/log.Z
    lzip -c log >top/log.lzip
    xz -c --format=lzma log >top/log.lzma
    zip -q top/log.zip log
    7z a top/log.7z log >/dev/null
    tar -czf top/log.tgz log
    for kind in ustar v7; do tar --format=$kind -cf top/$kind.tar log; done
    for kind in newc odc bin; do cpio --quiet -o -H $kind <<<log >top/$kind.cpio; done
    for options in -j2 --buffer-size=1; do
        kmpgrep $options --decompress -rc ERROR top >counts 2>messages
        same "$(sed -E 's/kmpgrep: top.([^:]*): warning: this is (.*) data.* output of .*/\1=\2/' messages | sort | xargs)" \
            "bin.cpio=cpio log.7z=7z log.Z=.Z log.lzip=lzip log.lzma=.lzma log.tgz=tar log.zip=zip newc.cpio=cpio odc.cpio=cpio ustar.tar=tar v7.tar=tar"
    done
    gives 0 '' kmpgrep -s --decompress -q ERROR top/log.Z log
    said_nothing
}

@test "text that starts as a signature does is text" {
    for text in 'BZh is text' 'BZh91AY is too' 'LZIP files' 070701 'P*M' ']' 7z; do
        finds "$text\n" '1\n' --decompress -c ''
        said_nothing
        misses "$text\n" absent
        said_nothing
    done
}

@test "a mark counts only before plausible text" {
    finds '\xff\xfe\0\xea\1\2\0\0board rev B\0' '8:board\n' --text -ob board
    finds '\xff\xfe\0\0\xde\xad\xbe\xefboard' '8\n' --offsets board
    finds '\xfe\xffboard revision B\n' '2\n' --offsets board
    misses '\xff\xfe\0\xea\1\2\0\0' absent
    said 'searched as bytes; to decode it, try --encoding=UTF-16LE'
    finds '\xff\xfe\0\xe0\1\xe0' '\xee\x80\x80\xee\x80\x81\n' --encoding=UTF-16LE $'\xee\x80\x80'
    for text in 日本語の文章です 好好好好好好\\n あいうえおかきく नमस्ते 😀😀😀 привет "$(printf '═%.0s' {1..300})"; do
        encode UTF-16LE "\xef\xbb\xbf$text" >input
        gives 0 '1\n' kmpgrep -c "${text%\\n}" input
    done
}

@test "a mark that may be binary data gets a hint that names -U" {
    misses '\xff\xfeAB' AB
    said 'decoded from UTF-16LE; if it is binary data, try -U'
    for signature in '\xff\xfe\1\2' '\xff\xfea\0b\0' '\xef\xbb\xbf\0\xff'; do
        printf %b "$signature" >signature
        misses 'other' --multiline -f signature
        said 'signature: hint: this pattern starts with a byte-order mark' -U
        finds "..$signature" '2\n' -U --multiline -f signature
        said_nothing
    done
}

@test "a character that does not decode spoils none after it" {
    finds '\xad\xa1\xc5\xec\xb5\xfe\n' '�東京\n' --encoding=EUC-JP 東京
    finds '\x8f\xa1\xa1\xc5\xec\xb5\xfe\n' '�東京\n' --encoding=EUC-JP 東京
    finds '\xc9\xa1\xbc\xad\xbf\xef\n' '�서울\n' --encoding=EUC-KR 서울
    finds '\xfa\xa1\xb1\xb1\xbe\xa9\n' '�北京\n' --encoding=GB2312 北京
    finds '\xfb\xa1\xa5\x5f\xa8\xca\n' '�北京\n' --encoding=BIG5 北京
    finds '\x85\x9f\x93\x8c\x8b\x9e\n' '�東京\n' --encoding=CP932 東京
    finds '\x85\x30\x81\x30\xb1\xb1\n' '�北\n' --encoding=GB18030 北
    # shellcheck disable=SC2016 # the dollar sign is part of the shift
    finds '\e$B-!El5~\e(B\n' '�東京\n' --encoding=ISO-2022-JP 東京
    finds 'a\x80\x80b\n' 'a��b\n' --encoding=ISO-2022-JP b
    finds '\x0e\x41\x59\x45\x57\x45\x75\x0f\x25' '�東京\n' --encoding=IBM930 東京
    finds '\xc5x\xc5\ny\xc5' '�x�\ny�\n' --encoding=EUC-JP -e x -e y
}

@test "a letter that is held back for an accent stays before a bad byte" {
    finds 'ab\x81cd\n' 'ab�cd\n' --encoding=CP1258 ab
    misses 'ab\x81cd\n' --encoding=CP1258 bc
    finds '\xe0\xff\xe1\n' 'א�ב\n' --encoding=CP1255 א
}

@test "Shift_JIS is what browsers mean by it" {
    for name in Shift_JIS shift-jis SJIS MS_Kanji csShiftJIS x-sjis; do
        printf 'C:\\~\x87\x40\x95\x5c\n' >input
        gives 0 'C:\\~①表\n' kmpgrep --encoding=$name '\~' input
    done
}

@test "UTF-16 and UTF-32 without a mark show their byte order" {
    for encoding in UTF-{16,32}{LE,BE}; do
        for text in 'needle' игла 日本語の文章です; do
            encode "$encoding" "$text" >input
            gives 0 "$text\n" kmpgrep --encoding="${encoding%?E}" "$text" input
        done
        always 0 '1\n' -U --encoding="${encoding%?E}" -c 文章
    done
    finds '\x2d\x4e' '中\n' --encoding=UTF-16 中
}

@test "text that is withheld for its encoding gets a hint" {
    printf 'ERROR \xe9t\xe9\n' | tee other >input
    gives 0 '' kmpgrep ERROR input other
    same "$(grep -c 'input: hint: .*--encoding.*--text' messages) $(wc -l <messages)" '1 3'
    gives 0 '' kmpgrep -s ERROR input
    same "$(<messages)" 'kmpgrep: input: binary file matches'
    finds 'ERROR \xe9\0' '' ERROR
    same "$(wc -l <messages)" 1
}

@test "-i with a non-ASCII letter in the C locale gets a hint" {
    export LC_ALL=C
    finds 'été\nÉTÉ\n' 'été\n' -i été
    said 'hint: in this locale, -i knows the case of ASCII letters only'
    for arguments in '-is été' '-i t' '-i -e t -e 語' 'été'; do
        # shellcheck disable=SC2086 # several arguments
        gives 0 '' kmpgrep -L $arguments input
        said_nothing
    done
}

@test "a list of hex patterns gets the warnings that other lists get" {
    printf '61\r62\r' >patterns
    misses 'a.b' --hex -f patterns
    said 'patterns: warning: lines end in CR alone'
    encode UTF-16LE '61\n62\n' >patterns
    refuses 'looks like UTF-16LE without a byte-order mark' --hex -f patterns input
    encode UTF-16LE '\xef\xbb\xbf61\r\n62\r\n' >patterns
    always 0 '0:61\n2:62\n' --hex -f patterns
    said_nothing
}

@test "a line of blanks in a -f file gets the warning too" {
    printf 'a\n \t\r\n' >patterns
    finds 'x \ty\nz\n' 'x \ty\n' -f patterns
    said 'patterns:2: warning: a blank line is a pattern of blanks'
}

@test "a byte-order mark where two lists were joined is dropped, or for grep's commands warned of" {
    printf '\xef\xbb\xbfone\r\n\xef\xbb\xbftwo\r\n' >list
    finds 'one\ntwo\n' 'one\ntwo\n' -f list
    always 0 'one\ntwo\n' --patterns-from=list
    echo a >one && echo a >two && echo a >six
    gives 0 'one:a\ntwo:a\n' kmpgrep --files-from=list a
    gives 0 'six:a\n' kmpgrep --exclude-from=list a one two six
    printf 'one\t1\n\xef\xbb\xbftwo\t2\n' >pairs
    always 0 '1\n2\n' --replace-from=pairs
    printf 'one\n\xef\xbb\xbftwo\n' >list
    always 0 'one\ntwo\n' --patterns-from=list
    gives 0 'one\n' kmpgrep -f list input
    said list:2 'byte-order mark'
    gives 0 'two:a\n' kmpgrep --exclude-from=list a one two
    said list:2 'byte-order mark'
}

# Usage: decodes_as_iconv ENCODING <BYTES
decodes_as_iconv() {
    cat >input
    iconv -f "$1" -t UTF-8 input >expected
    [[ -s expected ]]
    kmpgrep --text --encoding="$1" '' input | cmp - expected
}

@test "every character of UTF-16, and every byte of EBCDIC, is decoded as iconv does it" {
    need python3
    for order in LE BE; do
        python3 -c 'import sys
codes = [*range(0xd800), *range(0xe000, 0x10100), 0x10ffff, 10]
sys.stdout.buffer.write("".join(map(chr, codes)).encode(sys.argv[1]))' UTF-16$order |
            decodes_as_iconv UTF-16$order
    done
    printf %b "$(printf '\\x%02x' {0..255} 0x25)" | decodes_as_iconv IBM037
}

# UTF-7 has no controls. Its decoder first ends any shift there, which leaves a mark of its own.
@test "a bad byte takes with it only the bytes that can be of its character" {
    local encoding bytes text
    while read -r encoding bytes text; do
        printf %b "$bytes" >input
        gives 0 "$text\n" kmpgrep --encoding="$encoding" '' input
    done <<'END'
EUC-KR \xa0\xbc\xad �서
EUC-KR \xff\xbc\xad �서
EUC-JP \xa0\xc5\xec �東
GBK \xa0\xff\xb1\xb1 �北
BIG5 \x81\xa1\xa5\x5f �北
GB18030 \x85\x39\x81\x39x �x
GB18030 \x81\x30\x41\x30x �0A0x
GB18030 \x81\x30\x81\x41x �0丄x
GB18030 \x81\x30\x81\x3ax �0�:x
ISO-2022-KR \e$)C\x0eI!<-\x0f �서
ISO-2022-KR \e$)C\x0e~!<-\x0f �서
ISO-2022-JP \e$B5\x205~\e(B �\x20京
UTF-7 +AGE\x80\x20b a�\x20b
UTF-7 a\1b a��b
END
}

@test "a byte-order mark gives the order to an encoding that has none, against the look of the text" {
    gives 0 '愀戀\n' kmpgrep -U --encoding=UTF-16 -o 愀戀 < <(printf '\xff\xfe\0a\0b')
    gives 0 '愀戀\n' kmpgrep -U --encoding=UTF-16 -o 愀戀 < <(printf '\xfe\xffa\0b\0')
    refuses 'needs a name' --encoding= a /dev/null
}

# Usage: counts_as_mark VERDICT UNITS
# The units are in hex, and follow the mark of UTF-16BE.
counts_as_mark() {
    local verdict=no
    # shellcheck disable=SC2086 # several units
    printf %b "$(printf '%04x' 0xfeff ${2//,/ } | sed 's/../\\x&/g')" >input
    LC_ALL=C kmpgrep -q $'\xfe\xff' input || verdict=yes
    same "$2: $verdict" "$2: $1"
}

@test "each kind of unit that text does not have speaks against a mark" {
    local unit
    for unit in 0x0006 0x000e 0x001f 0x007f 0xd800 0xf8ff 0xfffe 0xffff; do counts_as_mark no $unit; done
    for unit in 0x0007 0x000d 0x001b 0x0020 0x007e 0x0080 0xd7ff 0xf900; do counts_as_mark yes $unit; done
    counts_as_mark yes 1,0x61
    counts_as_mark yes "1$(printf ',0x430%.0s' {1..15})"
    counts_as_mark no "1$(printf ',0x430%.0s' {1..14})"
    # Pairs of ASCII letters.
    counts_as_mark no 0x2061,0x7e62,0x6163,0x6264,0x0430
    counts_as_mark yes 0x2061,0x7e62,0x6163,0x6264
    counts_as_mark yes 0x1f61,0x7e62,0x6163,0x6264,0x0430
    counts_as_mark yes 0x2061,0x7f62,0x6163,0x6264,0x0430
    counts_as_mark yes 0x6161,0x6162,0x6163,0x6264,0x6265,0x6366
}

@test "a unit of UTF-32 that is no character is one bad character" {
    gives 0 'a�b\n' kmpgrep --encoding=UTF-32LE b < <(printf 'a\0\0\0\0\0\x11\0b\0\0\0')
}

@test "a filter gives UTF-16 back at any length, with U+FFFD for the bad bytes of a replacement" {
    gives 0 '\xff\xfe\xfd\xffb\0\xfd\xffc\0' kmpgrep --passthru --replace=$'\x80b\xc3c' a < <(printf '\xff\xfea\0')
    yes 'é😀 a' | head -n 9000 | iconv -t UTF-16 >input
    kmpgrep --passthru --replace=b a input | iconv -f UTF-16 | uniq -c >got
    same "$(xargs <got)" '9000 é😀 b'
}

@test "-x under -z takes a CR before a NUL as part of the line, in a long list too" {
    seq 1000 1200 >list
    gives 0 '1001\0' kmpgrep -zx -f list < <(printf '1000\r\0001001\0')
}

@test "-s silences the error for other bytes after zstd data" {
    need_format zstd
    { echo x | zstd && echo rubbish; } >input
    gives 2 'x\n' kmpgrep -s --decompress x input
    said_nothing
}

@test "a converter's last letter, and a mark that comes a byte at a time, are not lost" {
    iconv -f CP1258 </dev/null 2>/dev/null || skip "iconv lacks CP1258"
    prints 'aaba' 'aaba\n' --encoding=CP1258 b
    printf '\xfe\xff\0a\0b\0\n' >input
    gives 0 'ab\n' kmpgrep --buffer-size=1 -U --encoding=UTF-16 -o ab input
    KMPGREP_SIMD=scalar prints '\xff\xfek\0e\0y\0 \0k\0e\0y\0s\0 \0\xe9\0\n\0' 'key keys é\n' key
    prints 'a\x81b\n' 'a\xef\xbf\xbdb\n' --encoding=WINDOWS-1252 a
    prints 'a\xe2\x82b\xc3\xc3\xa9\n' 'a\xef\xbf\xbd\xef\xbf\xbdb\xef\xbf\xbdé\n' --encoding=UTF-8 a
}

@test "the limits of UTF-8 decide what --json gives as text" {
    printf 'a\xf4\x8f\xbf\xbf\na\xf4\x90\x80\x80\na\xe0\x80\x80\na\xed\xa0\x80\na "\\\1\n' >input
    kmpgrep --json a input | grep -o '"lines":{"[a-z]*' | cut -c 11- >kinds
    same "$(xargs <kinds)" 'text bytes bytes bytes text'
    prints 'a\xf0\x90\x80\x80b\n' '1\n' -c -i $'\xf0\x90\x80\x80B'
    prints_nothing '\xf0\x90\x90\x80a\n' -w a
    prints '\xe0\xa0\x80\n' '\xe0\xa0\x80\n' --encoding=UTF-8 -i $'\xe0\xa0\x80'
    prints '\xff\xfe\x80\0\0\x08\0\xd8\0\xdc' '\xc2\x80\xe0\xa0\x80\xf0\x90\x80\x80\n' --text --encoding=UTF-16 ''
}

@test "a bad byte of GB18030 or UTF-7 spoils no letter after it" {
    iconv -f GB18030 </dev/null 2>/dev/null || skip "iconv lacks GB18030"
    prints '\x80\xb1\xb1' '北\n' -o --encoding=GB18030 北
    iconv -f UTF-7 </dev/null 2>/dev/null || skip "iconv lacks UTF-7"
    prints '+B +B foo' 'foo\n' -o --encoding=UTF-7 foo
}

@test "plain text after a long start in UTF-16 gets its hint from the end of the file" {
    { printf '\xff\xfe' && seq 20000 | iconv -t UTF-16LE && echo 1234567; } >log
    gives 1 '' kmpgrep absent log
    said 'starts in UTF-16 but goes on as plain text'
}

@test "a bad byte takes no letter of one byte with it, and the last row of ISO-2022-JP has pairs" {
    for encoding in SHIFT_JIS ISO-2022-JP; do
        kmpgrep --encoding=$encoding '' <<<a || skip "iconv lacks $encoding"
    done
    prints '\xfd\xb1\n' '\xef\xbf\xbdｱ\n' --encoding=SHIFT_JIS ''
    # shellcheck disable=SC2016 # the dollars are bytes of the text
    prints '\e$B~!$"\e(B\n' '\xef\xbf\xbdあ\n' --encoding=ISO-2022-JP ''
}
