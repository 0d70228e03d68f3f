#!/usr/bin/env bats
# kmpgrep is grep -F.
load helper

@test "random searches agree with GNU grep" {
    need_gnu grep
    "$BIN/differential" "$BUILD/kmpgrep" "$(command -v grep)" 1 "$(scaled 3000)" 400
}

@test "random searches agree with GNU grep on inputs far larger than the buffers" {
    need_gnu grep
    "$BIN/differential" "$BIN/miniature" "$(command -v grep)" 2 "$(scaled 1000)" 40000
}

@test "-w, -i and validity are grep's for each last byte that a character can have" {
    local code letter
    for code in {128..255} {1024..1151} {8192..8255}; do
        printf -v code %04x "$code"
        printf -v letter %b "\\u$code"
        printf '%sa\na%s\n%s\n' "$letter" "$letter" "$letter"
    done >input
    as_grep -wn a input
    awk 'NR % 3 == 0 && NR > 3 * 64 && NR <= 3 * 256 && NR % 5' input >patterns
    as_grep -in -f patterns input
    printf 'a%b\n' '\x'{8,9,{a..f}}{{0..9},{a..f}} >input
    as_grep -c -w a input
    as_grep a input
}

@test "lines come from files, standard input and pipes" {
    printf 'one\ntwo\n' >a
    printf 'two three' >b
    gives 0 'a:two\n(standard input):twofold\nb:two three\n' kmpgrep two a - b < <(echo twofold)
    gives 0 'two\ntwo three\n' kmpgrep -h two a b
    gives 0 'in:1:0:one\n' kmpgrep -Hnb --label=in one <a
    gives 0 'b\n' kmpgrep -l three a b
    gives 0 'a\0' kmpgrep -LZ three a b
    gives 1 'a:0\nb:0\n' kmpgrep -c four a b
}

@test "an unreadable file gets a message, and the rest are searched" {
    echo x >a
    gives 2 'a:x\n' kmpgrep x missing a
    same "$(<messages)" 'kmpgrep: missing: No such file or directory'
    gives 2 'a:x\n' kmpgrep -s x missing a
    said_nothing
    gives 0 '' kmpgrep -q x missing a
}

@test "messages start with the name that the program was run under" {
    ln -s "$BUILD/kmpgrep" fgrep
    gives 2 '' ./fgrep x missing
    said './fgrep: missing: '
}

@test "usage errors exit 2, and --help exits 0" {
    refuses 'Usage: kmpgrep'
    refuses 'Usage: kmpgrep' --no-such-option x
    for option in -E -G -P; do refuses 'fixed strings' $option x; done
    finds 'a.c\nabc\n' 'a.c\n' -F a.c
    kmpgrep --help | grep -F -- '-a, --algorithm=NAME'
}

@test "options may follow operands, unless POSIXLY_CORRECT is set" {
    echo x >a
    gives 0 '1\n' kmpgrep x a -c
    POSIXLY_CORRECT=1 gives 2 'a:x\n' kmpgrep x a -c
    gives 1 '' kmpgrep -- -c a
}

@test "-NUM takes the digits of one word, and -A and -B win over it" {
    seq 40 >a
    same "$(kmpgrep 20 a -12 | wc -l)" 25
    for options in '-1 -2' '-1n2' '-A1 -3' '-C2 -B0' '-0' '-A99999999999999999999999'; do
        # shellcheck disable=SC2086 # several options
        as_grep $options -e 20 -e 30 a
    done
}

@test "the empty pattern, an empty -f file and a last line with no newline" {
    finds 'a\n\nb' 'a\n\nb\n' ''
    finds 'a\n\nb' '2:\n' -nx ''
    finds 'a\nb' 'a\nb\n' -v -f /dev/null
    misses 'a\n' -c -f /dev/null
    misses '' ''
}

@test "-o takes the leftmost match, and of those the longest" {
    finds 'abcd abc\n' 'abc\nd\nabc\n' -o -e a -e abc -e ab -e bcd -e d -e abc
    finds 'xabcx\n' 'abc\n' -o -e b -e abc
}

@test "-i follows Unicode where the cases differ in length" {
    finds 'Mıſſiſſippi\n' '0:Mıſſiſſippi\n' -iob MISSISSIPPI
    finds 'xⱾȿ ȿ\n' '1:Ȿȿ\n' -iob ȿⱾ
    finds 'ΟΔΟΣ οδος\n' 'ΟΔΟΣ\nοδος\n' -io οδοσ
    LC_ALL=C misses 'É\n' -i é
}

@test "-i finds a rare spelling in the middle of a long text" {
    finds "$(repeat 30000 x)liſt$(repeat 30000 x)" '30000\n' --offsets -i LIST
}

@test "-i follows Turkish and single-byte locales" {
    need_locale dotless tr_TR UTF-8
    need_locale single-byte de_DE ISO-8859-1
    need_locale multibyte ja_JP EUC-JP
    need_locale cyrillic ru_RU CP1251
    export LOCPATH=$PWD
    gives 0 '2\n' env LC_ALL=cyrillic kmpgrep -ci $'\xff' < <(printf '\xff\n\xdf\n')
    printf 'i\nI\nİ\nı\n' >input
    gives 0 'i\nİ\n' env LC_ALL=dotless kmpgrep -i i input
    gives 0 'I\nı\n' env LC_ALL=dotless kmpgrep -i I input
    printf '\xc4x\nx\xc4\n\xe4\n' >input
    gives 0 '3\n' env LC_ALL=single-byte kmpgrep -ci $'\xe4' input
    gives 1 '' env LC_ALL=single-byte kmpgrep -w x input
    gives 0 '\xc4x\n' env LC_ALL=single-byte kmpgrep -ix --mismatches=1 --exact-first=1 $'\xe4y' input
    gives 0 '1\n' env LC_ALL=single-byte kmpgrep -cS $'\xc4x' < <(printf '\xe4x\n\xc4x\n')
    # These bytes would be letters of UTF-8 too.
    printf '\xc3\xa9\xe4\n\xc3\x89\xe4\n' >pairs
    gives 0 '1:\xc3\xa9\xe4\n' env LC_ALL=single-byte kmpgrep -ni $'\xe3\xa9\xc4' pairs
    gives 0 '1\n' env LC_ALL=cyrillic kmpgrep -ci $'\xe4\xa8' < <(printf '\xc4\xb8\n')
    gives 0 '1\n' env LC_ALL=multibyte kmpgrep -ci $'\xe4' input
}

@test "-w knows the letters of the locale, and tries every occurrence" {
    finds 'éa a_ aa a\n' '10:a\n' -wob a
    LC_ALL=C finds 'éa\n' 'a\n' -wo a
}

@test "-wo lets one match follow another where grep does" {
    # A longer pattern keeps the first matches waiting while the next are found.
    echo -a-a-a-a-a >a
    as_grep -wob -e-a -e-a-a-a-a-b a
    echo -a-a >a
    for patterns in '-e-a' '-e-a -ez' '-i -e-a -es' '-i -e-a -eé' '-i -e-a -e語'; do
        # shellcheck disable=SC2086 # several options
        for locale in C "$UTF8_LOCALE"; do LC_ALL=$locale as_grep -wo $patterns a; done
    done
}

@test "binary files are withheld, searched as text or skipped" {
    finds 'a\0a\n' '' a
    said '(standard input): binary file matches'
    finds 'a\0a\n' '2\n' -c a
    finds 'a\0a\n' 'a\0a\n' --text a
    misses 'a\0a\n' -I a
    finds 'a\nb\0c\0' 'a\nb\0' -z b
}

@test "a line that is not UTF-8 is withheld, and the others are printed" {
    finds 'a1\na\xff\na3\n' 'a1\na3\n' a
    said 'binary file matches'
    LC_ALL=C finds 'a\xff\n' 'a\xff\n' a
    printf 'a\xff\nb\xff\n' >patterns
    printf 'b\xff c\nc\n' >a
    as_grep -Uo -f patterns -e c a
}

@test "context around withheld lines is grep's" {
    printf '1\n2\na\xff\n4\na\xff\na\n7\n\xff\n\xff\na\n' >input
    for options in -A2 -B1 -B3 -C1; do as_grep -n $options a input; done
    as_grep -vC1 -f /dev/null input
    yes $'a\xff' | head -n 1000000 >input
    gives 0 '' kmpgrep -B1000000 --no-group-separator a input
}

@test "context around withheld lines takes linear time" {
    search_withheld() {
        yes $'a\xff' | head -n "$1" >input
        gives 0 '' counted kmpgrep -B"$1" --no-group-separator a input
        said 'binary file matches'
    }
    grows_linearly 2000 search_withheld
}

@test "a file turns binary at the start of the 96 KiB block with its first NUL" {
    { seq -w 100000 | head -c 200000 && printf '\0\n'; } >input
    for size in 1000 96K 1M; do
        same "$(kmpgrep --buffer-size=$size '' input | tail -n 1)" 028086
    done
}

@test "a sparse file is binary from its start" {
    need_gnu truncate
    seq 100000 >a
    truncate -s 10M a
    as_grep 77 a
}

@test "colours follow GREP_COLORS and GREP_COLOR" {
    finds 'xay\n' 'x\e[01;31m\e[Ka\e[m\e[Ky\n' --color=always a
    GREP_COLORS='ms=4:ne:ln=' finds 'a\n' '1\e[36m:\e[m\e[4ma\e[m\n' -n --colour=yes a
    GREP_COLOR=33 finds 'a\n' '\e[33m\e[Ka\e[m\e[K\n' --color=always a
    TERM=xterm finds 'a\n' 'a\n' --color a
}

@test "--color=auto colours a terminal" {
    echo a >a
    TERM=xterm on_terminal 'kmpgrep --color=auto a a' >screen
    grep -F $'\e[01;31m' screen
    TERM=dumb gives 0 'a\r\n' on_terminal 'kmpgrep --color=auto a a'
}

@test "a pattern with a NUL matches only in text" {
    printf 'a\0b\n' >patterns
    finds 'a\0b\n' '1\n' --text -c -f patterns
    always 1 '0\n' -c -f patterns
}

@test "a million patterns work" {
    seq 1000000 2 2999999 >patterns
    seq 999990 1000010 >input
    gives 0 '6\n' kmpgrep -c -f patterns input
    gives 0 '15\n' kmpgrep -vxc -f patterns input
}

@test "more than 1 GiB of patterns is refused" {
    need_gnu truncate
    truncate -s 1025M huge
    refuses 'huge: more than 1 GiB of patterns' -f huge
    [[ -n ${SANITIZED:-} ]] || refuses '/dev/zero: more than 1 GiB' -f /dev/zero
    refuses 'missing: No such file' -f missing
}

@test "-y is -i" {
    finds 'a\nA\n' '0:a\n2:A\n' -yb a
}

@test "under -i, a pattern with a stray byte does not start inside a character" {
    printf 'éжé\n\xb6é\n\xb6É\néЖé\n%.0s' {1..50} >input
    for pattern in $'\xb6é' $'\x96é' $'é\xd0' $'\xb6'; do
        as_grep -ci "$pattern" input
        always "$(($(<.got) == 0))" "$(<.got)\n" -ci "$pattern"
    done
}

@test "results that are withheld cost no more for being many" {
    withhold() {
        { printf '\xff' && repeat "$1" a && printf '\n' && repeat "$1" a && printf '\xff\n'; } >input
        gives 0 '' counted kmpgrep -j1 --around=4M a input
        gives 0 '' counted kmpgrep -j1 --around=4M -A1 a input
        { echo a && repeat "$1" b && printf '\xff\n' && yes $'a\xff' | head -n $(($1 / 3)); } >input
        gives 0 'a\n' counted kmpgrep -j1 -A1 --no-group-separator a input
    }
    grows_linearly 10000 withhold
}

@test "-l and -q stop at the first match under -m too" {
    printf 'a\0a\n' >binary
    gives 0 'binary\n' kmpgrep -l -m5 a binary
    said_nothing
    gives 0 '' kmpgrep -q -m5 a missing binary
    gives 0 '' kmpgrep -q -m5 a binary missing
    gives 1 'binary\n' kmpgrep -L -m0 a binary
}

@test "odd values of options and of the colour variables mean what they do to grep" {
    seq 3 >input
    for options in -m-1 -A-1 --color=force --color=none --color=if-tty -99999999999999999999; do
        as_grep $options 2 input
    done
    for colors in mt 'ms=4:mt' '=1:ms=4' 'ms=4:mt:cx=1'; do GREP_COLORS=$colors as_grep --color=always -vC1 2 input; done
    for color in '' 1x; do
        GREP_COLOR=$color gives 0 '\e[01;31m\e[K2\e[m\e[K\n' kmpgrep --color=always 2 input
    done
    printf 'a\r\r\n\r\r\n' >input
    GREP_COLORS=sl=1 as_grep --color=always '' input
    GREP_COLORS=sl=1 gives 0 '\e[1m\e[Ka\r\e[m\e[K\r\n\e[1m\e[K\r\e[m\e[K\r\n' \
        "$BIN/miniature" --buffer-size=1 --color=always '' input
    for value in x 99999999999999999999 -1; do refuses 'is not a whole number' --edits=$value a input; done
}

@test "-i folds the letters that are not the lower case of their upper case as grep does" {
    printf '%s\n' µ μ Μ ı I i ſ s S ǅ ǆ Ǆ ς σ Σ ϐ β ẛ ṡ ᲀ в В ẞ ß K k Ω ω ᾳ ᾼ ߿ >input
    while read -r letter; do as_grep -in "$letter" input; done < <(grep -v -e ᲀ -e в -e В input)
    # grep 3.8's list of such letters lacks this old Cyrillic one.
    gives 0 'ᲀ\nв\nВ\n' kmpgrep -i в input
}

@test "-w and -i go along a pattern that is not UTF-8 as grep does" {
    printf 'a\xff b\xffc \xff\n\xffA x\n' >input
    as_grep --text -wob -e $'\xff' -e b input
    as_grep --text -wiob -e $'\xffa' -e x input
}

@test "rv in GREP_COLORS swaps the colours of lines, under -v alone" {
    printf 'a\nb\n' >input
    export GREP_COLORS='sl=1:cx=2:rv'
    as_grep --color=always -v -C1 a input
    as_grep --color=always -C1 a input
}

@test "-wo lets a match follow another under -i too, and colours make no difference to that" {
    printf -- '-a-a\n-é-é\n' >input
    as_grep -wo -i -e -a -e x input
    as_grep -wo -i -e -a input
    as_grep -w --color=always -e -a -e x input
    as_grep -w -e -a -e x input
}

@test "context is grep's beside a line that is not UTF-8, and between files" {
    printf 'x\ny\na\xff' >input
    for options in -A1 -C1 -vA1; do as_grep $options a input; done
    echo >>input
    as_grep -A1 a input
    printf 'x\n\xff\n\xff' >input
    as_grep -vA2 a input
    printf 'a\nb\n' >one
    echo x >none
    as_grep -A1 a one none one
    printf 'a\nb\0' >binary
    as_grep -A1 a binary one
    printf 'a\xff\n' >invalid
    as_grep a invalid none one
    as_grep -o -e a -e $'\xff' invalid one
}

@test "a pattern with a NUL counts as given under -z, and a number must be all digits" {
    printf 'abc\0def\n\n' >patterns
    printf 'x\0' >input
    gives 1 '0\n' kmpgrep -zvc -f patterns input
    as_grep -A -1 a input
    as_grep -A 1x a input
    as_grep -m '' a input
    for option in --edits=1x --edits= --edits=-1 -j0 -j-1 -j99999999999999999999; do
        refuses 'is not a whole number' "$option" abc input
    done
    for option in --around= --around=K --around=1x --around=-1 --around=5M --buffer-size=0; do
        refuses 'is not a size' "$option" abc input
    done
    gives 1 '' kmpgrep --around=4M abc input
}

@test "numbers of nine digits and more are printed whole" {
    need_gnu truncate
    truncate -s 99999999 input || skip "no room for a sparse file"
    echo aaa >>input
    gives 0 '99999999\n100000000\n100000001\n' kmpgrep --offsets a input
}

@test "-o with context gives every match of a line, and stops at one that is not UTF-8" {
    printf 'KASkaſ' >input
    as_grep -B1 -oi kas input
    printf 'b\xffc\n' >input
    as_grep -B3 -o -e $'\xff' -e c input
    printf 'लल\n' >input
    as_grep -wo '' input
    as_grep -wc '' input
    printf '\0' >input
    as_grep -xo -e '' -e a input
}

@test "--version lists the formats on two lines" {
    kmpgrep --version >version
    grep -Ex 'decompresses:( nothing|( gzip)?( zstd)?( xz)?( bzip2)?( lz4)?)' version
    grep -c '^archives:' version
}

@test "context may be longer than the buffer, and follows a withheld line with no separator" {
    printf '\xae2\n2\n' >input
    as_grep -C2 2 input
    { echo a && repeat 20000 b && printf '\nc\nd\n'; } >input
    gives 0 "$(head -n 3 input)\n" "$BIN/miniature" -A2 a input
}

@test "context is grep's for every order of five lines that match or not, and are UTF-8 or not" {
    local lines=('a\n' 'b\n' 'a\xff\n' 'b\xff\n') order options
    for order in {0..3}{0..3}{0..3}{0..3}{0..3}; do
        printf %b "${lines[${order:0:1}]}" "${lines[${order:1:1}]}" "${lines[${order:2:1}]}" \
            "${lines[${order:3:1}]}" "${lines[${order:4:1}]}" >"$order"
    done
    need_gnu grep
    for options in -A1 -B2 -nC1 -C2 -vA1 -vC1 '-m1 -A2' -oA1 -oB2 -oC2 -ovC1; do
        # shellcheck disable=SC2086 # several options
        grep -F $options -e a -e $'a\xff' [0-3]* >expected 2>/dev/null
        # shellcheck disable=SC2086
        kmpgrep $options -e a -e $'a\xff' [0-3]* 2>/dev/null | cmp - expected
    done
}

@test "a whole line that ends just before the binary part is printed by -xo" {
    # The miniature's blocks have 192 bytes.
    { repeat 190 '\n' && printf 'a\n\0'; } >input
    gives 0 'a\n' "$BIN/miniature" -xo a input
    { repeat 190 '\n' && printf 'a\r\n\0'; } >input
    gives 0 '' "$BIN/miniature" -xo a input
}

@test "-i finds a pattern that starts with the byte 0x80" {
    printf '\x80a\n' >input
    as_grep -ci $'\x80A' input
}
