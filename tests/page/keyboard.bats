#!/usr/bin/env bats
# The keys do what they do on any page, and nothing that was typed is lost.
# shellcheck disable=SC2046 # entering prints several words

load browser

# Scrolling is animated.
scrolled() {
    echo "eval=new Promise(function wait(go) { $1 > 0 ? go('scrolled') : setTimeout(() => wait(go), 20); })"
}

@test "where the page scrolls, Down, Page Down, End and Space scroll it, and Right steps" {
    need_browser
    kmpgrep --html --string=abcabcabd abcabd >page.html
    local actions=(size=683:450) key
    for key in ArrowDown PageDown End Space; do
        actions+=(open=page.html "key=$key" print=.count "$(scrolled scrollY)")
    done
    same "$(browse "${actions[@]}" key=ArrowRight print=.count | sort | uniq -c | xargs)" \
        '4 0 comparisons, 0 occurrences 1 1 comparison, 0 occurrences 4 scrolled'
}

@test "a box that has the focus and can scroll keeps the arrows" {
    need_browser
    kmpgrep --html -a mp --string="$(repeat 50 a)" "$(repeat 50 a)" >page.html
    gives 0 'scrolled\n0 comparisons, 0 occurrences\n' browse size=390:844 focus='.strip[tabindex]' \
        key=ArrowRight "$(scrolled 'document.activeElement.scrollLeft')" print=.count
}

@test "a menu that has the focus keeps its keys" {
    need_browser
    gives 0 'nfa\nbm\nfirst\n0 comparisons, 0 occurrences\n1\nmp|kmp\n' \
        browse "open=$PLAYGROUND" focus='#first' type=nfa print=h2 key=ArrowDown print=h2 \
        eval=document.activeElement.id print=.count \
        focus='#examples' key=ArrowDown key=ArrowDown eval=examples.value print=h2
}

@test "Escape closes the tables as text, and leaves a field" {
    need_browser
    gives 0 'True\nFalse\nas-text-switch\n1 comparison, 0 occurrences\n' \
        browse "open=$PLAYGROUND" click=as-text 'eval=document.getElementById("as-text").open' \
        focus='#tables-text' key=Escape 'eval=document.getElementById("as-text").open' \
        eval=document.activeElement.id focus='#text' key=Escape key=ArrowRight print=.count
}

@test "Enter starts a line of the text, and both lines are shown" {
    need_browser
    gives 0 'ab,ba\nTrue\n' browse "open=$PLAYGROUND#p=a&t=ab" focus='#text' key=End key=Enter type=ba \
        'eval=text.value.replace("\n", ",")' 'eval=text.scrollHeight <= text.clientHeight'
}

@test "after Start again, the first answer has the focus" {
    need_browser
    gives 0 'π at 1\nanswer\n' browse "open=$PLAYGROUND#a=mp&show=fill" $(entering 0 0) click=again \
        'eval=document.activeElement.getAttribute("aria-label")' \
        choose=phase:predict focus='#again' key=Enter eval=document.activeElement.id
}

@test "Back returns from any number of examples to what was typed and answered" {
    need_browser
    gives 0 'gcagagag\nabc in abcab\nrk\n1 of 3 filled, 1 at the first try\n' \
        browse "open=$PLAYGROUND#a=rk&p=ab&t=abcab&show=fill" focus='#pattern' key=End type=c \
        focus='td input' $(entering 0) choose=examples:1 choose=examples:3 eval=pattern.value \
        'eval=history.back(); new Promise((go) => addEventListener("hashchange", () => go(pattern.value + " in " + text.value)))' \
        print=h2 print='#score'
}

@test "the arrows step after a click on the slider or the text, and after Escape" {
    need_browser
    kmpgrep --html -a naive --string="$(repeat 200 a)" a >page.html
    gives 0 '\n2\n3\n4\n' browse 'eval=document.querySelector(".alignments").id = "box"; ""' click=slider key=Home \
        key=ArrowDown key=PageDown eval=slider.value click=box key=ArrowRight eval=slider.value \
        focus='#first' key=Escape key=ArrowRight eval=slider.value
}

@test "a table that scrolls keeps the focus from step to step" {
    need_browser
    kmpgrep --html -a mp --string="$(repeat 96 a)" "$(repeat 96 a)" >page.html
    gives 0 'strip\n' browse focus='.strip' key=ArrowDown eval=document.activeElement.className
}

@test "counting the text from 1 is in the address" {
    need_browser
    gives 0 '#a=kmp&p=b&t=ab&from=1\n2\n' browse "open=$PLAYGROUND#a=kmp&p=b&t=ab" click=origin \
        eval=location.hash "open=$PLAYGROUND#a=kmp&p=b&t=ab&from=1" key=End print=.start
}
