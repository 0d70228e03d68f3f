#!/usr/bin/env bats
# What a course needs: letters, tables being built, the sweep, CSV and the page.

load helper

# The first three columns of --compare --csv, on one line.
counts() {
    kmpgrep --compare --csv "$@" | cut -d, -f1-3 | tail -n +2 | xargs
}

# Usage: browse ACTION...
browse() {
    python3 -B "$ROOT/tests/page/browse.py" page.html "$@"
}

need_browser() {
    need chromium
    need python3
    [[ -z ${SANITIZED:-} ]] || skip "the browser would run the same page again"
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
    refuses '--csv needs' --csv a /dev/null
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
    need script
    local pattern=abcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyz
    COLUMNS=50 script -qec "kmpgrep --tables $pattern" /dev/null </dev/null | tr -d '\r' >screen
    same "$(awk 'length > 50' screen)" ''
    same "$(awk '$1 == "D" { $1 = ""; print }' screen | xargs)" \
        "$(COLUMNS=50 kmpgrep --tables $pattern | sed -n 's/^D //p' | xargs)"
}

@test "--sweep gives known means, as far as the text is long" {
    repeat 10 a >input
    same "$(kmpgrep --sweep --csv -a naive,dfa input | cut -d, -f1-3 | xargs)" \
        'algorithm,m,comparisons_per_letter naive,2,1.800000 naive,4,2.800000 naive,8,2.400000 dfa,2,1.000000 dfa,4,1.000000 dfa,8,1.000000'
    yes | kmpgrep --sweep -a bm | grep ' 1048576 letters'
    refuses 'too short' --sweep --string=a
    refuses 'own patterns' --sweep -e a input
}

@test "the player counts what --compare does, and follows keys, buttons and the slider" {
    need_browser
    kmpgrep --html --string=abcabcabd abcabd >page.html
    gives 0 '6 comparisons, 0 occurrences\n3|5\nstep 0 of 2: start
10 comparisons, 1 occurrence|7 comparisons, 1 occurrence\nstep 1 of 2: shift 0|step 1 of 2: shift 0
Pause\nPlay\n0|0|0|1||||||||||||||||\n' \
        browse key=ArrowRight print=.count print=.lit key=ArrowLeft print=.place \
        choose=second:bm key=End print=.count click=back print=.place \
        key=Home key=Space print='#play' click=play print='#play' \
        choose=second: choose=phase:building choose=slider:4 print='.table td'
}

@test "the player ends on the counts of --compare for every algorithm" {
    need_browser
    local options=(--modulus=7 --string='un été, des étés à un étang' étés) actions=() algorithm
    kmpgrep --html "${options[@]}" >page.html
    for algorithm in "${ALGORITHMS[@]:1}"; do
        actions+=("choose=first:$algorithm" choose=phase:building key=End choose=phase:search key=End print=.count)
    done
    same "$(browse "${actions[@]}" | cut -d' ' -f1)" "$(kmpgrep --compare --csv "${options[@]}" | sed 1d | cut -d, -f3)"
}

@test "pattern, text and file names stay text on the page, and the plot names its curves" {
    need_browser
    local name='<!--<script>"\.txt'
    echo '</script><b>' >"$name"
    kmpgrep --html '</script>' "$name" >page.html
    same "$(browse print=h1 print=b key=End print=.count)" '“</script>” in '"$name"$'\n\n13 comparisons, 1 occurrence'
    kmpgrep --html --sweep -a dfa,nfa "$name" >page.html
    [[ $(browse print='svg text') == *'comparisons per letter|dfa 1.00|nfa 1.00' ]]
}

@test "the player takes 10,000 letters and no more" {
    repeat 10000 a >input
    kmpgrep --html ab input | grep -c '</html>'
    echo a >>input
    refuses 10,000 --html ab input
}
