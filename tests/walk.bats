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
