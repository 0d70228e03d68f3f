#!/usr/bin/env bats
# What --ignore-accents takes for the same letter, and how its library is found.

load helper

need_accents() {
    kmpgrep --ignore-accents a </dev/null 2>&1 | grep -c 'built without' >.lacking || true
    [[ $(<.lacking) == 0 ]] || skip "built without utf8proc"
}

# Usage: configure_with ARGUMENT...
# Configures a copy, since the sources themselves may be configured already.
configure_with() {
    mkdir -p copy/src
    cp -R "$ROOT"/{configure,build-aux,Makefile.in,config.h.in} copy
    touch copy/src/main.c
    (cd copy && ./configure --without-{isal,zstd,lzma,bzip2,lz4,archive} "$@") >log 2>messages
}

loads() {
    same "$(grep "define $1 " copy/config.h)" "#define $1 \"$2\""
}

@test "a library that cannot be loaded is named, with the option that needs it" {
    need_accents
    local file
    file=$(sed -n 's/^#define UTF8PROC_FILE "\(.*\)"/\1/p' "$BUILD/config.h")
    [[ $file != */* ]] || skip "the library is loaded by its path"
    echo rubbish >"$file"
    LD_LIBRARY_PATH=$PWD refuses "--ignore-accents: cannot load $file" --ignore-accents a /dev/null
}

@test "configure finds the soname of a library, unless it is told or cannot" {
    need cc
    need objdump
    touch utf8proc.h zlib.h
    echo 'void utf8proc_decompose_char(void) {}' >stand_in.c
    cc -shared -fPIC -Wl,-soname,libutf8proc.so.77 -o libutf8proc.so stand_in.c
    cp libutf8proc.so libz.so
    local flags=(CPPFLAGS="-I$PWD" LDFLAGS="-L$PWD")
    configure_with "${flags[@]}"
    loads UTF8PROC_FILE libutf8proc.so.77
    loads ZLIB_FILE libz.so.1
    said 'set ZLIB_FILE'
    configure_with "${flags[@]}" UTF8PROC_FILE=/opt/other.so
    loads UTF8PROC_FILE /opt/other.so
}
