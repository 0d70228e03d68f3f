#!/usr/bin/env bats
# The hints that come whatever is found. Those for a search that finds nothing are in saved.bats.
load helper

# Usage: hinted TEXT
hinted() {
    same "$(wc -l <messages)" 1
    said 'hint: ' "$1"
}

# Usage: no_hint INPUT ARGUMENT...
# The search finds something, and says nothing.
no_hint() {
    printf %b "$1" >input
    kmpgrep "${@:2}" input >output 2>messages
    said_nothing
}

@test "a text with one byte that is not UTF-8 gets no hint about how its accents are spelled" {
    gives 1 '' kmpgrep é < <(printf 'e\xcc\x81')
    hinted NFD
    gives 1 '' kmpgrep é < <(printf 'e\xcc\x81\xe9')
    hinted --encoding
}

@test "IUPAC letters get a hint though another pattern matches" {
    finds '>s\nACGT\n' '1\n' --fasta --count-matches -e ACG -e AYG
    hinted 'try --iupac'
    finds '>s\nACGU\n' '1\n' --fasta --count-matches -e ACG -e CGT
    hinted 'try --iupac'
    no_hint '>s\nACGT\n' --fasta --iupac -e ACG -e AYG
    no_hint '>s\nACGT\n' --fasta --both-strands -e ACG -e AYG
    no_hint '>s\nACGT\n' --fasta --both-strands -e AYG
    finds '>s\nACGT\n' '2\n' --fasta --both-strands --count-matches -e ACG -e GUU -e TTY
    hinted 'try --iupac'
    no_hint '>s\nACGTNNNN\n' --fasta NNN
    no_hint '>protein\nMKRSEFLIPQ\n' --fasta KRS
}

@test "accents in the other form get a hint though another pattern matches" {
    finds 'tea\ncafe\xcc\x81\n' 'tea\n' -e tea -e café
    hinted "pattern's accents are composed"
    finds 'café\ncafe\xcc\x81\n' 'café\n' café
    hinted "pattern's accents are composed"
    finds 'tea\ncafé\n' 'tea\n' -e tea -e $'cafe\xcc\x81'
    hinted "pattern's accents are decomposed"
    for pair in 'й и\xcc\x86' 'が か\xe3\x82\x99' 'パ ハ\xe3\x82\x9a' 'ά α\xcc\x81' \
        'ệ e\xcc\xa3\xcc\x82' 'ế ê\xcc\x81' '가 \xe1\x84\x80\xe1\x85\xa1'; do
        finds "tea\n${pair#* }\n" 'tea\n' -e tea -e "${pair% *}"
        hinted "pattern's accents are composed"
    done
}

@test "there is no hint about accents that cost no hits" {
    no_hint 'tea\ncafe\xcc\x81\n' tea
    no_hint 'tea\ncafe\xcc\x81\n' -e café -e $'cafe\xcc\x81'
    no_hint 'мой за\xcc\x81мок\n' мой
    no_hint 'café か\xe3\x82\x99\n' café
    no_hint 'café x\xcc\x84 t\xcd\xa1ʃ ( \xcd\xa1°) за\xcc\x81мок\n' café
    no_hint 'これ ハト か\xe3\x82\x99\n' -e これ -e ハト
    no_hint 'café\n\0\xcc\x81' -c café
    no_hint 'café\n\xff\xcc\x81' -c café
}

@test "lines that end in CR alone get a hint, found or not" {
    for text in 'a\rb\ra' 'a\rb\ra\r' 'a\rb\ra\r\n' "a$(repeat 2000 .)\rb\r"; do
        finds "$text" '1\n' -c a
        hinted 'CR alone'
    done
    finds 'a\rb\r' 'a\rb\r\n' b
    hinted 'CR alone'
    finds 'a\rb\r' '1:b\n' -on b
    hinted 'CR alone'
    misses 'a\rb\r' -lx a
    hinted 'CR alone'
    seq 100000 | tr '\n' '\r' >large
    gives 0 '1\n' kmpgrep -c 7 large
    hinted 'CR alone'
}

@test "other CRs get no hint, nor do results that are not by lines" {
    for text in 'a\r\n' 'a\r' 'a\r\nb\r\n' 'a\n1/3\r2/3\r3/3\r\nb\n' 'a 1/2\ra 2/2\n' '\ra 1\ra 2' \
        'a 1%\ra 2%\r' 'a 1\e[K\ra 2' 'a\rb\0\r' 'a\rb\1\r' "a$(repeat 2000 .)\rb\rc\nd\n"; do
        no_hint "$text" -c a
    done
    for option in -o -l -z --count-matches --multiline $'-e\r'; do
        no_hint 'a\rb\r' "$option" -e a
    done
}

@test "-q, -s and -U turn these hints off" {
    for option in -q -s -U; do
        no_hint 'a\rb\r' $option a
        no_hint 'tea\ncafe\xcc\x81\n' $option -e tea -e café
        no_hint '>s\nACGT\n' $option --fasta -e ACG -e AYG
    done
}

@test "a run gets one hint, the first that applies, whatever the threads" {
    for name in f{10..50}; do echo a >"$name"; done
    printf 'a\0b\0c\0d\0\n\0' >f20
    printf 'a\rb\r' | tee f40 >f30
    for threads in -j1 -j3; do
        "$BIN/miniature" $threads -c a f{10..50} >output 2>messages
        hinted 'f30: hint: lines end in CR alone'
        gives 1 '' "$BIN/miniature" $threads abc f{50..10}
        hinted 'f20: hint: this looks like UTF-16'
    done
}

@test "-v gets a hint where a miss lets too much through" {
    finds '>s\nACGT\n' '>s\nACGT\n' --fasta --by-record -v AYG
    hinted 'try --iupac'
    misses '>s\nACGT\n' --fasta --by-record -v -e ACG -e AYG
    said_nothing
    finds 'cafe\xcc\x81\n' '1\n' -vc café
    hinted "pattern's accents are composed"
    misses 'a\rb\r' -v a
    hinted 'CR alone'
    misses 'caf\xe9\n' -v -e caf -e é
    said_nothing
}

@test "a log that starts in UTF-16 and goes on as plain text gets a hint that names -U" {
    { printf '\xff\xfes\0t\0a\0r\0t\0\n\0' && yes 'pw hunter2.' | head -n 999; } >log
    gives 1 '' kmpgrep hunter2 log
    said 'hint: ' ' -U'
    gives 1 '' kmpgrep hunter2 < <(cat log)
    said 'hint: ' ' -U'
    kmpgrep --passthru --replace=X hunter2 log >/dev/null 2>messages
    said 'hint: ' ' -U'
    gives 0 '999\n' kmpgrep -Uc hunter2 log
    said_nothing
    yes 'only UTF-16, é' | head -n 999 | iconv -f UTF-8 -t UTF-16 >log
    gives 1 '' kmpgrep hunter2 log
    said_nothing
}

@test "an option that leaves out every file is named in a hint" {
    mkdir -p tree/sub
    echo a >tree/sub/file
    echo '/*' >tree/.gitignore
    gives 1 '' kmpgrep -r --gitignore a tree
    said 'hint: --gitignore'
    gives 1 '' kmpgrep -r -g '*.c' a tree
    said 'hint: -g'
    gives 1 '' kmpgrep -r -g file b tree
    said_nothing
    gives 1 '' kmpgrep -rs -g '*.c' a tree
    said_nothing
}

@test "a tree gets one hint too, whatever the threads" {
    need_format gzip
    mkdir logs
    for name in logs/f{10..60}; do echo other >"$name"; done
    seq 100000 | gzip >logs/f40.gz
    cp logs/f40.gz logs/f50.gz
    for threads in -j1 -j3; do
        gives 1 '' "$BIN/miniature" $threads -r --sort=path 198.51.100.23 logs
        hinted 'logs/f40.gz: hint: this is gzip-compressed data; try --decompress'
    done
    kmpgrep -r other logs >output 2>messages
    said_nothing
    gives 1 '' kmpgrep -rI 198.51.100.23 logs
    said_nothing
    rm logs/*.gz
    printf 'caf\xe9\n' >logs/latin
    gives 1 '' kmpgrep -r café logs
    hinted 'logs/latin: hint: the pattern is UTF-8'
    printf 'tea\ncafe\xcc\x81\n' >logs/apart
    gives 0 'tea\n' kmpgrep -rh -e tea -e café logs
    hinted "logs/apart: hint: the pattern's accents"
}

@test "-I gives a hint for a line that it drops for not being UTF-8, but not for a binary file" {
    printf 'caf\xe9 foo\n' >input
    gives 0 '' kmpgrep -I foo input
    hinted 'not UTF-8 is withheld'
    misses 'foo\0\n' -I foo
    said_nothing
}

@test "a defanged pattern gets a hint, whatever is found" {
    printf 'a\n45.77.12[.]9\n' >list
    for pattern in '--file=list' --regexp=hxxp://evil '--regexp=me[@]evil'; do
        finds 'a\n' 'a\n' -e a "$pattern"
        hinted --also-encoded
    done
    for option in --also-encoded -s -q -U; do no_hint 'a\n' $option -f list; done
    no_hint 'a\n' -e a -e '[.]' -e 'b[0]' -e 'list[@]}' -e 'list[:]'
}

@test "the hint about accents knows each voiced kana, and each range of letters and marks to its ends" {
    local letter text
    for letter in が ぢ づ ど ば ぽ ガ ポ; do
        gives 1 '' kmpgrep $letter <<<$'か\xe3\x82\x99'
        hinted NFD
    done
    for letter in お か っ つ て な は ひ ほ み カ; do no_hint "$letter"'か\xe3\x82\x99' $letter; done
    for text in 'Â\xcc\x81' 'ư\xcc\x81' 'z\xcc\xb1' 'Α\xcc\x81' 'ω\xcd\x85'; do
        gives 1 '' kmpgrep é < <(printf %b "$text")
        hinted NFD
    done
    for text in '\xcc\x81' 'Á\xcc\x81' 'Ʊ\xcc\x81' 'z\xcc\xb2' 'ΐ\xcc\x81' 'ϊ\xcc\x81' 'ω\xcd\x86'; do
        no_hint "$text é" é
    done
    no_hint 'e\xcc\x81 й' $'e\xcc\x81'
    no_hint 'e\xcc\x81 é\0' -c é
}

@test "plain text at the very end of UTF-16 gets the hint, if it is a whole line of some length" {
    local lines
    lines=$(yes 'only UTF-16' | head -n 999)
    for case in '1234567\n:1' '123456\n:0' '12345678:0'; do
        { printf '\xff\xfe' && iconv -t UTF-16LE <<<"$lines" && printf %b "${case%:*}"; } >log
        gives 1 '' kmpgrep absent log
        same "$case $(grep -c -e ' -U' messages)" "$case ${case#*:}"
    done
}

@test "the hint about --wide looks for patterns of up to 256 bytes, and passes over others" {
    local long
    long=$(repeat 256 x)
    { repeat 999 '\1' && iconv -t UTF-16LE <<<"$long" && repeat 999 '\1'; } >input
    gives 1 '' kmpgrep -e $'\xff' -e "${long}y" -e "$long" input
    hinted --wide
    gives 1 '' kmpgrep -e $'x\xff' -e "${long}y" input
    [[ $(<messages) != *--wide* ]]
}

@test "in the C locale, -i gets its hint for each script that has cases, and for no other" {
    for letter in À ֏ Ḁ ῿; do
        LC_ALL=C gives 1 '' kmpgrep -i $letter /dev/null
        hinted locale
    done
    for letter in ¿ א ᷿ — 語; do
        LC_ALL=C gives 1 '' kmpgrep -i $letter /dev/null
        said_nothing
    done
}

@test "a run with threads says of small files what one thread says" {
    need_format gzip
    mkdir tree && seq 300 | split -l 1 - tree/
    echo x | gzip >tree/m.gz && echo rubbish >>tree/m.gz
    tar -cf tree/m.tar -C tree aa
    echo x >tree/n.zip
    printf 'a\rb\r' >tree/o
    for options in --decompress --archives; do
        gives 1 '' "$BIN/miniature" -j1 -r --sort=path $options absent tree
        mv messages expected
        gives 1 '' "$BIN/miniature" -j3 -r --sort=path $options absent tree
        said 'm.gz: warning' 'CR alone'
        diff expected messages
    done
}

@test "48 bytes of plain text with a newline get the hint in the middle of UTF-16 too" {
    local text
    text=$(repeat 46 x)
    for case in "\nx$text:1" "\n$text:0" "xx$text:0"; do
        { printf '\xff\xfea\0\n\0%b' "${case%:*}" && printf '\0a\0\n\0'; } >log
        gives 1 '' kmpgrep absent log
        same "$case $(grep -c 'plain text' messages)" "$case ${case#*:}"
    done
}

@test "a text with a blank or a tab still has CR line ends, but one last CR makes none" {
    prints_nothing 'a b\rc\td\re\r' x
    hinted 'lines end in CR alone'
    prints_nothing 'ab\r' x
    said_nothing
}

@test "two letters are enough to look like UTF-16, and a tab or a CR counts as one" {
    prints_nothing 'f\0o\0' foo
    hinted 'UTF-16'
    prints_nothing '\t\0\r\0' foo
    hinted 'UTF-16'
}

@test "a decomposed pattern gets no hint on plain text, and a file of a tree gets the hint that it would alone" {
    prints_nothing 'cafe\n' $'cafe\xcc\x81'
    said_nothing
    prints_nothing 'cafe\xcc\x80 thé\n' $'the\xcc\x81'
    said_nothing
    mkdir tree
    printf 'caf\xe9\n' >tree/file
    gives 1 '' kmpgrep -r café tree
    hinted 'the pattern is UTF-8 but this text is not'
    printf 'a\0b\0c\0' >tree/file
    gives 1 '' kmpgrep -r abc tree
    hinted 'UTF-16'
}

@test "a hint comes after the results, and -s keeps back that about plain text after UTF-16" {
    printf 'a\rb\rc\r' >input
    kmpgrep -c a input >both 2>&1
    same "$(head -n 1 both)" 1
    grep -q 'hint: ' both
    printf '\xff\xfea\0\n\0%s\n' "$(repeat 61 x)" >input
    gives 1 '' kmpgrep x input
    hinted '-U'
    gives 1 '' kmpgrep -s x input
    said_nothing
}
