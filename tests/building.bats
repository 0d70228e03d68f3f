#!/usr/bin/env bats
# configure and bootstrap, on systems that are not like Debian.
load helper

# Usage: configure_with ARGUMENT...
# Configures a copy, since the sources themselves may be configured already.
configure_with() {
    [[ -z ${SANITIZED:-} ]] || skip "a sanitizer has no bearing on configure"
    mkdir -p copy/src
    cp -R "$ROOT"/{configure,build-aux,Makefile.in,config.h.in} copy
    touch copy/src/main.c
    # What the build has learnt of the compiler and libc need not be found out again.
    grep -E '^ac_cv_(c_|func_|have_decl_|header_(std|str|sys|unistd)|member_|search_|sys_)' \
        "$BUILD/config.log" >copy/known
    (cd copy && CONFIG_SITE=$PWD/known ./configure --disable-dependency-tracking CFLAGS=-O0 \
        --without-{isal,zstd,lzma,bzip2,lz4,archive} "$@") >log 2>messages
}

loads() {
    same "$(grep "define $1 " copy/config.h)" "#define $1 \"$2\""
}

@test "configure finds the soname of a library, or says that it cannot" {
    need cc
    [[ $(uname) != Darwin ]] || skip "libraries have no sonames here"
    touch utf8proc.h zlib.h
    echo 'void utf8proc_decompose_char(void) {}' >stand_in.c
    cc -shared -fPIC -Wl,-soname,libutf8proc.so.77 -o libutf8proc.so stand_in.c
    cp libutf8proc.so libz.so
    # BusyBox's tr is the strictest. The next test has the system's.
    mkdir bin
    if busybox=$(command -v busybox); then ln -s "$busybox" bin/tr; fi
    PATH=$PWD/bin:$PATH configure_with CPPFLAGS="-I$PWD" LDFLAGS="-L$PWD"
    loads UTF8PROC_FILE libutf8proc.so.77
    loads ZLIB_FILE libz.so.1
    said 'set ZLIB_FILE'
}

@test "configure links with GNU libiconv if its header comes first, and takes the files that it is told" {
    need cc
    need ar
    touch utf8proc.h zlib.h
    echo 'void inflate(void) {}' >stand_in.c
    cc -shared -fPIC -Wl,-soname,libz.so.77 -o libz.so stand_in.c || [[ $(uname) == Darwin ]]
    printf '%s\n' 'typedef void *iconv_t;' '#define iconv_open libiconv_open' \
        'iconv_t iconv_open(const char *, const char *);' >iconv.h
    echo 'void *libiconv_open(const char *a, const char *b) { return 0; }' >stand_in.c
    cc -c stand_in.c && ar rc libiconv.a stand_in.o
    configure_with CPPFLAGS="-I$PWD" LDFLAGS="-L$PWD" SYSTEM_GITCONFIG=/opt/etc/gitconfig \
        UTF8PROC_FILE=/opt/other.so --without-playground --with-zsh-completion-dir=/opt/zsh
    loads UTF8PROC_FILE /opt/other.so
    [[ ! -e libz.so ]] || loads ZLIB_FILE libz.so.77
    grep -E "^S\[\"LIBS\"\]=.*-liconv" copy/config.status
    loads SYSTEM_GITCONFIG /opt/etc/gitconfig
    grep -x 'zshcompletiondir = /opt/zsh' copy/Makefile
    grep -x '#am__append_1 = docs/playground.html' copy/Makefile
}

# Usage: bootstrap_with COMMAND...
# Runs bootstrap where the commands and stand-ins for the build are all there is, and no library.
bootstrap_with() {
    local name
    rm -rf bin && mkdir -p bin clone/build-aux
    cp "$ROOT/bootstrap" clone && cp "$ROOT/build-aux/need-packages" clone/build-aux
    for name in awk cut dirname grep tr; do ln -s "$(command -v $name)" bin; done
    printf '#!/bin/sh\necho 1000\n' >bin/id
    printf '#!/bin/sh\n: >config.h\n' >clone/configure
    for name; do printf '#!/bin/sh\necho %s >>"%s/calls"\n' "$name" "$PWD" >"bin/$name"; done
    chmod +x clone/configure bin/id "${@/#/bin/}"
    PATH=$PWD/bin clone/bootstrap </dev/null
}

@test "bootstrap builds without libraries or root, and names the command that adds them" {
    for case in 'apt-get:sudo apt install zlib1g-dev' 'dnf:sudo dnf install zlib-devel' \
        'apk:sudo apk add zlib-dev' 'pacman:sudo pacman -S --needed zlib ' \
        'brew:    brew install zlib ' 'pkg:sudo pkg install isa-l '; do
        : >calls
        gives 0 '' bootstrap_with "${case%%:*}" apt cc make autoconf automake
        said 'Left out: gzip, ' --archives 'make check' "${case#*:}" lzip
        same "$(grep -vx cc calls)" make
    done
}

@test "bootstrap stops without autotools, and names the command that adds them" {
    gives 1 '' bootstrap_with brew cc make
    said 'brew install autoconf automake'
}
