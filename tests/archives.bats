#!/usr/bin/env bats
# Archives and packages: every byte is searched, or a message says what is not.
load helper

# The needle is in c.txt, which is long enough to be compressed.
make_parts() {
    need_archives zip "$@"
    { seq 200 && echo NEEDLE; } >c.txt
    echo x >a.txt
    zip -q a.zip c.txt
    tar -cf 1.tar a.txt
    tar -cf 2.tar c.txt
}

# Usage: offset_of TEXT FILE
offset_of() {
    grep -obUaF -m1 "$1" "$2" | head -n 1 | cut -d: -f1
}

# Usage: each_way STATUS OUTPUT ARGUMENT...
# As gives, for the file input as a file and as a pipe, with the same messages on any thread count.
each_way() {
    local program threads
    gives "$1" "$2" kmpgrep -j1 --label=input "${@:3}" < <(cat input)
    for program in "$BIN/miniature" kmpgrep; do
        for threads in 1 2; do
            gives "$1" "$2" "$program" -j$threads "${@:3}" input
            cut -d: -f2- messages >".messages-$threads"
        done
        diff .messages-1 .messages-2
    done
}

make_files() {
    mkdir -p top/sub
    printf 'one\nneedle 1\n' >top/a.txt
    echo needle 2 | gzip >top/sub/b.log.gz
    printf '\xef\xbb\xbfneedle é\n' | iconv -t UTF-16LE >top/sub/c.txt
    echo hay >top/d.log
    ln -s a.txt top/link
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

@test "globs choose among members, and an archive is opened whatever its name" {
    need_archives
    make_files
    mkdir many && tar -czf many/x.tar.gz top && cp many/x.tar.gz many/y.bin && echo needle >many/plain.zip
    same "$(kmpgrep --archives -rc --include='*.log' hay many | sort | xargs)" \
        'many/x.tar.gz{top/d.log}:1 many/y.bin{top/d.log}:1'
    gives 0 'needle 1\n' kmpgrep --archives -h --exclude='*.gz' --exclude=c.txt needle many/y.bin
    gives 0 'needle 1\n' kmpgrep --archives -h --exclude-dir=sub needle many/y.bin
    gives 1 '' kmpgrep --archives -r --include='*.txt' --exclude='[xy].*' needle many
}

@test "--archives reads .Z, lzip and .lzma, and warns of an archive in an archive" {
    need_gnu head
    need_archives compress lzip
    seq 5000 >text
    for packer in compress lzip 'xz --format=lzma'; do
        $packer <text >input
        always 0 '4999\n' -h --archives 4999
        tar -c text | $packer >input
        gives 0 'input{text}:4999\n' kmpgrep --archives 4999 input
    done
    compress <text | compress -f | compress -f >input
    each_way 0 '4999\n' -h --archives 4999
    lzip <text | head -c -9 >input
    gives 2 '' kmpgrep --archives absent input
    said 'input: '
    tar -cf inner.tar text && tar -cf outer.tar inner.tar
    gives 0 'outer.tar{inner.tar}:1\n' kmpgrep --archives -c 4999 outer.tar
    said 'outer.tar{inner.tar}: warning: this is tar data'
}

@test ".Z data of several widths gives its text, and all of that before a fault" {
    need_archives compress
    # The table fills up, the change of text has it cleared, and a run uses codes as they are defined.
    { seq 60000 && repeat 9000 a && echo && seq 30000 | tr 0-9 a-j; } >text
    for width in 10 12 16; do
        compress -b $width <text >input
        for program in kmpgrep "$BIN/miniature"; do
            "$program" --archives -h '' <input | cmp - text
        done
    done
    { echo NEEDLE && seq 10000; } | compress >input
    overwrite input 20000 '\xff\xff\xff\xff\xff\xff\xff\xff'
    gzip -dc <input >text 2>/dev/null || true
    each_way 2 "$(grep -c '' text)\n" --archives -hc ''
    said 'corrupt .Z data'
    # With no code for clearing, 256 is the first string: a, b, ab, and aba before it is defined.
    printf '\x1f\x9d\x10\x61\xc4\x00\x14\x08' >input
    each_way 0 'abababa\n' --archives -h a
    # The last code is one past the string that is about to be defined.
    printf '\x1f\x9d\x10\x61\xc4\x00\x1c\x08' >input
    each_way 2 'abab\n' --archives -h a
    said 'corrupt .Z data'
}

@test "an LZMA member of a zip may end anywhere in a block" {
    need_archives
    for past in {0..8}; do
        python3 -c 'import io, sys, zipfile
def archive(padding):
    with zipfile.ZipFile(out := io.BytesIO(), "w") as z:
        z.writestr("pad", "x" * padding), z.writestr("b", "\n".join(map(str, range(300))), zipfile.ZIP_LZMA)
    return out.getvalue()
sys.stdout.buffer.write(archive(4096 + int(sys.argv[1]) - archive(0).find(b"PK\1\2")))' "$past" >input
        each_way 0 'input{b}:299\n' --archives 299
        said_nothing
    done
}

@test "a cut zip in compressed data gives the same text on any number of threads" {
    need_archives
    need_format zstd
    python3 -c 'import random, sys, zipfile
random.seed(1)
with zipfile.ZipFile(sys.stdout.buffer, "w") as z: z.writestr("x", random.randbytes(1500000).hex())' | cat >whole
    for size in {2700000..2700007}; do
        head -c "$size" whole | zstd -q >input
        status=0
        kmpgrep -j1 --archives -h '' input >expected 2>messages || status=$?
        same $status 2
        (($(wc -c <expected) > size - 100))
        cmp expected <(kmpgrep -j3 --archives -h '' input 2>messages)
    done
}

@test "an encrypted member is an error, and the others are searched" {
    need_archives zip
    echo needle | tee a b >c
    zip -q x.zip a && zip -qP secret x.zip b && zip -q x.zip c
    gives 2 'x.zip{a}:needle\nx.zip{c}:needle\n' kmpgrep --archives needle x.zip
    same "$(<messages)" 'kmpgrep: x.zip{b}: this member is encrypted'
}

@test "an archive that is cut anywhere, or corrupt, gives status 2 and one message" {
    need_gnu head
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
    # The message names the layer that is cut, and not the tar file inside it.
    head -c 1100 x.tar | gzip | head -c -4 >input
    gives 2 'needle\n' kmpgrep --archives -h needle input
    said 'gzip data is cut short'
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

@test "archives one after another are all searched, compressed or not" {
    make_parts cpio xz zstd lz4 bzip2 lzip
    cpio --quiet -o -H newc <<<a.txt >1.cpio
    cpio --quiet -o -H newc <<<c.txt >2.cpio
    ar rcS 1.a a.txt && ar rcS 2.a c.txt && zip -q 1.zip a.txt
    for pair in '1.tar 2.tar' '1.cpio 2.cpio' '1.zip a.zip' '1.tar a.zip' '1.zip 2.tar' '1.a 2.a'; do
        # shellcheck disable=SC2086 # two files
        cat $pair >input
        each_way 0 'input{a.txt}:0\ninput{c.txt}:1\n' --archives -c NEEDLE
        said_nothing
    done
    for packer in gzip xz zstd lz4 'lz4 -l' bzip2 lzip 'xz --format=lzma'; do
        { cat 1.cpio && $packer <2.cpio && repeat 7 '\0' && gzip <2.tar && cat 1.tar; } >input
        each_way 0 'input{a.txt}:0\ninput{c.txt}:1\ninput{c.txt}:1\ninput{a.txt}:0\n' --archives -c NEEDLE
        said_nothing
    done
}

@test "an empty tar may come first, but other zeros are searched as they are" {
    make_parts
    for blocks in 1 20; do
        for packer in cat gzip; do
            { tar -b$blocks -cT /dev/null && $packer <2.tar; } >input
            each_way 0 'input{c.txt}:1\n' --archives -c NEEDLE
            said_nothing
        done
    done
    { repeat 1024 '\0' && cat c.txt; } >input
    each_way 0 'input:1\n' --archives -c NEEDLE
}

@test "other bytes after an archive get a warning" {
    make_parts 7z xz
    7z a a.7z c.txt >/dev/null && xz -k 2.tar
    for archive in 2.tar a.zip 2.tar.xz a.7z; do
        { cat $archive && echo more NEEDLE; } >input
        gives 0 'input{c.txt}:NEEDLE\n' kmpgrep --archives NEEDLE input
        said 'input: warning: the bytes after the'
        { cat $archive && repeat 9999 '\0'; } >input
        gives 0 'input{c.txt}:NEEDLE\n' kmpgrep --archives NEEDLE input
        said_nothing
    done
}

@test "a zip behind a prefix is opened, and the prefix is searched too" {
    make_parts
    for prefix in '#!/bin/sh\nexec java\n' 'JM\1\0'; do
        { printf %b "$prefix" && cat a.zip; } >input
        each_way 0 'input{c.txt}:1\n' --archives -c NEEDLE
        said_nothing
    done
    { seq 100000 && echo in prefix && cat a.zip; } >input
    for _ in 'as it is' 'with its offsets adjusted'; do
        gives 0 'input:100001:in prefix\ninput{c.txt}:201:NEEDLE\n' kmpgrep --archives -n -e NEEDLE -e prefix input
        said_nothing
        cp input adjusted.zip && zip -qA adjusted.zip && mv adjusted.zip input
    done
    gives 1 '' kmpgrep --archives NEEDLE < <(cat input)
    said 'warning: zip data at offset 588905 was searched as it is'
    echo signature >>input
    gives 0 'input:1\ninput{c.txt}:1\n' kmpgrep --archives -c -e NEEDLE -e signature input
}

@test "a zip may have the longest comment" {
    need_gnu head
    make_parts
    { head -c -2 a.zip && printf '\xff\xff' && repeat 65535 x; } >input
    each_way 0 'input{c.txt}:1\n' --archives -c NEEDLE
    said_nothing
}

@test "a zip that is left out of a streamed zip does not pass for the rest of that" {
    make_parts
    zip -q - a.txt c.txt | cat >inner.jar
    cp c.txt last.txt
    python3 -c 'import sys, zipfile
with zipfile.ZipFile(sys.stdout.buffer, "w") as z: z.write("inner.jar"), z.write("last.txt")' | cat >input
    each_way 0 'input{last.txt}:1\n' --archives -c --exclude='*.jar' NEEDLE
    said_nothing
}

@test "data under the mode of a directory or a device does not pass in silence" {
    make_parts
    for mode in 040755 060644; do
        python3 -c 'import sys, zipfile
info = zipfile.ZipInfo("odd")
info.external_attr = int(sys.argv[1], 8) << 16
with zipfile.ZipFile("input", "w") as z: z.writestr(info, "NEEDLE"), z.write("c.txt")' $mode
        gives 2 'input{c.txt}:NEEDLE\n' kmpgrep --archives NEEDLE input
        said 'input{odd' 'is not marked as a file'
    done
}

@test "a zip that cannot be reached in a stream gets a warning" {
    make_parts
    { printf 'MZ\0' && seq 9999 && cat a.zip && seq 999; } >signed.exe
    { echo '#!/bin/sh' && seq 200000 && cat a.zip; } | gzip >script.gz
    for file in signed.exe script.gz; do
        for size in 7 64K; do
            gives 1 '' kmpgrep --archives --buffer-size=$size NEEDLE < <(cat $file)
            said 'warning: zip data at offset'
        done
        tar -cf input $file
        each_way 1 '' --archives=2 --include='*.txt' NEEDLE
        said "input{$file}: warning: zip data at offset"
    done
    { printf 'MZ\0PK\5\6' && repeat 18 '\0'; } >input
    gives 1 '' kmpgrep --archives NEEDLE < <(cat input)
    said_nothing
}

@test "a zip within the prefix of another gets a warning" {
    make_parts
    zip -q 1.zip a.txt
    { echo MZ && cat a.zip 1.zip; } >input
    gives 0 'input{a.txt}:x\n' kmpgrep --archives --text -x -e x -e NEEDLE input
    said 'input: warning: zip data at offset 3 was not opened'
}

@test "behind a script, the first zip is opened though another lies near the end" {
    need_gnu head
    make_parts
    zip -q 1.zip a.txt
    { echo '#!/bin/sh' && cat a.zip 1.zip; } >input
    each_way 0 'input{c.txt}:1\ninput{a.txt}:0\n' --archives -c NEEDLE
    said_nothing
    zip -q -n .zip app.jar c.txt 1.zip
    { echo '#!/bin/sh' && head -c -30 app.jar; } >input
    each_way 2 'input{c.txt}:NEEDLE\n' --archives=2 NEEDLE
    said 'cut short'
}

@test "behind a script, a zip is opened though its end is cut off, or far from that of the file" {
    make_parts
    seq 30000 >long
    zip -q0 a.zip long
    for prefix in '#!/bin/sh\n' 'JM\1\0'; do
        { printf %b "$prefix" && head -c 100000 a.zip; } >input
        each_way 2 'input{c.txt}:NEEDLE\n' --archives NEEDLE
        said 'cut short'
        { printf %b "$prefix" && cat a.zip long; } >input
        each_way 0 'input{c.txt}:NEEDLE\n' --archives NEEDLE
        said_nothing
        each_way 0 'input{long}:30000\ninput{payload}:30000\n' --archives 30000
    done
}

@test "archives that follow a zip behind a prefix are searched" {
    make_parts
    zip -q 1.zip a.txt
    { echo '#!/bin/sh' && cat 1.zip && gzip <2.tar; } >input
    each_way 0 'input{a.txt}:0\ninput{c.txt}:1\n' --archives -c NEEDLE
    said_nothing
    { echo MZ && cat 1.zip && repeat 99 '\0' && xz <2.tar; } >input
    gives 0 'input{a.txt}:0\ninput{c.txt}:1\n' kmpgrep --archives -c NEEDLE input
    said_nothing
}

@test "a member that a zip's directory no longer lists is searched" {
    make_parts
    for way in 'in place' appended; do
        python3 -c 'import os, sys, zipfile
with zipfile.ZipFile("x.zip", "w", zipfile.ZIP_DEFLATED) as z: z.write("a.txt"), z.write("c.txt")
with zipfile.ZipFile("x.zip", "a") as z:
    if sys.argv[1] == "appended": z.start_dir = os.path.getsize("x.zip")
    del z.filelist[1]
    z.write("a.txt", "new")' "$way"
        for prefix in '' '#!/bin/sh\n'; do
            { printf %b "$prefix" && cat x.zip; } >input
            each_way 0 'input{a.txt}:0\ninput{c.txt}:1\ninput{new}:0\n' --archives -c NEEDLE
            said_nothing
        done
        { echo text && cat x.zip; } >input
        gives 0 'input{a.txt}\ninput{new}\n' kmpgrep --archives -l -x x input
        said_nothing
    done
}

@test "each part of a split zip gets a warning" {
    make_parts
    seq 40000 >long && zip -q0 -s 64k parts.zip long c.txt
    for part in parts.z01 parts.z02 parts.zip; do
        gives 1 '' kmpgrep --archives absent $part
        said "$part: warning: this is"
    done
}

@test "a file that is named like packed data, but has no header, gets a warning" {
    make_parts 7z
    seq 90000 >long && 7z a -v8k v.7z long c.txt >/dev/null
    tar -cz long c.txt | split -b 50000 - t.tgz.
    gzip <c.txt >damaged.gz && overwrite damaged.gz 0 '??'
    for name in v.7z.002 t.tgz.ab damaged.gz; do
        tar -cf input $name
        each_way 1 '' --archives NEEDLE
        said "input{$name}: warning: this is named like packed data"
    done
    for name in x.tar.gz.{part-ab,part01,1,aab,ba} x.gzab X.ZIP.002 X.Z11 x.r00 x.war; do
        cp t.tgz.ab "$name"
        gives 1 '' kmpgrep --archives NEEDLE "$name"
        said "$name: warning: this is named like packed data"
    done
    mkdir quiet
    for name in text.gz x.zip.sh log.gz.20240101; do cp a.txt quiet/$name; done
    for name in x.gz.sig x.debug x.zwc x.; do cp v.7z.002 quiet/$name; done
    gzip <a.txt >quiet/log.gz.01 && { printf 'PK\5\6' && repeat 18 '\0'; } >quiet/empty.zip
    gives 1 '' kmpgrep --archives -r NEEDLE quiet
    said_nothing
}

@test "the payload of a script is opened, and the script is searched as text" {
    make_parts xz bzip2 zstd lz4 lzip compress cpio
    echo c.txt | cpio --quiet -o -H newc >2.cpio
    for packer in cat gzip xz bzip2 zstd lz4 'lz4 -l' lzip lzma 'compress -f'; do
        for archive in 2.tar 2.cpio; do
            { printf '#!/bin/sh\n' && seq 30000 && echo 'exit # NEEDLE' && $packer <$archive; } >input
            each_way 0 'input:30002:exit # NEEDLE\ninput{c.txt}:201:NEEDLE\n' --archives -n NEEDLE
            said_nothing
        done
    done
    tar -cf outer.tar input
    gives 0 'outer.tar{input}{c.txt}\n' kmpgrep --archives=2 -l --include='*.txt' NEEDLE outer.tar
    gives 1 '' kmpgrep --archives -x NEEDLE outer.tar
    said 'outer.tar{input}: warning: .Z data at offset 168918' 'try --archives=2'
}

@test "a payload may start in the middle of a line" {
    make_parts xz bzip2 zstd
    for packer in cat gzip xz bzip2 zstd; do
        for script in '#!/bin/sh ' '#!/bin/sh\nexit #'; do
            { printf %b "$script" && $packer <1.tar && printf marker && $packer <2.tar; } >input
            each_way 0 'input{c.txt}:NEEDLE\n' --archives NEEDLE
            said_nothing
        done
    done
    printf '#!/bin/sh\nexit #\x89LZO\0\r\n\x1a\n\x10\x40\x20\xa0' >input
    each_way 1 '' --archives absent
    said 'warning: lzop data at offset 16'
}

@test "a payload that is no archive is searched as one member, to its end or its fault" {
    need_gnu head
    make_parts zstd
    { echo '#!/bin/sh' && { repeat 9 '\0' && cat c.txt; } | gzip; } >whole
    cp whole input
    each_way 0 'input{payload}:9\n' --archives --count-matches --hex 00
    said_nothing
    { cat whole && echo after; } >input
    each_way 0 'input{payload}:NEEDLE\ninput{payload}:after\n' --archives --text -e NEEDLE -e after
    said_nothing
    { echo '#!/bin/sh' && zstd <a.txt && gzip <2.tar; } >input
    each_way 0 'input{payload}:0\ninput{c.txt}:1\n' --archives -c NEEDLE
    said_nothing
    { echo '#!/bin/sh' && gzip <1.tar && echo marker && cat a.zip; } >input
    each_way 0 'input{payload}:marker\ninput{c.txt}:NEEDLE\n' --archives -e NEEDLE -e marker
    said_nothing
    { echo '#!/bin/sh' && gzip <1.tar && printf marker && cat a.zip; } >input
    each_way 0 'input{payload}:marker\ninput{c.txt}:NEEDLE\n' --archives -e NEEDLE -e marker
    said_nothing
    { echo '#!/bin/sh' && cat a.zip && echo marker && gzip <2.tar && echo after; } >input
    each_way 0 'input{c.txt}\ninput{payload}\ninput{c.txt}\ninput{payload}\n' \
        --archives -l -e NEEDLE -e marker -e after
    said_nothing
    head -c -4 whole >input
    each_way 2 'input{payload}:1\n' --archives -c NEEDLE
    same "$(<messages)" 'kmpgrep: input{payload}: gzip data is cut short; any later members are not searched'
}

@test "a payload that is damaged or cannot be opened does not pass in silence" {
    make_parts xz lzip compress
    for packer in gzip xz lzip; do
        { echo '#!/bin/sh' && $packer <2.tar; } >whole
        cp whole input && overwrite input 50 '\xff\xff\xff\xff'
        each_way 2 '' --archives absent
        cp whole input && overwrite input 10 '??'
        each_way 1 '' --archives absent
        said 'warning: binary data at offset 10 was searched as it is'
        { cat whole && tail -c +11 input; } >two && mv two input
        each_way 1 '' --archives absent
        said "input: warning: binary data at offset $(wc -c <whole) "
    done
    printf '#!/bin/sh\n\x89LZO\0\r\n\x1a\n\x10\x40\x20\xa0' >input
    each_way 1 '' --archives absent
    said 'warning: lzop data at offset 10'
    { echo '#!/bin/sh' && echo 'hunter1 hunter hunter' | compress -f; } >input
    each_way 0 'input{payload}:1\n' --archives -c hunter
    printf '#!sh\0' >input
    each_way 1 '' --archives absent
    said 'warning: binary data at offset 0'
    { echo '#!/bin/sh' && gzip <1.tar && seq 60000 && gzip <2.tar; } >input
    each_way 1 '' --archives --include='*.txt' NEEDLE
    said '{payload}: warning: gzip data at offset 348894'
    printf '#!/bin/sh\nawk -F"\1" "caf\xe9"\nBZh91AY&SY\n' >input
    each_way 1 '' --archives absent
    said_nothing
}

@test "a script that comes slowly is not held back" {
    need_gnu timeout
    need_archives
    gives 0 '' timeout 20 kmpgrep --archives -q secret \
        < <(printf '#!/bin/sh\nsecret\n' && while sleep 0.02 && echo; do :; done)
}

@test "a 7z self-extractor is opened, and what follows the archive is searched too" {
    make_parts 7z
    7z a a.7z c.txt >/dev/null
    { printf 'MZ\0' && seq 50000 && cat a.7z; } >input
    gives 0 'input{c.txt}:1\n' kmpgrep --archives -c NEEDLE input
    said_nothing
    gives 1 '' kmpgrep --archives NEEDLE < <(cat input)
    said 'warning: 7z data at offset 288897'
    { printf 'MZ\0' && gzip <a.txt && cat a.7z; } >other
    gives 0 'other{c.txt}:1\n' kmpgrep --archives -c NEEDLE other
    said 'other: warning: gzip data at offset 3 was not opened' 'tail -c +4'
    { echo signature && gzip <c.txt; } >>input
    gives 0 'input:1\ninput{c.txt}:1\n' kmpgrep --archives -c -e NEEDLE -e signature input
    said 'input: warning: gzip data at offset'
}

@test "packed data among other bytes gets a warning that says where it is" {
    need_gnu head
    make_parts xz bzip2 zstd lz4 lzip compress 7z
    7z a a.7z c.txt >/dev/null
    head -c -30 a.zip >cut.zip
    for packer in gzip xz bzip2 zstd lz4 lzip compress; do $packer <c.txt >a.$packer; done
    lz4 -l <c.txt >a.legacy
    for file in cut.zip a.{7z,gzip,xz,bzip2,zstd,lz4,legacy,lzip,compress}; do
        { printf '\0' && seq 3000 && cat "$file" && seq 20000; } >input
        each_way 1 '' --archives absent
        said 'data at offset 13894 was searched as it is; cut it out with tail -c +13895'
    done
    { seq 3000 && cat a.gzip; } >input
    each_way 1 '' --archives NEEDLE
    said 'gzip data at offset 13893'
    tar -cf input a.txt a.gzip && overwrite input 0 '??'
    each_way 1 '' --archives NEEDLE
    said 'tar data at offset 1024'
    gives 1 '' kmpgrep --decompress NEEDLE input
    said_nothing
}

@test "packed data is noticed wherever a read ends, at every vector level" {
    make_parts
    for len in 1 60 300 511 512 513 1023 1025 4000; do
        for file in a.zip 2.tar; do
            { repeat $len '\1' && cat $file; } >input
            for way in scalar:1 scalar:700 avx2:7 avx2:512 avx512:1025; do
                gives 1 '' env KMPGREP_SIMD="${way%:*}" kmpgrep --archives --buffer-size="${way#*:}" \
                    absent < <(cat input)
                said "${file#*.} data at offset $len "
            done
        done
    done
}

@test "a magic number with no data after it gets no warning, unless there are very many" {
    need_archives zstd
    for magic in '\x1f\x8b\x08' 'PK\3\4' '7z\xbc\xaf\x27\x1c' '\xfd7zXZ\0' '\x1f\x9d\x90' ustar 070701 \
        '\x04\x22\x4d\x18' 'Rar!\x1a\x07' hsqs MSCF '\xed\xab\xee\xdb' '!<arch>\ndebian-binary'; do
        printf '\0%b' "$magic" && repeat 600 '\0' && printf %b "$magic" && seq 200
    done >input
    gzip </dev/null >>input && seq 9 >>input
    each_way 1 '' --archives NEEDLE
    said_nothing
    { printf '\0' && printf '\x28\xb5\x2f\xfd\xff\0%.0s' {1..200}; } >input
    each_way 1 '' --archives NEEDLE
    said 'warning: zstd data at offset 601'
}

@test "globs hide no warning about a binary stream, and a match that settles a file ends the look" {
    need_gnu timeout
    make_parts
    { printf 'Cr24\0' && seq 9999 && cat a.zip; } >extension
    tar -cf input extension
    each_way 1 '' --archives=2 --include='*.txt' NEEDLE
    said 'input{extension}: warning: zip data at offset 48893 was not opened'
    gives 0 '(standard input)\n' timeout 20 kmpgrep --archives -l 9999 < <(cat extension /dev/zero)
    said_nothing
}

@test "data that a streamed zip's header does not own up to gets a warning" {
    make_parts
    cp a.zip zeroed && overwrite zeroed 14 "$(printf '\\0%.0s' {1..12})"
    python3 -c 'import sys, zipfile
with zipfile.ZipFile(sys.stdout.buffer, "w", zipfile.ZIP_DEFLATED) as z:
    z.writestr("empty/", ""), z.writestr("nothing", ""), z.writestr("d/", open("c.txt").read())' |
        cat >directory
    for case in zeroed:c.txt directory:d/; do
        gives 1 '' kmpgrep --archives NEEDLE < <(cat "${case%:*}")
        said "{${case#*:}}: warning: its header shows no data"
        same "$(wc -l <messages)" 1
    done
}

@test "a deb's wrapper is no level" {
    make_parts dpkg-deb
    mkdir -p p/DEBIAN p/etc && cp c.txt p/etc/x && cp a.zip p/etc
    printf 'Package: p\nVersion: 1\nArchitecture: all\nMaintainer: NEEDLE\nDescription: d\n' >p/DEBIAN/control
    dpkg-deb -Zxz -b p input >/dev/null
    each_way 0 'input{control.tar.xz}{./control}\ninput{data.tar.xz}{./etc/x}\n' --archives -l NEEDLE
    said 'input{data.tar.xz}{./etc/a.zip}: warning: this is zip data' 'try --archives=2'
    gives 0 'input{data.tar.xz}{./etc/a.zip}{c.txt}\n' kmpgrep --archives=2 -l --include='*.txt' NEEDLE input
    head -c 100 input >short
    gives 2 '' kmpgrep --archives NEEDLE short
    said 'cut short'
}

@test "the tables of an ar archive are no members" {
    make_parts cc
    echo 'int NEEDLE;' >a-name-of-more-than-sixteen-NEEDLE.c
    cc -c ./*NEEDLE.c
    ar rcs input ./*NEEDLE.o
    each_way 1 'input{a-name-of-more-than-sixteen-NEEDLE.o}:0\n' --archives -c absent
}

@test "a member of ar may have an absolute name" {
    make_parts
    ar rcS input c.txt && overwrite input 8 /c.txt
    each_way 0 'input{/c.txt}:1\n' --archives -c NEEDLE
}

@test "an rpm's files and its header are searched" {
    make_parts rpmbuild
    # shellcheck disable=SC2016 # for rpm's shell
    printf '%s\n' 'Name: p' 'Version: 1' 'Release: 1' 'Summary: s' 'License: MIT' 'BuildArch: noarch' \
        %description d %install "install -D $PWD/c.txt "'$RPM_BUILD_ROOT/etc/x' %post 'echo SCRIPT' \
        %files /etc/x >p.spec
    rpmbuild --quiet -bb --define "_topdir $PWD" --define '__os_install_post %nil' p.spec 2>/dev/null
    cp RPMS/noarch/*.rpm input
    each_way 0 'input{./etc/x}:NEEDLE\n' --archives NEEDLE
    said_nothing
    each_way 0 'input\n' --archives -l SCRIPT
    each_way 0 'input\ninput{./etc/x}\n' --archives -l -e p-1-1 -e NEEDLE
    head -c 3000 input >short
    gives 2 'short\n' "$BIN/miniature" --archives -l p-1-1 short
    said 'cut short'
    for len in 50 200 -200; do
        head -c $len input >short
        gives 2 '' kmpgrep --archives NEEDLE short
        same "$(grep -c 'cut short' messages)" 1
    done
    rpmbuild --quiet -bb --define "_topdir $PWD" --define '__os_install_post %nil' \
        --define '_binary_payload w0.ufdio' p.spec 2>/dev/null
    cp RPMS/noarch/*.rpm whole && head -c "$(offset_of 070701 whole)" whole >short
    refuses 'it has no files' --archives NEEDLE short
    echo rubbish >>short
    gives 1 '' kmpgrep --archives NEEDLE short
    said 'bytes after the rpm data are not searched'
    LC_ALL=C sed 's/070701/07070X/g' RPMS/noarch/*.rpm >input
    refuses 'stripped cpio' --archives NEEDLE input
    same "$(grep -c . messages)" 1
}

@test "the error for a zip in Deflate64 names a program that reads it" {
    make_parts 7z
    7z a -tzip -mm=Deflate64 input.zip c.txt >/dev/null
    refuses 'unzip -p' --archives NEEDLE input.zip
}

@test "the rarer variants of .lzma, cpio and tar are known" {
    make_parts xz
    xz --format=lzma --lzma1=lc=4 <c.txt >input
    each_way 0 'input:NEEDLE\n' --archives NEEDLE
    overwrite input 5 "$(printf '\\x%02x' 187 2 0 0 0 0 0 0)"
    gives 0 'input:NEEDLE\n' kmpgrep --archives NEEDLE input
    for order in '<' '>'; do
        python3 -c 'import struct, sys
for name, data in (b"f\0", b"NEEDLE\n\0"), (b"TRAILER!!!\0\0", b""):
    fields = 0o70707, 0, 1, 0o100644, 0, 0, 1, 0, 0, 0, name.index(0) + 1, 0, max(len(data) - 1, 0)
    sys.stdout.buffer.write(struct.pack(sys.argv[1] + "13H", *fields) + name + data)' "$order" >input
        each_way 0 'input{f}:NEEDLE\n' --archives NEEDLE
    done
    mv c.txt é && tar --format=ustar -cf input é
    overwrite input 148 "$(printf %06o $((8#$(head -c 154 input | tail -c 6) - 512)))"
    each_way 0 'input{é}:NEEDLE\n' --archives NEEDLE
    # The first two are how .lzma and cpio start.
    for head in '\0\0\0\1\0\7\0\0\0\0\0\0\0\0\0\0' '\x71\xc7\0' '\0'; do
        { printf %b "$head" && repeat 600 '\0' && echo NEEDLE; } >input
        gives 0 'input:1\n' kmpgrep --archives -c NEEDLE input
    done
}

@test "--include takes all of an archive that it names, and hides no warning" {
    make_parts
    mkdir top && cp a.zip top/r.docx && tar -cf top/outer.bin a.zip
    for glob in '*.txt' '*.docx'; do
        gives 0 'top/r.docx{c.txt}:NEEDLE\n' kmpgrep --archives -r --include="$glob" NEEDLE top
        said 'top/outer.bin{a.zip}: warning: this is zip data, which was not opened; try --archives=2'
    done
    gives 0 'top/outer.bin{a.zip}{c.txt}:NEEDLE\n' kmpgrep --archives=2 -r --include='*.bin' NEEDLE top
    gives 1 '' kmpgrep --archives=2 -r --include='*.bin' --exclude='*.zip' NEEDLE top
    gives 1 '' kmpgrep --archives -c --include='*.docx' --exclude='c.*' NEEDLE top/r.docx
    # Enough files for threads, of which none is counted.
    mkdir many && seq 300 | split -l 1 - many/ && cp a.zip many/zz
    gives 0 'many/zz{c.txt}:1\n' kmpgrep -j2 --archives -rc --include='*.txt' NEEDLE many
}

@test "names are UTF-8 in the C locale too" {
    need_gnu sed
    make_parts 7z
    mv c.txt é.txt && 7z a x.7z é.txt >/dev/null && tar --format=pax -cf x.tar é.txt
    python3 -c 'import zipfile
with zipfile.ZipFile("x.zip", "w") as z: z.write("é.txt")
with zipfile.ZipFile("dos.zip", "w") as z: z.write("é.txt", "#.txt")'
    LC_ALL=C sed -i 's/#\.txt/\x82.txt/g' dos.zip
    for archive in x.7z x.tar x.zip dos.zip; do
        LC_ALL=C gives 0 "$archive{é.txt}:NEEDLE\n" kmpgrep --archives --include='é.*' NEEDLE $archive
        said_nothing
    done
}

@test "the content of hard links is searched once, and no name passes as empty" {
    make_parts cpio
    ln c.txt d.txt && ln c.txt e.txt && touch empty && ln empty also && ln empty outside
    printf '%s\n' c.txt a.txt d.txt e.txt empty also | cpio --quiet -o -H newc >input
    gives 0 'input{a.txt}\ninput{also}\n' kmpgrep --archives -L NEEDLE input
    same "$(kmpgrep --archives NEEDLE input | wc -l)" 1
    for name in c.txt d.txt e.txt; do
        each_way 0 "input{$name}:NEEDLE\n" --archives --include=$name NEEDLE
        said_nothing
    done
    tar -cf input c.txt d.txt
    each_way 0 'input{c.txt}:1\n' --archives -c NEEDLE
    said_nothing
    each_way 1 '' --archives --include=d.txt NEEDLE
    said 'input{d.txt}: warning: this is not searched: it is a hard link, and the globs leave out c.txt'
}

@test "a hard link that is wanted only as an archive is searched, or gets a warning" {
    make_parts cpio
    zip -q first.zip c.txt && ln first.zip second.zip
    printf '%s\n' first.zip second.zip | cpio --quiet -o -H newc >input
    for names in first:second second:first; do
        each_way 0 "input{${names#*:}.zip}{c.txt}:NEEDLE\n" --archives=2 --include='*.txt' \
            --exclude="${names%:*}.zip" NEEDLE
    done
    tar -cf input first.zip second.zip
    each_way 1 '' --archives=2 --include='*.txt' --exclude=first.zip NEEDLE
    said 'input{second.zip}: warning: this is not searched: it is a hard link'
}

@test "the holes of a sparse member are searched, the last one too" {
    need_gnu truncate
    need_archives
    truncate -s 100K s && printf x >>s && truncate -s 1M s
    for format in gnu pax; do
        tar --format=$format -Scf input s
        each_way 0 'input{s}:1048575\n' --archives --count-matches --hex 00
        gives 0 'input{s}:102400\n' kmpgrep --archives --hex 78 input
    done
}

@test "a damaged header is an error, and later members are searched" {
    make_parts cpio
    { repeat 2000 '\0' && seq 999; } >b.bin
    printf '%s\n' a.txt b.bin c.txt | cpio --quiet -o -H newc >x.cpio
    tar -cf x.tar a.txt b.bin c.txt && zip -q x.zip a.txt b.bin c.txt
    for damage in x.cpio:110 x.tar:0 x.zip:30; do
        cp "${damage%:*}" input
        overwrite input $(($(offset_of b.bin input) - ${damage#*:})) '??'
        each_way 2 'input{a.txt}:0\ninput{c.txt}:1\n' --archives -c NEEDLE
        said 'a header cannot be read'
    done
    cp x.cpio input && overwrite input $(($(offset_of c.txt input) - 9)) '?'
    each_way 2 '' --archives NEEDLE
    cp x.tar input && overwrite input 1024 "$(printf '\\0%.0s' {1..512})"
    each_way 0 'input{c.txt}:NEEDLE\n' --archives NEEDLE
    said 'warning: the bytes after the tar data'
}

@test "a cut gives every match before it, and the same message whoever meets it" {
    need_gnu head
    make_parts lzip xz
    seq 1000000 >big
    tar -c big c.txt | head -c 5000000 >input
    each_way 2 'input{big}\n' --archives -lx 500000
    same "$(<messages)" 'kmpgrep: input{big}: tar data is cut short; any later members are not searched'
    each_way 2 "input{big}:$(head -c $((5000000 - 512)) big | grep -c 1)\n" --archives -c 1
    for packer in lzip 'xz --format=lzma'; do
        seq 5000 | $packer | head -c -30 >input
        each_way 2 'input:1\n' --archives -xc 4000
    done
}

@test "a bad member gives its matches so far, and later members are searched" {
    make_parts 7z
    seq 600000 >big
    zip -q1 input.zip big c.txt && mv input.zip input
    overwrite input $(($(wc -c <input) * 9 / 10)) "$(printf '\\xff%.0s' {1..300})"
    each_way 2 'input{big}:500000\ninput{c.txt}:NEEDLE\n' --archives -x -e 500000 -e NEEDLE
    said 'input{big}: cannot read this zip data'
    same "$(wc -l <messages)" 1
    for threads in 1 2; do
        gives 0 'input{big}\ninput{c.txt}\n' kmpgrep -j$threads --archives -lx -e 450000 -e NEEDLE input
        gives 2 'input{big}\ninput{c.txt}\n' kmpgrep -j$threads --archives --label=input -lx -e 450000 -e NEEDLE < <(cat input)
    done
    seq 20000 | tee b >bb
    7z a -ms=off apart.7z b c.txt >/dev/null && overwrite apart.7z 999 XXXXXXXX
    gives 2 'apart.7z{c.txt}:NEEDLE\n' kmpgrep --archives NEEDLE apart.7z
    7z a solid.7z b bb c.txt >/dev/null && overwrite solid.7z 999 XXXXXXXX
    gives 2 '' kmpgrep --archives NEEDLE solid.7z
    said 'any later members are not searched'
}

@test "archives within archives are opened to the depth given, and a fault is reported once" {
    make_parts
    mkdir lib && cp a.zip lib/a.jar && zip -q app.war lib/a.jar && tar -czf input app.war
    each_way 0 'input{app.war}{lib/a.jar}{c.txt}:NEEDLE\n' --archives=3 NEEDLE
    said_nothing
    each_way 1 '' --archives=2 NEEDLE
    said 'input{app.war}{lib/a.jar}: warning: this is zip data, which was searched as it is; try --archives=3'
    refuses '--archives' --archives=9 x
    refuses '--archives' --archives=0 x
    seq 9999 >long && tar -cf inner.tar c.txt long && tar -c inner.tar | head -c 9000 >input
    each_way 2 'input{inner.tar}{c.txt}:NEEDLE\n' --archives=2 NEEDLE
    same "$(wc -l <messages)" 1
}

# Writes a .tar.zst whose one member, self, is that very file. It is a program that prints itself, in
# two instructions of twelve bytes: copy the next bytes, and repeat the last ones.
self_containing() {
    python3 -c 'import sys, tarfile
def block(kind, size, last=0): return (size << 3 | kind << 1 | last).to_bytes(3, "little")
def copy(size): return 3 * block(0, 0) + block(0, size)
def repeat(size):  # RFC 8878: one sequence, with a code for its length and bits to add to that
    code, base, bits = max(row for row in [(25, 28, 0), (37, 47, 2), (45, 515, 9)] if row[1] <= size)
    stream = (size + 3) << bits | size - base
    stream = stream.to_bytes((stream.bit_length() + 7) // 8, "little")
    no_literals = [b"\x0c\0\0", b"\4\0", b"\0"][len(stream) - 1]
    return block(2, 9) + no_literals + bytes([1, 0x54, 0, (size + 3).bit_length() - 1, code]) + stream
def archive(size):
    member = tarfile.TarInfo("self")
    member.size = size
    head = b"\x28\xb5\x2f\xfd\0\x50" + block(0, 512) + member.tobuf()
    tail = block(0, 9) + bytes(9) + block(1, 2048, last=1) + b"\0"
    first, last = len(head) + 12, len(tail) + 12
    one, four, again = copy(12), copy(48), repeat(48)
    ending = again + 2 * copy(0) + copy(last)
    return (2 * (head + copy(first)) + repeat(first) + one + 2 * (repeat(first) + 2 * one + four)
            + 4 * (again + four) + 2 * ending + 2 * (repeat(last) + tail))
sys.stdout.buffer.write(archive(len(archive(0))))'
}

@test "an archive that contains itself ends at the depth given" {
    need_archives
    need_format zstd
    self_containing >input
    zstd -dc <input | tar -xf - self
    cmp self input
    name=input
    for depth in {1..8}; do
        name+='{self}'
        each_way 0 "$name\n" --archives="$depth" -l ustar
        said "$name: warning: "
    done
}

@test "wrappers within wrappers are levels, so a package that contains itself ends" {
    make_parts
    echo 2.0 >debian-binary && cp c.txt inner
    for _ in {1..17}; do ar rcS outer debian-binary inner && mv outer inner; done
    gives 0 "inner$(printf '{inner}%.0s' {1..16})\n" kmpgrep --archives=8 -l NEEDLE inner
    said 'warning: this is deb data, which was searched as it is; search the output'
}

@test "eight levels stream in little memory, and so does legacy lz4" {
    need_archives zip lz4 bgzip
    { seq "$(scaled 3000000)" && repeat 6M x && echo needle; } >member
    lz4 -ql member input
    gives 0 'input:1\n' within 32 kmpgrep -j8 --archives -c needle input
    for _ in 1 2 3 4; do
        zip -q1 outer.zip member && mv outer.zip member
        tar -c member | bgzip -l1 >outer && mv outer member
    done
    within 32 kmpgrep -j8 --archives=8 -h needle member >got
    same "$(wc -c <got)" $((6 * 1024 * 1024 + 7))
    memory_was_enough
}

@test "a tree of large programs and scripts is searched in little memory" {
    need_archives
    mkdir tree
    for name in {1..24}; do
        { printf '\177ELF\0' && seq 250000; } >tree/program"$name"
        { echo '#!/bin/sh' && seq 250000; } >tree/script"$name"
    done
    within 16 kmpgrep -j8 --archives -rhcx 250000 tree >got
    same "$(grep -cx 1 got)" 48
    memory_was_enough
}

@test "-I does not hide the warning about a zip at the end of a program in a stream" {
    make_parts
    { printf '\177ELF\0' && seq 400000 && cat a.zip; } >program
    tar cf program.tar program
    for threads in 1 2; do
        gives 1 '' kmpgrep -j$threads --archives=2 -I NEEDLE program.tar
        said 'program.tar{program}: warning: zip data'
        gives 1 '' kmpgrep -j$threads --archives -I NEEDLE < <(cat program)
        said 'warning: zip data'
    done
}

@test "hard links of several files may be mixed, and some of their names left out" {
    need_archives python3
    # cpio itself puts the names of one file together.
    python3 -c 'import sys
for inode, links, name, data in [(1, 2, "a1", ""), (2, 2, "b1", ""), (3, 2, "c1", ""), (4, 3, "d1", ""),
                                 (1, 2, "a2", "one\n"), (3, 2, "c2", ""), (2, 2, "b2", "two\n"), (4, 3, "d2", ""),
                                 (0, 1, "TRAILER!!!", "")]:
    fields = inode, 0o100644, 0, 0, links, 0, len(data), 0, 0, 0, 0, len(name) + 1, 0
    head = "070701" + "%08x" * 13 % fields + name + "\0"
    sys.stdout.write(head + "\0" * (-len(head) % 4) + data)' >input
    each_way 0 'input{a1}:one\ninput{b1}:two\n' --archives --include='?1' o
    each_way 0 'input{a1}:1\ninput{c1}:0\ninput{b1}:1\ninput{d1}:0\n' --archives --include='?1' -c o
    gives 0 '' kmpgrep --archives -q one input
}

@test "a zip may have 64-bit fields, or the mark of one that was written to be split" {
    make_parts
    zip -q -fz big.zip a.txt c.txt
    for prefix in '' '#!/bin/sh\n'; do
        { printf %b "$prefix" && cat big.zip; } >input
        each_way 0 'input{c.txt}:NEEDLE\n' --archives NEEDLE
        said_nothing
    done
    { printf PK00 && cat a.zip; } >input
    each_way 0 'input{c.txt}:NEEDLE\n' --archives NEEDLE
}

@test "a zip whose end record is wrong is searched as a stream" {
    make_parts
    local size change
    size=$(wc -c <a.zip)
    # The directory's length, its place, and the length of the comment.
    for change in 8:'\x7f' 4:'\x7f' 10:'\1' 2:'\1'; do
        cp a.zip input && overwrite input $((size - ${change%:*})) "${change#*:}"
        kmpgrep --archives NEEDLE input >got 2>messages || (($? == 2))
        same "$change $(<got)" "$change input{c.txt}:NEEDLE"
    done
}

@test "a member whose name or header is odd is searched, and a link is not" {
    make_parts
    python3 -c 'import io, tarfile
with tarfile.open("input", "w", format=tarfile.PAX_FORMAT) as tar:
    for name, headers in ("a", {"path": "caf\udce9", "hdrcharset": ""}), ("b", {"comment": "x=y"}):
        member = tarfile.TarInfo(name)
        member.size, member.pax_headers = 7, headers
        tar.addfile(member, io.BytesIO(b"NEEDLE\n"))'
    overwrite input "$(offset_of hdrcharset=BINARY input)" xdr
    each_way 0 'input{caf\xe9}:1\ninput{b}:1\n' --archives -c NEEDLE
    said_nothing
    overwrite input $(($(offset_of comment=x input) - 3)) 9
    each_way 0 'input{caf\xe9}:1\ninput{b}:1\n' --archives -c NEEDLE
    said 'input{b}: warning: '
    ln -s NEEDLE link && zip -qy links.zip link c.txt
    gives 0 'links.zip{c.txt}:NEEDLE\n' kmpgrep --archives NEEDLE links.zip
    said_nothing
}

@test "ar may have tables for 64 bits and for Windows, and may be cut within a header" {
    need_archives
    member() { printf '%-16s%-12s%-6s%-6s%-8s%-10s`\n%s' "$1" 0 0 0 644 ${#2} "$2"; }
    { printf '!<arch>\n' && member /SYM64/ NEEDLE && member '/<ECSYMBOLS>/' NEEDLE && member a/ NEEDLE; } >whole
    cp whole input
    each_way 0 'input{a}:1\n' --archives -c NEEDLE
    { cat whole && member b/ NEEDLE | head -c 30; } >input
    each_way 2 'input{a}:1\n' --archives -c NEEDLE
    { cat whole && printf '\0\0\0\0'; } >input
    each_way 0 'input{a}:1\n' --archives -c NEEDLE
    said_nothing
}

@test "a missing libarchive is an error of each archive, and the other files are searched" {
    make_parts
    spoil_library ARCHIVE_FILE
    LD_LIBRARY_PATH=$PWD gives 2 'c.txt:NEEDLE\n' kmpgrep --archives NEEDLE a.zip 2.tar c.txt
    same "$(grep -c 'cannot load' messages)" 2
}

@test "-q ends at the first match in an archive, and -s silences its warnings" {
    make_parts
    tar -cf whole c.txt a.txt && head -c 1600 whole >input
    gives 0 '' kmpgrep --archives -q NEEDLE input
    said_nothing
    { cat 2.tar && echo rubbish; } >input
    gives 0 'input{c.txt}:NEEDLE\n' kmpgrep --archives -s NEEDLE input
    said_nothing
    echo NEEDLE >secrets
    zip -q - a.zip >input
    gives 2 '' kmpgrep --archives --mask=secrets input
    [[ $(<messages) == *'zip data; unpack it first' ]]
}

@test "a deep stack of decompressors ends with a message" {
    make_parts compress
    need_format gzip
    cp c.txt input
    for _ in {1..9}; do compress -f <input >next && mv next input; done
    gives 1 '' kmpgrep --archives NEEDLE input
    said .Z
    gzip <2.tar >next
    for _ in {1..9}; do gzip <next >input && cp input next; done
    cat 1.tar next >input
    gives 1 '' kmpgrep --archives NEEDLE input
    said warning
}

@test "many small archives in a tree give the same on several threads" {
    make_parts
    mkdir tree && seq 300 | split -l 1 - tree/
    cp 2.tar tree/m.tar && cp a.zip tree/n.zip
    gives 0 'tree/m.tar{c.txt}:NEEDLE\ntree/n.zip{c.txt}:NEEDLE\n' \
        "$BIN/miniature" -j3 -r --sort=path --archives NEEDLE tree
}

@test "zeros before an archive count as an empty tar only in whole blocks" {
    make_parts
    { repeat 1100 '\0' && cat 2.tar; } >input
    each_way 0 'input:1\n' --archives -c NEEDLE
}

@test "a search that ends early in a script still comes to its payload" {
    make_parts
    { printf '#!/bin/sh\nNEEDLE\n' && seq 300 && cat 2.tar; } >input
    each_way 0 'input:NEEDLE\ninput{c.txt}:NEEDLE\n' --archives --buffer-size=100 -m1 NEEDLE
    said_nothing
}

@test "a fault in one member or package is reported once, and leaves nothing over for the next" {
    make_parts cpio
    printf 'NEEDLE\0' >binary
    tar -cf input binary a.txt c.txt
    gives 0 'input{c.txt}:NEEDLE\n' kmpgrep --archives NEEDLE input
    same "$(<messages)" 'kmpgrep: input{binary}: binary file matches'
    gives 0 'input{a.txt}:x\n' kmpgrep --archives -v -e NEEDLE -f <(seq 9) --exclude=c.txt input
    gzip <2.tar | head -c 100 >cut.tgz
    tar -cf input cut.tgz a.txt
    gives 2 '' kmpgrep --archives=2 NEEDLE input
    same "$(wc -l <messages)" 1
    tar -cf whole cut.tgz && head -c 560 whole >input
    gives 2 '' kmpgrep --archives=2 --include='*.txt' NEEDLE input
    same "$(wc -l <messages)" 1
    said 'cut short'
}

@test "cpio is searched in its binary form, and on from the next header after damage" {
    make_parts cpio
    printf 'a.txt\nc.txt\n' | cpio --quiet -o -H bin >input
    gives 0 '(standard input){c.txt}:NEEDLE\n' kmpgrep --archives NEEDLE < <(cat input)
    said_nothing
    printf 'a.txt\na.txt\nc.txt\n' | cpio --quiet -o -H newc >input
    overwrite input 120 xxxxxx
    each_way 2 'input{c.txt}:NEEDLE\n' --archives NEEDLE
    same "$(wc -l <messages)" 1
    said 'a header cannot be read'
}

@test "a zip's directory may list its members in any order, and an ar header may be broken" {
    make_parts python3
    python3 -c '
import zipfile
with zipfile.ZipFile("input", "w") as archive:
    for name in "a.txt", "c.txt", "1.tar":
        archive.write(name)
    archive.filelist.reverse()'
    gives 0 'input{c.txt}:NEEDLE\n' kmpgrep --archives --exclude=1.tar NEEDLE input
    said_nothing
    python3 -c '
import zipfile
with zipfile.ZipFile("input", "w") as archive:
    for name in "a.txt", "c.txt", "1.tar":
        archive.write(name)
    archive.filelist[:] = archive.filelist[::-2]'
    gives 0 'input{c.txt}:NEEDLE\n' kmpgrep --archives --exclude=1.tar NEEDLE input
    printf '!<arch>\n%-48s%-10s`\nNEEDLE%-48s%-10s??\nxx' a/ 6 b/ 2 >input
    gives 2 'input{a}:NEEDLE\n' kmpgrep --archives NEEDLE input
    said 'cannot read this ar data'
}

@test "an empty tar of two blocks may come first, and a long name is judged by its ending" {
    make_parts
    { head -c 1024 /dev/zero && gzip <2.tar; } >input
    gives 0 'input{c.txt}:NEEDLE\n' "$BIN/miniature" --archives NEEDLE input
    name=$(repeat 200 n).zip
    printf '\1\2\3\xff' >"$name"
    gives 1 '' kmpgrep --archives NEEDLE "$name"
    said 'warning: '
}

@test "a cut is said once to end the archive, at whatever level it is met" {
    make_parts
    seq 9000 >long.txt
    tar -cf inner.tar long.txt && tar -czf whole inner.tar c.txt
    head -c 2000 whole >input
    for options in --archives --archives=2 '--archives=2 --include=c.txt'; do
        # shellcheck disable=SC2086 # several options
        gives 2 '' kmpgrep $options NEEDLE input
        same "$(grep -o 'any later members are not searched' messages | wc -l)" 1
        same "$(grep -c 'cut short' messages)" 1
    done
}

@test "an encrypted member that is cut short gets both messages" {
    make_parts
    zip -q -P secret whole.zip c.txt
    head -c 100 whole.zip >input
    gives 2 '' kmpgrep --archives NEEDLE < <(cat input)
    same "$(sed 's/.*}: //' messages)" \
        $'this member is encrypted\nzip data is cut short; any later members are not searched'
}

@test "packed data after a match gets its warning, unless the match settles the file" {
    make_parts
    { printf 'NEEDLE\n\1' && gzip <c.txt; } >input
    gives 0 '1\n' kmpgrep --archives -hc NEEDLE input
    said 'gzip data at offset 8 was searched as it is; cut it out'
    gives 0 '1\n' kmpgrep --archives -hc -m1 NEEDLE input
    said_nothing
    { printf '\1' && cat a.zip; } | head -c 80 >input
    gives 1 '' kmpgrep --archives absent < <(cat input)
    said 'zip data at offset 1 was searched as it is; cut it out'
}

@test "of hard links that are wanted alike, the one with the content gives the name" {
    make_parts cpio
    ln c.txt d.txt
    printf 'c.txt\nd.txt\n' | cpio --quiet -o -H newc >input
    gives 0 'input{d.txt}:NEEDLE\n' kmpgrep --archives NEEDLE input
    ln a.zip b.zip
    printf 'a.zip\nb.zip\n' | cpio --quiet -o -H newc >input
    gives 0 'input{b.zip}{c.txt}:NEEDLE\n' kmpgrep --archives=2 NEEDLE input
}

@test "in the C locale, text after an archive's names is still searched as bytes" {
    make_parts
    printf 'NEEDLE\xe9\n' | tee c.txt >plain
    tar -cf input c.txt
    LC_ALL=C gives 0 'input{c.txt}:NEEDLE\xe9\nplain:NEEDLE\xe9\n' kmpgrep --archives -iw needle input plain
}

@test "a zip with 64-bit sizes behind a prefix has no unlisted member" {
    make_parts
    zip -q -fz wide.zip a.txt c.txt
    { echo '#!/bin/sh' && cat wide.zip; } >input
    gives 0 'input{c.txt}:NEEDLE\n' kmpgrep --archives NEEDLE input
    said_nothing
}

@test "damage in cpio is reported each time, if a member has been read in between" {
    make_parts cpio
    printf '%s\n' a.txt a.txt a.txt a.txt c.txt | cpio --quiet -o -H newc >input
    overwrite input 120 xxxxxx
    overwrite input 360 xxxxxx
    gives 2 'input{c.txt}:NEEDLE\n' kmpgrep --archives NEEDLE input
    same "$(grep -c 'a header cannot be read' messages)" 2
}

@test "a zip that has lost its start gets a warning, and an rpm with no header is an error" {
    make_parts
    tail -c +60 a.zip >input
    gives 1 '' kmpgrep --archives NEEDLE input
    said 'warning: this is split zip'
    { printf '\xed\xab\xee\xdb\3\0\0\0\0\1' && head -c 200 /dev/zero; } >input
    overwrite input 76 '\0\1\0\5'
    gives 2 '' kmpgrep --archives NEEDLE input
    said 'the package is corrupt or cut short'
}

@test "the search for the next header moves on, though the broken one has given back its bytes" {
    need_gnu timeout
    need_archives
    printf 'PK\3\4\x14\xa6c"^\0\0\0PK\3\4\x14^' >input && head -c 12 /dev/zero >>input
    gives 2 '' timeout 20 kmpgrep --archives NEEDLE < <(cat input)
    said 'zip data is cut short'
}

@test "a zip whose directory is in another order is still read by that, which knows its links" {
    need_archives python3
    python3 -c 'import zipfile
with zipfile.ZipFile("input", "w") as archive:
    link = zipfile.ZipInfo("link")
    link.create_system, link.external_attr = 3, 0o120777 << 16
    for member in "a", link, "b":
        archive.writestr(member, "NEEDLE\n")
    archive.filelist.reverse()'
    gives 0 'input{a}\ninput{b}\n' kmpgrep --archives -l NEEDLE input
}

@test "one block of zeros is no empty tar, and a later archive may be compressed twice but no more" {
    make_parts
    need_format gzip
    head -c 512 /dev/zero | cat - 2.tar >input
    gives 0 'input\n' kmpgrep --archives -l NEEDLE input
    gzip <2.tar | gzip | cat 1.tar - >input
    gives 0 'input{c.txt}\n' kmpgrep --archives -l NEEDLE input
    gzip <2.tar | gzip | gzip | cat 1.tar - >input
    gives 1 '' kmpgrep --archives -l NEEDLE input
    said 'the bytes after the tar data are not searched'
}

@test "bytes before and after a zip get one warning if they hold packed data, and else none" {
    make_parts
    need_format gzip
    { echo before && cat a.zip && echo signature; } >input
    gives 0 'input:signature\ninput{c.txt}:NEEDLE\n' kmpgrep --archives --text -o -e NEEDLE -e signature input
    said_nothing
    { printf '\0' && gzip <c.txt && cat a.zip; } >input
    gives 0 'input{c.txt}:NEEDLE\n' kmpgrep --archives NEEDLE input
    said 'gzip data at offset 1 '
    same "$(wc -l <messages)" 1
}

@test "a script's later payload is opened inside compressed data, and behind a long text" {
    make_parts
    need_format gzip
    { echo '#!/bin/sh' && gzip <1.tar && echo marker && gzip <2.tar; } | gzip >input
    gives 0 'input{payload}:marker\ninput{c.txt}:NEEDLE\n' kmpgrep --archives -e NEEDLE -e marker input
    { echo '#!/bin/sh' && gzip <1.tar && repeat 300K '\n' && cat a.zip; } >input
    gives 0 'input{c.txt}:NEEDLE\n' kmpgrep --archives NEEDLE input
    said_nothing
    printf '#!/bin/sh\n\1\2\n\0' >input
    gives 1 '' kmpgrep --archives NEEDLE input
    said 'binary data at offset 10 '
}

@test "a fault after the end of a compressed archive says that later members are lost" {
    need_gnu head
    make_parts
    need_format gzip
    { cat 2.tar && repeat 900K '\0'; } | gzip | head -c -4 >input
    gives 2 'input{c.txt}:NEEDLE\n' kmpgrep --archives NEEDLE input
    said 'gzip data is cut short; any later members are not searched'
}

# Usage: tells FOUND MESSAGE...
# The damaged file input gives the letters after each NEEDLE, and exactly these messages.
tells() {
    local found=$1 status=0 expected
    shift
    printf -v expected 'kmpgrep: input%s\n' "$@"
    kmpgrep --archives -h NEEDLE input >got 2>messages || status=$?
    same "$(<messages)" "${expected%$'\n'}"
    same "$status $(tr -d 'NEDL \n' <got)" "2 $found"
}

make_three_members() {
    need_archives "$@"
    for name in a b c; do echo "NEEDLE $name" >$name; done
}

BAD_HEADER='data: a header cannot be read, so not all members are searched'
LATER='any later members are not searched'

@test "a cut names the member that it is in, or else the archive" {
    make_three_members zip cpio ar
    tar -cf x.tar a b c && zip -q0 x.zip a b c && ar rc x.ar a b c
    printf '%s\n' a b c | cpio --quiet -o -H newc >x.cpio
    for format in tar zip cpio ar; do
        at=$(offset_of 'NEEDLE b' x.$format)
        head -c $((at - 9)) x.$format >input
        tells a ": $format data is cut short; $LATER"
        head -c $((at + 8)) x.$format >input
        tells ab "{b}: $format data is cut short; $LATER"
    done
}

@test "a digit that is not octal in an old cpio header is damage, in the first and the last member too" {
    make_three_members cpio
    printf '%s\n' a b c | cpio --quiet -o -H odc >whole
    for digit in 8 e; do
        cp whole input && overwrite input 10 $digit
        tells bc ": corrupt cpio $BAD_HEADER"
        cp whole input && overwrite input $(($(offset_of 'NEEDLE b' whole) - 3)) $digit
        tells ac ": corrupt cpio $BAD_HEADER"
        cp whole input && overwrite input $(($(offset_of 'NEEDLE c' whole) - 72)) $digit
        tells ab ": corrupt cpio $BAD_HEADER"
    done
}

@test "damage with no good header after it is reported once, with what follows" {
    make_three_members cpio
    printf '%s\n' a b c | cpio --quiet -o -H newc -C 1 >input
    overwrite input $(($(offset_of TRAILER input) - 110)) x
    tells abc ": corrupt cpio $BAD_HEADER" ': warning: the bytes after the cpio data are not searched'
    tar -cf input a b c && overwrite input 2050 x
    tells ab ": corrupt tar $BAD_HEADER"
}

@test "a header that compressed data cuts is blamed on the compressed data" {
    make_three_members cpio ar zip
    need_format gzip
    tar -cf x.tar a b c && zip -q0 x.zip a b c && ar rc x.ar a b c
    printf '%s\n' a b c | cpio --quiet -o -H newc >x.cpio
    for format in tar zip cpio ar; do
        head -c $(($(offset_of 'NEEDLE b' x.$format) - 9)) x.$format | gzip >packed
        head -c $(($(wc -c <packed) - 4)) packed >input
        tells a ": gzip data is cut short; $LATER"
    done
}

@test "a 7z whose list of members is damaged is an error" {
    make_three_members 7z
    7z a x.7z a b c >/dev/null && mv x.7z input
    overwrite input $(($(wc -c <input) - 9)) xx
    gives 2 '' kmpgrep --archives NEEDLE input
    said 'input: cannot read this 7z data: ' "$LATER"
    same "$(wc -l <messages)" 1
}

@test "a zip whose directory has 64-bit offsets or sizes is read by that directory, which knows its links" {
    make_three_members python3
    # A number over the limit goes into a 64-bit field. The members have 9 bytes each.
    for limit in 1 20; do
        for order in 1 -1; do
            python3 -c 'import sys, zipfile
zipfile.ZIP64_LIMIT = int(sys.argv[1])
with zipfile.ZipFile("input", "w") as z:
    for name in "abc": z.write(name)
    link = zipfile.ZipInfo("link")
    link.external_attr = 0o120777 << 16
    z.writestr(link, "NEEDLE")
    z.filelist = z.filelist[::int(sys.argv[2])]' $limit $order
            gives 0 'NEEDLE a\nNEEDLE b\nNEEDLE c\n' kmpgrep --archives -h NEEDLE input
            said_nothing
        done
    done
}

@test "a hard link with content of its own is searched under its own name" {
    make_three_members python3
    python3 -c 'import io, tarfile
with tarfile.open("input", "w", format=tarfile.PAX_FORMAT) as tar:
    tar.add("a")
    link = tarfile.TarInfo("again")
    link.type, link.linkname, link.size, link.pax_headers = tarfile.LNKTYPE, "a", 7, {"comment": "x"}
    tar.addfile(link, io.BytesIO(b"NEEDLE\n"))'
    gives 0 'input{a}\ninput{again}\n' kmpgrep --archives -l NEEDLE input
    said_nothing
}

@test "a search may end in the script before a payload" {
    make_parts
    { printf '#!/bin/sh\necho early\n' && cat a.zip; } >input
    gives 0 '' kmpgrep --archives -q early input
    said_nothing
    gives 1 '' kmpgrep --archives -q absent input
}

@test "data under the mode of a directory is searched in cpio, but a tar's list of a directory is not" {
    need_gnu tar
    make_three_members cpio
    printf 'a\n' | cpio --quiet -o -H odc >input
    overwrite input 18 04
    gives 0 'input{a}:NEEDLE a\n' kmpgrep --archives NEEDLE input
    mkdir directory && touch directory/NEEDLE
    tar -g snapshot -cf input directory
    gives 1 '' kmpgrep --archives NEEDLE input
}
