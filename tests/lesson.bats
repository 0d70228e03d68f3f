#!/usr/bin/env bats
# What a course needs: letters, tables being built, the sweep and CSV.

load helper

# The first three columns of --compare --csv, on one line.
counts() {
    kmpgrep --compare --csv "$@" | cut -d, -f1-3 | tail -n +2 | xargs
}

# For a test of messages alone.
messages_of() {
    "$@" >/dev/null 2>messages || (($? == 1))
}

@test "--letters counts characters, and no mark or final line end, at any buffer size" {
    finds '\xef\xbb\xbfun été, étés\r\n' '3\n8\n' --letters été
    finds 'aé€\n\n' '1:é\n2:€\n' --letters -e é -e €
    printf 'éàçàçéàçàçéàçé\n' >input
    same "$(counts --letters -a naive,bm àçàçéàçé input)" "$(counts -a naive,bm --string=abcbcabcbcabca bcbcabca)"
    same "$(counts --letters --buffer-size=1 -a naive àçàçéàçé input)" naive,1,23
    gives 0 'delta     é t\n  q=0     1 0\n  q=1     1 0\n' kmpgrep --letters --tables -a dfa --alphabet=ét é
}

@test "tables, traces and automata show letters" {
    need_gnu sed
    same "$(kmpgrep --letters --tables -a mp été | sed -n 2,3p)" $'P[i]      é t é\npi        0 0 1'
    kmpgrep --trace --string='un été' été | grep -Fx '  text     u n   é t é'
    kmpgrep --letters --dot été | grep -F 'label="é"'
}

@test "without --letters, a study mode says when it would make a difference" {
    echo abab >input
    kmpgrep --compare ab input 2>messages >/dev/null
    said 'final line end' --letters
    kmpgrep --tables été 2>messages >/dev/null
    said --letters
    printf abab | kmpgrep --compare ab 2>messages >/dev/null
    said_nothing
}

@test "an alphabet must have the pattern's letters, but no final line end" {
    refuses "'b' is not in --alphabet" --tables --alphabet=a-z ab
    refuses "letter 'è'" --letters --tables --alphabet=ét è
    printf 'abab\r\n' >input
    same "$(counts --alphabet=ab --buffer-size=1 -a rk ab input | cut -d, -f2)" 2
    printf 'ab\nab' >input
    refuses 'at offset 2' --compare --alphabet=ab ab input
}

@test "--string takes the place of a file, and a list of algorithms keeps its order" {
    gives 0 '3:né\n' kmpgrep --string=$'é\nné' -b n
    same "$(counts -a bm,naive --string=abcabcabd abcabd)" 'bm,1,7 naive,1,14'
    same "$(kmpgrep --compare --csv --string=a a | head -n 1)" algorithm,occurrences,comparisons,milliseconds
    refuses 'takes no files' --string=a a file
    refuses 'needs --compare' -a bm,kmp a /dev/null
    refuses "unknown algorithm ''" --compare -a bm, a /dev/null
    refuses 'one text' --compare --csv a /dev/null /dev/null
    refuses 'CSV alone' --csv --html a /dev/null
}

@test "--trace-table ends with the values of --tables, and tells each fallback" {
    local algorithm table
    while read -r algorithm table; do
        same "$(kmpgrep --trace-table -a "$algorithm" abababba | tr '[]' '  ' |
            awk -v t="$table" 'NF == 4 && $1 == t { v[$2] = $4 } END { for (i = 1; i in v; i++) print v[i] }' | xargs)" \
            "$(kmpgrep --tables abababba | awk -v t="$table" '$1 == t { $1 = ""; print }' | xargs)"
    done <<<$'auto pi\nmp MP_next\nkmp KMP_next\nbm suff\nbm2 D'
    same "$(kmpgrep --trace-table abababba | grep -o 'border: .*' | xargs)" 'border: pi[4] = 2 border: pi[2] = 0'
    kmpgrep --trace-table -a dfa aab | grep -F 'copy the row of the longest border, state 1'
    same "$(kmpgrep --trace-table -a ac -e aab -e ac | grep -o 'has .* edge.*' | tr -d "'" | xargs)" \
        'has an edge for a has no edge for c has no edge for b has no edge for b'
    refuses 'no table' --trace-table -a rk a
}

@test "a trace folds misses of the first letter, and keeps count" {
    kmpgrep --trace --string=xxxxab ab >trace
    grep -Fx '  the first letter fails at all 4 offsets from 0 to 3' trace
    grep -Fx 'shift 4  (6 comparisons so far)' trace
    grep -Fx '  offset   0         5' trace
    kmpgrep --trace -a ac --string=she -e he -e she | grep -F "occurrence at 1 of 'he'"
}

@test "tables fold to fit a terminal, and only there" {
    local pattern=abcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyz
    COLUMNS=50 on_terminal "kmpgrep --tables $pattern" >raw
    tr -d '\r' <raw >screen
    same "$(awk 'length > 50' screen)" ''
    same "$(awk '$1 == "D" { $1 = ""; print }' screen | xargs)" \
        "$(COLUMNS=50 kmpgrep --tables $pattern | sed -n 's/^D //p' | xargs)"
}

@test "--sweep gives known means, as far as the text is long" {
    repeat 10 a >input
    same "$(kmpgrep --sweep --csv -a naive,dfa input | cut -d, -f1-3 | xargs)" \
        'algorithm,m,comparisons_per_letter naive,2,1.800000 naive,4,2.800000 naive,8,2.400000 dfa,2,1.000000 dfa,4,1.000000 dfa,8,1.000000'
    yes | kmpgrep --sweep -a kmp | grep ' 1048576 letters'
    refuses 'too short' --sweep --string=a
    refuses 'own patterns' --sweep -e a input
}

@test "the sweep adds times, and says what it counts, in a terminal only" {
    seq 100 >input
    on_terminal 'kmpgrep --sweep -a rk,bm input' >screen
    grep 'nanoseconds per letter' screen
    grep 'hashing of rk is not counted' screen
    same "$(kmpgrep --sweep -a rk,bm input | cut -d' ' -f1 | xargs)" 'comparisons m rk bm'
}

@test "mp's trace gives each fallback with pi and with MP_next" {
    kmpgrep --trace -a mp --string=abcbcabcbcabca bcbcabca >trace
    grep -Fx '  pi[7] = 2, MP_next[8] = 3: shift by 5, state 7 -> 2' trace
    grep -Fx '  MP_next[1] = 0: shift by 1, state 0 -> 0' trace
}

@test "a trace of rk gives the codes of letters beyond ASCII" {
    kmpgrep --trace -a rk --string=éàé àé >trace
    grep -Fx '  other codes: à = 128, é = 129, and on as they appear' trace
    grep -Fx "  the first window has the digits $((129 % 97)) $((128 % 97))" trace
}

@test "a trace of rk has numbers to check by hand, and other modes keep the large ones" {
    hashes() { kmpgrep --trace -a rk "$@" | awk '$1 == "hash" { print $2 + 0 }' | xargs; }
    same "$(hashes --string=bcdjj cd)" '12 23 39 2'
    kmpgrep --trace -a rk --string=abcd bc | grep -F "drop 'a', add 'c'"
    kmpgrep --trace -a rk --string=bcd bcd | grep -Fx '  base d = 10, modulus Q = 97, weight h = d^2 mod Q = 3'
    same "$(hashes --alphabet=0123456789 --string=314159 31415)" '31415 14159'
    same "$(hashes --alphabet=0123456789 --string=314159 314159)" $((314159 % 97))
    same "$(hashes --modulus=1009 --string=ab ab)" $(((97 * 256 + 98) % 1009))
    (($(kmpgrep --tables -a rk a | awk '$1 == "modulus" { print $2 }') > 1000000000))
    # To the small hash, "jh" is 97, and so the same as "aa".
    kmpgrep --trace --compare -a rk --string=jhaa aa >both
    grep -Fx '  a spurious hit' both
    grep ' 0 spurious hits' both
}

@test "--trace-table ends with the comparisons that it took" {
    last() { kmpgrep --trace-table "$@" | tail -n 1; }
    same "$(last abababba)" '9 comparisons, which is below 2m = 16'
    same "$(last aaaaaab)" '11 comparisons, which is below 2m = 14'
    same "$(last -a kmp abababba)" '16 comparisons: 7 for KMP_next, and 9 for pi; those for pi are below 2m = 16'
    same "$(last -a ac abababba)" "$(last -a mp abababba)"
    same "$(last -a nfa abababba)" '0 comparisons'
    for algorithm in mp kmp bm; do
        kmpgrep --trace-table -a $algorithm abaababaab >trace
        same "$(tail -n 1 trace | cut -d' ' -f1)" "$(($(grep -E '^[ .=x]+$' trace | tr -cd '=x' | wc -c)))"
    done
    same "$(kmpgrep --trace-table -a ac -e he -e she -e hers | sed -n 's/^  fail.* = //p' | xargs)" '0 0 0 1 0 3 2'
}

@test "--letters keeps the hints about encodings and accents" {
    printf 'un \xe9t\xe9\n' >latin1
    printf 'un e\xcc\x81te\xcc\x81\n' >decomposed
    echo 'un été' >utf8
    for mode in --compare --html --offsets; do
        messages_of kmpgrep --letters $mode été latin1
        said latin1 --encoding=WINDOWS-1252
        messages_of kmpgrep --letters $mode été <decomposed
        said 'decomposed (NFD); normalize'
        messages_of kmpgrep --letters $mode -f latin1 utf8
        said 'latin1:1' 'not UTF-8'
        messages_of kmpgrep --letters $mode étés utf8
        said_nothing
    done
}

@test "--letters takes UTF-8 if no locale is set, and says so if the locale will not" {
    gives 0 '1\n' env -u LC_ALL -u LC_CTYPE -u LANG kmpgrep --letters --string=éa a
    said_nothing
    LC_ALL=xx_XX.UTF-8 gives 0 '1\n' kmpgrep --letters --string=éa a
    LC_ALL=C gives 0 '2\n' kmpgrep --letters --string=éa a
    said 'each byte' "LC_ALL=$UTF8_LOCALE"
    LC_ALL=C gives 0 '1\n' kmpgrep --letters --string=ea a
    said_nothing
}

@test "a study says when its pattern is a file's name, or its file has a blank line" {
    echo ab >motif.txt
    printf abab >texte.txt
    messages_of kmpgrep --compare motif.txt texte.txt
    said "'motif.txt'" -f
    messages_of kmpgrep --compare -e motif.txt texte.txt
    said_nothing
    messages_of kmpgrep motif.txt texte.txt
    said_nothing
    for blank in '' ' '; do
        printf 'ab\n%s\n' "$blank" >motif.txt
        refuses 'motif.txt:2: this line is blank' --compare -f motif.txt texte.txt
    done
}

@test "-a takes any case, and a list gives --tables the tables of all" {
    same "$(counts -a KMP,Naive --string=abcabcabd abcabd)" 'kmp,1,10 naive,1,14'
    same "$(kmpgrep --tables -a mp,bm ab | grep -o '^[a-zA-Z_*]\+' | xargs)" 'i P pi MP_next suff D pi* R'
    refuses 'one algorithm or two' --html -a mp,kmp,bm --string=a a
}

@test "--suffix-prefix counts letters, and its trace ends each line in the state that it prints" {
    finds 'un été\nthé\nrien\n' '3:été\n1:é\n' --suffix-prefix --letters étés
    printf 'xxaba\r\n\nababa\nabab\nab' >input
    for algorithm in auto mp dfa nfa ac; do
        kmpgrep --suffix-prefix --trace -n -a $algorithm abab input >trace
        same "$(sed -n 's/^the line ends in state /q=/p; /^[0-9]/p' trace | xargs)" \
            'q=3 1:3:aba q=0 q=3 3:3:aba q=4 4:4:abab q=2 5:2:ab'
        kmpgrep --suffix-prefix --trace -n -a $algorithm --buffer-size=1 abab <input | cmp - trace
    done
    same "$(kmpgrep --suffix-prefix --trace -m1 abab input | grep -c '^line')" 1
    refuses 'no state' --suffix-prefix --trace -a bm ab input
    refuses 'does not go with' --suffix-prefix --compare ab input
}

@test "-m0 leaves the page nothing to find" {
    kmpgrep --html -m1 --string=ab ab | grep -c '"occurrences"'
    kmpgrep --html -m0 --string=ab ab >page.html || echo $? >status
    same "$(<status) $(grep -c '"occurrences":' page.html)" '1 0'
}

@test "the page's data is JSON, with a recording of each algorithm" {
    need python3
    for patterns in '-e abab' '-a ac -e he -e she'; do
        # shellcheck disable=SC2086 # several options
        kmpgrep --html --string='she "ababab"' $patterns |
            sed -n '/<script id="data"/,/<\/script>/{s/<script[^>]*>//; s/<\/script>//; p;}' |
            python3 -c 'import json, sys
for each in json.load(sys.stdin)["algorithms"]:
    assert all(part.get("letters", "x") for part in each["automaton"])
    assert all(row for table in each["tables"] for row in table["entries"])
    print(each["name"], each["search"][-1]["found"])' >>found
    done
    same "$(xargs <found)" "$(printf '%s 2 ' "${ALGORITHMS[@]:1}")ac 2"
}

@test "a trace says where it cuts a long list or string short" {
    kmpgrep --trace -a rk --string="$(repeat 40 b)" "$(repeat 40 b)" | grep -Ex ' *the first window has the digits( 1)+ \.\.\.'
    kmpgrep --trace -a rk --string=bb bb | grep -Ex ' *the first window has the digits 1 1'
}

@test "the player takes 10,000 letters and no more" {
    repeat 10000 a >input
    kmpgrep --html ab input | grep -c '</html>'
    echo a >>input
    refuses 10,000 --html ab input
}

@test "each algorithm's trace, and that of its tables, reads as in traces.txt" {
    run_examples <"$ROOT/tests/traces.txt"
}

@test "a trace of rk says when the modulus has cut its digits down" {
    same "$(kmpgrep --trace -a rk --alphabet=abc --modulus=3 --string=c c | sed -n 3p)" "  the digits from 0 on are 'abc'"
    kmpgrep --trace -a rk --alphabet=abc --modulus=2 --string=c c | grep -F 'each taken mod Q'
}

@test "--html and --sweep take one text that they can read, and say what is wrong with it" {
    echo abcd | tee one >two
    refuses '--html takes one text' --html a one two
    refuses '--html takes one text' --html -r a
    refuses '--sweep takes one text' --sweep --archives one
    refuses 'missing: No such file' --html a missing
    refuses "one: letter 'c' at offset 2" --html --alphabet=ab a one
    refuses 'one algorithm or two' --html -a mp,kmp,bm a one
    refuses 'takes no -e, -f or -m' --sweep -m1 one
    refuses 'and no trace' -a mp,kmp --compare --trace a one
    refuses 'and no trace' -a mp,kmp --tables --trace-table a
    refuses 'auto has no count' -a mp,auto --compare a one
    refuses 'a list may have up to' -a "$(printf 'mp,%.0s' {1..99})mp" --compare a one
    refuses 'takes no files' --string=a -r a
    refuses 'one text' --compare --csv -r a
    refuses 'does not go with -i or --fasta' --alphabet=AC --fasta -a rk A one
    refuses 'is there twice; try --letters' --tables --alphabet=éè é
    refuses "letter 'é' is there twice" --letters --tables --alphabet=éé é
    kmpgrep --html a - <one >page
    kmpgrep --sweep --html one | grep -q '</html>'
}

@test "--letters shows what is not printable or not UTF-8, and takes 126 letters beyond ASCII" {
    same "$(kmpgrep --letters --tables -a mp $'\xc2\x85\xff ' | tr -s ' ' | sed -n 2p)" 'P[i] � \xff ␣'
    same "$(LC_ALL=POSIX kmpgrep --letters --tables -a mp 'é ' 2>/dev/null | sed -n 2p | tr -s ' ')" 'P[i] \xc3 \xa9 \x20'
    gives 0 '1:\\xff\n2:a\n' kmpgrep --letters -e $'\xff' -e a < <(printf 'é\xffa')
    local letters
    letters=$(printf %b "$(printf '\\xd1\\x%x\\xd2\\x%x' {128..191}{,})")
    gives 0 '0\n' kmpgrep --letters --string="$letters" --offsets "${letters:0:126}"
    refuses '126 different letters' --letters --string=a "${letters:0:127}"
}

@test "--letters drops a final CRLF whole, and shows a NUL" {
    same "$(counts --letters -a dfa b <<<$'ab\r')" dfa,1,2
    LC_ALL=C gives 0 '1:\\x00\n' kmpgrep --letters --offsets -f <(printf '\0\nb') < <(printf 'a\0')
}

@test "the trace of a second file starts afresh" {
    printf xa | tee one >two
    for algorithm in kmp ac rk; do
        kmpgrep --trace -a $algorithm ab one two >both || (($? == 1))
        same "$(sed -n '/^one/,/^two/p' both | grep -v -e '^one' -e '^two' -e '^$')" \
            "$(sed -n '/^two/,$p' both | grep -v -e '^two' -e '^$')"
        grep -q 'comparison' both
    done
}

@test "a study of bytes says that they are bytes, and a search with its options does not" {
    LC_ALL=C gives 0 '2\n' kmpgrep --letters --string=éa a
    said 'each byte has counted as a letter'
    prints_nothing '' --alphabet=a é
    said_nothing
    kmpgrep --compare --letters é <<<é >got 2>messages
    said_nothing
    kmpgrep --compare --hex c3a9 <<<é >got 2>messages
    said_nothing
}

@test "the last list of algorithms counts, and each input has counts of its own" {
    same "$(counts -a kmp,bm -a naive,mp --string=aab ab)" 'naive,1,4 mp,1,4'
    echo aab | tee one >two
    kmpgrep --compare -a rk,kmp --modulus=2 ab one two | awk '$1 == "rk" { $4 = ""; print }' >rows
    same "$(uniq -c rows | awk '{ print $1 }')" 2
    printf 'a\n\nb\n' >list
    refuses 'list:2: this line is blank' --letters -f list
    refuses 'list:2: this line is blank' --trace -a ac -f list
    refuses "letter 'b' is not in --alphabet" --html --alphabet=a --string=a b
}

@test "the page's record of each algorithm, and colours in a study, are as in lessons.txt" {
    run_examples <"$ROOT/tests/lessons.txt"
}

@test "a page takes a compressed text" {
    need_format gzip
    printf abcab >text && gzip <text >packed
    kmpgrep --html ab - <text >expected
    kmpgrep --html --decompress ab - <packed | cmp - expected
    grep -qF '"text":["a","b","c","a","b"]' expected
}

@test "a page opens on two algorithms side by side, and escapes a name that is not UTF-8" {
    printf ab >$'name\xff' || skip "names must be UTF-8 here"
    kmpgrep --html -a bm,naive b name* >page
    grep -qF '"opening":["bm","naive"]' page
    grep -qF '"source":"name\\xff"' page
}
