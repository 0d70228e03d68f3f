#!/usr/bin/env bats
# What --ignore-accents takes for the same letter, and how its library is found.

load helper

ACUTE='\xcc\x81'
VOICING='\xe3\x82\x99'
NUKTA='\xe0\xa4\xbc'
VIRAMA='\xe0\xa5\x8d'

# Usage: copies COUNT TEXT
copies() {
    yes "$2" | head -n "$1" | tr -d '\n'
}

# Usage: alike SPELLING...
# Each finds the whole of them all. They have printf's escapes.
alike() {
    local lines pattern
    lines=$(printf '%s\\n' "$@")
    for pattern; do
        finds "$lines" "$lines" -o --ignore-accents "$(printf %b "$pattern")"
    done
}

# Usage: found_apart OPTIONS PATTERN SPELLING...
# Each spelling is found whole, so far from the others and the ends that it is up to the filter.
found_apart() {
    local arguments=("$1" --ignore-accents -e "$2") gap expected
    shift 2
    printf -v gap 'ю.%.0s' {1..500}
    printf -v expected '%s\\n' "$@"
    printf "$gap%b$gap" "$@" >input
    KMPGREP_SIMD=sse2 gives 0 "$expected" kmpgrep "${arguments[@]}" input
    gives 0 "$expected" kmpgrep "${arguments[@]}" --buffer-size=251 -e q -e ъъъ input
}

# Usage: cyrillic_words SEED COUNT SHORTEST LONGEST
cyrillic_words() {
    awk -v state="$1" -v count="$2" -v shortest="$3" -v longest="$4" '
        function below(limit) { return (state = state * 16807 % 2147483647) % limit }
        BEGIN {
            letters = split("а б в г д е ж з и й к л м н о п р с т у ф х ц ч ш ы ь э ю я О Т", letter)
            while (count--) {
                for (left = shortest + below(longest - shortest + 1); left; left--)
                    printf "%s", letter[1 + below(letters)]
                print ""
            }
        }'
}

@test "diacritics, points and variation selectors are accents" {
    need_accents
    finds 'Việt ᾠδή ёж\n' 'Việt\nᾠδή\nёж\n' -o --ignore-accents -e Viet -e ωδη -e еж
    finds 'שָׁלוֹם\nكَتَبَ\n' '2\n' -cx --ignore-accents -e שלום -e كتب
    alike '葛' '葛\xf3\xa0\x84\x80'
}

@test "marks that make other letters are not accents" {
    need_accents
    misses "かぎ\\nかき$VOICING\\n" --ignore-accents かき
    misses 'कुल\nक्ल\nक़ल\nกิน\nก่น\nཀིན\nބަސ\n' --ignore-accents -e कल -e กน -e ཀན -e ބސ
    misses 'かき\nはん\nばん\nकल\n' --ignore-accents -e かぎ -e ぱん -e कुल
    misses '≠\n=\xcc\xb8\n' --ignore-accents =
}

@test "a match neither starts nor ends inside a letter" {
    need_accents
    misses '각\n\xe1\x84\x80\xe1\x85\xa1\xe1\x86\xa8\n가\xe1\x86\xa8\n' --ignore-accents 가
    misses 'ｶｷﾞ\nﾊﾟ\n' --ignore-accents -e ｶｷ -e ﾊ
    finds 'ｶｷﾞ\n' 'ｷﾞ\n' -o --ignore-accents ｷﾞ
    misses 'कला\nकलु\n' --ignore-accents कल
    misses "き$ACUTE$VOICING\\nぎ$ACUTE\\n" --ignore-accents き
    misses "ぎ\\nき$VOICING\\n" --ignore-accents "$(printf %b "$VOICING")"
    misses 'ж\n' --ignore-accents -e $'\xd0' -e $'\xb6'
    finds 'かぎ\n' 'か\n' -o --ignore-accents -e か -e かき
    finds 'कुल ल\n' '10:ल\n' -obw --ignore-accents ल
}

@test "canonically equivalent spellings find each other" {
    need_accents
    alike 'ぎ' "き$VOICING" "き$ACUTE$VOICING"
    alike '각' '\xe1\x84\x80\xe1\x85\xa1\xe1\x86\xa8' '가\xe1\x86\xa8'
    alike "न$NUKTA$VIRAMA" "न$VIRAMA$ACUTE$NUKTA" "\\xe0\\xa4\\xa9$VIRAMA"
    alike "ぎ$NUKTA" "き$NUKTA$VOICING"
}

@test "marks are put in order wherever the text is cut" {
    need_accents
    printf %b "$(copies 4000 "न$VIRAMA$NUKTA$ACUTE")\\n" >input
    always 0 '4000\n' --count-matches --ignore-accents "$(printf %b "न$NUKTA$VIRAMA")"
}

@test "the filter passes every spelling" {
    need_accents
    local marks
    marks=$(copies 30 "$ACUTE")
    found_apart -o еще еще ещё ѐщё ӗще 'еще\xcc\x88' "е${marks}щ${marks}е$marks"
    found_apart -oi мой МОЙ мои 'мои\xcc\x86' "мо${ACUTE}й" мᲂй мӧӣ
    found_apart -oi οδος ΟΔΌΣ οδός ὁδὸς οδοσ
    found_apart -o Viet Viet Việt Viét 'Vie\xcc\xa3\xcc\x82t' 'Vi\xf3\xa0\x84\x80et'
    found_apart -oi kas KAS '\xe2\x84\xaaas' kaſ kaẛ
    found_apart -o 葛車 葛車 '葛\xef\xa4\x82'
    found_apart -o ぎ ぎ "き$VOICING"
    found_apart -o "$(repeat 200 o)" "ö$(repeat 199 o)" "$(repeat 199 o)ö" "$(copies 200 ố)"
}

@test "under -i, two Cyrillic lists cost at most 1.5 times as much together as apart" {
    need_valgrind
    cyrillic_words 1 2000 2 9 >words
    cat words{,,,,,,,,,}{,,,,,,,,,} >input
    cyrillic_words 2 6 8 12 >long
    cyrillic_words 3 20 8 12 >other
    echo ъъ >short
    for lists in long other short 'long other' 'long short'; do
        # shellcheck disable=SC2086 # one name or two
        cat $lists >patterns
        gives 1 '0\n' counted kmpgrep -j1 -cif patterns input
    done
    cat .work
    mapfile -t work <.work
    ((2 * work[3] <= 3 * (work[0] + work[1]) && 2 * work[4] <= 3 * (work[0] + work[2])))
}

@test "a letter has at most 30 marks" {
    need_accents
    local marks
    marks=$(copies 30 "$ACUTE")
    finds "e${marks}x\\n" '1\n' -c --ignore-accents ex
    misses "e$marks${ACUTE}x\\n" --ignore-accents ex
    finds "e$marks$marks${ACUTE}x\\n" "0:e$marks\\n123:x\\n" -ob --ignore-accents -e e -e x
    finds "e$marks$ACUTE\\n" '1\n' -cx --ignore-accents "$(printf %b "e$marks$ACUTE")"
}

@test "accents that start a line go with its first letter" {
    need_accents
    finds "${ACUTE}ab\\nc\\n$ACUTE${ACUTE}ab\\n" "0:${ACUTE}ab\\n7:$ACUTE${ACUTE}ab\\n" -obx --ignore-accents ab
    finds "\\xef\\xbb\\xbf${ACUTE}ab\\n" '1\n' -cx --ignore-accents ab
    finds "$ACUTE\\n${ACUTE}a\\n" "1:$ACUTE\\n" -nx --ignore-accents ''
    finds "${ACUTE}ab\\n" "${ACUTE}ab\\n" -o --ignore-accents -e a -e ab
    finds "a\\n${ACUTE}a\\n" '0\n2\n' --offsets --multiline --ignore-accents $'a\n'
    finds "a\\n$VIRAMA\\n" '2\n' -cx --ignore-accents -e a -e "$(printf %b "$VIRAMA")"
}

@test "--ignore-accents loses nothing that -i finds in Turkish" {
    need_accents
    need_locale dotless tr_TR UTF-8
    local words='iptal\nİPTAL\nI\xcc\x87PTAL\nıptal\nIPTAL\nÎptal\n' pattern
    printf %b "$words" >input
    for pattern in iptal İPTAL ıptal IPTAL îptal i; do
        gives 0 "$words" env LOCPATH="$PWD" LC_ALL=dotless kmpgrep -i --ignore-accents $pattern input
    done
    gives 0 'ıptal\n' env LOCPATH="$PWD" LC_ALL=dotless kmpgrep --ignore-accents ıptal input
    # Far from the ends, it is found only if the vector filter knows it for a case of I.
    echo "$(repeat 500 .)i$(repeat 500 .)" >input
    gives 0 'i\n' env LOCPATH="$PWD" LC_ALL=dotless kmpgrep -oi --ignore-accents I input
}

@test "a library that cannot be loaded is named, with the option that needs it" {
    need_accents
    spoil_library UTF8PROC_FILE
    LD_LIBRARY_PATH=$PWD refuses "--ignore-accents: cannot load $(echo lib*)" --ignore-accents a /dev/null
}

@test "strokes and ligatures match the plain letters that people type for them" {
    finds 'Łódź CŒUR Straße ﬁn ǣ Đ Ħ Ø\n' 'Łódź\nCŒUR\nStraße\nﬁn\nǣ\nĐ Ħ Ø\n' -oi --ignore-accents \
        -e lodz -e coeur -e strasse -e fin -e ae -e 'd h o'
    finds 'coeur\n' 'coeur\n' --ignore-accents cœur
    misses 'cœur Straße\n' --ignore-accents -e co -e eur -e Stras
}

@test "strokes of two plain letters are found by the filter, alone and in a list" {
    need_accents
    for word in cœur Æsir straße ĳs; do
        printf '%s\n' "$(repeat 200 .) $word $(repeat 200 .)"
    done >input
    gives 0 'cœur\n' kmpgrep -o --ignore-accents coeur input
    gives 0 'cœur\nÆsir\n' kmpgrep -io --ignore-accents -e coeur -e aesir input
}

@test "text that is dense with accents of two bytes is searched as the filter's finds are" {
    need_accents
    yes 'élève très âgé, œuvre жёлтая à Łódź' | head -n 300 >input
    for algorithm in auto kmp; do
        gives 0 '1200\n' kmpgrep -a $algorithm --count-matches --ignore-accents \
            -e 'eleve tres age' -e oeuvre -e желтая -e 'a Lodz' input
    done
    printf 'eleve\tA\ntres\tB\ntrès\tC\nage\tD\n' >pairs
    gives 0 'A B D\n' kmpgrep --ignore-accents --replace-from=pairs <<<'élève très âgé'
}

@test "the filter finds a rare spelling that follows many letters which only start alike" {
    need_accents
    others=$(repeat 80 . | sed 's/\./ю./g')
    for level in sse2 ''; do
        KMPGREP_SIMD=$level prints "${others}ぎ$others\n" 'ぎ\n' -o --ignore-accents ぎ
        KMPGREP_SIMD=$level prints "${others}Vi\xf3\xa0\x84\x80et$others\n" '1\n' -c --ignore-accents Viet
    done
    prints "${others}naÿve naïve$others\n" 'naÿve\nnaïve\n' -o --ignore-accents -e nayve -e naive
    prints "${others}i$others\n" 'i\n' -oi --ignore-accents I
}

@test "of patterns that case and accents make alike, the first gives the replacement" {
    need_accents
    printf 'tres\t1\ntrès\t2\ne\t3\n' >pairs
    prints 'âgÉ TRÈS\n' 'âg3 1\n' -i --ignore-accents --replace-from=pairs
}

@test "marks of one class keep their order, and an accent may come in the next read of an escape" {
    need_accents
    prints_nothing 'ก\xe0\xb9\x88\xe0\xb9\x89\n' --ignore-accents $'ก\xe0\xb9\x89\xe0\xb9\x88'
    for size in 5 6 7 8; do
        prints 'x caf%65%CC%81' 'caf%65%CC%81\n' --buffer-size=$size -o --also-encoded --ignore-accents cafè
    done
}

@test "a list may have the empty pattern under -x, or several letters that Latin-1 accents" {
    need_accents
    prints 'á\n' 'á\n' --ignore-accents -x -e a -e ''
    prints 'naÿvé\n' 'naÿvé\n' --ignore-accents -e nayvee -e nayve -e naive
}

@test "more than 30 accents that start a line do not go with its first letter" {
    need_accents
    prints "$(printf '\xcc\x81%.0s' {1..37})x" '74:x\n' -ob --ignore-accents x
}

@test "in a stream, a letter waits for its marks" {
    need_accents
    printf 'कलु' >input
    always 1 '' --multiline --ignore-accents कल
}

@test "a grave accent that starts a line goes with its first letter too" {
    need_accents
    prints '\xcc\x80a\n' '0:\xcc\x80a\n' -ob --ignore-accents a
}

@test "-w looks back over the longest marks of the letter before a match that has as many" {
    need_accents
    local marks
    marks=$(copies 30 '\xf3\xa0\x84\x80') # a variation selector of four bytes
    for gap in 0 50 100 150; do
        printf "%s x${marks}a$marks .${marks}a$marks\n" "$(repeat $((1000 + gap)) .)"
    done >input
    gives 0 '4\n' "$BIN/miniature" --buffer-size=1 --count-matches -w --ignore-accents a < <(cat input)
}
