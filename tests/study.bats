#!/usr/bin/env bats
# Tables, counts, traces and automata.
load helper

# Usage: row LABEL ARGUMENT...
# The values of the rows of --tables that have that label, one row a line.
row() {
    kmpgrep --tables "${@:2}" | awk -v label="$1" '$1 == label { $1 = ""; print substr($0, 2) }'
}

# Usage: counts TEXT ARGUMENT...
counts() {
    printf %s "$1" | kmpgrep --compare "${@:2}" | awk 'NR > 1 { printf "%s=%s/%s ", $1, $2, $3 }'
}

@test "tables equal their definitions, and counts keep their bounds, for all short patterns" {
    gives 0 '9840 patterns\n' "$BIN/tables"
}

@test "worked values of pi and pi*" {
    same "$(row pi abababba)" '0 0 1 2 3 4 0 1'
    same "$(row pi abcabd)" '0 0 0 1 2 0'
    same "$(row pi ababababba)" '0 0 1 2 3 4 5 6 0 1'
    same "$(row pi ABCDABD)" '0 0 0 0 1 2 0'
    same "$(row pi ababbabbababbababbabb)" '0 0 1 2 0 1 2 0 1 2 3 4 5 6 7 3 4 5 6 7 8'
    same "$(row q=6 -a mp abababba)" '6 4 2 0'
    same "$(row q=8 -a mp abababba)" '8 1 0'
}

@test "worked values of the next and shift tables" {
    same "$(row MP_next bcbcabca)" '0 1 1 2 3 1 2 3 1'
    same "$(row KMP_next bcbcabca)" '0 1 0 1 3 0 1 3 1'
    same "$(row suff bcbcabca)" '0 0 0 0 3 0 0 8'
    same "$(row D bcbcabca)" '8 8 8 8 3 8 8 1'
    same "$(row i=6 -a bm2 bcbcabca)" '5 3 4 0'
}

@test "worked values of delta, and the recogniser under -m1" {
    start='delta     b i t\n  q=0     1 0 0\n  q=1     1 2 0\n  q=2     1 0 3\n'
    gives 0 "$start  q=3     1 0 0\n" kmpgrep --tables -a dfa --alphabet=bit bit
    gives 0 "$start  q=3     3 3 3\n" kmpgrep --tables -a dfa --alphabet=bit -m1 bit
}

@test "worked counts, at any buffer size" {
    while IFS='|' read -r pattern text offsets naive mp kmp bm; do
        found=$(wc -w <<<"$offsets")
        n=${#text}
        for size in 1 2 5 1K; do
            got=$(counts "$text" --buffer-size=$size "$pattern")
            same "${got% rk=*}" "naive=$found/$naive mp=$found/$mp kmp=$found/$kmp dfa=$found/$n \
nfa=$found/$n bm=$found/$bm bm2=$found/$bm"
        done
        finds "$text" "${offsets// /\\n}\n" --offsets "$pattern"
    done <<'END'
bcbcabca|abcbcabcbcabca|6|23|15|15|14
ab|aabababaa|1 3 5|13|11|11|8
abcabd|abcabcabd|3|14|10|10|7
ABCDABD|ABC ABCDAB ABCDABCDABDE|15|40|27|27|10
gcagagag|gcatcgcagagagtatacagtacg|5|30|27|26|17
aaa|aaaaaa|0 1 2 3|12|6|6|12
END
}

@test "worked hashes, and spurious hits under a small modulus" {
    printf ACACGTT >input
    same "$(kmpgrep --trace -a rk --alphabet=ATGC CGT input | awk '$1 == "hash" { print $2 }' | xargs)" \
        '12: 51: 14: 57: 37:'
    same "$(row hash -a rk --alphabet=ATGC CGT)" 57
    kmpgrep --compare -a rk --alphabet=ATGC --modulus=3 CGT input | grep -E '^rk +1 +6 .* 2 spurious hits$'
    kmpgrep --compare CGT input | grep ' 0 spurious hits$'
    [[ $(row base -a rk CGT) != $(row base -a rk CGT) ]]
    gives 0 '3\n' kmpgrep -a rk --modulus=9223372036854775807 --offsets CGT input
}

@test "worked values of --suffix-prefix" {
    finds 'xxabc\nnone\nabcd\r\n' '1:3:abc\n3:4:abcd\n' -n --suffix-prefix abcd
    finds 'aaa' '2:aa\n' --suffix-prefix aa
    finds 'a\nb\na\n' '2\n' -c --suffix-prefix ab
    misses 'ba\n' --suffix-prefix bb
}

@test "the classic lab is one command" {
    echo ab >pattern.txt
    printf aabababaa >text.txt
    kmpgrep --compare --tables --offsets -f pattern.txt text.txt >out
    same "$(awk '/^[A-Za-z0-9]/ { print $1 }' out | xargs)" \
        "i P[i] pi MP_next KMP_next suff D pi* R S delta 1 3 5 algorithm ${ALGORITHMS[*]:1}"
}

@test "--tables alone reads no input, and escapes what is unprintable" {
    gives 0 'naive has no tables\n' kmpgrep --tables -a naive x missing
    same "$(row 'P[i]' --hex '61 20 0a ff')" 'a \x20 \n \xff'
    same "$(row a -a nfa aba)" '1 0 1'
    same "$(row 5 -a ac -e he -e she)" '4 e 3 she he'
}

@test "--compare takes the input as one string, stops with -m, and has a table for each file" {
    same "$(counts $'a\nb a\nb' -a kmp --multiline $'a\nb')" 'kmp=2/7 '
    same "$(counts aaaaaa -a naive -m2 aa)" 'naive=2/4 '
    same "$(counts ushers -a ac -e he -e she -e hers)" 'ac=3/6 '
    printf ab | kmpgrep --trace --compare -m1 --alphabet=a a | grep -E '^rk +1 +1 '
    echo x | tee a >b
    run -1 --separate-stderr kmpgrep --compare -a dfa y a b
    same "$(awk '{ print $1, $3 }' <<<"$output" | xargs)" \
        'a: algorithm comparisons dfa 2 b: algorithm comparisons dfa 2'
}

@test "--compare leaves out a dfa that is too large" {
    repeat 262144 a >pattern
    echo a >input
    kmpgrep --compare -f pattern input | grep '^dfa  *not run: .*256 MiB'
    kmpgrep --compare --csv -f pattern input | grep -x 'dfa,,,'
    refuses '256 MiB' --tables -f pattern
}

@test "a trace marks every comparison that is counted, at any buffer size" {
    printf 'ABC ABCDAB ABCDABCDABDEAB' >input
    for algorithm in naive mp kmp bm bm2 rk; do
        options=(-a "$algorithm" ABCDABD input)
        [[ $algorithm != rk ]] || options+=(--modulus=3)
        kmpgrep --trace "${options[@]}" >trace
        marks=$(grep -E '^[ .=x]+$' trace | tr -cd '=x' | wc -c)
        same "$(tail -n 1 trace)" "1 occurrence, $marks comparisons"
        kmpgrep --trace --buffer-size=1 "${options[@]}" | cmp - trace
    done
}

@test "a trace names the rule and the state" {
    printf abcbcabcbcabca >input
    trace_has() { kmpgrep --trace -a "$1" bcbcabca input | grep -Fx "  $2"; }
    trace_has auto 'KMP_next[8] = 3: shift by 5, state 7 -> 2'
    trace_has bm2 "good suffix D[8] = 1, bad character 8 - S[8]['c'] = 1"
    trace_has dfa "state delta[7]['b'] = 3"
    trace_has nfa "states after 'b': 0 1 3"
    trace_has ac "state 7 -> 3 on 'b', after 1 failure link"
}

@test "a trace slides to fit the terminal, and has colour on request" {
    { seq 100 && repeat 70 a; } >input
    for algorithm in kmp bm nfa; do
        COLUMNS=60 kmpgrep --trace -a $algorithm "$(repeat 70 a)" input >trace
        same "$(grep -E '^  (text|pattern) ' trace | awk 'length > 60')" ''
        grep -Eq '^  text +\.\.\. .* \\n .* \.\.\.$' trace
        COLUMNS=60 kmpgrep --trace -a $algorithm --buffer-size=7 "$(repeat 70 a)" input | cmp - trace
    done
    kmpgrep --trace --color=always a input | grep -qF $'\e[1;31mx'
}

@test "--dot has the automaton's edges" {
    edges() { kmpgrep --dot "$@" | awk '$2 == "->" { print $1 $2 $3 }' | sort | xargs; }
    same "$(edges -a mp aab)" '0->1 0->skip 1->0 1->2 2->1 2->3 3->0 skip->0 start->0'
    same "$(edges aab)" '0->1 0->skip 1->2 1->skip 2->1 2->3 3->0 skip->0 start->0'
    same "$(edges -a nfa -m1 ab)" '0->0 0->1 1->2 2->2 start->0'
    same "$(edges -a dfa -m1 --alphabet=ab ab)" '0->0 0->1 1->1 1->2 2->2 start->0'
    same "$(edges -a ac -e ab -e b)" '0->0 0->1 0->2 1->0 1->3 2->0 3->2 start->0'
}

@test "Graphviz draws quotes, backslashes and ampersands as text" {
    need dot
    for algorithm in mp kmp dfa nfa ac; do
        kmpgrep --dot -a $algorithm '"\N&' | dot -Tsvg >picture.svg
        # shellcheck disable=SC1003 # a backslash
        for text in '&quot;' '\' N '&amp;'; do grep -qF ">$text</text>" picture.svg; done
    done
}

@test "requests that make no sense are refused with the reason" {
    printf 'ACXG' >input
    refuses 'bm has no automaton' --dot -a bm x
    refuses 'empty pattern' --tables ''
    refuses 'no pattern' --compare -f /dev/null
    refuses 'one pattern, not 2' --trace -e a -e b
    refuses 'one pattern, not 2' --suffix-prefix -a ac -e a -e b
    refuses "pattern's byte 'X'" --tables -a rk --alphabet=ACGT AX
    refuses "byte 'X' at offset 2" --compare --alphabet=ACGT AC input
    refuses "byte 'X' at offset 2" -a rk --alphabet=ACGT CG input
    refuses "--modulus: '1'" --compare --modulus=1 x
    refuses '--alphabet does not go with -i' -a rk -i --alphabet=ab a
    refuses 'at least one letter' --tables --alphabet= a
    refuses "'a' is there twice" --tables --alphabet=aba a
    refuses '--compare does not go with -i' --compare -i x
    refuses '--dot does not go with --tables' --dot --tables x
}

@test "a trace writes a stray byte in hex" {
    kmpgrep --trace --string=$'b\x80' b | grep -F 'text     b \x80'
}

@test "a study refuses a pattern whose automaton would be too large" {
    repeat 2M a >pattern
    refuses 'dfa: the table would take more than' --trace -a dfa -f pattern --string=a
}

@test "under -m1 the automaton of ac stays in a final state" {
    kmpgrep --dot -m1 -a ac -e ab -e b >graph
    same "$(sed -n 's/^ *\([0-9]* -> [0-9]*\) .*Sigma.*/\1/p' graph | xargs)" '2 -> 2 3 -> 3'
    same "$(grep -c dashed graph)" 1
}

@test "a trace quotes 40 letters of a pattern, and marks a cut" {
    local forty
    forty=$(repeat 40 a)
    kmpgrep --trace -a ac --string="${forty}b" -e "$forty" -e "${forty}b" >trace
    same "$(grep -o "of '.*" trace)" "of '$forty'"$'\n'"of '$forty...'"
}
