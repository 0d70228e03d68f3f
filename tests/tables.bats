#!/usr/bin/env bats
# --csv in a search. The model in tests/oracle draws it too.
load helper

MATCHES='file,line,offset,pattern,cost,match\n'
SITES='file,record,start,end,pattern,cost,strand,match\n'
COUNTS='file,pattern,count\n'
IN='(standard input)'

@test "a row names the pattern as it was given, whichever case or form was found" {
    finds 'x\nFOO\0 bar\n' "$MATCHES$IN,2,2,Foo,0,FOO\n$IN,2,7,bar,0,bar\n" \
        --csv -i -e bar -e Foo -e foo
    finds 'aHVudGVyMg== h\0u\0n\0t\0e\0r\x002\0' \
        "$MATCHES$IN,1,0,hunter2,0,aHVudGVyMg==\n$IN,1,13,hunter2,0,hunter2\n" \
        --csv --wide --also-encoded -e other -e hunter2
    finds '\n\xde\xad' "$MATCHES$IN,2,1,DE AD,0,dead\n" --csv --hex 'DE AD'
    printf 'colour\n' >input
    gives 0 "${MATCHES}input,1,0,colours,1,colour\n" \
        kmpgrep --csv -w --edits=2 -e collar -e colours -e dolour input
}

@test "the header comes even if nothing does" {
    for options in -ea -f/dev/null '-m0 -ea'; do
        # shellcheck disable=SC2086 # several options
        gives 1 "$MATCHES" kmpgrep --csv $options /dev/null
    done
    gives 1 "$SITES" kmpgrep --csv --fasta A /dev/null
    gives 1 "$COUNTS" kmpgrep --csv --count-patterns a /dev/null
    finds 'a\n' '' --csv -q a
}

@test "cells are quoted and escaped, and none is a formula" {
    printf '=a,"é"\t\xff\xc2\x85\n' >'-f,1'
    gives 0 "$MATCHES\"'-f,1\",1,0,\"'=a,\"\"é\"\"\\\\x09\\\\xff\\\\xc2\\\\x85\\\\x0a\"," \
        head -c 81 < <(kmpgrep --csv --multiline -f '-f,1' -- '-f,1')
    finds '@ + -\n' "$MATCHES$IN,1,0,'@,0,'@\n$IN,1,2,'+,0,'+\n$IN,1,4,'-,0,'-\n" --csv -e@ -e+ -e-
}

@test "a row of a sequence has the motif's name, the strand and the bases" {
    printf 'chi,GCTGGTGG\n' >primers
    finds '>a,b c\nccACCAGC\n' "$SITES$IN,\"a,b\",0,8,chi,0,-,GCTGGTgg\n" \
        --csv --fasta --both-strands -f primers
}

@test "counts go by file, in the order of the patterns, and leave out zeros" {
    printf 'b a b\n' >one
    printf 'B\0\n' >two
    gives 0 "${COUNTS}one,b,2\none,a,1\none,B,2\ntwo,b,1\ntwo,B,1\n" \
        kmpgrep --csv --count-patterns -i -e b -e z -e a -e B one /dev/null two
    gives 0 "${COUNTS}one,B,2\n" kmpgrep --csv --count-patterns -iI B two one
}

@test "the forms of a pattern count for it, and those that overlap once" {
    finds 'aHVudGVyMg== hunter%32 68756e74657232 aaaaa a+bc\n' \
        '3\thunter2\n2\taaaa\n1\ta bc\n1\ta+bc\n' \
        --count-patterns --also-encoded -e hunter2 -e aaaa -e 'a bc' -e a+bc
}

@test "a table is the same on several threads" {
    seq -f 'n%.0f aHVudGVyMg==' 20000 >lines
    { echo '>=a,b' && seq 20000 | sed y/0123456789/ACGTACGTAC/; } >genome
    for search in '-e 17 -e 999 lines lines' '--fasta --both-strands ACGTA genome' \
        '--count-patterns --also-encoded --wide -e hunter2 -e 17 lines'; do
        # shellcheck disable=SC2086 # several words
        kmpgrep -j1 --csv $search >expected
        (($(wc -l <expected) > 2))
        # shellcheck disable=SC2086
        "$BIN/miniature" -j3 --csv $search | cmp expected -
    done
    gives 0 "${COUNTS}lines,hunter2,20000\n" \
        "$BIN/miniature" -j3 --csv --count-patterns --also-encoded hunter2 lines
}

@test "what prints no matches does not go with --csv" {
    for option in -v -c -l -L -C1 --replace=x --mask=/dev/null --json --count-matches --around=1; do
        refuses 'does not go with' --csv $option a /dev/null
    done
}

@test "a cell keeps the first letter past the controls, and a lone quote is doubled" {
    gives 0 "$MATCHES$IN,1,0,\xc2\xa0,0,\xc2\xa0\n" kmpgrep --csv $'\xc2\xa0' <<<$'\xc2\xa0'
    gives 0 "$MATCHES$IN,1,0,"'"""",0,""""\n' kmpgrep --csv '"' <<<'"'
    gives 0 "$MATCHES$IN,1,0,"'\\x80,0,\\x80\n' kmpgrep --csv $'\x80' <<<$'\x80'
}

@test "a file that -I gives up late has no counts" {
    { yes a | head -n 200000 && printf '\0'; } >input
    gives 1 "$COUNTS" kmpgrep -I --csv --count-patterns a input
}

@test "a comma alone is quoted, and the longest match of the conditions has the row" {
    header='file,line,offset,pattern,cost,match\n'
    prints ',\n' "$header"'(standard input),1,0,",",0,","\n' --csv ,
    prints 'aaaaaa\n' "$header(standard input),1,0,aaaaa,0,aaaaa\n(standard input),1,5,a,0,a\n" \
        --csv a --and=$'aaaa\naaaaa\naaa'
}
