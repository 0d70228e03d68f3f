#!/usr/bin/env bats
# Filling in tables and predicting steps, in a browser.
# shellcheck disable=SC2046 # entering prints several words

load browser

@test "a table's entries are judged on Enter, with the reason" {
    need_browser
    kmpgrep --html -a kmp --string=ababc ababc >page.html
    gives 0 "No.π at 5 is 0: P[1..5] = 'ababc'. No proper prefix of it is also a suffix, so its border is empty
Right.\n17 of 17 filled, 15 at the first try\n0 of 17 filled, 0 at the first try\n" \
        browse choose=phase:fill focus='td input' $(entering 0 0 1 2 3) print=.words \
        $(entering 0 0 1 1 2 3 9 1 0 1 0 1 3 1) print=.verdict print='#score' click=again print='#score'
}

@test "the reason for one entry does not show those that are built before it" {
    need_browser
    kmpgrep --html -a bm --string=abaab abaab >page.html
    gives 0 'Right.\n\n0 → skip\n3 → 1|5 → 2\n' \
        browse choose=phase:fill focus='td input' type=0 key=Enter print=.verdict print=.earlier \
        choose=first:mp focus='tr:last-child input' type=0 key=Enter print='.failure title' click=again \
        focus='td:nth-child(4) input' type=1 key=Enter focus='td:nth-child(6) input' type=2 key=Enter print='.failure title'
}

@test "the values of --tables are right for every kind of table" {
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

@test "the next step is held back until it has been predicted" {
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

@test "only Enter and the button judge a cell" {
    need_browser
    kmpgrep --html -a kmp --string=abracadabra abracadabra >page.html
    gives 0 '\n0 of 35 filled, 0 at the first try\nNo.\nNo.\n2 of 35 filled, 2 at the first try\nRight\nπ at 4\n' \
        browse choose=phase:fill focus='tr:last-child td:nth-child(11) input' type=1 click=title \
        focus='td:nth-child(9) input' type=7 key=Tab print='.verdict, td.bad' print='#score' type=10 \
        key=Enter print=.verdict focus='tr:last-child input' type=-0 key=Backspace type=1 \
        key=Enter print=.verdict click=again $(entering 0 00) print='#score' \
        type=0 click=check print='#outcome' 'eval=document.activeElement.getAttribute("aria-label")'
}

@test "the button judges all that was typed, and explains the first wrong answer" {
    need_browser
    gives 0 '3 of 15 filled, 3 at the first try|No\nπ at 2\n' browse "open=$PLAYGROUND#a=mp&p=ababaca&show=fill" \
        type=0 key=Tab type=5 key=Tab type=1 key=Tab type=2 key=Tab click=check \
        'eval=score.textContent + "|" + outcome.textContent' 'eval=document.activeElement.getAttribute("aria-label")'
}

@test "no picture or caption gives a blank cell away" {
    need_browser
    gives 0 '\n\n1\nFalse\n' browse "open=$PLAYGROUND#a=kmp&p=ababaca&show=fill" \
        focus='[aria-label="π at 6"]' $(entering 0) print=.earlier \
        focus='[aria-label="KMP_next at 5"]' $(entering 9) print=.current \
        focus='[aria-label="MP_next at 5"]' $(entering 3) focus='[aria-label="KMP_next at 3"]' $(entering 0) \
        focus='[aria-label="KMP_next at 5"]' key=Enter 'eval=document.querySelectorAll(".current").length' \
        choose=first:dfa 'eval=document.querySelector(".caption").textContent.includes("0")'
}

@test "the same wrong answer is judged again" {
    need_browser
    browse "open=$PLAYGROUND#a=bm&p=gcagagag&show=fill" focus='[aria-label="D at 4"]' $(entering 1) \
        focus='[aria-label="D at 3"]' $(entering 7) print='#outcome, .verdict' $(entering 1) \
        print='#outcome, .words' >shown
    [[ $(<shown) == $'Right|Right.\nNo|No.D at 4 is 2: P[4]'* ]]
}

@test "what is not a number costs no try" {
    need_browser
    kmpgrep --html -a mp --string=abcabcabd abcabd >page.html
    gives 0 'Type a whole number.\n1 of 13 filled, 1 at the first try\nType a whole number.\n1 of 1 right, 1 to go\n' \
        browse choose=phase:fill focus='td input' $(entering o) print='#outcome' $(entering 0) print='#score' \
        choose=phase:predict focus='#answer' $(entering x) print='#outcome' $(entering 3) print='#score'
}

@test "a reason names its own letters, shows its arithmetic, and states no other entry" {
    need_browser
    kmpgrep --html --string=abaab abaab >page.html
    local actions=(choose=phase:fill) algorithm label
    while read -r algorithm label; do
        actions+=("choose=first:$algorithm" "focus=[aria-label=\"$label\"]" type=9 key=Enter 'print=.words, .variables span')
    done <<'END'
kmp π at 5
kmp π at 2
rk hash at 1
rk hash at 4
kmp MP_next at 5
kmp KMP_next at 5
kmp KMP_next at 3
bm suff at 2
bm suff at 4
bm D at 5
bm D at 4
bm D at 3
bm R at a
bm2 S b at 5
dfa δ b at 4
dfa δ a at 5
nfa mask b at 3
ac fail at 5
END
    browse "${actions[@]}" >reasons
    diff - reasons <<'END'
No.π at 5 is 2: P[1..5] = 'abaab'. Its longest proper prefix that is also a suffix is 'ab', with 2 letters
No.π at 2 is 0: P[1..2] = 'ab'. No proper prefix of it is also a suffix, so its border is empty
No.hash at 1 is 0: P[1] = 'a' has the digit 0
No.hash at 4 is 3: P[4] = 'a' has the digit 0. It is put after the digits so far: (hash[3] · 10 + 0) mod 97
No.MP_next at 5 is 2: 'abaa' has matched. Its longest border is 'a', so go on after that: 1 + 1
No.KMP_next at 5 is 1: P[5] = 'b' fails after 'abaa'. The longest border that is not followed by 'b' is empty, with P[1] = 'a' next: 0 + 1
No.KMP_next at 3 is 0: P[3] = 'a' fails after 'ab'. Every border, the empty one too, is followed by 'a', which would fail again
No.suff at 2 is 2: P[1..2] = 'ab' is a suffix of P, so all of it counts
No.suff at 4 is 0: P[1..4] = 'abaa' ends in 'a', but P ends in 'b'
No.D at 5 is 1: P[5] = 'b' fails with nothing matched. The nearest other letter is P[4] = 'a': shift by m − 4 = 5 − 4
No.D at 4 is 5: P[4] = 'a' fails with 'b' matched. No copy of 'b' follows a letter other than 'a', and no suffix of it is a prefix of P: shift by m − 0 = 5 − 0
No.D at 3 is 3: P[3] = 'a' fails with 'ab' matched. No copy of 'ab' follows a letter other than 'a', but its suffix 'ab' is a prefix of P: shift by m − 2 = 5 − 2
No.R at a is 4: the rightmost 'a' in P[1..5] = 'abaab' is P[4]
No.S b at 5 is 2: the rightmost 'b' in P[1..4] = 'abaa' is P[2]
No.δ b at 4 is 5: state 4 has matched 'abaa', and then comes 'b'. The longest prefix of P that is a suffix of 'abaab' is 'abaab', with 5 letters
No.δ a at 5 is 3: state 5 has matched 'abaab', and then comes 'a'. The longest prefix of P that is a suffix of 'abaaba' is 'aba', with 3 letters
No.mask b at 3 is 0: this row has a 1 wherever P has 'b', and P[3] = 'a'
No.fail at 5 is 2: state 5 stands for 'abaab'. Its longest proper suffix that starts a pattern is 'ab', in state 2
END
}

@test "a look at another view keeps the answers and the score" {
    need_browser
    kmpgrep --html -a mp --string=abcabcabd abcabd >page.html
    gives 0 '2 of 13 filled, 2 at the first try\n0|0\n1 of 1 right, 1 to go\nRight.\n' \
        browse choose=phase:fill focus='td input' $(entering 0 0) choose=phase:predict focus='#answer' \
        $(entering 3) choose=phase:search choose=first:bm choose=first:mp choose=phase:fill print='#score' \
        'eval=[...document.querySelectorAll(".good input")].map((input) => input.value).join("|")' \
        choose=phase:predict print='#score' print=.verdict
}

@test "a double click on Check leaves the verdict in view" {
    need_browser
    kmpgrep --html -a mp --string=abcabcabd abcabd >page.html
    gives 0 'Right.\nNext\n' browse choose=phase:predict focus='#answer' type=3 double=check print=.verdict \
        print='#check'
}

@test "a table and a search that are finished say so, with their totals" {
    need_browser
    kmpgrep --html -a mp --string=abab ab >page.html
    gives 0 '\nThe table π is finished: 1 of 2 right at the first try.
All the tables are finished: 4 of 5 right at the first try.
The search is finished: 4 comparisons, 2 occurrences, at 0, 2.\n' \
        browse choose=phase:fill focus='td input' $(entering 0 1) print=.summary $(entering 0) print=.summary \
        $(entering 0 1 1) print=.summary choose=phase:predict focus='#answer' \
        $(entering 2) key=Enter $(entering 2) key=Enter print=.summary
}

@test "on a phone, cells are large enough for a finger, and the verdict is beside the answer" {
    need_browser
    kmpgrep --html -a kmp --string=abracadabra abracadabra >page.html
    local box='(selector) => document.querySelector(selector).getBoundingClientRect()'
    gives 0 'True\nTrue\nTrue\n' browse size=390:700 "eval=window.box = $box; true" choose=phase:fill \
        'eval=Math.min(box("td input").width, box("td input").height) >= 40' \
        choose=phase:predict focus='#answer' $(entering 7) \
        'eval=box("#outcome").top < box("#answer").bottom && box(".verdict").top - box("#answer").bottom < 150'
}
