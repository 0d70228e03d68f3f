#!/usr/bin/env bats
# Directories, links, devices and globs.
load helper

make_tree() {
    mkdir -p top/{src/deep/er/est/still,docs,empty}
    for file in a.c b.h .hidden src/a.c src/deep/er/{x.c,y.h,est/z.c,est/still/w.c} docs/a.txt; do
        echo needle >"top/$file"
    done
    for sibling in 1 2 3; do cp -r top/src/deep/er/est/still top/src/deep/er/est/$sibling; done
    ln -s a.c top/file-link
    ln -s docs top/dir-link
}

@test "-r and -R list what grep lists, in its order" {
    make_tree
    for operand in top top/ top// ./top top/a.c top/dir-link; do
        as_grep -r needle "$operand"
        as_grep -Rc needle "$operand"
    done
    as_grep -rh needle top
    cd top
    same "$(kmpgrep -rl needle)" "$(grep -rl needle)"
}

@test "a directory is an error, skipped or searched, as -d says" {
    make_tree
    for action in read skip recurse rec; do as_grep -d $action -c needle top top/a.c; done
}

@test "the last glob that matches decides, and the first sets the default" {
    make_tree
    printf '*.h  \r\n\n.*\n' >globs
    set -f
    while read -r options; do
        # shellcheck disable=SC2086 # several options
        as_grep -r $options needle top top/src/a.c
    done <<'END'
--include=*.c
--exclude=*.c
--include=*.c --exclude=a.*
--exclude=a.* --include=*.c
--exclude=src/a.c
--exclude=[ab].?
--exclude=a.c --include=*.c --exclude=x.c
--exclude=a.c --exclude=*.c --include=a.c
--exclude-from=globs
--exclude-dir=deep/
--exclude-dir=top
--exclude-dir=d* --include=a*
END
}

@test "a symbolic link loop gets a warning, and a broken link is an error" {
    make_tree
    ln -s .. top/src/up
    as_grep -R needle top
    said 'top/src/up: warning: recursive directory loop'
    ln -s self top/self
    ln -s nowhere top/broken
    as_grep -R needle top
    as_grep -Rs needle top
    as_grep -r needle top
}

@test "a FIFO is read if it is named, and skipped in a directory or under -D skip" {
    mkdir top
    mkfifo top/fifo
    gives 1 '' kmpgrep -r x top
    gives 1 '' kmpgrep -D skip x top/fifo
    echo x >top/fifo 3>&- &
    gives 0 'x\n' kmpgrep x top/fifo
    echo x >top/fifo 3>&- &
    gives 0 'top/fifo:x\n' kmpgrep -r -D read x top
}

@test "a tree may be deeper than PATH_MAX and the descriptor limit" {
    levels=$(printf 'directory/%.0s' {1..100})
    (for _ in {1..6}; do mkdir -p "$levels" && cd "$levels" && echo needle >file; done)
    ulimit -n 20
    for threads in 1 8; do
        same "$(kmpgrep -j$threads -rl needle directory | awk '{ print length }' | sort -n | xargs)" \
            '1004 2004 3004 4004 5004 6004'
    done
}

@test "a directory that cannot be opened is reported" {
    mkdir -p top/a/b/c
    # shellcheck disable=SC2016 # the inner shell expands it
    gives 2 '' bash -c 'exec 3>&- 4>&-; ulimit -n 5; exec "$0" -r x top' kmpgrep
    said 'top/a/b: Too many open files'
}

# Usage: make_deep_tree DEPTH
# Each level has a file on both sides of its subdirectory, in whichever order the system lists them.
make_deep_tree() {
    python3 -c 'import os, sys
for level in range(int(sys.argv[1])):
    open("a", "w").write("needle\n")
    os.mkdir("d")
    open("z", "w").write("needle\n")
    os.chdir("d")' "$1"
}

@test "the work for a file does not depend on its depth" {
    search_tree() {
        mkdir "top$1" && (cd "top$1" && make_deep_tree "$1")
        gives 0 "$(yes needle | head -n $((2 * $1)))\n" counted kmpgrep -j1 -rh needle "top$1"
        rm -rf "top$1"
    }
    grows_linearly 1500 search_tree
}

@test "the walk finds its way back out of a deep tree that a link has led it into" {
    mkdir -p top/1/2/3 elsewhere && (cd elsewhere && make_deep_tree 12)
    for name in a b c; do ln -s "$PWD/elsewhere" top/1/2/$name && echo needle >top/1/2/$name.txt; done
    as_grep -R needle top
    same "$(wc -l <.got)" 75
}

@test "--exclude-from takes what -f takes, and warns of what it warns of" {
    mkdir top && echo needle | tee top/a.c top/café.h >top/b.o
    printf '\xef\xbb\xbf*.o\r\ncafé.h\r\n' | iconv -t UTF-16LE >globs
    gives 0 'top/a.c\n' kmpgrep -rl --exclude-from=globs needle top
    said_nothing
    warns() {
        gives 0 'needle\n' kmpgrep --exclude-from=globs needle top/a.c
        said "$1"
        gives 0 'needle\n' kmpgrep --exclude-from=globs -s needle top/a.c
        said_nothing
    }
    printf '*.o\r*.c\r' >globs
    warns 'globs: warning: lines end in CR alone'
    printf '*.o\ncaf\xe9.h\n' >globs
    warns 'globs:2: warning: this glob is not UTF-8'
    printf 'b.o\nx.c\n' | iconv -t UTF-16LE >globs
    warns 'globs: warning: this looks like UTF-16LE without a byte-order mark'
}
