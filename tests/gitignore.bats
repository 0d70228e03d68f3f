#!/usr/bin/env bats
# --gitignore.

load helper

# The user's own ignore files must play no part.
at_home() {
    export HOME=$PWD/home GIT_CONFIG_NOSYSTEM=1
    unset XDG_CONFIG_HOME GIT_CONFIG_GLOBAL
    mkdir home work
    cd work || return
}

# Usage: make_files PATH...
make_files() {
    local path
    for path; do
        mkdir -p "$(dirname "$path")"
        echo text >"$path"
    done
}

# Usage: searches NAMES [OPERAND]...
searches() {
    same "$(kmpgrep -rl --gitignore text "${@:2}" | LC_ALL=C sort | xargs)" "$1"
}

@test "random trees and rules agree with git, from the top and from below" {
    need git
    need python3
    at_home
    python3 -B "$ROOT/tests/oracle/against_git.py" "$BUILD/kmpgrep" 1 "$(scaled 100)"
}

@test "without a repository the rules hold, hidden files and operands are searched, and -r is as it was" {
    at_home
    make_files a.o a.c .hidden out/x sub/b.o sub/keep.o
    printf '*.o\nout/\n' >.gitignore
    echo '!keep.o' >sub/.gitignore
    searches '.hidden a.c sub/keep.o'
    searches 'a.o out/x' a.o out
    same "$(kmpgrep -rl text | wc -l)" 6
}

@test "a nested repository has its own rules, and .git is left out" {
    at_home
    make_files .git/HEAD a.o inner/.git/HEAD inner/b.o inner/c.tmp inner/.git/info/exclude
    echo '*.o' >.gitignore
    echo '*.tmp' >inner/.git/info/exclude
    searches inner/b.o
}

@test "a linked work tree takes the exclude file of its repository" {
    need git
    at_home
    git init -q main
    git -C main -c user.name=test -c user.email=test@example.org commit -q --allow-empty -m first
    git -C main worktree add -q ../linked
    make_files linked/a.c linked/sub/a.o
    echo '*.o' >main/.git/info/exclude
    searches linked/a.c linked
    searches '' linked/sub
}

@test "the global file is that of core.excludesFile, or else the default" {
    at_home
    make_files .git/HEAD a.o a.c ../home/.config/git/ignore
    echo '*.o' >~/.config/git/ignore
    searches a.c
    echo '*.c' >~/'my rules'
    printf '[Core]\n\tExcludesFile = "~/my rules" ; why\n' >~/.gitconfig
    searches a.o
}

@test "an ignored directory is not entered" {
    at_home
    make_files a.c out/x
    ln -s missing out/broken
    echo out >.gitignore
    gives 0 'a.c\n' kmpgrep -Rl --gitignore text
    said_nothing
}

@test "an ignore file that cannot be read gets a warning" {
    at_home
    make_files sub/a.c
    ln -s .gitignore sub/.gitignore
    gives 0 'sub/a.c\n' kmpgrep -rl --gitignore text sub
    said sub/.gitignore
}

@test "rules that make a backtracking matcher take forever" {
    at_home
    local deep name
    deep=$(printf 'a/%.0s' {1..60})
    name=$(repeat 200 a)
    # A rule is tried only on names that start and end as it does. So each file ends in b, and two
    # miss by the byte or the name before that, wherever the stars are placed.
    make_files "$deep"{"$name"cb,"$name"b,c/b,b}
    printf '%sb\n' "$(printf '*a%.0s' {1..60})" "$(printf '**/a/%.0s' {1..30})" >.gitignore
    searches "$deep${name}cb ${deep}c/b"
}
