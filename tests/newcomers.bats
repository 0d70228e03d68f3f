#!/usr/bin/env bats
# What a user of ripgrep tries first gets a hint that names the remedy.
load helper

# Runs kmpgrep on a terminal, and leaves what it shows in the file messages.
typed() {
    on_terminal "$(printf '%q ' kmpgrep "$@")" >messages || (($? < 3))
}

@test "waiting on a terminal, and a directory, get a hint on a terminal only" {
    mkdir src
    typed foo
    said 'what you type' -r
    typed foo -
    said_nothing
    typed foo src
    said 'Is a directory' 'add -r'
    gives 2 '' kmpgrep foo src
    same "$(<messages)" 'kmpgrep: src: Is a directory'
}

@test "a regular expression that finds nothing gets a hint on a terminal, unless -F is given" {
    mkdir src
    echo 'def foo(1) TODO x' >src/input
    for case in 'foo|bar -e foo' '^def -x' 'foo\(1\) backslash' 'TODO.*x --and'; do
        typed -r "${case%% *}" src
        said literal "${case#* }"
        typed -rF "${case%% *}" src
        said_nothing
        gives 1 '' kmpgrep "${case%% *}" src/input
        said_nothing
    done
    echo 'a|b' >input
    typed -c 'a|b' input
    same "$(<messages)" $'1\r'
}

@test "each sign of a regular expression gets its own hint, and plain text none" {
    echo text >input
    local pattern
    for pattern in 'a\d' 'a\s' 'a\w' '[ab]+' '[ab]*' '[0-9]' '[a-z]'; do
        typed "$pattern" input
        said 'no classes'
    done
    for pattern in 'a\b' '\<a' 'a\>'; do typed "$pattern" input; said 'no boundary'; done
    for pattern in 'a.*b' 'a.+b'; do typed "$pattern" input; said --and; done
    for pattern in '^a' 'a$'; do typed "$pattern" input; said anchors; done
    # shellcheck disable=SC1003 # a backslash
    for pattern in '^' '$' '|a' 'a|' 'a||b' 'a\' 'a\n' '[ab]'; do typed "$pattern" input; said_nothing; done
}

@test "--include with braces or a path points to -g" {
    mkdir src
    echo x >src/a.py
    gives 1 '' kmpgrep -r --include='*.{c,py}' x src
    said braces -g
    gives 1 '' kmpgrep -r --include='src/*.py' x src
    said path -g
}

@test "ripgrep's options are refused with what to use here" {
    for case in '-tpy -g' '--type=c -g' '--hidden always searched' \
        '--follow -R' '--search-zip --decompress' '--files -rL' \
        '--sortr=path --files-from' '--no-unicode LC_ALL=C' '--path-separator=/ --json' \
        '--no-json leave both out' '--no-fixed-strings are fixed strings'; do
        refuses "${case#* }" "${case%% *}" x
        said hint
    done
    refuses unrecognized --no-such-option x
    same "$(grep -c hint messages)" 0
    mkdir tree
    touch tree/empty
    gives 1 'tree/empty\n' kmpgrep -rL -f /dev/null tree
}

@test "--no-ignore is refused beside --gitignore, and elsewhere is grep's abbreviation" {
    echo X >input
    refuses --no-gitignore -i --gitignore --no-ignore x input
    as_grep -i --no-ignore x input
}

@test "ripgrep's -u and --pre are refused with a hint, but grep's abbreviations stay" {
    refuses 'hint: -u: hidden files' -ruu foo
    refuses 'hint: --unix-byte-offsets' --unix-byte-offsets foo
    refuses "hint: --pre: pipe the command's output" -r --pre cat foo .
    finds '--pre A\n' '--pre\nA\n' -o --ignore -e --pre -e a
}

@test "those hints come only where they can be the cause" {
    mkdir one two
    echo text | tee input >'a|b'
    typed -v -e 'a|b' -e text input
    said_nothing
    typed -f 'a|b' --not='c|d' --and=absent input
    said_nothing
    typed text --and='c|d' input
    said literal
    typed -r absent one
    said_nothing
    typed --files-from=/dev/null absent
    said_nothing
    typed --string=text absent
    said_nothing
    typed absent one two
    same "$(grep -c 'add -r' messages)" 1
    for glob in '{a}' '{a,b'; do
        gives 1 '' kmpgrep -r --include="$glob" absent one
        said_nothing
    done
    gives 1 '' kmpgrep --include=one/a absent input
    said_nothing
    gives 1 '' kmpgrep -rq -g '*.c' absent .
    said_nothing
}

@test "-F says that the pattern is meant literally, so it gets no hint" {
    echo x >input
    typed -F 'a\)' input
    said_nothing
}
