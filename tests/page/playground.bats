#!/usr/bin/env bats
# docs/playground.html, in a browser.

load browser

@test "its recordings and tables are the native program's, on seeded cases" {
    need_browser
    local letters=(a a a b b c ' ' é 語 '<' '"' %) actions=() case i
    word() {
        REPLY=
        for ((i = 0; i < $1; i++)); do REPLY+=${letters[RANDOM % $2]}; done
    }
    RANDOM=1
    for case in {1..24}; do
        local variety=$((case % 2 ? 5 : 12)) address='' patterns=() algorithm=${ALGORITHMS[1 + case % (${#ALGORITHMS[@]} - 1)]}
        for _ in $(seq $((case % 4 ? 1 : 3))); do
            word $((1 + RANDOM % 7)) $variety
            patterns+=(-e "$REPLY")
            address+="&p=$(printf %s "$REPLY" | od -An -v -tx1 | tr -d '\n' | tr ' ' %)"
        done
        # By default --tables draws a hash at random.
        [[ $algorithm != rk ]] && ((case % 4)) || algorithm=ac
        word $((RANDOM % 60)) $variety
        address+="&t=$(printf %s "$REPLY" | od -An -v -tx1 | tr -d '\n' | tr ' ' %)"
        actions+=("eval=location.hash = 'a=$algorithm$address'; new Promise((go) => addEventListener('hashchange', () => go('')))"
            print='#data' print='#tables-text')
        local opening=kmp
        [[ $(printf '%s\n' "${patterns[@]}" | sort -u | wc -l) == 2 ]] || opening=ac
        echo
        kmpgrep --html -a $opening --string="$REPLY" "${patterns[@]}" |
            sed -n '/<script id="data"/,/<\/script>/p' | sed 's/<script[^>]*>//; s/<\/script>//'
        kmpgrep --tables --letters -a "$algorithm" "${patterns[@]}"
    done >expected
    browse "open=$PLAYGROUND" click=as-text "${actions[@]}" >got
    (($(wc -c <expected) > 500000))
    diff -b expected got
}

@test "it redraws as one types, with every algorithm's count, and the address keeps the search" {
    need_browser
    gives 0 "1 occurrence. Comparisons:|$(kmpgrep --compare --csv --modulus=97 -a naive,mp,kmp,dfa,nfa,bm,bm2 \
        --string='un été' été | sed 1d | cut -d, -f1,3 | tr , ' ' | paste -sd'|' -)
u|n||é|t|é\n#a=kmp,bm&p=%C3%A9t%C3%A9&t=un%20%C3%A9t%C3%A9\nstep 0 of 6: start|step 0 of 4: start\n" \
        browse "open=$PLAYGROUND#a=kmp&p=&t=" focus='#pattern' type=été key=Tab 'type=un été' \
        choose=second:bm 'eval=[...counts.childNodes].slice(0, 8).map((node) => node.textContent).join("|")' \
        print='.panel:first-child .text .letter' eval=location.hash print=.place
}

@test "an address opens an exercise, and whatever it has stays text" {
    need_browser
    gives 0 'bm2\nfill\n<b>+%zz\n</script><img src=x>\n0\nac\nhe,she\n' \
        browse "open=$PLAYGROUND#a=BM2,<b>&p=%3Cb%3E+%zz&t=%3C/script%3E%3Cimg%20src=x%3E&show=fill" print=h2 \
        eval=phase.value eval=pattern.value eval=text.value \
        'eval=document.querySelectorAll("img, main b").length' \
        "open=$PLAYGROUND#a=kmp&p=he&p=she&t=ushers" print=h2 'eval=pattern.value.replace("\n", ",")'
}

@test "a second line in the pattern takes ac, and the algorithm comes back without it" {
    need_browser
    gives 0 'ac\nbm\n' browse "open=$PLAYGROUND#a=bm&p=he&t=ushers" focus='#pattern' key=End key=Enter \
        type=s print=h2 key=Backspace print=h2
}

@test "an empty pattern or too long a text gets a message in place, and the page goes on" {
    need_browser
    gives 0 'A pattern needs at least one letter.\n\n\nkmp
The text is too long: it may have 10000 letters.\n\nkmp\nA NUL cannot be searched here.\n' \
        browse "open=$PLAYGROUND#a=kmp&p=a&t=ab" focus='#pattern' key=End key=Backspace print='#message' \
        print=h2 type=b print='#message' print=h2 \
        "open=$PLAYGROUND#a=kmp&p=a&t=$(repeat 10001 b)" print='#message' \
        'eval=text.value = "b"; ""' focus='#text' type=a print=h2 "open=$PLAYGROUND#p=a%00" print='#message'
}

@test "every example finds something and fits a projector, and nothing is fetched" {
    need_browser
    local actions=()
    for i in {0..7}; do actions+=("choose=examples:$i" 'eval=survey()' print=.summary); done
    browse "open=$PLAYGROUND" load="$ROOT/tests/page/survey.js" "${actions[@]}" \
        'eval=performance.getEntriesByType("resource").length' >shown
    same "$(grep -v -e '^[0-9 ]*$' -e ', at [0-9]' shown)" ''
    same "$(tail -n 1 shown)" 0
}

@test "each example shows what its title says" {
    need_browser
    local count='window.count = (name) => JSON.parse(data.textContent).algorithms
        .find((each) => each.name === name).search.slice(-1)[0].comparisons; ""'
    browse "open=$PLAYGROUND" "eval=$count" \
        choose=examples:0 print='#examples :checked, tr:nth-child(3) > *' \
        choose=examples:1 print='#examples :checked, h2' 'eval=count("kmp") < count("mp")' \
        choose=examples:2 print='#examples :checked, h2' \
        'eval=count("naive") === (text.value.length - pattern.value.length + 1) * pattern.value.length' \
        choose=examples:3 print='#examples :checked, h2' 'eval=/^[acgt]+$/.test(pattern.value + text.value)' \
        choose=examples:4 key=End print='#examples :checked, .start' eval=pattern.value.length \
        choose=examples:5 print='#examples :checked, h2' \
        'eval=JSON.parse(data.textContent).algorithms.find(({ name }) => name === "rk").search
            .filter(({ line }) => line === "mismatch").length' \
        choose=examples:6 key=End print='#examples :checked, .summary' \
        choose=examples:7 key=End print='#examples :checked, .text .found' eval=examples.length >shown
    diff - shown <<'END'

The prefix function|π|0|0|1|2|3|0|1
Where KMP beats Morris-Pratt|mp|kmp
True
The naive search at its worst|naive|kmp
True
Boyer-Moore on DNA|kmp|bm
True
Occurrences that overlap|3|5|10
4
A spurious hit of Rabin-Karp|rk
3
Several patterns|The search is finished: 25 comparisons, 6 occurrences, at 1 (she), 2 (he), 2 (hers), 12 (his), 16 (she), 17 (he).
Accented letters|é|t|é
9
END
}

@test "Digits may be a range or a list, and a modulus leaves the base as it is" {
    need_browser
    local actions=() digits numbers='eval=document.querySelector(".about").textContent.match(/base d = \d+|Q = \d+,/g).join(", ")'
    for digits in 0123456789 0-9 0%201%202%203%204%205%206%207%208%209 0,1,2,3,4,5,6,7,8,9 '{0,%201,%20...,%209}' \
        '[0-9]' 0..9 0-9%20; do
        actions+=("open=$PLAYGROUND#a=rk&p=26&t=3141592653589793&modulus=97&alphabet=$digits" "$numbers")
    done
    same "$(browse "${actions[@]}" "open=$PLAYGROUND#a=rk&p=ab&t=ab" "$numbers" focus='#modulus' type=97 "$numbers" |
        uniq -c | xargs)" '10 base d = 10, Q = 97,'
    browse "open=$PLAYGROUND#a=rk&p=a%20b&t=a%20b&alphabet=a-c%20" "$numbers" print=.about >shown
    grep 'base d = 4' shown
    browse "open=$PLAYGROUND#a=rk&p=ab&t=ab&alphabet=abc&modulus=1" "$numbers" | grep 'base d = 3'
    grep 'kmpgrep has a far larger Q' shown
}

@test "digits that do not suit the search block no algorithm, and rk says so" {
    need_browser
    gives 0 "kmp\n\nThe pattern's letter 'a' is not in Digits, which lists every letter. So rk goes without it.\n\n" \
        browse "open=$PLAYGROUND#a=kmp&p=ab&t=ab&alphabet=0-9" print=h2 print='#message' \
        choose=first:rk print='#message' choose=first:bm print='#message'
}

@test "rk takes an alphabet and a modulus, as in Cormen's exercise" {
    need_browser
    gives 0 'True\nThe modulus must be a whole number from 2 to 9223372036854775807. So rk goes without it.\nThe search is finished: 5 comparisons, 1 occurrence, at 6.\n' \
        browse "open=$PLAYGROUND#a=rk&p=26&t=3141592653589793&alphabet=0123456789" eval='!hashing.hidden' \
        focus='#modulus' type=1 print='#message' type=1 click=title key=End print=.summary
}

@test "an exercise is ready for typing, and keeps its answers while the text is changed" {
    need_browser
    gives 0 '2 of 9 filled, 2 at the first try\nabx\n0 of 11 filled, 0 at the first try\n' \
        browse "open=$PLAYGROUND#a=mp&p=abab&t=ab&show=fill" type=0 key=Enter type=0 key=Enter \
        focus='#text' key=End type=x print='#score' eval=text.value \
        focus='#pattern' type=c print='#score'
}
