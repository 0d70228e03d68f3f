#!/usr/bin/env bats
# Occurrences instead of lines.
load helper

@test "--offsets with several patterns is ascending, the shorter match first" {
    finds 'abcd\n' '0:a\n0:abc\n0:abcd\n1:b\n2:cd\n' --offsets -e abcd -e cd -e b -e abc -e a
    finds 'xAb\0ab' '1:Ab\n4:ab\n' --offsets -i -e ab -e zz
}

@test "--offsets takes the usual prefixes, -w and -m" {
    finds 'aa\nb\na aa\na\n' 'in:1:0\nin:1:1\nin:3:5\nin:3:7\nin:3:8\n' --offsets -Hn --label=in -m2 a
    finds 'aa a\n' '3\n' --offsets -w a
    refuses '--offsets does not go with -v' --offsets -v a
}

@test "--count-matches counts what -o --text prints" {
    finds 'aaaaa\0aa\xff\n' '3\n' --count-matches aa
    finds 'aaaaa\0aa\xff\n' '5\n' --count-matches --overlapping aa
    finds 'a\nb\n' '0\n' --count-matches -v a
    finds 'ab\n' '1\n' --count-matches -e '' -e b
}

@test "--overlapping makes -o print every occurrence" {
    finds 'ababa\n' '0:aba\n1:b\n2:aba\n3:b\n' -ob --overlapping -e aba -e b
    finds 'aaa\n\n\naa\n' 'aa\naa\n--\naa\n' -o --overlapping -C0 aa
}

@test "--around stays within the line and splits no character" {
    finds 'abcXdef\nX\nzXzX' '3:bcXde\n8:X\n11:zXzX\n13:XzX\n' -b --around=2 X
    finds 'é語X語é\n' 'X\n' --around=2 X
    finds 'é語X語é\n' '語X語\n' --around=4 X
    finds 'aXb\n' 'a\e[01;31m\e[KX\e[m\e[Kb\n' --around=1 --color=always X
    finds 'aXb\n\n\ncXd\n' 'aXb\n--\ncXd\n' --around=9 -A1 X
    refuses '--around' --around=5M X
}

@test "--multiline matches across lines" {
    finds 'a\nb\na\nb\n' '0\n4\n' --multiline $'a\nb'
    finds 'x\na\nb\n' '2:2:a\nb\n' --multiline -onb $'a\nb'
    finds 'a\na\na\n' '0\n' --multiline -m1 $'a\na'
    finds 'a\na\na\n' '1\n' --multiline --count-matches $'a\na'
    misses 'a' --multiline $'a\n'
}

@test "under --multiline a whole -f file is one pattern" {
    printf 'a\nb\n' >pattern
    finds 'a\nb a\nb\n' '4\n' --multiline -f pattern
}

@test "--multiline refuses what needs lines" {
    for option in -v -x -c -A1 -2; do refuses 'one stream' --multiline $option a; done
    refuses 'empty pattern' --multiline ''
}

@test "--hex takes the usual spellings" {
    for spelling in deadbeef 'DE AD BE EF' 0xde,0xad,0XBE,0xef '\xde\xad\xbe\xef' de:ad:be:ef 0xdeadbeef; do
        finds '\0\xde\xad\xbe\xef' '1\n' --hex "$spelling"
    done
}

@test "--hex prints matches in hex, and takes bytes as they are" {
    finds '\xff\xfea\0\n\0' '0:fffe\n3:000a\n' --hex -e fffe -e 000a
    finds 'ab\ncd' '620a6364\n' --hex --around=2 6364
    printf '61 62\r\n\n0a\n' >patterns
    finds 'ab\n' '6162\n0a\n' --hex -o -f patterns
}

@test "bad hex names the character and its position" {
    refuses "'g' at position 5 is not a hex digit" --hex 'de ag'
    refuses "'a' at position 4 is half a byte" --hex 'de a be'
    refuses "'x' at position 2 has no digits" --hex 0x
    refuses 'empty pattern' --hex ' '
    printf '00\nz0\n' >patterns
    refuses "patterns:2: bad hex pattern: 'z' at position 1" --hex -f patterns
}

@test "--wide -w looks at whole units beside a match in UTF-16" {
    finds 'f\0o\0o\0 \0x\0f\0o\0o\0 \0f\0o\0o\0\xe9\0 foo foox' '0\n27\n' --wide -w foo
    finds '\x01\xd8\x00\xdcf\0o\0o\0\x3d\xd8\x00\xdef\0o\0o\0' '14\n' --wide -w foo
}

@test "--around in UTF-16 stops at a line's end, and -w there takes ASCII alone for letters in the C locale" {
    gives 0 '2:abc\n' kmpgrep --wide -b --around=9 b < <(printf 'a\0b\0c\0\n\0d\0')
    gives 1 '' kmpgrep --wide -w ab < <(printf 'a\0b\0\xe9\0')
    LC_ALL=C gives 0 '0\n' kmpgrep --wide -w ab < <(printf 'a\0b\0\xe9\0')
    refuses 'dfa: ' --wide -a dfa -f <(repeat 140000 a) /dev/null
}

@test "--suffix-prefix stops at binary data, and takes a CR as a letter if the pattern has one" {
    gives 0 '' kmpgrep --suffix-prefix ab < <(printf '\0a\n')
    said 'binary file matches'
    finds 'xa\r\n' '2:a\r\n' --suffix-prefix $'a\rb'
    same "$(kmpgrep --suffix-prefix --trace $'a\rb' <<<$'a\r' | grep 'line ends')" 'the line ends in state 2'
    same "$(kmpgrep -U --suffix-prefix --trace ab <<<$'a\r' | grep 'line ends')" 'the line ends in state 0'
}

@test "--wide -i folds a letter of two units, and keeps the last unit apart from a NUL" {
    finds 'x\0\x01\xd8\x00\xdc\x01\xd8\x28\xdc' '2\n6\n' --wide -i --offsets 𐐨
    gives 1 '' kmpgrep --wide -i $'a\xef\xbf\xbf' < <(printf 'a\0\0\0')
}

@test "--around does not reach back over a line end to the last excerpt" {
    finds 'xab\ncb\n' 'xab\ncb\n' --around=9 b
}

@test "a match that only the end of the input settles is counted" {
    prints 'x abcd' '1\n' --multiline --count-matches --also-encoded abcd
    prints 'ab' '0:a\n1:b\n' --multiline -ob -e a -e b -e abc
    prints '\x01\x01' '\n\n' --hex --replace= --around=9 -e '01 00' -e 01
}

@test "under --multiline a line end settles no match, and -w has no loose edges" {
    finds 'a\nb\n' '0:a\nb\n' --multiline -ob -e a -e $'a\nb'
    finds '-a-a\n' '0:-a\n' --multiline -wob -e -a -e x
    finds '-a-a\n' '2\n' -w --count-matches -e -a -e x
}

@test "counts and offsets take binary data as text, but -o withholds what follows a NUL" {
    prints_nothing 'a\0' -x --offsets a
    gives 1 '0\n' kmpgrep -x --count-matches a input
    gives 1 '0\ta\n' kmpgrep -x --count-patterns a input
    need_accents
    prints '\0é\n' '' -o --ignore-accents e
    said 'binary file matches'
}

@test "the empty pattern is counted once at each place, and keeps its row" {
    prints 'ab\n' '1\ta\n3\t\n' --count-patterns -e a -e ''
    prints '\r\n\n' '2\t\n' -x --count-patterns -e ''
    prints 'disk\n' '1\n' --count-matches disk --and=$'\nfull'
    finds '\xef\xbb\xbfa' '3:a\n' -xob -e '' -e a
    prints 'aHVudGVyM' '1\tter2\n10\t\n' --count-patterns --also-encoded -e ter2 -e ''
}

@test "after -m with --hex or --suffix-prefix, a seekable standard input is just past the last result" {
    printf 'xab\nab\n' >input
    rest() { kmpgrep "$@" >/dev/zero && cat; }
    gives 0 'b\nab\n' rest -m1 --hex 61 <input
    gives 0 'ab\n' rest -m1 --suffix-prefix abc <input
    gives 0 'ab\n' rest -m1 -o a <input
    gives 0 'b\nab\n' rest -m1 --hex --passthru --replace=2a 61 <input
}

@test "--around=0 is -o, also where --around is refused" {
    prints 'xax\n' 'a\n' --around=0 a
    prints '>s\nAC\n' 's\t0\t1\tA\t0\t+\tA\n' --fasta --around=0 A
    refuses '--count-patterns does not go with -o' --around=0 --count-patterns a
}

@test "--around in hex goes past a line end, and colours only the replacement" {
    finds 'ab\nb' '61620a62\n61620a62\n' --hex --around=5 62
    finds 'a\nb\nc' '610a580a63\n' --hex --around=2 --replace=58 62
    prints '-key' '-\e[01;31m\e[KX\e[m\e[K\n' --color=always --around=2 --replace=X key
}

@test "under -m, --count-patterns counts the occurrences that start first" {
    prints 'aaaaaaaaaaaaaaaaaaa' "1\ta\n1\t$(repeat 19 a)\n" -m2 --multiline --count-patterns -e a -e "$(repeat 19 a)"
}

@test "--wide numbers lines alike on several threads, though a match may have a line end in it" {
    yes "$(repeat 300 x)" | head -n 150 | sed 's/x/Ċb/g' | iconv -t UTF-16LE >input
    "$BIN/miniature" -j1 --wide -n ĊbĊ input >expected
    [[ -s expected ]]
    "$BIN/miniature" -j3 --wide -n ĊbĊ input | cmp - expected
}

@test "-I prints a match that was still waiting when the input turned binary" {
    # The miniature's blocks have 192 bytes.
    { repeat 189 '\n' && printf '.ab\0'; } >input
    for algorithm in "${ALGORITHMS[@]}"; do
        gives 1 'ab\n' "$BIN/miniature" -a "$algorithm" -Io -e ab -e abc input
    done
}
