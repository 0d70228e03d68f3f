#!/usr/bin/env bats
# Headings, sorting, long lines and --pretty.
load helper

RED='\e[01;31m\e[K'
PLAIN='\e[m\e[K'

@test "a heading names each file that has something to show" {
    printf 'a\nb\nc\nd\na\n' | tee one >two
    echo b >none
    gives 0 'one\n1:a\n5:a\n\ntwo\n1:a\n5:a\n' kmpgrep -n --heading a none one none two
    gives 0 'one\na\nb\n--\na\n\ntwo\na\nb\n--\na\n' kmpgrep -A1 --heading a one two
    gives 0 'a\na\n\na\na\n' kmpgrep -h --heading a one two
    gives 0 'a\na\n' kmpgrep --heading a one
    gives 0 'one\n0\n8\n' kmpgrep -H --offsets --heading a one
    gives 0 'one:a\ntwo:a\n' kmpgrep -m1 --heading --no-heading a one two
}

@test "counts, lists and the formats of other programs have no headings" {
    echo '>r' >one && echo ACG | tee -a one >two
    gives 0 'one:1\ntwo:1\n' kmpgrep --heading -c A one two
    gives 0 'one\ntwo\n' kmpgrep --heading -l A one two
    gives 0 'one:2:1:ACG\n' kmpgrep --heading --vimgrep A one
    gives 0 'r\t0\t1\tA\t0\t+\nr\t0\t1\tA\t0\t+\n' kmpgrep --heading --fasta A one one
    gives 0 'xCG\nxCG\n' kmpgrep --heading -h --passthru --replace=x A two two
}

@test "a heading comes once, whichever thread finds the file's first line" {
    seq 20000 | tee one >two
    printf 'one\n17777:17777\n19999:19999\n\ntwo\n17777:17777\n19999:19999\n' >expected
    "$BIN/miniature" -j3 -n --heading -e 17777 -e 19999 one two | cmp - expected
}

@test "headings and the order of a random tree are ripgrep's" {
    need rg
    need python3
    python3 -B "$ROOT/tests/oracle/against_ripgrep.py" "$BUILD/kmpgrep" 1 "$(scaled 25)" headings
    python3 -B "$ROOT/tests/oracle/against_ripgrep.py" "$BIN/miniature" 2 "$(scaled 25)" headings
}

@test "--sort=path goes by the bytes of each name, and keeps operands in their order" {
    mkdir a a.d
    for name in é z a/x a.d/x B a-; do echo x >"$name"; done
    gives 0 'B\na/x\na-\na.d/x\nz\né\n' kmpgrep -rlx --sort=path --exclude='.*' x
    gives 0 'z\nB\n' kmpgrep -l --sort=path x z B
    refuses 'none, path' --sort=modified x z
}

@test "workers still list and search a tree that is sorted" {
    for i in $(seq 200); do mkdir -p "tree/$i" && echo x >"tree/$i/file"; done
    WORK_COUNTS=counts "$BIN/miniature" -j3 -rl --sort=path x tree >names
    seq 200 | LC_ALL=C sort | sed 's|.*|tree/&/file|' | cmp - names
    same "$(grep -cE '^(files|listings) [1-9]' counts)" 2
}

@test "-M keeps the middle of a line around its first match, or else its start" {
    finds '0123456789\n' '0123456789\n' -M10 5
    finds '0123456789\n' '…34567…\n' -M5 5
    finds '0123456789\n' '01234…\n' -M5 -e 1 -e 9
    finds '0123456789\n' '…56789\n' -M5 8
    finds '0123456789\n' '…234…\n' -M3 2345678
    finds '0123456789\nabcdefghij\n' '1-0123…\n2:…ghij\n' -nB1 -M4 j
    finds '0123456789\n' '0123…\n' -v -M4 x
    finds '0123456789\n' '0123456789\n' -M4 -M0 5
    finds '0123456789\n' '…456…\n' --around=3 -M3 5
    finds '01234\r\n' '01234\r\n' -M5 4
    finds '0123456789\r\n' '…789\r\n' -M3 9
    finds '0123456789\n' '1:3:…123…\n1:8:…678…\n' -h --vimgrep -M3 -e 2 -e 7
    LC_ALL=C finds '0123456789\n' '...456...\n' -M3 5
}

@test "-M counts characters as they are printed, and splits none" {
    finds 'éé語😀x😀語éé\n' '…😀x😀…\n' -M3 x
    finds 'aaaa secret bbbb\n' '…a * b…\n' -M5 --replace='*' secret
    finds 'aaaa secret bbbb\nccccccc\n' '…a * b…\nccccc…\n' -M5 --passthru --replace='*' secret
    finds '0123456789\n' "…${RED}34$PLAIN…\n" -M2 --color=always 345
    finds 'ab\e[31mcdefgh\e[mij\n' 'ab\e[31mcd\e[m…\n' -M4 a
}

@test "-M finds the same part wherever the match is in a long line" {
    for before in 0 1 3 499 500 501 999 1000 1001 1497 1498 1499 1500 1501 2000 7000; do
        { repeat "$before" x | sed 's/x/é/g' && echo "12345$(repeat 3000 y)"; } >input
        cut=$( ((before == 0)) || echo …)
        gives 0 "${cut}12345…\n" kmpgrep -M5 3 input
        gives 0 "${cut}12345…\n" "$BIN/miniature" -M5 3 < <(cat input)
    done
}

@test "-M needs no memory for a long line from a pipe" {
    gives 0 '…xneedley…\n' within 32 kmpgrep -M8 needle \
        < <(repeat "$(scaled 50)M" x && printf needle && repeat "$(scaled 50)M" y)
    memory_was_enough
}

@test "-p is four options, which later ones override" {
    mkdir tree
    echo "a$(repeat 200 x)" | tee tree/b >tree/a
    kmpgrep -r --heading -n --color=always --sort=path a tree >expected
    kmpgrep -rp a tree | cmp - expected
    gives 0 'tree/a:1:a…\ntree/b:1:a…\n' kmpgrep -rp --no-heading --color=never -M1 a tree
}

@test "-p may be in an alias that is also used for sequences and secrets" {
    finds '>r\nACG\n' 'r\t1\t2\tC\t0\t+\n' -p --color=never --fasta C
    echo hunter2 >secrets
    finds 'a hunter2\n' 'a ***\n' -p --color=never --mask=secrets
}

@test "on a terminal, -p makes each line fit, with its prefixes, tabs and wide characters" {
    { seq 9999 && printf '\t%s\n' "$(repeat 14 x)needle" "$(repeat 40 x)needle$(repeat 40 y)" &&
        echo 語語語語語語語語語語語語needle語語語語語語語語語語語語; } >input
    export COLUMNS=30
    on_terminal "'$BIN/miniature' -j3 -p --color=never needle input" >screen
    gives 0 '10000:\txxxxxxxxxxxxxxneedle\n10001:…xxxxxxxxneedleyyyyyyyy…\n10002:…語語語語needle語語語語…\n' \
        tr -d '\r' <screen
}

@test "--no-gitignore cancels --gitignore" {
    mkdir tree && echo x | tee tree/x >tree/.gitignore
    gives 0 'tree/.gitignore\ntree/x\n' kmpgrep -rl --sort=path --gitignore --no-gitignore x tree
}

@test "whatever abbreviates one of grep's options has that meaning here" {
    need_gnu grep
    finds 'a\na\n' 'a\n' --col=never --max-c=1 a
    for word in --ma --max --max-; do as_grep $word=1 a input; done
    same "$(kmpgrep --he)" "$(kmpgrep --help)"
    same "$(kmpgrep --v)" "$(kmpgrep --version)"
    gives 0 '--max-c\n' kmpgrep -e --max-c <<<--max-c
    grep --help | grep -Eo -- '--[a-z][a-z-]+' | sort -u >names
    while read -r name; do
        # The shortest that grep takes is the one most likely to clash.
        for ((len = 3; len < ${#name}; len++)); do
            [[ $(grep "${name:0:len}" 2>&1 </dev/null) == *ambiguous* ]] || break
        done
        same "$(kmpgrep "${name:0:len}" 2>&1 </dev/null | grep -e ambiguous -e unrecognized)" ''
    done <names
}

@test "-M cuts no escape sequence, and leaves no link open" {
    # shellcheck disable=SC1003 # backslashes
    local open='\e]8;;http://x/y\a' close='\e]8;;\e\\' long
    finds "ab${open}cdef${close}gh\n" "ab${open}cd${close}\e[m…\n" -M4 a
    finds "ab${open}c${close}defg\n" "ab${open}c${close}d\e[m…\n" -M4 a
    finds 'abc\e(B\e[mdef\n' 'abc\e(B\e[md\e[m…\n' -M4 a
    long="\e]8;;http://$(repeat 3000 x)\a"
    finds "ab${long}cd\n" 'ab…\n' -M4 a
    finds "a${long}bc\n" '…bc\n' -M4 c
}

# Usage: fits OUTPUT OPTION...
# What -p makes of the file input on a terminal of 40 columns.
fits() {
    COLUMNS=40 on_terminal "kmpgrep -p --color=never ${*:2} input" >screen
    gives 0 "$1" tr -d '\r' <screen
}

@test "on a terminal, each kind of prefix takes its room from the line" {
    local text=a123456789b123456789c123456789d123456789
    echo "$text" >input
    fits "1:${text:0:37}…\n" a
    fits "input:1:${text:0:31}…\n" -H --no-heading a
    fits "1:1:${text:0:35}…\n" --column a
    fits "1:0:${text:0:35}…\n" -b a
    fits " 1:\t${text:0:31}…\n" -T a
    printf 'a\001\302\205\351%s\n' "$text" >input
    fits "1:a\001\302\205\351${text:0:33}…\n" --text a
}

@test "-M counts a byte that is no character, a control and a tab as one column each" {
    printf 'a\t\001\200\351é\e\n' >input
    gives 0 'a\t\001\200…\n' kmpgrep --text -M4 a input
    gives 0 'a\t\001\200\351é\e\n' kmpgrep --text -M6 a input
    LC_ALL=C gives 0 'a\t\001\200\351\303...\n' kmpgrep -M6 a input
}

@test "-M gives no width to any kind of escape sequence, and the text after it has its own" {
    local code
    # shellcheck disable=SC1003 # a backslash
    for code in '\e[?25h' '\e[0 q' '\e F' '\e/A' '\e7' '\ePdata\e\\' '\e_x\a' '\e]8;x\a'; do
        gives 0 "a${code}bc\e[m…\n" kmpgrep -M3 a < <(printf %b "a${code}bcd\n")
    done
    gives 0 'a\e[1é\e[m…\n' kmpgrep -M2 a < <(printf 'a\e[1éz\n')
    gives 0 'ab\e[1\n' kmpgrep -M2 a < <(printf 'ab\e[1\n')
}

@test "-M cuts an excerpt that has text on one side only, and a line whose match is empty" {
    gives 0 '012…\n…789\n' kmpgrep --around=5 -M3 -e 0 -e 9 <<<0123456789
    gives 0 '012…\n' kmpgrep -M3 '' <<<0123456789
    gives 0 '…3456…\n' kmpgrep -M4 --replace= x <<<01234x56789
    gives 0 '1:1:ab…\n1:2:…bb…\n1:3:…bc…\n' kmpgrep -h --vimgrep -M2 -e a -e b <<<abbcd
    gives 0 '012…\n' "$BIN/miniature" -v -M3 z <<<"012$(repeat 5000 y)"
}

@test "-M shows the very bytes before a late match, however they have come" {
    seq -s '' 3000 >input
    for size in 1 7 500; do
        gives 0 '…99729982999…\n' "$BIN/miniature" --buffer-size=$size -M11 29982 < <(cat input)
    done
}

@test "-M keeps the colour codes near the cut of a very long line" {
    gives 0 'a\e[1mb\e[m…\n' kmpgrep -M2 a <<<$'a\e[1mb'"$(repeat 3000 y)"
    gives 0 'a\e[1mbcd\e[m…\n' kmpgrep -M5 a <<<$'a\e[1mbcd\e]8;;'"$(repeat 3000 y)"
}

@test "-M colours no match that only touches the cut, and starts no later than a match of a stray byte" {
    gives 0 "${RED}a${PLAIN}b…\n" kmpgrep -M2 --color=always -e a -e c <<<abcd
    gives 0 '…\x80ay…\n' kmpgrep --text -M3 $'\x80a' < <(repeat 3000 '\200' && echo ayyyy)
}

@test "-M keeps the bytes before a late match in order" {
    prints "$(seq 400 | tr '\n' ' ')key\n" '…399 400 key\n' -M11 key
    gives 0 '…399 400 key\n' kmpgrep --buffer-size=50 -M11 key input
    gives 0 '…399 400 key\n' "$BIN/miniature" -M11 key input
}

@test "a CR inside a coloured line comes out once, wherever a read ends" {
    GREP_COLORS='sl=1:ms=' prints 'a\rb\rc\n' '\e[1m\e[Ka\rb\rc\e[m\e[K\n' --color=always --buffer-size=2 c
}

@test "without COLUMNS, -p takes the terminal's own width" {
    echo "$(repeat 60 x)key" >input
    on_terminal 'stty cols 30; kmpgrep -p --color=never key input' >screen
    gives 0 "1:…$(repeat 23 x)key\n" tr -d '\r' <screen
}

@test "on a terminal, a letter of no width takes no column" {
    need_gnu sed
    printf 'key%s\n' "$(repeat 35 x | sed 's/x/e\xcc\x81/g')" >input
    fits "1:$(<input)\n" key
}

@test "-M shows the bytes before a match that ends a long line, and takes escapes that are cut short" {
    seq -s '' 3000 >digits
    for size in 1 7 100 96K; do
        gives 0 '…99829993000\n' kmpgrep --buffer-size=$size -M11 29993000 digits
    done
    prints 'ab\e\e[\e\e[\e\e[\e\e[4\n' 'ab\e\e[\e\e[\e\e[\e\e[4\n' -M5 4
    prints 'abc\e[\n' 'abc\e[\n' -M5 a
}

@test "-M takes an ESC that ends the line for a whole sequence, and one at the cut for none" {
    prints 'ab[1mc\ne\e\n' 'e\e\n' -M7 -e e -e x
    prints 'xxxxxxaaa\naaaa\e\n' '…xxaaa\naaaa\e\n' -M5 a
    prints "a$(printf '\\ea%.0s' {1..300})\n" "a$(printf '\\ea%.0s' {1..228})\e[m…\n" -M3 a
}

@test "-M reads no escape sequence on past the end of its line, and marks a cut that has no width" {
    prints 'a\e[1m\na\e\n' 'a\e[1m\na\e\n' -M9 a
    prints 'a\e 1m\na\e\n' 'a\e 1m\na\e\n' -M9 a
    { printf '\e[1m%.0s' {1..300} && echo x; } >input
    kmpgrep -h --vimgrep -M4 x input >got
    [[ $(<got) == 1:1201:…*x ]]
}

@test "-M keeps the CR of a line whose end it shows" {
    prints '0123456789\r\n' '…6789\r\n' -M4 9
    prints '0123456789\r\n' '0123…\n' -M4 0
}

@test "a coloured line may end in several CRs, wherever a read ends" {
    for size in 1 2 9; do
        GREP_COLORS='sl=1:ms=' prints 'a\r\r\r\n' '\e[1m\e[Ka\r\r\e[m\e[K\r\n' --color=always --buffer-size=$size a
    done
}

@test "-p numbers no record and no copy of a stream" {
    prints '>s\nACGT\n' '>s\nACGT\n' -p --color=never --fasta --by-record ACG
    prints 'a\nb\n' 'x\n' -p --color=never --multiline --passthru --replace=x $'a\nb'
}
