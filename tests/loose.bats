#!/usr/bin/env bats
# Wildcards, mismatches, circular and whole records, UTF-16 within binary data, and accents.

load helper

# As finds, for the algorithms that take wildcards and mismatches.
finds_loosely() {
    # shellcheck disable=SC2034 # finds reads them
    local ALGORITHMS=(auto naive nfa) SANITIZED=''
    finds "$@"
}

unpack_genome() {
    local genome=/usr/share/doc/ragout/examples/E.Coli/references/MG1655-K12.fasta.gz
    need seqkit
    [[ -e $genome ]] || skip "ragout-examples is not here"
    gzip -dc $genome >genome.fa
}

@test "a question mark is any half of a byte, and matches print as they are found" {
    finds_loosely '\x48\x8b\0\x24\x48\x8b\n\x34' '488b0024\n' -o --hex '48 8b ?? 2?'
    finds_loosely 'abac' '0:6162\n2:6163\n' --hex -e 6162 -e '61 6?'
    finds_loosely 'abac' '1\t6162\n2\t616?\n' --count-patterns --hex -e 6162 -e '61 6?'
    finds_loosely 'abcxbc' '616263\n786263\n' -o --hex --mismatches=1 616263
}

@test "the holes of a sparse file are read if a loose pattern can match them" {
    need_gnu truncate
    # Holes are skipped only in a file that is split, as the miniature's are from 12 KiB.
    truncate -s 1M input
    gives 0 '524288\n' "$BIN/miniature" -j2 --count-matches --hex '0? ??' input
    gives 0 '524288\n' "$BIN/miniature" -j2 --count-matches --hex --mismatches=1 '00 01' input
}

@test "IUPAC letters stand for bases, but an N in the sequence is no base" {
    finds_loosely '>s\nAUNRa\n' 's\t0\t1\tR\t0\t+\ns\t3\t4\tR\t0\t+\n' --fasta --iupac --no-ignore-case R
    finds_loosely '>s\nAUNRa\n' 's\t1\t3\tTN\t0\t+\n' --fasta --iupac TN
    finds_loosely '>s\nNRa\n' 's\t0\t1\tN\t0\t+\ns\t2\t3\tN\t0\t+\n' --fasta --iupac -i N
}

@test "mismatches are BED's score, and do not bridge records" {
    finds_loosely '>a\nAC\n>b\nTACCT\n' 'b\t1\t5\tACGT\t1\t+\n' --fasta --mismatches=1 ACGT
    finds_loosely '>s\nTTG\n' 's\t0\t3\tAAA\t1\t-\n' --fasta --mismatches=1 --both-strands AAA
}

@test "--mismatches=0 lets A pair with T or U at each place, with any algorithm" {
    finds '>s\nGTUGUT\n' 's\t0\t3\tAAC\t0\t-\ns\t3\t6\tAAC\t0\t-\n' \
        --fasta --mismatches=0 --both-strands -e GGT -e AAC
    misses '>s\nGTUGUT\n' --fasta --both-strands AAC
}

@test "a circular record is gone round once" {
    finds '>a\nGTAC\n>b\nGTT\n' 'a\t2\t6\tACGT\t0\t+\n' --fasta --circular ACGT
    finds '>s\nAC\n' 's\t0\t4\tACAC\t0\t+\n' --fasta --circular -e ACAC -e CACA
}

@test "E. coli has the sites that seqkit locate gives with -d, -m and -c" {
    unpack_genome
    as_seqkit() {
        kmpgrep --fasta --both-strands "${@:3}" "$1" genome.fa | cut -f1-3,6 | sort >got
        [[ -s got ]]
        seqkit locate --bed "$2" -p "$1" genome.fa | cut -f1-3,6 | sort | cmp - got
    }
    as_seqkit GTGYCAGCMGCCGCGGTAA -d --iupac
    as_seqkit AGAGTTTGATCA -m2 --mismatches=2
    as_seqkit GTATTTTTCAGCTTTTCATT -c --circular
}

@test "many guides with mismatches are found by hash as naive finds them" {
    unpack_genome
    head -n 300 genome.fa >input
    sed -n '2,201p' input | cut -c 11-30 | sed 's/^\(...\)./\1A/' >guides
    kmpgrep --fasta --both-strands --mismatches=2 -a naive -f guides input >expected
    (($(wc -l <expected) >= 200))
    kmpgrep --fasta --both-strands --mismatches=2 -f guides input | cmp - expected
    "$BIN/miniature" -j3 --fasta --both-strands --mismatches=2 -f guides input | cmp - expected
}

@test "--by-record prints records as they are, and counts them" {
    local input='>a x\r\nAC\r\nGT\r\n\r\n>b ACGT\nTT\n>c\nACGT'
    finds "$input" '>a x\r\nAC\r\nGT\r\n\r\n>c\nACGT\n' --fasta --by-record CG
    finds "$input" '>b ACGT\nTT\n' --fasta --by-record -v CG
    finds "$input" '1\n' --fasta --by-record -c -m1 CG
    finds '@a\nAC\n+\n@C\n@b\nGG\n+\nAC\n' '@a\nAC\n+\n@C\n' --fasta --by-record AC
}

@test "--by-record selects the reads that seqkit grep does, and names the line of a bad one" {
    unpack_genome
    sed -n '2,5001p' genome.fa | awk '{ print "@r" NR; print; print "+"; gsub(/./, "@"); print }' >reads
    seqkit grep -sP -p GAATTC reads >expected
    [[ -s expected ]]
    "$BIN/miniature" -j3 --fasta --by-record GAATTC reads | cmp - expected
    printf '@cut\nGAATTC\n' >>reads
    gives 2 "$(<expected)\n" "$BIN/miniature" -j3 --fasta --by-record GAATTC reads
    said 'line 20001'
}

@test "a record of any length is printed in little memory" {
    { echo '>long' && repeat "$(scaled 60000000)" A && echo CG; } >input
    within 32 kmpgrep --fasta --by-record CG input | cmp - input
    TMPDIR=. within 32 kmpgrep --fasta --by-record CG < <(cat input) | cmp - input
    memory_was_enough
}

@test "--wide finds UTF-16LE at any offset, and prints it as UTF-8" {
    finds 'ab\xffa\0b\0' '0\n3\n' --wide ab
    finds '\xff\xc9\0t\0\x3d\xd8\0\xde' 'Ét😀\n' --wide -io 'éT😀'
    finds 'x\0\n\0<\0a\0b\0>\0>\0>\0>\0' '6:<ab>>>\n' --wide -b --around=7 ab
    for around in 3 4 5; do
        finds '1\x002\x003\0a\0b\x004\x005\x006\0' "$( ((around < 4)) && echo 3ab4 || echo 23ab45)\n" --wide --around=$around ab
    done
    # The unit after the match decides, and it may come in two reads.
    finds 'a\0b\0\x36\x04 \0a\0b\0\x14\x20' '8\n' --wide -w ab
    # These differ as the cases of an ASCII letter do, in one byte.
    misses '\x61\x04' --wide -i 'с'
    gives 1 '' kmpgrep secret < <(printf '\x7fELF\0\0\0\x01\x90\x91\x92s\0e\0c\0r\0e\0t\0')
    said --wide
}

@test "--ignore-accents finds all spellings, with their marks and at their offsets" {
    need_accents
    finds 'ete été e\xcc\x81te\xcc\x81 ÉTÉ\n' '0:ete\n4:été\n10:e\xcc\x81te\xcc\x81\n' -ob --ignore-accents été
    finds 'ÉTÉ\n' 'ÉTÉ\n' -ix --ignore-accents ete
    misses 'e\xcc\x81te te\xcc\x81s\n' -w --ignore-accents te
    finds "e\\xcc\\x81$(repeat 200 x)\\n\\n" '1\n' -c --ignore-accents e
    finds "e\\xcc\\x81$(repeat 200 x)\\n\\n" '2:\n' -vn --ignore-accents e
    misses '각\n' --ignore-accents 가
    gives 1 '' kmpgrep été < <(printf 'e\xcc\x81te\xcc\x81\n')
    said --ignore-accents
}

@test "bad loose patterns are refused, with what and where" {
    refuses "'X' at position 3 of ACXT" --fasta --iupac ACXT /dev/null
    refuses 'less than 2' --fasta --mismatches=2 -e ACGT -e AC /dev/null
    refuses 'less than 2' --hex --mismatches=2 '61 ?2' /dev/null
    refuses "'?' at position 4 is half a byte" --hex '61 ?' /dev/null
    refuses 'wildcards alone' --hex '?? ??' /dev/null
    refuses 'use auto, naive or nfa' -a kmp --hex '6?' /dev/null
    refuses 'no wildcards' --tables --hex '6?'
    refuses 'needs --fasta' --by-record abc /dev/null
    refuses 'not UTF-8' --wide $'\xff' /dev/null
    LC_ALL=C refuses 'UTF-8 locale' --ignore-accents a /dev/null
    need_accents
    refuses 'only accents' --ignore-accents $'\xcc\x81' /dev/null
}

@test "signatures that start with padding cost no more than others in a padded file" {
    need_valgrind
    { repeat 100000 '\0' && printf 'x1234' && repeat 100000 '\0'; } >input
    seq -f '0101010101010101 ?? 313233%02.0f' 20 99 >plain
    seq -f '0000000000000000 ?? 313233%02.0f' 20 99 >padded
    gives 1 '0\n' counted kmpgrep -j1 --count-matches --hex -f plain input
    gives 0 '1\n' counted kmpgrep -j1 --count-matches --hex -f padded input
    { read -r plain && read -r padded; } <.work
    echo "$plain instructions without padding, $padded with it"
    ((padded < 2 * plain))
}

@test "without a vector shuffle, many signatures with short runs cost little more than a few" {
    need_valgrind
    { seq 50000 && repeat 300000 '\0' && printf 'q1 x'; } >input
    seq -f '0000 ?? 71%02.0f ?? 78' 20 99 >many
    seq -f '0000 ?? 71%02.0f ?? 78' 31 38 >few
    export KMPGREP_SIMD=scalar
    gives 0 '1\n' counted kmpgrep -j1 --count-matches --hex -f few input
    gives 0 '1\n' counted kmpgrep -j1 --count-matches --hex -f many input
    { read -r few && read -r many; } <.work
    echo "$few instructions for a few, $many for many"
    ((many < 3 * few))
}
