#!/usr/bin/env bats
# The page of --html, in a browser.

load browser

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
    for ((i = 1; i < ${#ALGORITHMS[@]}; i += 2)); do
        paired+=("choose=first:${ALGORITHMS[i]}" "choose=second:${ALGORITHMS[i + 1]:-rk}" 'eval=survey()')
    done
    browse load="$ROOT/tests/page/survey.js" "${alone[@]}" "${built[@]}" \
        choose=phase:search "${paired[@]}" >counts
    same "$(head -n $((${#ALGORITHMS[@]} - 1)) counts)" "$(kmpgrep --compare --csv "${options[@]}" | sed 1d | cut -d, -f3)"
    same "$(grep -v '^[0-9 ]*$' counts)" ''
}

@test "on a phone the page fits across, and row labels stay in view" {
    need_browser
    local pattern=abcdefghijklmnopqrstuvwxyz
    kmpgrep --html -a mp --string="$pattern$pattern" $pattern >page.html
    gives 0 'True\nTrue\nTrue\n' browse size=390:844 choose=slider:52 \
        'eval=document.documentElement.scrollWidth <= innerWidth' \
        'eval=[".strip", ".alignments"].every((box) => document.querySelector(box).scrollLeft > 0)' \
        'eval=[...document.querySelectorAll(".label, th:first-child")]
            .every((label) => label.getBoundingClientRect().left >= 0)'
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

@test "both ends of the sweep's axis are labelled, at any width" {
    need_browser
    kmpgrep --html --sweep "$ROOT/COPYING" >page.html
    local ends='eval=[...document.querySelector("svg").querySelectorAll(".axis:not(.y)")]
        .map((label) => label.textContent).filter((_, i, all) => i % (all.length - 1) === 0).join(" ")'
    gives 0 'm=2 256\nm=2 256\nm=2 256\n' browse "$ends" size=390:844 open=page.html "$ends" size=1024:768 open=page.html "$ends"
}

@test "the student's letters are neither typeset nor let turn a sum round" {
    need_browser
    kmpgrep --html -a bm --string='שלעלשלום' שלום >hebrew.html
    kmpgrep --html -a bm --string='x -> y' 'x -> y' >page.html
    # The left edge of each digit and sign of the last line must be right of the one before.
    local in_order='eval={ const node = document.querySelector(".words div").lastChild, range = new Range();
        const places = [...node.data.matchAll(/[\d=−]/g)].map(({ index }) => {
            range.setStart(node, index); range.setEnd(node, index + 1); return range.getBoundingClientRect(); });
        node.data.includes("4 − 2 = 2") && places.every((b, i) => !i || b.top > places[i - 1].top || b.left > places[i - 1].left); }'
    gives 0 "No.suff at 6 is 6: P[1..6] = 'x -> y' is P itself, so all of it counts\nTrue\n" \
        browse choose=phase:fill focus='[aria-label="suff at 6"]' type=1 key=Enter print=.words \
        open=hebrew.html key=ArrowRight "$in_order"
}

@test "the lit edge of the dfa names the letter that was read" {
    need_browser
    kmpgrep --html -a dfa --string='xab aba' aba >page.html
    gives 0 'x\na\nb\n␣\n' browse key=ArrowRight print=.edge-label.taken key=ArrowRight print=.edge-label.taken \
        key=ArrowRight print=.edge-label.taken key=ArrowRight print=.edge-label.taken
}

@test "a table with a row for each of many letters fits a projector too" {
    need_browser
    kmpgrep --html -a dfa --string='a brown fox jumps' 'brown fox jumps' >page.html
    gives 0 '17\n17\n17 16\n' browse load="$ROOT/tests/page/survey.js" 'eval=survey()' \
        choose=first:nfa 'eval=survey()' choose=second:bm2 'eval=survey()'
}

@test "the words of ac describe the edge that is lit, and every occurrence is marked" {
    need_browser
    kmpgrep --html -a ac --string=abaabababbabab abab >page.html
    gives 0 "state 0 → 1 on 'a'\n0 → 1\n" browse choose=slider:6 print=.words print='.taken title'
    kmpgrep --html -a ac --string=abcd -e abcd -e bc -e c >page.html
    gives 0 '0|1|2\nThe search is finished: 4 comparisons, 3 occurrences, at 0 (abcd), 1 (bc), 2 (c).\n' \
        browse key=End print=.start print=.summary
}

@test "after a pick with the mouse, Down goes on from the same place" {
    need_browser
    kmpgrep --html --string=abcabcabd abcabd >page.html
    gives 0 'step 2 of 10: shift 0|step 2 of 7: shift 3\nkmp|bm\nstep 6 of 10: shift 0|step 6 of 7: shift 3\n' \
        browse key=ArrowRight key=ArrowRight choose=second:bm print=.place key=ArrowDown print=h2 print=.place
}

@test "rk marks the letters that leave and enter its window, and keeps both in view" {
    need_browser
    kmpgrep --html -a rk --string="$(repeat 30 x)a$(repeat 11 x)b$(repeat 30 x)$(repeat 12 y)" "$(repeat 12 y)" >page.html
    gives 0 'a|b\nTrue\n' browse size=390:844 choose=slider:32 print='.text .leaves, .text .enters' \
        'eval=document.querySelector(".text .leaves").getBoundingClientRect().left >=
                  document.querySelector(".text .label").getBoundingClientRect().right &&
              document.querySelector(".text .enters").getBoundingClientRect().right <=
                  document.querySelector(".alignments").getBoundingClientRect().right'
}

@test "a long text has large letters, no empty rows, and a number for each occurrence" {
    need_browser
    kmpgrep --html -a naive --string="$(printf 'abc%.0s' {1..200})" ab >page.html
    gives 0 'True\nTrue\nTrue\n' browse choose=slider:400 \
        'eval=parseFloat(getComputedStyle(document.querySelector(".text")).fontSize) >= 20' \
        'eval=[...document.querySelectorAll(".earlier > :last-child")].every((cell) => cell.getBoundingClientRect().left > 0)' \
        'eval=[...document.querySelectorAll(".start")].filter((number) => number.textContent % 3 === 0 && number.textContent).length > 25'
}

@test "no two labels of the dfa's edges overlap" {
    need_browser
    local actions=() pattern
    for pattern in abracadabra gcagagag ababaca aabaabaaab; do
        kmpgrep --html -a dfa --string=$pattern $pattern >$pattern.html
        actions+=("open=$pattern.html" 'eval=[...document.querySelectorAll(".edge-label")].map((label) => label.getBBox())
            .map((a, i, all) => all.slice(0, i).filter((b) =>
                Math.abs(a.x - b.x) < a.width && Math.abs(a.y - b.y) < 15).length).reduce((a, b) => a + b)')
    done
    gives 0 '0\n0\n0\n0\n' browse "${actions[@]}"
}

@test "on a phone the buttons stay in reach, and at 1024 by 768 the sweep has axes that can be read" {
    need_browser
    kmpgrep --html --string=abcabcabd abcabd >page.html
    kmpgrep --html --sweep "$ROOT/COPYING" >sweep.html
    gives 0 'True\nTrue\n18\n' browse size=390:500 \
        'eval=scrollTo(0, 9999); scrollY > 200 && step.getBoundingClientRect().top >= 0' \
        size=1024:768 open=sweep.html \
        'eval=[...document.querySelectorAll("svg text")].every((label) => !label.textContent || label.getBoundingClientRect().height >= 11)' \
        'eval=document.querySelectorAll("svg:has(.axis.y ~ .axis.y)").length'
}
