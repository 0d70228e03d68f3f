#!/usr/bin/env bats
# Near matches: --edits, --mismatches on text, and exact ends.

load helper

# As finds, for the algorithms that take edits.
finds_near() {
    # shellcheck disable=SC2034 # finds reads them
    local ALGORITHMS=(auto naive) SANITIZED=''
    finds "$@"
}

# Usage: bases SEED COUNT
bases() {
    awk -v seed="$1" -v count="$2" 'BEGIN {
        srand(seed)
        for (i = 0; i < count; i++) printf "%s", substr("ACGT", int(rand() * 4) + 1, 1)
        print ""
    }'
}

# Usage: as_naive ARGUMENT...
# Every level of vectors, and small buffers on several threads, find what the dynamic programme finds.
as_naive() {
    kmpgrep -a naive "$@" >expected
    for level in scalar sse2 avx2 ''; do
        KMPGREP_SIMD=$level kmpgrep "$@" | cmp - expected
    done
    "$BIN/miniature" -j3 "$@" | cmp - expected
}

@test "a letter may be wrong, missing or extra, the first included" {
    finds_near 'the govemment\nxovernment\novernment\ngoverrnment\ngarment\n' \
        '1:govemment\n2:xovernment\n3:overnment\n4:goverrnment\n' -on --edits=2 government
    finds_near 'colour\ncolor\ncolr\n' 'color\n' -x --mismatches=1 kolor
}

@test "a letter is a character, whatever its length, or a byte that is part of none" {
    finds_near 'un été\n' '3:été\n' -ob --mismatches=2 ete
    finds_near 'a語c\n' 'a語c\n' -o --edits=1 ac -w
    finds_near 'ПРИВЕД\n' 'ПРИВЕД\n' -io --edits=1 привет
    finds_near 'a\xffc\n' 'a\xffc\n' --text -o --mismatches=1 aéc
    LC_ALL=C gives 1 '' kmpgrep --edits=1 -x abc <<<'aéc'
}

@test "a list may have more letters than there are bytes" {
    need_gnu sed
    python3 -c 'print("\n".join(chr(0x4e00 + i) + chr(0x5e00 + i) + "x" for i in range(300)))' >list ||
        skip "Python is not here"
    # The first letters of lines 1 and 128 share a byte in the filter's copy of the text.
    { sed -n '128s/x/y/p' list && printf '\xe4\xb8\x80\xe5\xb9\xbfy\n'; } >input
    gives 0 "1:$(head -n 1 input)\n" kmpgrep -n --edits=1 -f list input
}

@test "one site gives one occurrence, and --overlapping every candidate" {
    finds_near 'xxabcdxx\n' '2:abcd\n' -ob --edits=1 abcd
    finds_near 'xxabcdxx\n' '2:abc\n2:abcd\n2:abcdx\n' -ob --overlapping --edits=1 abcd
    finds_near 'aaaa\n' '0\n1\n' --offsets --edits=1 aaa
    finds_near 'xabxdx\n' '1:abxd\n' -ob --edits=1 abcd
}

@test "a match stays within its line or record" {
    finds_near 'abc\ndef\n' 'abc\ndef\n' -v --edits=1 abcdef
    finds_near '>a\nACG\n>b\nTAC\n>c\nAC\nGAC\n' 'c\t0\t5\tACGTAC\t1\t+\n' --fasta --edits=1 ACGTAC
}

@test "the CR of a CRLF is no part of a match, unless the pattern ends in one" {
    finds_near 'governmen\r\n' 'X\r\n' -x --edits=1 --replace=X government
    finds_near 'governmen\r\n' 'governmen\r\n' -v --mismatches=1 government
    finds_near 'governmen\r\n' 'governmen\r\n' -Uo --mismatches=1 government
    finds_near 'a cot\r\n' 'cot\r\n' -o --mismatches=1 $'cat\r'
}

@test "of the patterns that match the same text, the cheapest gives the replacement" {
    printf 'Iran\tIR\nIraq\tIQ\n' >pairs
    finds_near 'Iran Iraq Irak\n' 'IR IQ IR\n' -w --edits=1 --replace-from=pairs
}

@test "the work for one site grows as the square of the edits, not the cube" {
    need_valgrind
    pattern=$(bases 1 2000)
    printf '>a\n%s\n' "$(bases 2 500)${pattern//ACG/AG}$(bases 3 500)" >input
    for edits in 100 400; do
        gives 0 '1\n' counted kmpgrep --fasta --count-matches --edits=$edits "$pattern" input
    done
    (($(tail -n 1 .work) < 20 * $(head -n 1 .work)))
}

@test "exact ends are the pattern's own on either strand, and -o shows the bases" {
    local input='>a\nCCTACGATTGGCC\n>b\nCCTACGTTTGACC\n>c\nGGCCAAACTAGG\n'
    finds_near "$input" 'a\t2\t11\tTACGTTNGG\t1\t+\tTACGATTGG\nc\t2\t10\tTACGTTNGG\t1\t-\tTAGTTTGG\n' \
        --fasta -o --both-strands --iupac --edits=1 --exact-last=3 TACGTTNGG
    finds_near 'bat\ncar\n' 'car\n' --mismatches=1 --exact-first=1 cat
}

@test "what cannot be searched for is refused at once, and other tools' options get a hint" {
    refuses 'less than 2, the length of the shortest pattern: éé' --edits=2 -e abcd -e éé /dev/null
    refuses 'no empty pattern' --edits=1 -e abcd -e '' /dev/null
    refuses 1000 --edits=1001 "$(repeat 2000 a)" /dev/null
    refuses 'up to 100000 letters' --edits=1 -f <(repeat 100001 a) /dev/null
    refuses 'has only 3' --edits=1 --exact-first=2 --exact-last=2 abc /dev/null
    refuses 'needs --edits or --mismatches' --exact-last=1 abc /dev/null
    refuses 'use auto or naive' -a nfa --edits=1 abc /dev/null
    refuses 'one of the two' --edits=1 --mismatches=1 abc /dev/null
    for option in --fuzzy --max-errors=1 --errors=1; do
        refuses --edits=K "$option" abc /dev/null
    done
}

@test "a near match is found in a line of any length, in constant memory" {
    gives 0 "$(($(scaled 100) << 20)):nedle\n" within 32 kmpgrep -ob --edits=1 needle \
        < <(repeat "$(scaled 100)M" x && echo nedle)
    memory_was_enough
}

@test "a line that has come through a pipe is printed before the next" {
    mkfifo in out
    kmpgrep --line-buffered -o --edits=2 government <in >out &
    exec 5>in 6<out
    echo govemment >&5
    read -rt 20 line <&6
    exec 5>&-
    same "$line" govemment
}

@test "long patterns with many edits are found as by the dynamic programme" {
    pattern=$(bases 1 1000)
    { echo '>a' && bases 2 9000 && echo "${pattern//ACGT/AGT}" && bases 3 9000 &&
        echo "${pattern//CAT/CGAT}" && echo "${pattern//GA/GT}"; } >input
    for edits in 9 30 120 300; do
        as_naive --fasta --edits=$edits "$pattern" input
    done
    same "$(wc -l <expected)" 3
    as_naive --fasta --edits=25 "${pattern:0:70}" input
    as_naive --fasta --mismatches=40 "${pattern:0:70}" input
}

@test "near matches take patterns with 65,535 different letters, and no more" {
    need python3
    letters() { python3 -c 'import sys; print(*map(chr, range(0x20000, 0x20000 + int(sys.argv[1]))), sep="")' "$1"; }
    letters 65535 >patterns
    gives 1 '' kmpgrep --mismatches=1 -f patterns <<<text
    letters 65536 >patterns
    refuses '65535 different letters' --mismatches=1 -f patterns </dev/null
}

@test "lists of guides are found as by the naive search, with a PAM and with Ns in the genome" {
    bases 4 "$(scaled 20000)" | sed 's/TTTT/TNNT/g' | fold -w 60 >genome
    grep -o '.\{21\}GG' genome | sed 's/.GG$/NGG/; s/ACG/ATG/; s/N\(...\)/A\1/g' | head -n 150 >guides
    { echo '>a' && cat genome; } >input
    for errors in 2 3 4 6; do
        as_naive --fasta -o --both-strands --iupac --mismatches=$errors --exact-last=3 -f guides input
    done
    head -n 30 guides >few
    as_naive --fasta -o --both-strands --iupac --edits=3 -f few input
}

@test "the selected lines are those of tre-agrep" {
    need python3
    need tre-agrep
    python3 -B "$ROOT/tests/oracle/against_aligners.py" kmpgrep 1 "$(scaled 100)" lines
}

@test "the least cost is Edlib's" {
    need python3
    need edlib-aligner
    python3 -B "$ROOT/tests/oracle/against_aligners.py" kmpgrep 1 "$(scaled 50)" costs
}

@test "an occurrence takes in no blank or punctuation that gains nothing" {
    finds_near 'Mr Shakespear. «hakespeare» Shakespear\xc2\xa0x\n' \
        'Mr X. «X» X\xc2\xa0x\n' --edits=1 --replace=X Shakespeare
    finds_near 'a modem.\n' 'mode\nmodem\n' -o --edits=2 --overlapping modern
    finds_near 'well known\n' 'well known\n' -o --edits=1 well-known
    finds_near 'etc;\n' 'etc;\n' -o --edits=1 etc.
    finds_near 'Shakespear.\n' 'Shakespear.\n' -ox --edits=1 Shakespeare
    finds_near 'Shakespear_ \n' 'Shakespear_\n' -ow --edits=1 Shakespeare
    finds_near '>s\nACG-A\n' 's\t0\t4\tACGT\t1\t+\n' --fasta --edits=1 ACGT
}

@test "with --ignore-accents an accent costs nothing, and a match is of whole letters" {
    need_accents
    finds_near 'Łódz Lo\xcc\x81dź\xcc\x81 Ladź Lada\n' 'Łódz\nLo\xcc\x81dź\xcc\x81\nLadź\n' \
        -ow --ignore-accents --edits=1 Lodz
    finds_near 'cœur cœux\n' '0:cœur\n6:cœux\n' -ob --ignore-accents --mismatches=1 coeur
    finds_near 'xcœ\n' 'xcœ\n' -o --ignore-accents --edits=1 xco
    refuses 'too few letters' --ignore-accents --edits=1 $'e\xcc\x81' /dev/null
}

# Usage: misspelt <WORDS
# Prints each word in a line of text, with from 0 to 3 edits anywhere in it.
misspelt() {
    python3 -c 'import random, sys
random.seed(1)
for word in sys.stdin.read().split("\n")[:-1]:
    letters = sorted(set(word))
    for _ in range(random.randrange(4)):
        at = random.randrange(len(word) + 1)
        word = word[:at] + random.choice(["", *letters]) + word[at + random.randrange(2):]
    print(random.choice(["", letters[0], "(" + letters[-1] + " "]) + word + random.choice(["", ", "]))'
}

@test "a list of guides with edits is looked up as naive finds it" {
    need python3
    bases 1 6000 | fold -w 20 >guides
    sed 's/$/NGG/' guides >with-pam
    { echo '>s' && sed 's/$/AGG/' guides | misspelt | tr -d '(, '; } >input
    as_naive --fasta --both-strands --edits=2 -f guides input
    as_naive --fasta --iupac --exact-last=3 --exact-first=1 --edits=3 -f with-pam input
    (($(wc -l <expected) > 150))
}

@test "a list of names with edits is looked up as naive finds it" {
    need python3
    python3 -c 'import random
random.seed(2)
for _ in range(400):
    print("".join(random.choices("abcdeghilmnoprstuжщé", k=random.randint(6, 11))).title())' >names
    misspelt <names >input
    for options in '-w --edits=2' '-i --edits=2' '-x --edits=2' '-w --edits=3' '-w --mismatches=2'; do
        # shellcheck disable=SC2086 # several options
        as_naive -ob $options -f names input
        (($(wc -l <expected) > 30))
    done
}

@test "such lists cost far less than a pass for each pattern" {
    need_valgrind
    bases 1 20000 | fold -w 20 >guides
    { echo '>s' && bases 2 1000000; } >genome
    seq -f '%03gleone' 0 999 | tr 0-9 b-k >names
    seq 60000 | tr '0-9\n' 'm-v ' >text
    counted kmpgrep -j1 --fasta --count-matches --edits=2 -f guides genome || true
    counted kmpgrep -j1 -cw --edits=2 -f names text || true
    cat .work
    mapfile -t work <.work
    ((work[0] < 1000000 * 400 && work[1] < 350000 * 150))
}

@test "in another script only the text near a pattern's parts is turned into letters" {
    need python3
    yes человек | head -n 60 | misspelt | sed "s/^/$(repeat 300 x | sed 's/x/я/g') /" >input
    as_naive -ob --edits=1 человек input
    as_naive -obiw --edits=1 -e ЧЕЛОВЕК -e яяячело input
    as_naive -ob --mismatches=1 человек input
}

@test "letters that share a byte are told apart under --ignore-accents, and inside a syllable" {
    need_accents
    need python3
    python3 -c 'print("\n".join(chr(0x4e00 + i) * 4 for i in range(300)))' >list
    printf '%s\n' 한국 한굼 할굼 한금 cœúr >input
    python3 -c 'print("\n".join("丁丁" + chr(0x4e00 + i) * 2 for i in range(300)))' >>input
    gives 0 '한국\n한굼\ncœúr\n丁丁丁丁\n' kmpgrep -x --ignore-accents --mismatches=1 -f list -e 한국 -e coeux input
    gives 0 '한국\n한굼\ncœúr\n丁丁丁丁\n' kmpgrep -x --ignore-accents --edits=1 -f list -e 한국 -e coeux input
}

@test "a near match takes in no wide blank or mark, but does take a letter, an accent or a bad byte" {
    for next in '\xe2\x80\x83' '\xef\xbb\xbf'; do
        gives 0 'moder\n' kmpgrep -o --edits=1 modern < <(printf %b "moder$next\n")
    done
    for next in é '\xcc\x81' '\xff' '\x80'; do
        gives 0 "moder$next\n" kmpgrep --text -o --edits=1 modern < <(printf %b "moder$next\n")
    done
}

@test "near matches ignore case in the C locale, and take patterns and text that are not UTF-8" {
    LC_ALL=C finds_near 'MODEM\xe9\n' 'MODEM\n' -io --edits=1 --exact-last=1 moxem
    finds_near 'abc\xffDEF\xc3\n\xc3x\n' 'abc\xffDEF\xc3\n' --text -i --edits=1 $'abx\xffdef\xc3'
    finds_near 'привет\xff мир\n' '1\n' -c --edits=1 $'привед\xff'
    finds_near 'abcd\n' 'abcd\n' --edits=1 --exact-first=2 --exact-last=2 abcd
    need_accents
    refuses 'only accents' --ignore-accents --edits=1 $'\xcc\x81\xcc\x81' /dev/null
}

@test "exact ends may leave less room than there are edits" {
    finds_near '>s\nATGG\n' 's\t0\t4\tACCTGG\t2\t+\n' --fasta --exact-first=1 --exact-last=3 --edits=3 ACCTGG
}

@test "a near match may end where its line or the input does" {
    finds_near 'governmen\r\n' 'goverX\r\n' --edits=1 --replace=X nment
    finds_near 'aaaabaaabaabaabbabaaaa\n' '4\taabaabaaa\n' --count-patterns --edits=2 aabaabaaa
    gives 0 '4\taabaabaaa\n' "$BIN/miniature" --count-patterns --edits=2 aabaabaaa input
    finds_near 'babaaabbba' 'babaaabbba\n' -o --edits=2 babaaabbbaab
    gives 0 'babaaabbba\n' "$BIN/miniature" -o --edits=2 babaaabbbaab input
}

@test "colours show the same near matches as -o does" {
    prints 'xxabcdxx\n' 'xx\e[01;31m\e[Kabcd\e[m\e[Kxx\n' --color=always --edits=1 abcd
    prints 'xxxxxxxxabcdxxxxxxxx\n' '…abcd…\n' -M4 --edits=1 abcd
}

@test "near matches fold z, and see the accents before a word or a line" {
    prints 'Za' '0\n' --hex -i '7a ??'
    LC_ALL=C prints 'AZ\n' 'AZ\n' -ix --mismatches=1 bz
    need_accents
    prints_nothing 'xe\xcc\x81abcd\n' -w --ignore-accents --exact-first=1 --edits=1 abcd
    prints '\xcc\x81abcd\n' '1\n' -cx --ignore-accents --edits=1 abcx
}

@test "the limits of --edits are named with the pattern that breaks them" {
    refuses 'less than 2, the length of the shortest pattern: ab' --edits=2 -e abc -e ab -e abcd -e xy
    refuses 'takes no empty pattern' --edits=1 -e abc -e ''
    { repeat 100001 a && printf '\nabc\n'; } >list
    refuses 'takes patterns of up to 100000 letters' --edits=1 -f list
}

@test "an algorithm or a letter that near matches cannot take is named" {
    refuses 'bm2: it rests on exact borders' -a bm2 --mismatches=1 abc
    refuses 'nfa: it cannot insert or delete' -a nfa --edits=1 abc
    refuses "'X' at position 2 of AXG" --fasta --iupac AXG
}

@test "lists of guides are found with a U for each T, and with exact ends in their middle seeds" {
    bases 7 3000 >text
    fold -w 20 text | head -n 60 >guides
    { echo '>s' && tr T U <text; } >input
    as_naive --fasta --both-strands --iupac --edits=1 -f guides input
    [[ -s expected ]]
    as_naive --fasta --iupac --mismatches=0 -f guides input
    same "$(wc -l <expected)" 60
    { echo '>s' && cat text; } >input
    cut -c 1-6 guides | cat - guides >mixed
    as_naive --fasta -o --both-strands --mismatches=2 -f mixed input
}

@test "a near match sees no further than its line, and takes a byte beyond ASCII for a letter" {
    finds_near 'xxxxxxabcd\nabc\n' 'abcd\nabc\n' -o --edits=3 abcde
    finds_near '\xb6語èжa\nèж \n' 'èжa\nèж \n' --text -o --edits=4 $'è\x9e\xd0\xc3 '
    prints_nothing '\x80' --text --edits=1 €€
    LC_ALL=C finds_near 'moder\xef\xbb\xbf' 'moder\xef\n' -o --edits=1 modern
    finds_near 'a\n' 'a\n' --edits=1 ba --not=aba
    prints_nothing '\xef\xbb\xbf\xf0' --edits=2 $'\x80\xe2\x82'
    printf '語\xb6\n語語語\xd0' >input
    gives 0 '1\n' "$BIN/miniature" -c --edits=3 $'語\xe8\x9e語語語' input
}

@test "a degenerate primer is found by its seeds, and -x takes a last line with no newline" {
    bases 3 1200 | fold -w 6 | sed 's/^\(.\)./\1R/' >primers
    { echo '>s' && bases 4 500; } >input
    as_naive --fasta --both-strands --mismatches=1 -f primers input
    [[ -s expected ]]
    finds_near 'abcd,' 'abcd,\n' -xo --edits=2 abcd
    prints '>s\nGCTGGTGG' 's\t3\t8\tARTGG\t1\t+\n' --fasta --both-strands --mismatches=1 ARTGG
}

@test "of the ends of one site, the best may be as far on as there are edits, in the next read" {
    printf 'Ж Ж\xa9é  жЖ \xa9é ' >input
    gives 0 '1\n' kmpgrep --count-matches --buffer-size=1 --edits=5 'Ж жЖ 語éжЖ' input
}

@test "occurrences that end together keep their own costs, and a short one may be all exact ends" {
    { echo '>s' && bases 5 2000; } >input
    bases 6 200 | fold -w 8 | sed 's/$/NGG/; p; s/^..//' >guides
    kmpgrep --fasta --iupac --mismatches=3 -f guides input | sort >together
    while read -r guide; do kmpgrep --fasta --iupac --mismatches=3 "$guide" input; done <guides | sort >apart
    [[ -s apart ]]
    cmp together apart
    finds_near '>s\nATGG\n' 's\t0\t4\tANGG\t0\t+\n' --fasta --iupac --exact-first=1 --exact-last=3 --edits=3 ANGG
}

@test "a list with both T and U is found by its keys" {
    bases 8 6000 | fold -w 20 >guides
    { echo '>s' && head -n 5 guides; } >input
    as_naive --fasta --both-strands --edits=1 -f guides input
    (($(wc -l <expected) >= 5))
    prints '>s\nAT\n' 's\t0\t1\tT\t0\t-\ns\t1\t2\tT\t0\t+\n' --fasta --both-strands --iupac -e AG -e C -e GAA -e T -e GT
}

@test "only --edits drops a sign from the end of a match" {
    prints 'abc.\n' 'abc.\n' -o --mismatches=1 abcd
    prints 'abc.\n' 'abc.\n' -ox --edits=1 abcd
}

@test "a near match is made of whole letters, however many marks they have" {
    need_accents
    local dot='\xcc\xa3' tibetan='\xe0\xbd\xb2' nukta='\xe0\xa4\xbc' vowel='\xe1\x85\xa1'
    prints "œ각$dot$tibetan" '1\n' -c --edits=9 --ignore-accents \
        "$(printf %b "$vowel$tibetan.яe$tibetan${nukta}œ각$dot")"
    prints "я$dot${nukta}ée\xa9\xa9œ" '1\n' -cw --edits=7 --ignore-accents "$(printf %b "œe${nukta}Ééeéé")"
}

@test "U+0080 is a letter of its own, and so is the byte 0x80" {
    prints_nothing ' \xc2\x80' --edits=4 ' ߿яйяя'
    prints_nothing ' \xc2\x80' --edits=1 $' \xdf\xbfя'
    prints_nothing '\xc2\x80' --edits=1 -e $'\x80Я\xc2\x80\xc2\x80' -e $'語\xff'
    prints_nothing '\xc2\x80' --edits=1 $'й\x80' --exact-first=1
    prints '\x80\x94Яй' '0:\x80\n4:й\n' -ob --text --edits=1 $'й\x80'
}

@test "dense sites, sites that share an end, and lists under -o are as the naive search has them" {
    { echo '>a' && bases 5 3000; } >input
    as_naive --fasta --both-strands --edits=2 GTC input
    tail -n 1 input | fold -w 20 >guides
    { echo '>a' && sed 's/^.//' guides; } >input
    as_naive --fasta -o --edits=1 --exact-last=3 -f guides input
    printf '>s\nCTACCCC\n' >input
    kmpgrep --fasta --edits=2 --both-strands --overlapping -e CATACCC -e GGTGTCA input >got
    same "$(cut -f2,3,5,6 got | tr -d '\t' | xargs)" '052+ 061+ 072+ 162- 172-'
}

@test "a near match that ends where a record goes bad is printed" {
    printf '>s\nACGTACGT\n\1' >input
    gives 2 's\t0\t8\tACGTACGT\t0\t+\n' kmpgrep --fasta --edits=1 ACGTACGT input
}
