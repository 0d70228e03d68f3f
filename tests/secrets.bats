#!/usr/bin/env bats
# --mask and --also-encoded.
load helper

# Usage: masks SECRETS INPUT OUTPUT [OPTION]...
masks() {
    printf %b "$1" >secrets
    finds "$2" "$3" --mask=secrets "${@:4}"
}

@test "--mask hides what real programs make of random secrets, wherever it is cut" {
    need python3
    python3 -B "$ROOT/tests/oracle/against_writers.py" kmpgrep 1 "$(scaled 25)"
}

@test "--mask knows the JSON of Go and PHP, and their HTML" {
    masks 'a<b/é&"'\''\n' 'a\\u003cb/é\\u0026\\"'\'' a<b\\/\\u00e9&\\"'\' '*** ***'
    masks 'a"b'\''c\n' 'a&#34;b&#39;c a&quot;b&#039;c' '*** ***'
}

@test "--mask copies bytes, hides secrets that cross as one, and sees UTF-16" {
    masks 'abcdef\ndefghi\n' '\xff\0abcdefghi\r\nabc' '\xff\0***\r\nabc'
    masks 'hunter2\n' '\xff\xfeh\0u\0n\0t\0e\0r\x002\0 hunter2' '\xff\xfe*\0*\0*\0 ***'
    always 0 '\xff\xfe#\0 #' --replace='#' --mask=secrets
    always 0 '\xff\xfe#\0 #' --mask=secrets --replace='#'
    masks 'caf\xe9!\n' 'a caf\xe9!' 'a ***'
}

@test "every operand of --mask is input, and it may be repeated" {
    echo first >a && echo second >b
    echo 1 first >one && echo 2 second >two
    gives 0 '1 ***\n2 ***\n' kmpgrep --mask=a --mask=b one two
    said_nothing
}

@test "each line of the file is a secret, however it was saved" {
    masks '\xef\xbb\xbf one\t\r\n\r\ntwo\rsix\n\xef\xbb\xbften' 'one two six ten' '*** *** *** ***'
    masks '\xff\xfeo\0n\0e\0\r\0\n\0t\0w\0o\0' 'one two' '*** ***'
    masks '{\n  },\nab\n-----\n' '{ }, ab -----' '{ }, *** ***'
    masks '-BEGIN-\nMIIEvQ\n-END-\n' '-BEGIN-\r\nMIIEvQ\r\n-END-\r\n' '***\r\n***\r\n***\r\n'
}

@test "a key file is hidden where base64 has wrapped all of it" {
    seq 1000 1037 | paste -d. - - - - >secrets
    base64 <secrets | kmpgrep --mask=secrets | sort -u >got
    same "$(<got)" '***'
}

@test "the value that a line assigns is a secret too" {
    for line in A=hunter2 'export A_1="hunter2"' "A='hunter2'" 'a.b: hunter2' 'A = hunter2 # old' \
        '  "a b": "hunter2",' '{"a":"x","b":"hunter2"}' 'declare -x A="hunter2"' '- A=hunter2' \
        'A=hun\ter2' $'A=hunter2\t# c' '"k": ["hunter2"],' '"hunter2",' '- hunter2' '- "A=hunter2"' \
        '//host/:_authToken=hunter2' $'readonly\tA=hunter2;' $'$env:A="hunter2"' "A=\$'hunter2'" \
        $'A="first line\nhunter2"'; do
        echo "$line" >secrets
        gives 0 'pw ***.\n' kmpgrep --mask=secrets <<<'pw hunter2.'
    done
    masks 'A=yes\nB=\n' 'yes A=yes' 'yes ***'
    masks '"key": "one\\"two\\nline2\\u00e9"\n' 'one"two line2é' '*** ***'
    masks "A='it'\\\\''s'\n" "it's" '***'
}

@test "with no secret --mask copies and warns, and with no file it copies nothing" {
    masks '\n},\n' 'text' 'text'
    said 'no secret'
    masks '# keys\nexport TOKEN=""\n' 'text' 'text'
    said 'no secret'
    refuses 'standard input' --mask=- <input
    echo hunter2 >secrets
    refuses missing --mask=secrets --mask=missing input
}

@test "no message of --mask shows a secret" {
    printf 'hunter2 \n\xe9hunter2\rhunter2\n\n' >secrets
    echo text >input
    for options in '' -n --json --fasta -ukmp --count-patterns --hex -w; do
        kmpgrep --mask=secrets ${options:+"$options"} input >/dev/null 2>>said || true
    done
    [[ -s said ]]
    [[ $(<said) != *hunter* ]]
}

@test "--mask gives the same on several threads, and takes a line of any length" {
    need_gnu sed
    printf 'hunter2\nsésame\n' >secrets
    yes 'a hunter2 aHVudGVyMg== s%C3%A9same' | head -n 5000 >input
    yes 'a *** *** ***' | head -n 5000 >expected
    "$BIN/miniature" -j3 --mask=secrets input | cmp expected -
    echo hunter2 >secrets
    sed 's/ s%.*//' input | tr -d '\n' >line
    "$BIN/miniature" -j3 --mask=secrets line | cmp - <(sed 's/ \*\*\*$//' expected | tr -d '\n')
}

@test "--also-encoded finds the forms, and prints them as they stand" {
    finds 'a\nkey: aHVudGVyMg==\nb 68756e74657232\n' '2:key: aHVudGVyMg==\n3:b 68756e74657232\n' \
        -n --also-encoded hunter2
    always 0 'aHVudGVyMg==\n68756e74657232\n' -o --also-encoded hunter2
    printf 'hunter2\tX\n' >pairs
    always 0 'key: X\nb X\n' --also-encoded --replace-from=pairs
    finds 'YWJj 616263\nabc\n' 'abc\n' --also-encoded abc
    finds 'HUNTER2\n' 'HUNTER2\n' -S --also-encoded hunter2
    refuses 'exact patterns' --also-encoded --hex '41 ?? 42 43' input
    refuses 'does not go with' --also-encoded --fasta ACGT input
}

@test "--also-encoded looks in trees and archives" {
    need_format gzip
    mkdir tree
    printf admin:hunter2 | base64 | gzip >tree/a.gz
    gives 0 'tree/a.gz\n' kmpgrep -rl --archives --also-encoded hunter2 tree
}
