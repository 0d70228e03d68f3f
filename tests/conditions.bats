#!/usr/bin/env bats
# --and, --not, --per-file and -S.
load helper

LOG='disk full\ndisk ok\nnet full\nfull disk, ok\nDISK FULL\n'

@test "a line must have one of each --and, and none of any --not" {
    finds "$LOG" 'disk full\nfull disk, ok\n' disk --and=full
    always 0 'disk full\n' disk --and=full --not=ok
    always 0 'disk full\nnet full\n' full --and=$'disk\nnet' --not=,
    always 0 'disk full\nDISK FULL\n' -i disk --and=full --not=OK
    always 0 'net full\nDISK FULL\n' '' --not=disk
    always 1 '' disk --and=net
    always 1 '' -w disk --and=ful
}

@test "-v selects the lines that the whole condition does not" {
    finds "$LOG" '2:disk ok\n3:net full\n4:full disk, ok\n5:DISK FULL\n' -vn disk --and=full --not=ok
    always 0 '4\n' -vc disk --and=full --not=ok
}

@test "a line's matches are those of the main and the --and patterns" {
    finds "$LOG" 'disk\nfull\nfull\ndisk\n' -o disk --and=full
    always 0 '4\n' --count-matches disk --and=full
    always 0 '1:1:disk full\n4:1:full disk, ok\n' --column disk --and=full
}

@test "conditions hold across a line that is far longer than any buffer" {
    { printf left && repeat "$(scaled 40000000)" . && printf 'right\nleft\nright\n'; } >input
    gives 0 '1\n' within 32 kmpgrep -c left --and=right < <(cat input)
    gives 0 '1\n' within 32 kmpgrep -c left --not=right input
    memory_was_enough
}

@test "there may be 32 conditions" {
    seq -s ' ' 100 132 >input
    always 0 '1\n' -c 100 --and={101..132}
    refuses 32 100 --and={101..132} --not=x input
}

@test "--per-file asks about whole files" {
    printf 'open\nclose\n' >both
    printf 'open\n' >one
    gives 0 'both\n' kmpgrep -l --per-file open --and=close both one
    gives 0 'one\n' kmpgrep -l --per-file open --not=close both one
    gives 0 'one\n' kmpgrep -L --per-file open --and=close both one
    gives 1 '' kmpgrep -l open --and=close both one
    gives 1 '' kmpgrep -q --per-file open --not=close both
    gives 0 'both\n' kmpgrep -l --per-file --hex 6f70 --and='0a 6?' both one
    printf 'open c\0l\0o\0s\0e\0' >wide
    gives 0 'wide\n' kmpgrep -l --per-file --wide open --and=close wide one
    refuses 'needs -l, -L or -q' --per-file open both
    refuses --per-file --hex 6f --and=70 both
}

@test "--per-file does not vouch for a file that it could not read to the end" {
    need_format gzip
    { echo open && seq 100000 && echo close; } | gzip | head -c 50000 >cut.gz
    gives 2 '' kmpgrep -l --decompress --per-file open --not=close cut.gz
}

@test "under --by-record the conditions are about a record" {
    finds '>a\nAAC\nCGG\n>b\nAACC\n' '>a\nAAC\nCGG\n' --fasta --by-record AACC --and=CCGG
    always 0 '>b\nAACC\n' --fasta --by-record AACC --not=GG
    refuses --by-record --fasta AACC --and=GG input
}

@test "-S ignores case unless a pattern has a capital, and the last option wins" {
    finds 'été\nÉté\n' 'été\nÉté\n' -S été
    always 0 'Été\n' -S Été
    always 1 '' -S été --and=É
    always 0 'été\nÉté\n' -S -i Été
    always 0 'Été\n' -i -S Été
    always 0 'été\n' -S --no-ignore-case été
}

@test "a frequent pattern with a rare --and takes about the work of the rare one" {
    need_valgrind
    { yes 'the quick brown fox jumps over the lazy dog' | head -n 200000 && echo the zebra; } >input
    gives 0 '1\n' counted kmpgrep -j1 -c zebra input
    gives 0 '1\n' counted kmpgrep -j1 -c the --and=zebra input
    { read -r alone && read -r together; } <.work
    ((together < 2 * alone))
}

@test "lines of a rare pattern that are far apart are each asked about" {
    { echo 'rare often' && yes often | head -n 9999 && echo 'rare often' && echo rare; } >input
    gives 0 '1:rare often\n10001:rare often\n' kmpgrep -n rare --and=often input
    gives 0 '10002:rare\n' kmpgrep -n rare --not=often input
}

@test "a condition that cannot be compiled is refused" {
    need_accents
    refuses 'only accents' --ignore-accents a --and=$'\xcc\x81' /dev/null
}

@test "-S sees a capital in hex with wildcards" {
    gives 0 '0\n' kmpgrep -S --hex '61 ?? 63' <<<A-C
    gives 1 '' kmpgrep -S --hex '61 ?? 43' <<<A-C
}

@test "--per-file ends as soon as the answer is known, and does not join records" {
    gives 0 '(standard input)\n' kmpgrep --per-file -l a --and=b < <(yes ab)
    gives 1 '' kmpgrep --per-file -l a --not=b < <(yes b)
    printf '>a\nAC\n>b\nGT\nTG' >input
    gives 1 '' kmpgrep --fasta --per-file -l ACGT input
    gives 0 'input\n' kmpgrep --fasta --per-file -l AC --and=TTG input
    gives 0 'input\n' kmpgrep --fasta --circular --per-file -l CA --and=GG input
    echo a >one && echo b >two
    gives 1 '' kmpgrep --per-file -l a --and=b one two
}

@test "--per-file counts a match that only the end of the input settles" {
    printf 'a b' >input
    gives 0 'input\n' kmpgrep --per-file --multiline -lw a --and=b input
    gives 0 'input\n' kmpgrep --per-file -l --also-encoded 'a b' input
    printf 'x aHVudGVyMg' >input
    gives 0 'input\n' kmpgrep --per-file --multiline -l --also-encoded x --and=hunter2 input
}

@test "--per-file stops reading at the first --not, or once all that is wanted has come" {
    need_gnu timeout
    gives 1 '' timeout 20 kmpgrep --per-file -q absent --not=y < <(yes)
    gives 0 '' timeout 20 kmpgrep --per-file -q y --and=y < <(yes)
    printf 'key\nabcd' >input
    gives 0 'input\n' kmpgrep --per-file -l --multiline --also-encoded key --and=abcd input
    gives 1 '' kmpgrep --per-file -l --multiline --also-encoded key --not=abcd input
}

@test "a condition's pattern may be longer than the main one, empty, or all NULs" {
    prints '>s\nAC\nGTT\nGCA\nTT\n' '1\n' --buffer-size=2 --fasta --by-record -c --iupac AC --and=CGTNGCATT
    finds 'a LONG word\n' '1\n' -cw a --and='LONG word'
    prints 'ab\n' '1\tb\n3\t\n1\ta\n' --count-patterns b --and= --and=a
    prints 'ab\n' '3\t\n1\tb\n1\ta\n' --count-patterns -e '' -e b --and=$'a\n'
    need_gnu truncate
    echo a >input && truncate -s 20M input
    gives 0 'input\n' kmpgrep --per-file -l --hex 61 --and=0000 input
    gives 0 'input\n' "$BIN/miniature" -j2 --per-file -l --hex 61 --and="$(repeat 20000 0)" input
}

@test "-S sees no capital in a byte beyond ASCII of the C locale" {
    LC_ALL=C prints 'A\n' 'A\n' -S -e $'\xc9' -e a
}

@test "--per-file counts a match that ends the input in what could start an escape" {
    printf 'x abcd%%' >input
    gives 0 'input\n' kmpgrep --per-file --multiline -l --also-encoded x --and=abcd% input
}

@test "conditions hold on lines that lie far apart, with matches of the others between them" {
    awk 'BEGIN {
        for (i = 1; i <= 9000; i++)
            print (i % 97 < 2 ? "rare " : "") i (i % 3 ? " often" : "") (i % 5 ? "" : " never")
    }' >input
    grep rare input | grep often | grep -v never >expected
    (($(wc -l <expected) > 90))
    kmpgrep rare --and=often --not=never input | cmp - expected
    kmpgrep often --and=rare --not=never input | cmp - expected
}

@test "a condition may have the empty pattern, which is no match to count" {
    prints 'disk\nfull\ndisk full\n' '3\n' --count-matches disk --and=$'\nfull'
    gives 0 '2\n' kmpgrep -c disk --and=$'\nnet' input
}

@test "--per-file does not vouch for sequences that are bad further on" {
    printf '@r\nACGT\n+\nIIII\nno header\n' >input
    gives 2 '' kmpgrep --fasta -l --per-file ACG --not=TTT input
    said "a FASTQ record must start with '@'"
}
