#!/usr/bin/env bats
# --replace, --replace-from and --passthru.
load helper

@test "--replace stands for each match that -o would give, and positions are the input's" {
    finds 'a key, keys\nnone\n' 'a X, Xs\n' --replace=X key
    always 0 '2:X\n7:X\n' --replace=X -bo key
    always 0 'a , s\n' --replace= key
    always 0 'a X, keys\n' --replace=X -w key
    always 0 'a &\\1, &\\1s\n' '--replace=&\1' key
    always 0 '1\n' --replace=X -c key
    always 0 '1:3:a long, longs\n' --replace=long --column key
}

@test "with --overlapping, occurrences that overlap are replaced as one" {
    finds 'xabcdx abab\n' 'x*dx **\n' --replace='*' -e abc -e bcd -e ab
    always 0 'x*x **\n' --replace='*' --overlapping -e abc -e bcd -e ab
    always 0 'x*x **\n' --passthru --replace='*' --overlapping -e abc -e bcd -e ab
}

@test "no match slips out in what --around adds, or in the context after -m" {
    finds 'key-key-key\n' 'X-X\nX-X-X\nX-X\n' --around=2 --replace=X key
    finds 'key 1\nkey 2\nkey 3\n' 'X 1\nX 2\n' -m1 -A1 --replace=X key
}

@test "under -m, a line that --not turns down is replaced in only after the last selected one" {
    finds 'key a\nkey no\nkey b\nkey no\n' 'X a\nkey no\nX b\nX no\n' -m2 -A1 --replace=X key --not=no
    always 0 'X a\nkey no\nX b\n' -m2 -B1 --replace=X key --not=no
}

@test "--replace-from gives each pattern its own replacement, and the first line counts" {
    printf '\xef\xbb\xbfcat\tdog\r\n\r\ndog\tcat\tnip\r\ncat\tcow\r\ncats\t\r\n' >pairs
    finds 'cat dog cats.\nnone\n' 'dog cat\tnip .\n' --replace-from=pairs
    finds 'Cat\n' 'dog\n' -i --replace-from=pairs
    finds 'cat hen\n' 'dog X\n' --replace-from=pairs -e hen --replace=X
    refuses 'have no replacement' --replace-from=pairs -e hen input
    printf 'a\tb\n\nc d\n' >pairs
    refuses 'no tab' --replace-from=pairs input
    said 'pairs:3'
}

@test "--overlapping is refused where a match of --and, which stays, could keep a secret" {
    printf 'hunter2\tX\n' >pairs
    finds 'pw=hunter2 ok\n' 'pw=X ok\n' --replace-from=pairs --and=ok
    always 0 'pw=X ok\n' --replace-from=pairs --overlapping --not=bad
    always 0 '* ok\n' --replace-from=pairs --overlapping --and=pw=h --replace='*'
    refuses 'give --replace too' --replace-from=pairs --overlapping --and='hunter2 ok' input
}

@test "under --hex a replacement is hex, and the stream is copied" {
    finds 'a\0\001b\n\0' 'a\377b\n\0' --hex --passthru --replace=ff '00 01'
    printf '00 0?\t2a 2a\n' >pairs
    gives 0 'a**b\n\0' kmpgrep --hex --passthru --replace-from=pairs input
    refuses --replace --hex --replace=zz 00 input
    finds 'a\nb a\nb' 'X X' --multiline --passthru --replace=X $'a\nb'
    finds 'key k\0e\0y\0.' 'X X\0.' --wide --passthru --replace=X key
}

@test "--passthru prints the other lines as context" {
    finds 'a\nb\0\nab' '1:a\n2-b\0\n3:ab\n' --passthru -n a
    always 1 'a\nb\0\nab\n' --passthru z
    always 0 '1-a\n2:b\0\n' --passthru -nv -m1 a
}

@test "a filter gives its input back byte for byte, with status 0" {
    finds '\xef\xbb\xbfkey\r\n\xff\0key' '\xef\xbb\xbfX\r\n\xff\0X' --passthru --replace=X key
    always 0 '\xef\xbb\xbfkey\r\n\xff\0key' --passthru --replace=X absent
    finds '' '' --passthru --replace=X key
    finds '\xff\xfea\0k\0e\0y\0\n\0' '\xff\xfea\0X\0\n\0' --passthru --replace=X key
    gives 2 '' kmpgrep --passthru --replace=X key missing
}

@test "a filter takes a line of any length from a pipe without TMPDIR" {
    long_line() { repeat "$(scaled 50000000)" a && printf %s "$1"; }
    long_line key | TMPDIR=/missing within 32 kmpgrep --passthru --replace=X key | cksum >got
    same "$(<got)" "$(long_line X | cksum)"
    memory_was_enough
}

@test "a secret that a pause cuts at any byte does not come out, and all else does at once" {
    need python3
    for options in -aauto -akmp -abm -ark -aac -i --multiline --overlapping; do
        python3 -B "$ROOT/tests/oracle/pausing.py" kmpgrep "$options"
    done
    python3 -B "$ROOT/tests/oracle/pausing.py" kmpgrep --archives -h
}

@test "a secret that a buffer cuts at any byte does not come out" {
    printf 'hunhunter2, hunter2hunter2 hunter' >input
    for size in {1..34}; do
        gives 0 'hun*, ** hunter' kmpgrep --buffer-size="$size" --passthru --replace='*' hunter2 \
            < <(cat input)
    done
}

# The secrets follow one another so closely that each edge cuts one, and each shift moves the cut.
@test "a secret that a segment or a batch cuts at any byte does not come out" {
    need_format gzip
    for shift in {0..7}; do
        { repeat "$shift" . && yes hunter2 | head -n 20000 | tr '\n' ' '; } >input
        gzip -c input >input.gz
        sed 's/hunter2/*/g' input >expected
        for file in input input.gz; do
            "$BIN/miniature" -j3 --decompress --passthru --replace='*' hunter2 "$file" >got
            cmp expected got
        done
    done
}

@test "modes that cannot replace say so" {
    refuses 'as they are in the input' --json --replace=X a
    refuses BED --fasta --replace=X ACGT
    refuses 'the patterns themselves' --count-patterns --replace=X a
    refuses 'copy the stream' --hex --passthru -b 00
    refuses 'not lines' --offsets --passthru a
}

@test "--replace-from warns of what a spreadsheet adds, and names the line" {
    printf 'a\tb\ncat\tdog\t\n' >pairs
    finds 'cat.\n' 'dog\t.\n' --replace-from=pairs
    said pairs:2 'second tab'
    printf 'x\ty\n\n"a,b"\tc\n' >pairs
    misses 'a,b\n' --replace-from=pairs
    said pairs:3 quotes
    always 1 '' -s --replace-from=pairs
    said_nothing
}

@test "the empty pattern adds little to the work of a filter" {
    need_valgrind
    yes 'a line with no secret in it, as most are' | head -n 50000 >input
    counted kmpgrep -j1 --passthru --replace=X -e hunter2 input | cmp input -
    counted kmpgrep -j1 --passthru --replace=X -e hunter2 -e '' input | cmp input -
    (($(tail -n 1 .work) < 2 * $(head -n 1 .work)))
}

@test "a pause makes a filter build no automaton of its whole list" {
    seq 100000 | awk '{ print $1 * 7919 "-and-a-long-tail-that-makes-many-states-" $1 }' >list
    paused() { printf 'a 79' && sleep 1 && echo b; }
    gives 0 'a 79b\n' within 24 kmpgrep --passthru --replace=X -f list < <(paused)
    memory_was_enough
}

@test "a long line that is rewritten before it is read again shows no secret" {
    need_faulty
    for options in -e '--passthru -ne'; do
        { repeat 6000000 . && echo ' hunter2'; } >input
        # shellcheck disable=SC2086 # these are several words
        REWRITE=input REWRITE_WITH=hunter2 "$BIN/faulty" -j1 --replace=X $options hunter2 input >got
        same "$(head -c 8 input)" hunter2.
        same "$(tr -d .:1 <got)" 'X X'
    done
}

@test "at a pause, a filter holds back just what a wildcard or a mismatch can still match" {
    local wild=(--passthru --replace=2a --hex -e '61 ?? 63 64' -e '78 79')
    written_at_pause '> a-c' '> ' 'd' '*' "${wild[@]}"
    written_at_pause '> a-e' '> a-e' 'd' 'd' "${wild[@]}"
    written_at_pause '> x' '> ' 'y' '*' "${wild[@]}"
    written_at_pause '> x-' '> x-' 'y' 'y' "${wild[@]}"
    written_at_pause '> a-cd' '> *' '' '' "${wild[@]}"
    written_at_pause '---a-c' '---' 'd' '*' --passthru --replace=2a --hex --mismatches=1 '61 62 63 64'
    written_at_pause '---a--' '---a-' 'bcd' '*' --passthru --replace=2a --hex --mismatches=1 '61 62 63 64'
}

@test "at a pause, a filter under -x holds a match back until its line has ended" {
    written_at_pause 'a\nkey' 'a\n' 's' 'keys' --passthru --replace='*' -x key
    written_at_pause 'a\nkey\r' 'a\n' '\n' $'*\r' --passthru --replace='*' -x key
    written_at_pause 'a\nkex' 'a\nkex' '' '' --passthru --replace='*' -x key
}

@test "of patterns that -i makes alike, the first with a replacement of its own gives it" {
    printf 'KEY\tX\n' >pairs
    gives 0 'X X Y\n' kmpgrep -i -e key -e one --replace=Y --replace-from=pairs <<<'key Key ONE'
}

@test "--around shows matches that overlap as one replacement, and a whole line under -x" {
    gives 0 'x-*-\n' kmpgrep --overlapping --around=3 --replace='*' aba <<<'x-ababa-x'
    gives 0 '*-*\n*-*\n' kmpgrep --overlapping --around=9 --replace='*' aba <<<'ababa-aba'
    gives 0 '*\n' kmpgrep -x --around=5 --replace='*' -e ab -e b <<<ab
}

@test "a filter for UTF-16 under -z replaces a match, though it has NULs" {
    gives 0 'x*\0y' kmpgrep -z --wide --passthru --replace='*' ab < <(printf 'xa\0b\0y')
}

@test "--replace-from names the first line that is wrong or odd" {
    printf 'a\t"b\nc\t"d"\n"e"\tf\n' >pairs
    gives 0 '"b\n' kmpgrep --replace-from=pairs <<<a
    said 'pairs:2: warning: the quotes around NEW'
    printf 'a\tb\n\tc\nd\n' >pairs
    refuses 'pairs:2: there is nothing to replace' --replace-from=pairs /dev/null
    printf '# note\n61\t62\n' >pairs
    gives 0 'b\n' kmpgrep --hex --passthru --replace-from=pairs <<<a
    refuses 'cannot have wildcards' --hex --replace='6?' 61 /dev/null
    refuses 'no form in UTF-16' --wide --replace=$'\xff' a /dev/null
    refuses '--wide --around cannot replace' --wide --around=1 --replace=b a /dev/null
    refuses '--mask, which copies' -n --mask=pairs /dev/null
    refuses '--passthru and --hex, which copy' -n --passthru --hex 61 /dev/null
    printf 'a\tb\n' >pairs
    gives 0 '0:b\n2:c\n' kmpgrep --offsets -e c --replace=c --replace-from=pairs <<<'a c'
}

@test "a filter replaces a last line under -x, a character that a read cuts, and UTF-16 in big-endian order" {
    gives 0 'X' kmpgrep -x --passthru --replace=X b < <(printf b)
    gives 0 '-key\n*' kmpgrep --buffer-size=8 --passthru --replace='*' -i clé < <(printf -- '-key\nclé')
    prints '\xfe\xff\0a\0b' '\xfe\xff\0a\xd8\x3d\xde\0\xff\xfe' --passthru --replace=$'😀\xef\xbf\xbe' b
    prints '\xff\xfea\0b\0' '\xff\xfea\0\xff\xff\0\xd8\0\xdc' --passthru --replace=$'\xef\xbf\xbf\xf0\x90\x80\x80' b
    prints '\xff\xfea\0b\0' '\xff\xfea\0\xfd\xff\xe9\0' --passthru --replace=$'\xe2é' b
}

@test "a file after one in UTF-16 is copied in its own encoding" {
    printf '\xff\xfea\0\n\0' >wide
    echo a >narrow
    gives 0 '\xff\xfeb\0\n\0b\n' kmpgrep -h --passthru --replace=b a wide narrow
}

@test "at a pause, a filter holds back part of a character, and a match that waits for what follows" {
    written_at_pause 'a cl\xc3' 'a ' '\x89' '*' --passthru --replace='*' -i clé
    written_at_pause 'a key' 'a ' 's key.' 'keys *.' --passthru --replace='*' -w key
    written_at_pause 'a abc' 'a ' 'd ab' '* *' --passthru --replace='*' -e ab -e abcd -e bx -e ay
    written_at_pause 'x\xff' 'x' '\xfe' '*' --passthru --replace=2a --hex -e fffe -e 0102
}

@test "--replace-from passes over blank lines of hex, and warns once of a line that is odd in two ways" {
    printf '  # note\n \n61\t62\n' >pairs
    prints 'a' 'b' --hex --passthru --replace-from=pairs
    printf 'a\t\x8a\t\n' >pairs
    prints_nothing '' --replace-from=pairs
    same "$(wc -l <messages)" 1
    printf 'a\t""\n' >pairs
    prints_nothing '' --replace-from=pairs
    said 'pairs:1: ' 'quotes'
    printf 'a\t1\nb \t2\nc \t3\n' >pairs
    prints_nothing '' --replace-from=pairs
    said 'pairs:2: '
}

@test "a replacement goes to the longest of the patterns that start alike, in a line read again too" {
    prints 'aaaaa\n' '<><>\n' --replace='<>' -e aa --and=a --and=aaa
    { seq 3000 | sed 's/.*/ſsȿ/' | tr -d '\n' && echo; } >input
    gives 0 "$(repeat 3000 x)\n" "$BIN/miniature" -i --replace=x SSⱾ input
}

@test "a near match in hex is replaced across a line end, wherever a read ends" {
    printf '\xef\n\xbb' >input
    for size in 1 2 3; do
        gives 0 '\xef*' kmpgrep --buffer-size=$size --hex --mismatches=1 --replace=2a --passthru bfbb input
    done
}

@test "a pause may come after far more text than a buffer holds" {
    local text
    text=$(repeat 30000 .)
    written_at_pause "${text}ke" "$text" y '*' --buffer-size=100 --passthru --replace='*' key
}

@test "--around replaces a word that only follows the last match, as -wo finds it" {
    prints '-a-a\n' 'XX\nXX\n' -w --around=9 --replace=X -e -a
}
