#!/usr/bin/env bats
# Columns for editors, and the ways of choosing files in a tree.
load helper

make_tree() {
    mkdir -p src/deep lib
    for name in a.c b.py src/c.c src/d.py src/deep/e.py lib/f.h; do echo x >"$name"; done
}

# Usage: lists NAMES ARGUMENT...
lists() {
    kmpgrep -rl "${@:2}" >.names
    same "$(sort .names | xargs)" "$1"
}

@test "--column and --vimgrep count bytes from 1" {
    finds 'no\né ab ab\n' '2:4:é ab ab\n' --column ab
    always 0 '2:4:ab\n2:7:ab\n' --column -o ab
    always 0 '1-no\n2:4:é ab ab\n' --column -B1 ab
    always 0 '1:no\n' --column -v ab
    gives 0 'input:2:4:é ab ab\ninput:2:7:é ab ab\n' kmpgrep --vimgrep ab input
    gives 0 '1\n' kmpgrep -h --vimgrep -c ab input
}

@test "Vim's quickfix list goes to each match of --vimgrep" {
    need vim
    printf 'one\né key, key\n' >notes
    vim -esu NONE +'set nocompatible grepprg=kmpgrep\ --vimgrep grepformat=%f:%l:%c:%m' \
        +'silent grep key notes' +'silent clast' \
        +'call writefile([len(getqflist()), getline(".")[col(".") - 2:]], "place") | quit' </dev/null
    same "$(<place)" $'2\n key'
}

@test "random columns and replacements are ripgrep's" {
    need rg
    need python3
    python3 -B "$ROOT/tests/oracle/against_ripgrep.py" "$BUILD/kmpgrep" 1 "$(scaled 100)" lines
    python3 -B "$ROOT/tests/oracle/against_ripgrep.py" "$BIN/miniature" 2 "$(scaled 100)" lines
}

@test "random globs and depths choose the files that ripgrep does" {
    need rg
    need python3
    python3 -B "$ROOT/tests/oracle/against_ripgrep.py" "$BUILD/kmpgrep" 1 "$(scaled 150)" globs
}

@test "-g takes braces, paths and !, and the last match decides" {
    make_tree
    lists 'a.c b.py src/c.c src/d.py src/deep/e.py' -g '*.{c,py}' x
    lists 'src/d.py' -g 'src/*.py' x
    lists 'src/d.py src/deep/e.py' -g 'src/**/*.py' x
    lists 'b.py src/d.py' -g '*.py' -g '!deep' x
    lists 'b.py' -g '!*.py' -g 'b.*' x
    lists 'a.c' -g '*.py' x a.c
    refuses 'not closed' -r -g '*.{c' x
}

@test "-g does not bring back what another option leaves out" {
    make_tree
    echo b.py >.gitignore
    lists 'src/d.py' -g '*.py' --gitignore --exclude-dir=deep x
    lists 'src/d.py' -g '*.py' --exclude='[be].py' x
}

@test "--max-depth counts levels below each operand" {
    make_tree
    lists './a.c ./b.py' -g '!.*' --max-depth=1 x .
    lists 'a.c src/c.c src/d.py' --max-depth=1 x src a.c
    lists 'a.c' --max-depth=0 x src a.c
    refuses --max-depth --max-depth=-1 x
}

@test "--files-from takes names by lines or by NULs, and shows them" {
    make_tree
    echo x >$'new\nline'
    printf 'a.c\r\n\nb.py' >list
    gives 0 'lib/f.h:x\na.c:x\nb.py:x\n' kmpgrep --files-from=list x lib/f.h
    gives 0 'new\nline:x\na.c:x\n' kmpgrep --files-from=- x < <(printf 'new\nline\0a.c\0')
    gives 0 'lib/f.h:x\n' kmpgrep -r --files-from=- x <<<lib
    gives 2 'a.c:x\n' kmpgrep --files-from=- x <<<$'missing\na.c'
    said missing
    gives 1 '' kmpgrep -r --files-from=/dev/null x <<<x
    refuses missing --files-from=missing x
    refuses 'standard input' --files-from=- -f -
}

@test "--files-from searches what git lists" {
    need git
    make_tree
    git init -q . && git add a.c src
    gives 0 'a.c\nsrc/c.c\nsrc/d.py\nsrc/deep/e.py\n' kmpgrep -l --files-from=- x < <(git ls-files -z)
}

@test "--files-from gives a result before the next name has come" {
    make_tree
    mkfifo names results
    "$BIN/miniature" -j3 --files-from=names x >results &
    exec 5<results 6>names
    for _ in {1..300}; do
        echo a.c >&6
        read -rt 30 result <&5
        same "$result" a.c:x
    done
    exec 6>&-
    wait $!
}

@test "-g also tries an absolute path as one relative to the working directory" {
    mkdir src doc
    echo foo >src/a && echo foo >doc/b
    gives 0 "$PWD/src/a\n" kmpgrep -rl -g 'src/*' foo "$PWD"
    gives 0 "$PWD/doc/b\n" kmpgrep -rl -g '!src/**' -g '!.*' foo "$PWD"
}

@test "--column and --vimgrep leave out a UTF-8 mark, since they count from after it" {
    finds '\xef\xbb\xbfa key\n' '1:3:a key\n' --column key
    gives 0 'input:1:3:a key\n' kmpgrep --vimgrep key input
    always 0 '1:\xef\xbb\xbfa key\n' -n key
}

@test "a comma in a class of -g is no choice, even after a named class" {
    mkdir tree
    echo x | tee tree/a.c tree/,.c tree/1.c >tree/zz
    same "$(kmpgrep -rl -g '{[[:alpha:],].c,zz}' x tree | LC_ALL=C sort | xargs)" 'tree/,.c tree/a.c tree/zz'
}

@test "the options for editors and terminals print a line that is not UTF-8, but no binary file" {
    finds 'caf\xe9 foo\n' '(standard input):1:6:caf\xe9 foo\n' -I --vimgrep foo
    finds 'caf\xe9 foo\n' '1:6:caf\xe9 foo\n' --column foo
    finds 'caf\xe9 foo\n' 'caf\xe9 foo\n' --heading foo
    finds 'caf\xe9 foo\n' '1:caf\xe9 foo\n' -p --no-heading --color=never foo
    said_nothing
    finds 'foo\0\n' '' --column foo
    said 'binary file matches'
}

@test "--vimgrep -M takes linear time on a long line, and shows each match among its neighbours" {
    search() {
        { seq -f 'foo%04g' "$1" | tr '\n' ' ' && echo; } >input
        counted kmpgrep -h --vimgrep -M15 --replace=X foo input >output
        same "$(wc -l <output) $(sed -n 299p output)" "$1 1:2385:… X0298 X0299 X0…"
    }
    grows_linearly 300 search
}

@test "--vimgrep -M marks the cut where replacements are short, and shows an overlapping match" {
    yes "$(repeat 200 x)" | head -n 100 | xargs echo start >input
    kmpgrep -h --vimgrep -M80 --replace=Z "$(repeat 200 x)" input >output
    same "$(cut -d: -f3 output | grep -c '^start\|^…')" 100
    echo "foo $(repeat 3000 .) foo bar $(repeat 100 y)" >input
    gives 0 '1:3006:…..... foo bar yyyyyy…\n1:3010:…..... foo bar yyyyyy…\n' \
        kmpgrep -h --vimgrep -M20 --overlapping -e 'foo bar' -e bar input
}

@test "-g takes escapes, nested braces, and choices that start as a comment or a negation does" {
    mkdir tree
    for name in '{a}' a,b '#c' '!d' ef eg h; do echo x >"tree/$name"; done
    names() { kmpgrep -rl --sort=path -g "$1" x tree | cut -d/ -f2 | xargs; }
    gives 0 '{a}\n' names '\{a\}'
    gives 0 'a,b h\n' names '{a\,b,h}'
    gives 0 'ef eg h\n' names '{e{f,g},h,}'
    gives 0 '!d #c\n' names '{#c,!d}'
    # shellcheck disable=SC1003 # a backslash
    for glob in 'a\' '[a' '{a' '{a,[b}'; do refuses 'is not closed' -rg "$glob" x tree; done
    refuses 'a glob is one line' -rg $'a\nb' x tree
    refuses 'too many choices' -rg "$(printf '{a,b}%.0s' {1..30})" x tree
}

@test "-g takes an absolute path for a relative one only under the working directory" {
    mkdir -p one/src one2/src two/src
    echo x | tee one2/src/a two/src/a >one/src/a
    cd one
    gives 0 "$PWD/src/a\n" kmpgrep -srl -g '{2/,}src/*' x "$BATS_TEST_TMPDIR"/{one2,two} "$PWD"
}

@test "a list of files with a name that is too long, or a NUL among its lines, is an error" {
    echo x >a
    gives 2 'a:x\n' kmpgrep --files-from=- x < <(echo a && repeat 1M '\n' && printf 'a\0a\n')
    said 'a name has a NUL'
    gives 2 'a:x\n' kmpgrep --files-from=- x < <(echo a && repeat 1048577 a)
    said 'longer than 1 MiB'
}

@test "under -U a name in a list keeps its CR, and -f may name a file beside a list on standard input" {
    echo x >a && echo x >$'a\r'
    gives 0 'a\r:x\n' kmpgrep -U --files-from=- x <<<$'a\r'
    echo a >names
    gives 0 'a:x\n' kmpgrep --files-from=- -f a <names
}

@test "--max-depth=0 leaves nothing of the working directory" {
    echo x >a
    gives 1 '' kmpgrep -r --max-depth=0 x
}

@test "a column starts afresh in each file, and each list of files has its own line ends" {
    printf '\nab' >one
    printf 'xab' >two
    gives 0 'one:2:1:ab\ntwo:1:2:ab\n' kmpgrep --column -o ab one two
    printf 'one\0' >nuls
    printf 'two\none\n' >lines
    gives 0 'one\ntwo\none\n' kmpgrep -l ab --files-from=nuls --files-from=lines
    { echo one && repeat 1100K x; } >bad
    gives 2 'one\none\n' kmpgrep -l ab --files-from=bad --files-from=nuls
    same "$(wc -l <messages)" 1
    gives 2 '' kmpgrep -s ab --files-from=missing
    said 'missing: No such file'
}

@test "an empty -g is none, a slash in any choice anchors all, and the working directory may be a link" {
    make_tree
    lists 'a.c b.py lib/f.h src/c.c src/d.py src/deep/e.py' -g '' x
    lists 'a.c lib/f.h' -g '{*.c,lib/*}' x
    lists 'a.c src/c.c' -g '*.c' -g '!{deep,lib}/' x
    mkdir src/lib && echo x >src/lib/g.h
    lists 'a.c b.py src/c.c src/d.py' -g '!{deep,lib}/' x
    ln -s src link && cd link
    lists "$PWD/deep/e.py" -g 'deep/*' x "$PWD"
}

@test "--vimgrep -M shows the neighbours of each match, whatever the gap to the one before" {
    # Under -M9, a line is sent again from 580 bytes before the match.
    seq -s '' 2000 | awk '{
        count = split("9 1 2 579 1 580 581 3 290 291 577 1 1 1160", gaps)
        for (i = 1; i <= count; i++) { printf "%sk", substr($0, at + 1, gaps[i]); at += gaps[i] }
        print "123456789"
    }' >input
    awk '{ for (i = 1; i <= length; i++) if (substr($0, i, 1) == "k") print "1:" i ":…" substr($0, i - 4, 9) "…" }' \
        input >expected
    gives 0 "$(<expected)\n" kmpgrep -h --vimgrep -M9 k input
}
