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

# Usage: hides_from_each SECRET <LINES
# Each line, with ↵ for a line end, is a file from which --mask must take the secret.
hides_from_each() {
    local line
    while IFS= read -r line; do
        printf '%s\n' "${line//↵/$'\n'}" >secrets
        same "$line: $(kmpgrep --mask=secrets <<<"<$1>")" "$line: <***>"
    done
}

@test "every reading of an assignment or a string is a secret" {
    hides_from_each Zx9.fake <<'END'
A=Zx9.fake#old
A = Zx9.fake ; note
A=Zx9.fake; export A
A=x;B=Zx9.fake
export B=x A=Zx9.fake C=y
declare -rx A=Zx9.fake
A=${A:-Zx9.fake}
A="${B:-Zx9.fake}"
A:Zx9.fake
# OLD=Zx9.fake
# password: Zx9.fake
A=`Zx9.fake`
A=$'Zx9\x2efake'
A: ["b", "Zx9.fake"]
A: [b, Zx9.fake]
db: {user: "me", pw: "Zx9.fake"}
db: {a: Zx9.fake, b: c}
define('A', 'Zx9.fake');
A="one↵Zx9.fake" # note
- Zx9.fake # note
A: &anchor Zx9.fake
db name: Zx9.fake
END
    hides_from_each 12345678 <<<'{"a":1,"b":12345678}'
    hides_from_each "it's;#1" <<<"A: 'it''s;#1' # note"
    # Only in base64 does it show whether the quote has been read as a part of the secret.
    hides_from_each "$(printf "it's;#123" | base64)" <<<"A: 'it''s;#123'"
    # shellcheck disable=SC2016 # Compose's escape
    hides_from_each 'pa$word' <<<'A: "pa$$word"'
    hides_from_each 'two words' <<<'A=two\ words B=x'
}

@test "the password within a value or a credential file is a secret" {
    hides_from_each Zx9.fake <<'END'
A=postgres://app:Zx9.fake@db/shop
A="redis://:Zx9.fake@db/?to=a@b"
A=https://h/x?token=Zx9.fake&a=1
A="Server=h;Password=Zx9.fake;"
A="Authorization: Bearer Zx9.fake"
A="{\"password\":\"Zx9.fake\"}"
BASIC_AUTH=me:Zx9.fake
<password>Zx9.fake</password>
machine h login me password Zx9.fake
h:5432:db:me:Zx9.fake
https://me:Zx9%2efake@h
password: Wng5LmZha2U=
{"auths":{"h":{"auth": "bWU6Wng5LmZha2U="}}}
A: Basic bWU6Wng5LmZha2U=
key-data: LS0tLS1CRUdJTgpaeDkuZmFrZQotLS0tLUVORAo=
END
    hides_from_each 'p@ss:w/rd' <<'END'
https://me:p@ss:w/rd@h/x
*:*:db:me:p@ss\:w/rd
END
    hides_from_each ghp_0123456789abcdefghij <<<'https://ghp_0123456789abcdefghij@h'
    # As git sends it.
    masks 'https://me:p%40ssw0rd@h\n' 'bWU6cEBzc3cwcmQ=' 'bWU6***'
}

@test "a value in base64 is decoded whatever its length is" {
    for password in Zx9.fake Zx9.fake1 Zx9.fake12; do
        hides_from_each $password <<<"password: $(printf %s $password | base64)"
    done
}

@test "an escape that is malformed, or is no character, stands for itself" {
    local escape
    for escape in '&x;' '&;' '&#;' '&#xd800;' '&#1114112;' '&amp' '\ud800' '\udc00' '\U00110000' '\u12' '%4' '%zz' '\400'; do
        printf 'ab%scd\n' "$escape" >secrets
        printf 'ab%scd|ab%%26cd|abcd|' "$escape" >input
        printf 'ab%scd' "$escape" | od -An -v -tx1 | tr -d '\n' | tr ' ' % >>input
        gives 0 '***|ab%26cd|abcd|***' kmpgrep --mask=secrets input
    done
    masks 'ab\xed\xa0\x80cd\nab\xf4\x90\x80\x80cd\n' 'ab&#xd800;cd ab&x;cd ab&;cd' 'ab&#xd800;cd ab&x;cd ab&;cd' -s
}

@test "a line is a secret as a whole unless it is a name with no value" {
    masks 'it is "x": y z\n' '<it is "x": y z>' '<***>'
    masks '"data": {\nhunter2\n' '"data": { hunter2' '"data": { ***'
}

@test "the default of a variable may have a brace in it" {
    # shellcheck disable=SC2016 # for another shell
    hides_from_each 'Zx9}fake' <<<'run ${DB_PASSWORD:-Zx9}fake} now'
}

@test "a colon with no blank assigns only in a line's first word" {
    masks 'user:Zx9.fake\n' '<Zx9.fake>' '<***>'
    masks 'see the host:8080/status page\n' '8080/status page' '8080/status page'
}

@test "a backslash before a secret is hidden with it only if it is an escape" {
    masks 'hunter2\n' 'C:\\hunter2 \\h\\u\\n\\t\\e\\r2' 'C:\\*** ***'
    masks 'h;nter2\n' 'C:\\h\\;nter2 \\h\\;\\n\\t\\e\\r\\2' 'C:\\*** ***'
}

@test "an ordinary .env leaves the log readable, and shows what it hides" {
    cat >.env <<'END'
# Settings for the shop: do not commit
LOG_LEVEL=info
export APP_PORT="8080"
USE_TLS=true
PASSWORD=
CARD_PIN=987
CARD_ID=654
DATABASE_URL=postgres://app:Zx9fakePw77@dbhost:5432/shop
CONN_STRING="Server=sqlhost;Password=hunter2;"
TOKEN=abcd
END
    sed -E '2,$ { /TLS|ID/! s/=("?)[^"]+/=\1***/; }' .env >expected
    kmpgrep --mask=.env .env | diff expected -
    cat >input <<'END'
Settings for the shop: do not commit, more information, true, 654, 19870, 80801
DB_PASSWORD=hello postgres://dbhost:5432/shop sqlhost
END
    kmpgrep --mask=.env input | diff input -
    finds 'info 8080 987 xabcdx' '*** *** *** x***x' --mask=.env
    masks '{"debug": true, "level": "info",\n"names": [\n"true"\n]}\n' \
        '{"debug":true} names level information' '{"debug":true} names level information'
    masks 'JBSWY3DPEHPWKEYA=\nDB_PASS=ab\n' 'JBSWY3DPEHPWKEYA= DB_PASS=ab ab' '*** *** ab'
}

@test "comments and a file's bare structure leave the log readable" {
    local log='configuration author must here Enter password: {"metadata": {"a":1}} latest,'
    masks '# Basic configuration\n# Basic auth\n; the password must be long\n#Enter your password here\n' \
        "$log" "$log"
    masks 'password: ""\n"data": {\n"test",\n' "$log test," "$log ***,"
    masks '# Bearer Zx9fakePw77\nPIN_CODE=987\n' 'Zx9fakePw77 PIN_CODE=987' '*** ***'
}

@test "a password is found in a login with no scheme, in a list and after an option" {
    local line
    for line in 'header = AUTHORIZATION: basic bWU6Wng5ZmFrZVB3Nzc=' CREDS=me:Zx9fakePw77 \
        API_KEYS=other,Zx9fakePw77 'DSN=app:Zx9fakePw77@tcp(db:3306)/shop' 'user = "me:Zx9fakePw77"' \
        'command: redis-server --requirepass Zx9fakePw77 --port 1' \
        '<passphrase><![CDATA[Zx9fakePw77]]></passphrase>'; do
        masks "$line" '(Zx9fakePw77)' '(***)'
    done
}

@test "a short value is a word by its neighbours with escapes undone" {
    masks 'A=info\n' '%20info%20 info%72m %78info \e[1minfo\e[m \\ninfo\\n \\i\\n\\f\\o\\r 696e666f72' \
        '%20***%20 info%72m %78info \e[1m***\e[m \\n***\\n \\i\\n\\f\\o\\r ***72'
    masks 'A=info\n' 'i\0n\0f\0o\0r\0 \0i\0n\0f\0o\0' 'i\0n\0f\0o\0r\0 \0*\0*\0*\0'
}

@test "escapes are undone in the text, to any spelling and three deep" {
    masks 'a/b+c🔑\n' \
        'a%2fb%2Bc%F0%9F%94%91 a%25252Fb%20c🔑 a\\057b&#43;c\\U0001F511 a\\\\u002fb&#x2B;c\\\\ud83d\\\\udd11' \
        '*** *** *** ***'
    masks 'hunter2\n' '\\h\\u\\n\\t\\e\\r\\2 C:\\hunter2 \e[1mhun\e[m\e[Kter2\e[m hun\\u001b[0mter2' \
        '*** C:\\*** \e[1m***\e[m ***'
    masks 'a%41&lt;\\x42\n' 'a%2541%26lt%3B%5Cx42 a%41\\&lt\\;\\\\x42 \\a\\%\\4\\1\\&\\l\\t\\;\\\\\\x\\4\\2' \
        '*** *** ***'
    masks 'p@ss é\n' 'p\0%\x004\x000\0s\0s\0+\0\xe9\0.\0' '*\0*\0*\0.\0'
    masks 'caf\xe9!\n' 'caf\\u00e9!' '***'
    masks '""'\'\''\n' '%22%22%27%27 \\"\\"'\'\'' ""' '*** *** ""'
}

@test "what stands beside a secret does not let it through" {
    masks '41abc\n123a/b\nab/c%\n' '100%41abc C:\\\\123a\\/b 5%25123a%2Fb ab%2Fc%2541' \
        '100%*** C:\\\\*** 5%25*** ***41'
}

@test "at most 256 dropped bytes stand between two characters" {
    gap=$(repeat 256 '"')
    masks 'hunter2\n' "h${gap}u${gap}n${gap}t${gap}e${gap}r${gap}2 hun$gap'ter2" "*** hun$gap'ter2"
    masks 'hunter2\n' "h${gap}%75${gap}%6e${gap}ter2" '***'
}

@test "outside --mask, a quote or backslash at an end of a pattern must be in the text" {
    # shellcheck disable=SC1003 # the backslashes are the pattern's
    finds 'Template\nC:\\\\Temp\\\\x\n%5cTemp%5C\nx\\Temp\n' '\\\\Temp\\\\\n%5cTemp%5C\n' \
        -o --also-encoded '\Temp\'
    masks '"Temp"\n' 'Template &quot;Temp&quot;' 'Template &quot;***&quot;'
    masks 'Temp!"\n' 'Temp! "Temp!\\""' '*** "***"'
}

# Prints the base64 of a key after COUNT other bytes, in lines of 60 digits.
wrapped_key() {
    { repeat "$1" x && printf %s "$KEY" && repeat 50 x; } | base64 | tr -d '\n' | fold -w 60
    echo
}
KEY=k3y.0123456789.abcdefghijklmnopqrstuvwxy

@test "base64 is found wherever a line end cuts it" {
    for place in {0..44}; do wrapped_key "$place" && echo; done >input
    same "$(kmpgrep --multiline --count-matches --also-encoded $KEY input)" 45
    same "$(kmpgrep -c --also-encoded $KEY input)" 45
    kmpgrep -n --also-encoded $KEY input >expected
    for options in --buffer-size=1 '--and= --buffer-size=70' '--not=absent'; do
        # shellcheck disable=SC2002,SC2086 # a pipe, and several options
        cat input | "$BIN/miniature" -n $options --also-encoded $KEY | cmp expected -
    done
    # The part in the selected line is its match, also where that line is searched again.
    kmpgrep -o --also-encoded $KEY input >expected
    # shellcheck disable=SC2002 # a pipe
    cat input | "$BIN/miniature" --buffer-size=9 -o --not=absent --also-encoded $KEY | cmp expected -
    same "$(wc -l <expected)" 45

    echo $KEY >secrets
    for line_end in '\\n' '\\r\\n' '\r\n    ' '\\\\n\t' '%0A'; do
        awk -v ORS="$line_end" 1 <(wrapped_key 30) >input
        [[ $(kmpgrep --mask=secrets input) == eHh4*eHh4'***'?h4eHh4* ]]
    done
    wrapped_key 30 | cut -c2- >input
    gives 1 '' kmpgrep --multiline --also-encoded $KEY input
}

@test "threads do not cut wrapped base64 where a secret crosses" {
    for place in 20 30 100; do wrapped_key $place; done >block
    echo $KEY >secrets
    yes "$(<block)" | head -n $((30000 * $(wc -l <block))) >input
    gives 0 '90000\n' kmpgrep -j3 -c --also-encoded $KEY input
    same "$(kmpgrep -j3 --mask=secrets input | grep -o '\*\*\*' | wc -l)" 90000
    need_format gzip
    same "$(gzip -1 <input | kmpgrep -j3 --decompress --mask=secrets | grep -o '\*\*\*' | wc -l)" 90000
}

@test "--mask unpacks compressed input with no option" {
    need_format gzip
    echo hunter2 | tee secrets | gzip >input
    gives 0 '***\n' kmpgrep --mask=secrets input
    said_nothing
    gives 0 '***\n' kmpgrep --mask=secrets < <(cat input)
    gives 0 '***\n***\n' kmpgrep -j3 -h --mask=secrets input secrets
}

@test "--mask copies no compressed data that it has not opened" {
    need zip
    need_format gzip
    echo hunter2 >secrets
    yes hunter2 | head -n 99 >log
    zip -q log.zip log
    gives 2 '***\n' kmpgrep -j3 -h --mask=secrets log.zip secrets
    said 'log.zip: cannot hide the secrets in zip data' --archives
    gives 2 '' kmpgrep --mask=secrets < <(cat log.zip)
    gzip <log | gzip >twice.gz
    refuses 'cannot hide the secrets in gzip data; unpack it first' --mask=secrets twice.gz
    # A tar file holds its members as they are, so their secrets can be hidden.
    tar cf log.tar log
    kmpgrep --mask=secrets --replace=XXXXXXX log.tar >masked.tar 2>messages
    same "$(tar xOf masked.tar | uniq -c | tr -d ' ')" 99XXXXXXX
}

@test "PowerShell's base64 of UTF-16 is found, and so is the address that a report has defanged" {
    masks 'hunter2\n' '-enc aAB1AG4AdABlAHIAMgA=' '-enc ***'
    misses 'aAB1AG4AdABlAHIAMgA=' --also-encoded hunter2
    finds 'GET http://45.77.12.9:80/a\nme@evil.test\nhxxp://45.77.12[.]9[:]80\n' \
        'http://45.77.12.9:80\nme@evil.test\nhxxp://45.77.12[.]9[:]80\n' \
        -o --also-encoded -e 'hxxp://45.77.12[.]9[:]80' -e 'me[@]evil[.]test'
}

@test "at a pause, a line end or a lone sign is held back only after the start of a match" {
    echo hunter2 >secrets
    digits=$(repeat 70 z)
    written_at_pause '45%' '45%' '' '' --mask=secrets
    # shellcheck disable=SC1003 # a backslash
    written_at_pause 'R& C:\\' 'R& C:\' '' '' --mask=secrets
    written_at_pause "$digits\n" "$digits\n" '' '' --mask=secrets
    written_at_pause '> hunter2' '> ***' '' '' --mask=secrets
    written_at_pause '> hun%' '> ' '74er2' '***' --mask=secrets
    written_at_pause '> %' '> %' '68unter2' '***' --mask=secrets
    written_at_pause "${digits}aHVud\n" "$digits" 'GVyMg==' '***' --mask=secrets
}

search_runs_of_escapes() {
    local unit
    echo 'hunter2"' >secrets
    # shellcheck disable=SC1003 # a backslash
    for unit in '\' '%' '%25' '&amp;' '\u005c' $'\e[1m' $'\e[1;' 'hunter2'; do
        printf hun && yes "$unit" | head -n "$1" | tr -d '\n' && echo ' hunter2'
    done >input
    counted kmpgrep --mask=secrets input >got
    same "$(grep -c ' \*\*\*$' got)" 8
}

@test "runs of backslashes, colour codes and nested escapes take linear time" {
    grows_linearly 4000 search_runs_of_escapes
    # The kinds share one run, so a square in one of them adds little to the sum.
    (($(<.work-16000) * 10 < $(<.work-4000) * 41))
}

@test "--mask stays within its memory on runs of escapes, and for 20,000 passwords" {
    need python3
    echo hunter2 >secrets
    # shellcheck disable=SC1003 # a backslash
    for unit in '\' $'\e[1m' '%2525'; do
        yes "$unit" | tr -d '\n' | head -c "$(scaled 10)M" | within 12 kmpgrep --mask=secrets >/dev/null
    done
    python3 -c 'import random; random.seed(1)
for _ in range(20000): print("".join(random.choices([chr(c) for c in range(33, 127)], k=16)))' >secrets
    within 80 kmpgrep --mask=secrets secrets >got
    (($(grep -cxF '***' got) > 19900))
    memory_was_enough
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
    for options in --text -w -i --algorithm=kmp --algorithm=dfa --replace=x --decompress; do
        # Each gets as far as reading the file, which its warning shows.
        kmpgrep --mask=secrets --mask=secrets "$options" input >got 2>messages
        said 'secrets:2: warning: '
        [[ $(<messages) != *hunter* ]]
    done
    gives 2 '' kmpgrep --mask=secrets --mask=absent input
    said 'secrets:2: warning: ' 'absent: No such file'
    [[ $(<messages) != *hunter* ]]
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

@test "-i finds a letter whose bytes have an escape each, wherever a buffer ends" {
    finds 'x caf%C3%A9 x\n' 'caf%C3%A9\n' -io --also-encoded café
}

@test "in indented base64, a match starts after the blanks of its last line" {
    digits=$(printf '%54s%s' '' hunter2hunter2 | base64 | sed 's/^/    /')
    finds "$digits\n" 'dGVyMmh1bnRlcjI=\n' -o --also-encoded hunter2hunter2
}

@test "--also-encoded looks in trees and archives" {
    need_format gzip
    mkdir tree
    printf admin:hunter2 | base64 | gzip >tree/a.gz
    gives 0 'tree/a.gz\n' kmpgrep -rl --archives --also-encoded hunter2 tree
}

@test "a secret is found in the less usual escapes, and in no broken one" {
    echo 'hunter2😀' >secrets
    gives 0 '*** *** ***' kmpgrep --mask=secrets < <(printf 'hun\e(B\e[mter2😀 &#X68;unter2😀 \\150unter2😀')
    # shellcheck disable=SC1003 # backslashes
    local broken='\\550unter2😀 hunter2\\ud83d\\u1e00 hunter2\\ud83dude00 hun\e[1Jter2😀'
    gives 0 "$broken" kmpgrep --mask=secrets < <(printf %b "$broken")
    masks 'hunter2\n' "hun\e[$(repeat 300 1)mter2" "hun\e[$(repeat 300 1)mter2"
}

@test "a blank or a letter of several bytes at an end of a pattern may be escaped too" {
    gives 0 '+key%22+\n' kmpgrep -o --also-encoded ' key" ' <<<'a+key%22+b a-key%22-b'
    gives 0 '%22+%22word\n' kmpgrep -o --also-encoded '" "word' <<<'x%22+%22word x%22-%22word'
    gives 0 '\\"\\u00e9\\"\n' kmpgrep -o --also-encoded '"é"' <<<'\"\u00e9\" \"\u00e8\"'
    gives 0 '%22A%22%22\n' kmpgrep -io --also-encoded '"a""' <<<'%22A%22%22 %22B%22%22'
}

@test "--also-encoded goes with --ignore-accents, and with -i in any locale" {
    LC_ALL=C finds 'a %48UNTER2 %48UNTER3\n' '%48UNTER2\n' -io --also-encoded hunter2
    need_accents
    finds 'caf%C3%A9s\ncafe%CC%81%73\ncaf%C3%B3s\n' 'caf%C3%A9s\ncafe%CC%81%73\n' \
        -o --also-encoded --ignore-accents cafes
    finds 'x caf%65%CC%81 x' 'caf%65%CC%81\n' -o --also-encoded --ignore-accents cafè
    finds 'Y2Fmw6lz\nCAF%C3%89S\n' 'Y2Fmw6lz\nCAF%C3%89S\n' -i --also-encoded --ignore-accents cafés
}

@test "--also-encoded finds a pattern that has a line end, or hundreds of quotes, as it stands" {
    local quotes
    finds 'x one\n  two' '1\n' --multiline --count-matches --also-encoded $'one\n  two'
    finds 'x one\r  two' '1\n' -c --also-encoded $'one\r  two'
    quotes=$(repeat 300 '"')
    finds "x one${quotes}two" '1\n' -c --also-encoded "one${quotes}two"
}

@test "a short value is a word beside a backslash, unless that is a written line end or tab" {
    masks 'A=info\n' '\\tinfo \\rinfo \\ainfo x"info"x' '\\t*** \\r*** \\ainfo x"***"x'
}

@test "an address that is defanged by its scheme alone is found" {
    gives 0 'http://evil/x\n' kmpgrep -o --also-encoded hxxp://evil/x <<<'GET http://evil/x'
}

@test "the rarer layouts of a credential file give their password" {
    hides_from_each Zx9.fake <<'END'
requirepass Zx9.fake
machine h password "Zx9.fake"
A=${B:=Zx9.fake}
A=${B-Zx9.fake}
A="${B:-${C:-Zx9.fake}}"
A='Bearer "Zx9.fake"'
A: &anchor "Zx9.fake"
pw : Zx9.fake
# password = "Zx9.fake"
A="one↵DB_PASSWORD='Zx9.fake'↵three"
END
    hides_from_each 'Zx9 fake' <<<'machine h password "Zx9 fake"'
    # shellcheck disable=SC1003 # a backslash
    hides_from_each 'Zx9fake\' <<<'h:5432:db:me:Zx9fake\'
    hides_from_each ghp_0123456789abcdef <<<'https://ghp_0123456789abcdef@h'
    hides_from_each SECRETKEYBASE32= <<<SECRETKEYBASE32=
    hides_from_each § <<<§
}

@test "what only looks like a secret in a credential file stays readable" {
    local log='ghp_0123456789abcde the old way SECRETKEYBASE3= DB_PASS=no "api.v2":'
    masks 'https://ghp_0123456789abcde@h\n# see "the old way"\nSECRETKEYBASE3=\n"api.v2":\nx1y2z3\n' \
        "$log" "$log"
    masks '# A="one\n# two words"\nhunter2\n' 'two words hunter2' 'two words ***'
}

@test "base64 in a value is decoded inside base64, four deep" {
    local line='key: Zx9.fake' expected
    for expected in '***' '***' '***' '***' Zx9.fake; do
        line="key: $(printf '#\n%s' "$line" | base64 | tr -d '\n')"
        echo "$line" >secrets
        gives 0 "$expected\n" kmpgrep --mask=secrets <<<Zx9.fake
    done
}

@test "the secrets may come from standard input, if there is a file to copy" {
    echo 'a hunter2' >input
    echo input >names
    gives 0 'a ***\n' kmpgrep --mask=- input <<<hunter2
    gives 0 'a ***\n' kmpgrep --mask=- -h --files-from=names <<<hunter2
    mkdir tree && cp input tree
    same "$(cd tree && kmpgrep --mask=- -rh <<<hunter2)" 'a ***'
    for other in - --mask=- --file=- --patterns-from=- --exclude-from=- --files-from=-; do
        refuses 'nothing else can read it' --mask=- "$other" input <<<hunter2
    done
}

@test "the last of five fields is a password only after a port" {
    masks 'a b:c:d:e:Zx9.fake\na b::d:e:Yx9.fake\n' 'Zx9.fake Yx9.fake' 'Zx9.fake Yx9.fake'
}

@test "a value ends at a last comma or backslash, and brackets part the names in a line" {
    hides_from_each 'Zx9 fake' <<'END'
a: Zx9 fake,
a: Zx9 fake\
pw: !tag &anchor Zx9 fake
{a: {b: c}, pw: Zx9 fake, d: e}
END
    masks '{a: {b: c}, token: abcd}\n' 'xabcdx' 'x***x'
    masks '{token: x, a: abcd}\n' 'xabcdx abcd' 'xabcdx ***'
    masks '{a: [b], c: d}, pw: abcd, token: wxyz\n' 'xwxyzx' 'x***x'
    masks '[a] c:Zx9.fake\n' 'Zx9.fake' 'Zx9.fake'
    masks 'A=&x Zx9.fake\n' 'Zx9.fake' 'Zx9.fake'
    masks 'pw: Zx9 fakeword\n' 'fakeword' 'fakeword'
}

@test "quotes mark a value in .netrc, in JSON within a string and from first to last, but not across lines of prose" {
    masks 'machine h password "abcd"\n' 'xabcdx' 'x***x'
    hides_from_each Zx9.fake <<<'A="{\"password\": Zx9.fake, \"a\": 1}"'
    hides_from_each "$(printf 'ab"cd"efg' | base64)" <<<'A="ab"cd"efg"'
    masks 'it was "one\ntwo words" long\n' 'two words' 'two words'
}

@test "a secret of ASCII is found with escapes in UTF-16, and after a sign that makes its start an escape" {
    masks 'p@ssword\n' 'p\0%\x004\x000\0s\0s\0w\0o\0r\0d\0' '*\0*\0*\0'
    masks '41!b\n' '100%41!b 5%41%21b' '100%*** 5%***'
}

@test "a line that ends in a comma is no secret without it, and a blank may follow a part's colon" {
    masks 'see this one,\n' 'see this one.' 'see this one.'
    hides_from_each Zx9.fake <<<'A="user: me, password: Zx9.fake, x"'
    hides_from_each Zx9.fake <<<'A="Server=h;Password= Zx9.fake x"'
}

@test "a string may end in a backslash, and a short secret beyond ASCII is found in UTF-16" {
    hides_from_each "$(printf '%s\134' Zx9.fake | base64)" <<<'x="a" A="Zx9.fake\" B=c'
    masks 'é1\n' 'a\0\xe9\x001\0' 'a\0*\0*\0*\0'
}

# Usage: hides SECRETS INPUT OUTPUT
# As masks, in one run.
hides() {
    printf %b "$1" >secrets
    prints "$2" "$3" --mask=secrets
}

@test "a value of four bytes is a secret in each reading, and one of five letters is still a word" {
    hides 'A=YS4xYg==\n' 'xa.1bx' 'x***x'
    hides 'A=a%2E1b\n' 'YS4xYg==' '***'
    hides 'A=debug\n' 'debugger debug' 'debugger ***'
    hides '"est,\n' 'est,' '***'
    hides 'ter2\n' '4AdABlAHIAMg' '4A***'
    hides 'é.1\n' 'a\0\xe9\0.\x001\0' 'a\0*\0*\0*\0'
    hides 'info\n' 'i\0n\0f\0o' '*\0*\0*\0'
    prints 'xa%2Eb1\n' '1:a%2Eb1\n' --also-encoded -ob a.b1
    prints 'xa%2Eb1\n' '1:a%2Eb1\n' --also-encoded --offsets a.b1
}

@test "a value is decoded only if an encoder could have made it of text" {
    hides "A=$(printf 'Zx9\1fake' | base64)\n" 'Zx9\1fake' 'Zx9\1fake'
    hides "A=$(printf 'Zx9\177fake' | base64)\n" 'Zx9\177fake' 'Zx9\177fake'
    hides "A=$(printf 'Zx9\351fake' | base64)\n" 'Zx9\351fake' 'Zx9\351fake'
    hides "A=$(printf 'Zx9 fake' | base64)\n" 'Zx9 fake' '***'
    hides 'A=Wng5LmZha2V=\n' 'Zx9.fake' 'Zx9.fake' # an encoder would end in U
}

@test "a line of base64 is decoded too, and any number of values may have one inside them" {
    hides "$(printf 'user:Zx9.fake' | base64)\n" 'user:Zx9.fake' '***'
    for n in 1 2 3 4 5 6; do echo "A=$(printf 'Zx%s.fake' $n | base64)"; done >secrets
    prints 'Zx6.fake' '***' --mask=secrets
    for n in 1 2 3 4 5 6; do echo "- \"k=Zx$n.fake\""; done >secrets
    prints 'Zx6.fake' '***' --mask=secrets
}

# shellcheck disable=SC2016 # the dollars are the file's
@test "a value is read with a shell's backslashes, Compose's dollars and the escapes of a string" {
    hides_from_each "$(printf 'Zx9 fake' | base64)" <<'END'
A=Zx9\ fake
A=$'Zx9\x20fake'
A="Zx9\" B="x" C="Zx9 fake"
END
    hides_from_each "$(printf 'Zx9$fake' | base64)" <<<'A=Zx9$$fake'
    hides_from_each "$(printf 'Zx9"fake' | base64)" <<<'B=x A="Zx9\"fake" C="y"'
    hides_from_each "$(printf 'Zx9\\x41' | base64)" <<<'B=x A="Zx9\x41" C="y"'
    hides 'A=Zx9$fake\n' 'Zx9fake' 'Zx9fake'
    hides 'A="Zx9.fake\n' 'Wng5LmZha2U=' '***'
    hides 'Zx9.fake\\"\n' 'Wng5LmZha2Vc' '***'
    hides "A='it's'\n" 'its' 'its'
}

# shellcheck disable=SC2016 # the dollars are the file's
@test "a name decides how short a value may be, also inside another value" {
    hides '- "TOKEN=abcd"\n' 'xabcdx TOKEN' 'x***x TOKEN'
    hides '- "LOG_LEVEL=info"\n' 'information LOG_LEVEL=info' 'information LOG_LEVEL=***'
    hides 'export A_B=info\n' 'A_B=info' 'A_B=***'
    hides 'token:, a: abcd\n' 'abcdd' 'abcdd'
    hides '{"token": x, "a": abcd}\n' 'abcdd abcd' 'abcdd ***'
    hides '"a": abcd.ef, "b": 1\n' '<abcd.ef>' '<***>'
    hides_from_each Zx9.fake <<'END'
A="x db-token=Zx9.fake"
A="{\"password\":   \"Zx9.fake\"}"
A="postgres:\/\/me:Zx9.fake@h"
h:5432:db:m\:e:Zx9.fake
a: [x] pw=Zx9.fake
END
    hides 'A=${B:-abc.d} x\n' 'abc.' 'abc.'
    hides 'A=${B:-abcd.e x}\n' 'abcd.' 'abcd.'
    hides '"abc.def" x:\n' 'abc.def' '***'
    hides '#abc.def\n' '#abc.def' '***'
}

@test "the signs in a short secret or pattern may be escaped, three deep" {
    hides "ab'c\n" 'aa&#34;b&#39;c ' 'a*** '
    hides '%4cd\n' '1%62%25%34%63%64A' '1%62***A'
    hides '"X_aY\n' 'X_aYc' '***c'
    prints '%22a%2B%22\n' '%22a%2B%22\n' -o --also-encoded '"a+"'
    prints '%22a%22+\n' '%22a%22+\n' -o --also-encoded '"a" '
    prints_nothing '%22A%2B%22\n' -io --also-encoded '"a""'
    prints 'a\\377bc\n' '1\n' -c --also-encoded $'a\xffbc'
    prints 'ab\e[1;31mcd\n' '1\n' -c --also-encoded abcd
    prints '%252522a%2522%2522\n' '%252522a%2522%2522\n' -o --also-encoded '"a""'
    prints 'x%20abc\n' '%20abc\n' -o --also-encoded ' abc'
}

@test "each line that base64 makes of a long secret is hidden whole, down to 8 digits" {
    secret=$(repeat 50 x)abcdefghijklm
    hides "$secret\n" "$(printf %s "$secret" | base64 -w76 | sed 's/^/12:00 /')" '12:00 ***\n12:00 ***'
    hides "$secret\n" "$(printf %s "$secret" | base64 -w0)." '***.'
}

@test "--mask colours what it hides, takes -p, and with -i has a wide form of each case" {
    echo hunter2 >secrets
    prints 'a hunter2' 'a \e[01;31m\e[K***\e[m\e[K' --color=always --mask=secrets
    prints 'a hunter2\n' 'a ***\n' -p --color=never --mask=secrets
    prints 'X\0\xc9\0T\0\xc9\0' '2:ÉTÉ\n' -ob -i --also-encoded --wide -e été -e ÉTÉ -e other -e été2
    prints 'ab.cd\n' '1\tAB.cd\n1\tab.CD\n' -i --also-encoded --count-patterns -e AB.cd -e ab.CD
    finds 'HUNTER2bm\nHU' 'HUNTER2bm\n' -S --also-encoded 2
    finds 'aHVudGVyM%' '1\tter2\n' --count-patterns --also-encoded ter2
}

@test "a filter that is told to stop by -m ends at a pause" {
    need_gnu timeout
    echo hunter2 >secrets
    mkfifo fifo
    exec 7<>fifo
    printf 'a hunter2 b' >&7
    gives 0 'a ***' timeout 20 kmpgrep -m1 --mask=secrets fifo
}

# shellcheck disable=SC2016 # the dollars are the file's
@test "a string is read as far as its quotes allow" {
    hides 'A="a$wo\n' 'pa$wor' 'p***r'                    # to the line's end, if it is not closed
    hides 'x "Temp""e\n' 'Temp&' '***&'                   # to the first of two quotes
    hides '"a\\":\\"b9.fa"\n' 'xb9.fake' 'xb9.fake'       # past quotes that are escaped
    hides 'key:"one\\"\n' 'one' 'one'                     # with a last backslash
}

@test "a value needs no name, and may start as a comment does" {
    hides '=info\n' 'info' '***'
    hides 'A=# ol\n' 'a # old' 'a ***d'
    hides 'h:2:db:me:Zx9\n' 'Zx9.fa' '***.fa'
}

@test "a name stays visible only if all of it is in capitals, and a word counts as a secret" {
    hides 'n_L=\n' 'n_L=' '***'
    hides 'export TOKEN=\nA_B=info\n' 'TOKEN export' 'TOKEN export'
    said_nothing
    hides 'A_B=info\n' 'info' '***'
    said_nothing
}

@test "a short secret needs its backslash in UTF-16 too" {
    hides '\\inf\n' 'i\0n\0f\0' 'i\0n\0f\0'
}

@test "base64 goes on across a line end that is escaped twice" {
    key=k3y.0123456789.abcdefghijklmnopqrstuvwxy
    digits=$(printf %s "$(repeat 30 x)$key" | base64 | tr -d '\n')
    hides "$key\n" "${digits:0:60}\\\\\\\\n\t${digits:60}" "${digits:0:40}***"
}

@test "with -i, an encoded match counts once, for the first pattern of its spelling" {
    finds 'udGVyM%' '1\tter2\n' --count-patterns --also-encoded ter2
    prints 'aaaa' '0\thun2\n1\taaaa\n0\t€+bc\n' -i --count-patterns --also-encoded -e hun2 -e aaaa -e €+bc
    prints '\xc9\0T\0\xc9\0' 'file,line,offset,pattern,cost,match\nin,1,0,été,0,ÉTÉ\n' \
        --label=in --csv -i --also-encoded --wide -e été -e ÉTÉ
}

@test "with no secret, --mask copies each byte once on several threads too" {
    seq -f '%g \a' 20000 >input
    "$BIN/miniature" -j3 -s --mask=/dev/null input | cmp - input
    "$BIN/miniature" -j3 -s --mask=/dev/null < <(cat input) | cmp - input
}

@test "patterns that -i makes alike are each counted, and a second occurrence that touches the first" {
    prints 'an\n' '1\tan\n1\tAN\n' --also-encoded --count-patterns -i -e an -e AN
    prints 'ab.cdab%2Ecd\n' '2\tab.cd\n' --also-encoded --count-patterns ab.cd
    prints 'udGVyM%' '1\tter2\n' --buffer-size=3 --also-encoded --count-patterns ter2
}

@test "after a quoted name's value, a colon with no blank assigns nothing again" {
    hides '"a": 1 b:Zx9.fake\n' 'Zx9.fake' 'Zx9.fake'
}

# shellcheck disable=SC2016 # the dollars are the file's
@test "a value keeps the signs that only some programs take for its end" {
    hides 'A_B=hunter2;\n' '<hunter2;>' '<***>'
    hides 'name : abc1,def2\n' '<abc1,def2>' '<***>'
    hides '- name: abc1,def2\n' '<abc1,def2>' '<***>'
    hides "A_B='x {\"password\": \"abc1,def2\"'\n" '<abc1,def2>' '<***>'
    hides 'A_B=\\hun1\\\n' "<$(printf 'hun1\134' | base64)>" '<***>'
    hides "A_B=\$'hunter2\n" "<\$'hunter2>" "<\$'***>"
    hides 'A_B=$"hunter2": x\n' '<hunter2>' '<***>'
}

@test "a name may have a dash, be in quotes, or stand inside a value" {
    hides 'http://h/?pass-file=hunter2&y=1\n' '<hunter2>' '<***>'
    hides 'x "k":hunter2\n' '<hunter2>' '<***>'
    hides '=PIN:a1b\n' '<a1b>' '<***>'
    hides "http://h/?pass=$(repeat 300 z)&y=1\n" "<$(repeat 300 z)>" '<***>'
}

@test "a line that only looks like a name with no value is a secret" {
    for line in 'password#=' '_: {' "'hunter2=" 'ab: [['; do
        hides "$line\n" "<$line>" '<***>'
    done
}

@test "what follows a sign that assigns nothing stays readable" {
    hides 'AUTH=https://example.org\n' '//example.org' '//example.org'
    hides 'A_B=abc1=efg2\n' efg2 efg2
    hides '[]:hunter2\n' hunter2 hunter2
}

@test "the base64 of a whole key file is hidden up to a file of 64 KiB, and nesting has a limit" {
    { printf 'a1\nb2\n' && repeat $((65536 - 6)) '\n'; } >secrets
    first_line=$(base64 <secrets | tr -d '\n' | head -c 64)
    prints "<$first_line>" '<***>' --mask=secrets
    echo >>secrets
    prints "<$first_line>" "<$first_line>" --mask=secrets
    value=Zx9.fake
    for _ in 1 2 3 4 5; do value=$(printf '#\nkey: %s' "$value" | base64 | tr -d '\n'); done
    hides "key: $value\n" Zx9.fake Zx9.fake
}

# Usage: in_utf16 TEXT
# For ASCII. The result has printf's escapes.
in_utf16() {
    local at
    for ((at = 0; at < ${#1}; at++)); do printf '\\x%02x\\x00' "'${1:at:1}"; done
}

# Usage: is_spelled PATTERN TEXT [--wide]
# All of the text is one match. With --wide it is put into UTF-16.
is_spelled() {
    if [[ -n ${3:-} ]]; then printf %b "$(in_utf16 "$2")"; else printf %s "$2"; fi >input
    gives 0 "0:${2//\\/\\\\}\n" kmpgrep -ob --also-encoded "${@:3}" -e "$1" input
}

# shellcheck disable=SC1003 # backslashes
@test "a backslash before each character goes with the match, in UTF-16 too" {
    is_spelled '\%t+' '\\\%\t\+' --wide
    is_spelled 'b+1/k\' '\b\+\1\/\k\\' --wide
    is_spelled '\t+&t&' '\%74\+%252526t&' --wide
    is_spelled "'an\" " "\\'\\a\\n\\\"\\ " --wide
    is_spelled "'\"%a4%" "\\'"'\"\%\a\4\%'
    is_spelled '\"%41' '\\%252522%4%31'
    prints "$(repeat 60 Q)"'\\+\\a\\n\\"' '1\n' -c --also-encoded '+an"'
    prints '4"\\nt\\\\u00e9' 'Xu00e9' --multiline --passthru --replace=X --also-encoded '4"\nt\'
}

@test "outside a search by lines, a match in wrapped base64 starts in its first line" {
    wrapped_key 20 >input
    gives 0 '27:X\n' kmpgrep --multiline -ob --replace=X --also-encoded $KEY input
    gives 0 '61:X\n' kmpgrep -ob --replace=X --also-encoded $KEY input
}

@test "encoded matches are counted afresh in each file, and for their own pattern in UTF-16" {
    printf abcd >one
    printf ab%%63d >two
    gives 0 '2\tabcd\n' kmpgrep --count-patterns --also-encoded abcd one two
    prints "\xe9\x00$(in_utf16 fgh)" '0\tab12\n0\tAB12\n1\téfgh\n' \
        --count-patterns -i --wide --also-encoded -e ab12 -e AB12 -e éfgh
}

@test "an octal escape above 377 is no byte, and two first halves of a pair are no character" {
    prints_nothing 'ab\\455cd\n' --also-encoded ab-cd
    prints 'ab\\055cd\n' 'ab\\055cd\n' --also-encoded ab-cd
    prints_nothing 'ab\\ud83d\\u0200cd ab\\ud83d\\uda00cd\n' --also-encoded 'ab😀cd'
    prints 'ab\\ud83d\\ude00cd\n' '1\n' --also-encoded -c 'ab😀cd'
}

@test "a name that speaks of a secret stays readable when its value is empty or harmless" {
    masks 'db_password: ""\nDB_PASSWORD=no\nhunter2\n' 'DB_PASSWORD=no' 'DB_PASSWORD=no'
}

@test "a string in a comment is a secret only after an assignment there" {
    masks '# see "the manual"\n# KEY=old "hunter2"\n' 'the manual hunter2' 'the manual ***'
}

@test "an escape that is too long to be one holds nothing back, and hides no secret after it" {
    local code
    code="\e[$(repeat 300 1)m"
    masks 'p@ssword\n' "$code p%40ssword $(repeat 5000 .)\n" "$code *** $(repeat 5000 .)\n"
    written_at_pause "$code p%40ssword\n" "$code ***\n" 'p%40ssword' '***' --mask=secrets
}
