#!/usr/bin/env bats
# The page of --html, in a browser.

load ../helper

# Usage: browse ACTION...
browse() {
    python3 -B "$ROOT/tests/page/browse.py" page.html size=1280:720 "$@"
}

need_browser() {
    need chromium
    need python3
}

@test "a step is one comparison, and keys, buttons and the slider move by steps and shifts" {
    need_browser
    kmpgrep --html --string=abcabcabd abcabd >page.html
    gives 0 '1 comparison, 0 occurrences\nstep 6 of 10: shift 0\nstep 10 of 10: shift 3
step 6 of 10: shift 0\nstep 5 of 10: shift 0
10 comparisons, 1 occurrence|7 comparisons, 1 occurrence\nstep 9 of 10: shift 3|step 7 of 7: shift 3
Pause\nPlay\n0|0|0|1||||||||||||||||\n' \
        browse key=ArrowRight print=.count key=ArrowDown print=.place click=shift print=.place \
        key=ArrowUp print=.place key=ArrowLeft print=.place \
        choose=second:bm key=End print=.count click=back print=.place \
        key=Home key=Space print='#play' click=play print='#play' \
        choose=second: choose=phase:building choose=slider:4 print='.tables td'
}

@test "mp lights pi and MP_next, its line, its variables and the failure link" {
    need_browser
    kmpgrep --html -a mp --string=abcabcabd abcabd >page.html
    gives 0 "mismatch at i = 6: pattern 'd', text 'c'\nπ[5] = 2, MP_next[6] = 3: shift by 3, state 5 → 2
2|3\nelse if q > 0: q ← π[q]\nj = 5|q = 5|i = 6\n5 → 2\n2\nj = 6|q = 5|i = 6\nfor j ← 1 to n\n" \
        browse key=ArrowDown print=.words print=td.lit print=.line.lit print='.variables span' \
        print='.taken title' print=.active click=origin print='.variables span' \
        choose=first:dfa print='.line:nth-child(2)'
}

@test "the lit lines lead from the variables that are shown to the outcome" {
    need_browser
    kmpgrep --html --string=aba aba >page.html
    local actions=() algorithm
    for algorithm in naive mp kmp dfa bm rk ac; do
        actions+=("choose=first:$algorithm" key=End 'print=.line.lit, .variables span')
    done
    gives 0 'i ← i + 1|if i > m: report s|s = 0|i = 3
q ← q + 1; j ← j + 1|report j − m; q ← π[q]|j = 2|q = 2|i = 3
i ← i + 1; j ← j + 1|report j − m; i ← KMP_next[i]|j = 2|i = 3
q ← δ[q][T[j]]|if q = m: report j − m + 1|j = 2|q = 2
i ← i − 1|report s; s ← s + D[1]|s = 0|i = 1
i ← i + 1|if i > m: report s|s = 0|p = 10|t = 10|i = 3
q ← its end; j ← j + 1|report each pattern that ends q|j = 2|q = 2\n' browse "${actions[@]}"
    gives 0 'k ← k + 1|suff[i] ← k|i = 1|k = 0\nδ[q] ← a copy of δ[b]|q = 3|b = 1\n' \
        browse choose=phase:building choose=first:bm choose=slider:3 'print=.line.lit, .variables span' \
        choose=first:dfa key=End 'print=.line.lit, .variables span'
}

@test "earlier alignments and occurrences stay, and the text can be counted from 1" {
    need_browser
    kmpgrep --html -a naive --string=abaabb ab >page.html
    gives 0 's=3ab|s=2ab|s=1ab|s=0ab\nb|a\na|b|a|b\n0|3\n1|4\noccurrence at 4\nshift by 1\n' \
        browse key=End print=.earlier print='.earlier .bad' print='.text .found' print=.start \
        click=origin print=.start key=ArrowLeft print=.words
}

@test "each automaton shows the edges just taken" {
    need_browser
    kmpgrep --html -a kmp --string=ababb aba >page.html
    gives 0 '2 → 3|3 → 1\n2 → skip|skip → 0\n3 → 2\n0|1|3\n0 → 1|2 → 3|0 → 0\n' \
        browse choose=slider:3 print='.taken title' key=End print='.taken title' \
        choose=first:dfa choose=slider:4 print='.taken title' \
        choose=first:nfa choose=slider:3 print=.active print='.taken title'
    kmpgrep --html -a ac --string=ushers -e he -e she -e hers >page.html
    gives 0 '6 → 3\n3 → 5\n3he|6she|7hers\n' browse choose=slider:5 print='.taken title' \
        key=ArrowRight print='.taken title' print='.state:has(circle + circle)'
}

@test "every step of every algorithm fits a projector, alone and side by side" {
    need_browser
    local options=(--modulus=7 --string='un été, des étés à un étang été' étés)
    local alone=() built=() paired=() algorithm
    kmpgrep --html "${options[@]}" >page.html
    for algorithm in "${ALGORITHMS[@]:1}"; do
        alone+=("choose=first:$algorithm" 'eval=survey()')
    done
    built=(choose=phase:building "${alone[@]}")
    for algorithm in naive:mp kmp:dfa nfa:bm bm2:rk ac:rk; do
        paired+=("choose=first:${algorithm%:*}" "choose=second:${algorithm#*:}" 'eval=survey()')
    done
    browse load="$ROOT/tests/page/survey.js" "${alone[@]}" "${built[@]}" \
        choose=phase:search "${paired[@]}" >counts
    same "$(head -n 9 counts)" "$(kmpgrep --compare --csv "${options[@]}" | sed 1d | cut -d, -f3)"
    same "$(grep -v '^[0-9 ]*$' counts)" ''
}

@test "on a phone the page fits across, and row labels stay in view" {
    need_browser
    local pattern=abcdefghijklmnopqrstuvwxyz
    kmpgrep --html -a mp --string="$pattern$pattern" $pattern >page.html
    gives 0 'True\nTrue\nTrue\n' browse size=390:844 key=End \
        'eval=document.documentElement.scrollWidth <= innerWidth' \
        'eval=[".tables", ".alignments"].every((box) => document.querySelector(box).scrollLeft > 0)' \
        'eval=[...document.querySelectorAll(".label, th:first-child")]
            .every((label) => label.getBoundingClientRect().left >= 0)'
}

@test "practice: a table's entries are judged at once, with the reason" {
    need_browser
    kmpgrep --html -a kmp --string=ababc ababc >page.html
    gives 0 "No.π at 5 is 0: P[5] = 'c' does not extend the border of length 2, which needs P[3] = 'a'; \
fall back to the next shorter border: π[2] = 0
P[5] = 'c' does not extend the border of length 0, which needs P[1] = 'a'
Right.\n17 of 17 filled, 15 at the first try\n0 of 17 filled, 0 at the first try\n" \
        browse choose=phase:fill focus='td input' type=0 type=0 type=1 type=2 type=3 print=.words \
        type=0 type=0 type=1 type=1 type=2 type=3 type=9 type=1 type=0 type=1 type=0 type=1 type=3 \
        type=1 print=.verdict print='#score' click=again print='#score'
}

@test "practice: the reason for one entry does not show those that are built before it" {
    need_browser
    kmpgrep --html -a bm --string=abaab abaab >page.html
    gives 0 'Right.\n\n0 → skip\n3 → 1|5 → 2\n' \
        browse choose=phase:fill focus='td input' type=0 print=.verdict print=.earlier \
        choose=first:mp focus='tr:last-child input' type=0 print='.failure title' click=again \
        focus='td:nth-child(4) input' type=1 focus='td:nth-child(6) input' type=2 print='.failure title'
}

@test "practice: the values of --tables are right for every kind of table" {
    need_browser
    local actions=(choose=phase:fill) algorithm values value
    kmpgrep --html --string=aba aba >page.html
    while read -r algorithm values; do
        actions+=("choose=first:$algorithm" focus='td input')
        for value in $values; do actions+=("type=$value" key=Enter); done
        actions+=(print='#score')
    done <<'END'
dfa 1 1 3 1 0 2 0 2 0 0 0 0
nfa 1 0 1 0 1 0 0 0 0
bm 1 0 3 2 2 1 3 2 0
bm2 1 0 3 2 2 1 0 1 1 0 0 2 0 0 0
rk 0 1 10
ac 0 0 1
END
    same "$(browse "${actions[@]}" | awk '{ print $1, $3, $5 }' | xargs)" '12 12 12 9 9 9 9 9 9 15 15 15 3 3 3 3 3 3'
}

@test "practice: the next step is held back until it has been predicted" {
    need_browser
    kmpgrep --html -a mp --string=abcabcabd abcabd >page.html
    answer() { printf '%s\n' focus='#answer' "type=$1" key=Enter print=.verdict key=Enter; }
    gives 0 "mismatch at i = 6: pattern 'd', text 'c'\n\n5
No.The answer is 3: mismatch at i = 6: pattern 'd', text 'c'
π[5] = 2, MP_next[6] = 3: shift by 3, state 5 → 2\nRight.\n1 of 2 right, 0 to go\nThat was the whole search.\n" \
        browse choose=phase:predict print=.words print='.lit, .taken' print=.active \
        focus='#answer' type=5 key=Enter print=.words key=Enter \
        type=6 key=Enter print=.verdict print='#score' key=Enter print='#question'
    local actions=(choose=phase:predict) pair
    for pair in naive:6 kmp:3 dfa:1 nfa:1,0 bm:3 rk:$((12012 % 97)) ac:1; do
        mapfile -t -O ${#actions[@]} actions < <(echo "choose=first:${pair%:*}" && answer "${pair#*:}")
    done
    same "$(browse "${actions[@]}" | uniq -c | xargs)" '7 Right.'
}

@test "the page opens on the two algorithms that are named" {
    need_browser
    kmpgrep --html -a kmp,bm --string=abcabcabd abcabd >page.html
    gives 0 'kmp|bm\n' browse print=h2
}

@test "pattern, text and file names stay text on the page" {
    need_browser
    local name='<!--<script>"\.txt'
    echo '</script><b>' >"$name"
    kmpgrep --html '</script>' "$name" >page.html
    same "$(browse print=h1 print=b key=End print=.count)" '“</script>” in '"$name"$'\n\n13 comparisons, 1 occurrence'
}

@test "the sweep gives each algorithm its comparisons and its time, and says what is counted" {
    need_browser
    seq 100 >input
    kmpgrep --html --sweep -a dfa,rk input >page.html
    browse print='.card header' print='.card:first-child .comparisons .value' \
        print='.card:last-child .time .value' >shown
    same "$(head -n 2 shown)" $'dfacounts each look-up in δ|rkcounts only the checks of hits, not hashing\n1.00|1.00'
    tail -n 1 shown | grep -E '^[0-9.]+\|[0-9.]+$'
}

@test "a table with a row for each of many letters fits a projector too" {
    need_browser
    kmpgrep --html -a dfa --string='a brown fox jumps' 'brown fox jumps' >page.html
    gives 0 '17\n17\n17 16\n' browse load="$ROOT/tests/page/survey.js" 'eval=survey()' \
        choose=first:nfa 'eval=survey()' choose=second:bm2 'eval=survey()'
}
