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

@test "random lists of globs leave out what grep's do" {
    mkdir -p top/{a,ab,é}
    touch top/{.,a,ab,é}/{b,A,aB,a.c,ab.c,abab,b.c.o,éa,'a]','[a','a*',a\\}
    local parts=(a a b ab A é .c . / '*' '*' '**/' '?' '[ab]' '[!a]' '[Aa]' '[]a]' '[' ']' "\\" '\*'
        '[[:alpha:]]' '[a\]]' '[[.a.]]' '[é]')
    # Some builds of grep have an fnmatch of their own, without collating symbols.
    [[ $(grep -rc --include='[[.b.]]' x top) == *b:0* ]] || parts[${#parts[@]} - 2]=a
    local kinds=(exclude exclude include exclude-dir) options glob i
    RANDOM=1
    for _ in {1..10}; do
        options=()
        for _ in {1..12}; do
            glob=
            for ((i = RANDOM % 3; i >= 0; i--)); do glob+=${parts[RANDOM % ${#parts[@]}]}; done
            options+=("--${kinds[RANDOM % 4]}=$glob")
        done
        as_grep -rc "${options[@]}" needle top top/ab/a.c
    done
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

# Usage: limited DESCRIPTORS TAKEN COMMAND...
# Prints the output, the messages and the status of a command that starts with TAKEN more open.
limited() {
    # shellcheck disable=SC2016 # the inner shell expands it
    bash -c 'for ((fd = 3; fd < 3 + $2; fd++)); do eval "exec $fd</dev/null"; done
        for (( ; fd < $1; fd++)); do eval "exec $fd<&-"; done
        ulimit -n "$1" && exec "${@:3}"' - "$@" 2>&1 && echo 'status 0' || echo "status $?"
}

# Usage: threads_agree_at_any_limit LINES ARGUMENT...
# With 12 descriptors free, the search must also succeed, and print that many lines.
threads_agree_at_any_limit() {
    local taken free
    for taken in 0 100; do
        for free in 1 2 3 4 5 7 12 16 20 40; do
            limited $((3 + taken + free)) $taken "$BIN/miniature" -j1 "${@:2}" >one
            limited $((3 + taken + free)) $taken "$BIN/miniature" -j8 "${@:2}" >eight
            diff one eight
            ((free < 12)) || same "$(wc -l <one) $(tail -n 1 one)" "$(($1 + 1)) status 0"
        done
    done
}

@test "threads do not change a walk that is short of descriptors" {
    mkdir -p top/{1..12}/{a,b}/c/d/e/f
    find top -type d | while read -r directory; do
        echo needle >"$directory/file"
        echo needle >"$directory/file.o"
        echo '*.o' >"$directory/.gitignore"
    done
    threads_agree_at_any_limit 266 -r needle top
    HOME=$PWD XDG_CONFIG_HOME='' threads_agree_at_any_limit 133 -r --gitignore needle top
}

@test "files that are searched ahead leave descriptors for the one whose turn it is" {
    seq 1500 >text
    local names=()
    for _ in {1..100}; do names+=(text /dev/null); done
    threads_agree_at_any_limit 200 -c 1500 "${names[@]}"
}

# Threads are too few to use up all that is set aside, so this looks at what they hold.
@test "files that stay open ahead of their turn keep to their share of the descriptors" {
    need_format gzip
    [[ -d /proc/self/fd ]] || skip "there is no /proc"
    head -c 4000000 /dev/zero | tee zeros | gzip >part.gz
    local parts=()
    for _ in {1..150}; do parts+=(part.gz); done
    cat "${parts[@]}" >slow.gz
    # The zeros make threads worth starting. They go on to the slow files while the main one waits
    # for its input. Of 20 free descriptors, 4 are for files.
    # shellcheck disable=SC2016 # the inner shell expands it
    {
        until [[ -s pid ]]; do sleep 0.05; done
        sleep 0.3
        find "/proc/$(<pid)/fd" -lname '*/slow.gz' >held
        echo needle
    } | limited 23 0 bash -c 'echo $$ >pid && exec "$@"' - \
        kmpgrep -j8 --decompress -q needle zeros - slow.gz{,,,,,,,,,} >outcome
    same "$(<outcome)" 'status 0'
    (($(wc -l <held) <= 4))
}

@test "directories too large to list at once may be nested deeper than the descriptor limit" {
    local directory=top
    for _ in {1..30}; do
        mkdir $directory
        echo needle | tee $directory/{1..4}-a-long-name >/dev/null
        directory+=/d
    done
    threads_agree_at_any_limit 120 -r needle top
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

@test "an operand's path may be longer than the system takes, with a slash at any place" {
    local path name slashes
    name=$(repeat 99 d)
    mkdir top && (cd top && for _ in {1..50}; do mkdir "$name" && cd "$name" || exit; done && echo needle >file)
    printf -v path "$name/%.0s" {1..50}
    for _ in {1..100}; do
        slashes+=/
        gives 0 'needle\n' kmpgrep needle "top$slashes${path}file"
    done
    gives 0 'needle\n' kmpgrep -rh needle "top/$path"
    refuses 'No such file' needle "top/absent/${path}file"
    refuses 'too long' needle "$(repeat 5000 n)"
}

@test "the work for a file does not depend on its depth" {
    need python3
    search_tree() {
        mkdir "top$1" && (cd "top$1" && make_deep_tree "$1")
        gives 0 "$(yes needle | head -n $((2 * $1)))\n" counted kmpgrep -j1 -rh needle "top$1"
        rm -rf "top$1"
    }
    grows_linearly 1500 search_tree
}

@test "the walk finds its way back out of a deep tree that a link has led it into" {
    need python3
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

@test "a dangling link is reported as such, whatever globs make of its name" {
    mkdir tree
    ln -s nowhere tree/$'l\xff'
    gives 2 '' kmpgrep -R --exclude='*[ch]' x tree
    [[ $(LC_ALL=C grep -c 'No such file' messages) == 1 ]]
}

@test "an operand that is longer than the system takes may end in slashes" {
    mkdir d && echo needle >d/file
    gives 0 'needle\n' kmpgrep -rh needle "d$(repeat 5000 /)"
}

@test "a directory that is moved during the walk is reported when the walk comes back to it" {
    need python3
    need timeout
    mkdir -p top elsewhere && (cd elsewhere && make_deep_tree 12)
    pipe=elsewhere/$(printf 'd/%.0s' {1..12})pipe
    mkfifo "$pipe"
    ln -s ../elsewhere top/link && echo needle >top/z
    # The FIFO holds the walk at the bottom until the move is done.
    timeout 20 bash -c "exec >$pipe && mv top moved && mkdir top" 3>&- &
    kmpgrep -j1 -R --sort=path needle top >got 2>messages || status=$?
    same "$status $(grep -c top/z got)" '2 0'
    said 'top: '
}
