#!/usr/bin/env bats
# What is in use stays in view, also on a phone.

load browser

PLACE='window.place = (selector) => document.querySelector(selector).getBoundingClientRect(); ""'

# Usage: survey_views PATTERN TEXT PHASE
survey_views() {
    local actions=(size=390:844 load="$ROOT/tests/page/survey.js" "choose=phase:$3") algorithm
    kmpgrep --html --string="$2" "$1" >page.html
    for algorithm in "${ALGORITHMS[@]:1}"; do
        actions+=("choose=first:$algorithm" 'eval=surveyView()')
    done
    browse "${actions[@]}" >views
    same "$(grep -v '^saw' views)" ''
    (($(grep -c 'saw cells and letters' views) >= 4))
}

@test "at each step of a search, the compared letter and the lit cell are visible" {
    need_browser
    local pattern=abcabdabcabeabcabdabcabfgh
    survey_views $pattern "${pattern%h}x${pattern}ab" search
}

@test "they are visible while tables are built" {
    need_browser
    survey_views abcabdabcabeabcabdabcabfgh abcabdabcabeabcabdabcabfgh building
}

@test "they are visible with a pattern of hundreds of letters" {
    need_browser
    local pattern
    pattern=$(printf 'abc%.0s' {1..99})de
    kmpgrep --html -a bm,bm2 --string="${pattern%cde}xdeabcabxe" "$pattern" >page.html || (($? == 1))
    gives 0 'saw cells and letters\n' browse size=390:844 load="$ROOT/tests/page/survey.js" 'eval=surveyView()'
}

@test "a reason is whole and clear of the bar, and so is the cell that is typed in" {
    need_browser
    local whole='(({ scrollHeight, clientHeight }) => scrollHeight <= clientHeight)(document.querySelector(".words"))'
    gives 0 '\nTrue\nTrue\nTrue\nTrue\nTrue\n' \
        browse size=390:600 "open=$PLAYGROUND#a=dfa&p=abcdefghijklmnopqrstuvwxyz&show=fill" "eval=$PLACE" \
        focus='tr:nth-child(24) td:nth-child(24) input' type=9 key=Enter "eval=$whole" \
        'eval=scrollY > 500 && place(".words").top >= place("#practice").bottom - 1' \
        'eval=place("input:focus").top >= place(".words").bottom && place("input:focus").bottom <= innerHeight' \
        "open=$PLAYGROUND#a=rk&p=abcdefghijklmnopqrstuvwxyz&t=xabcdefghijklmnopqrstuvwxyz&show=predict" \
        type=1 key=Enter key=Enter type=1 key=Enter "eval=$whole" \
        "open=$PLAYGROUND#a=bm&p=abcdefghijklmnopqrstuvwxyz&show=fill" \
        focus='[aria-label="D at 2"]' type=1 key=Enter "eval=$whole"
}

@test "a trie of ten words is drawn whole and large" {
    need_browser
    kmpgrep --html -a ac --string=ant -f <(printf '%s\n' ant bee cat dog eel fox gnu hen ibis jay) >page.html
    local scale='eval=document.querySelector(".automaton svg").getScreenCTM().a > 0.7'
    local whole='eval=[...document.querySelectorAll(".state")].filter((state) =>
        state.getBoundingClientRect().bottom <= place(".automaton").bottom).length'
    gives 0 '\nTrue\n32\nTrue\n32\n' browse "eval=$PLACE" "$scale" "$whole" size=390:844 "$scale" "$whole"
}
