#!/usr/bin/env bats
# Which bytes pass for the header of a format. Each field is tried on both sides of its limit.
# The offsets and their meanings are those of the checks in src/input/codec/formats.c.
load helper

# Usage: judges FORMAT FILE BYTES_BEFORE <LINES
# Each line is "yes" or "no", and pairs of an offset and the bytes to put there. It says whether FILE,
# changed in that way and put after BYTES_BEFORE, gets a warning that names FORMAT.
judges() {
    local verdict line change start found
    printf %b "$3" >before
    start=$(wc -c <before)
    seq 200 | cat before "$2" - >whole
    while read -r verdict line; do
        cp whole input
        for change in $line; do overwrite input $((${change%%=*} + start)) "${change#*=}"; done
        gives 1 '' kmpgrep ${3:+--archives} absent input
        [[ $(<messages) == *" $1"[\ -]* ]] && found=yes || found=no
        same "$1 $line: $found" "$1 $line: $verdict"
    done
}

# Usage: at_start FORMAT HEADER <LINES
at_start() {
    printf %b "$2" >header
    judges "$1" header ''
}

# Usage: among_bytes FORMAT HEADER <LINES
among_bytes() {
    need_archives
    { printf %b "$2" && head -c 100 /dev/zero; } >header
    judges "$1" header '\0'
}

@test "bzip2, .Z, lzip and cpio at the start of a file" {
    at_start bzip2 'BZh11AY&SY' <<'END'
yes
yes 3=9
no 3=0
no 3=:
yes 4=\x17rE8P\x90
no 4=2
END
    at_start .Z '\x1f\x9d\x90' <<'END'
yes
yes 2=\x09
no 2=\x88
no 2=\x91
END
    at_start lzip 'LZIP\1' <<'END'
yes
no 4=\2
END
    at_start cpio "070701$(repeat 104 0)" <<'END'
yes
yes 5=2
no 5=3
no 96=1
yes 97=1
no 109=x
yes 5=7 76=x
no 5=7 75=x
END
    at_start cpio "\xc7\x71$(printf '\\0%.0s' {1..18})\2\0\0\0\0\0a\0" <<'END'
yes
no 20=\3
no 20=\1 26=\0
END
}

@test ".lzma, which has no magic, at the start of a file" {
    need_format xz
    seq 300 | xz --format=lzma >data
    judges .lzma data '' <<'END'
yes
yes 0=\xe0
no 0=\xe1
yes 1=\0\x10\0\0
no 1=\0\x08\0\0
yes 1=\0\x30\0\0
no 1=\0\x50\0\0
yes 1=\0\0\x50\0
no 1=\0\0\x50\0 14=\xff\xff\xff\xff
no 13=\1
yes 5=\0\0\0\0\x3f\0\0\0
no 5=\0\0\0\0\x40\0\0\0
END
}

@test "zip, 7z and rar among other bytes" {
    among_bytes zip "PK\3\4$(printf '\\0%.0s' {1..22})\1\0\0\0a" <<'END'
yes 4=\x63 5=\x13 8=\x63
no 4=\x64
no 5=\x14
no 8=\x64
no 26=\0
no 30=\1
END
    among_bytes 7z "7z\xbc\xaf\x27\x1c$(printf '\\0%.0s' {1..14})\1" <<'END'
yes 7=\7 17=\1 23=\1
no 6=\1
no 7=\x08
no 18=\1
no 20=\0
no 24=\1
END
    among_bytes rar 'Rar!\x1a\x07\1\0\0\0\0\0\1\1' <<'END'
yes
yes 13=\4
no 13=\2
no 12=\0
no 7=\1
no 6=\2
yes 6=\0 9=\x73
no 6=\0
END
}

@test "the formats that are never opened, among other bytes" {
    among_bytes lzop '\x89LZO\0\r\n\x1a\n\x10\0\x20' <<'END'
yes
yes 11=\x10
no 11=\x30
no 11=\0
no 9=\x20
END
    among_bytes cab 'MSCF' <<'END'
yes 24=\3\1
no 24=\3\2
no 24=\2\1
END
    among_bytes xar 'xar!\0\x1c\0\1' <<'END'
yes 28=\x78
no
END
    among_bytes squashfs hsqs <<'END'
yes 28=\4
no 28=\3
no 28=\4 7=a
END
}

@test "gzip, .Z and legacy lz4 among other bytes" {
    need_archives compress
    need_format gzip
    need_format lz4
    seq 300 | gzip >data
    judges gzip data '\0' <<'END'
yes 8=\2 9=\x13
yes 8=\4 9=\xff
no 8=\3
no 9=\x14
END
    seq 300 | compress >data
    judges .Z data '\0' <<'END'
yes
no 3=\0\x15
no 3=\1\x15
yes 4=\2\x22
no 4=\4\x22
END
    { printf abc && repeat 900 c; } | lz4 -l >data
    judges 'legacy lz4' data '\0' <<'END'
yes
no 12=\0
yes 12=\3
no 12=\4
no 4=\0\0\x90\0
END
}
