#!/usr/bin/env bats
# FASTA and FASTQ.
load helper

# Usage: bed 'ID START END PATTERN STRAND'...
bed() {
    printf '%s\n' "$@" | awk '{ printf "%s\\t%s\\t%s\\t%s\\t0\\t%s\\n", $1, $2, $3, $4, $5 }'
}

@test "occurrences cross line wraps and overlap, but never cross records" {
    finds '>one AAA\nCA\nAA\nA\n>two\nAAC\n' "$(bed 'one 1 4 AAA +' 'one 2 5 AAA +')" --fasta AAA
}

@test "CRLF, blank lines, trailing blanks, empty records and a byte-order mark" {
    finds '\xef\xbb\xbf\r\n>empty\r\n>b\tnote\r\nAC \r\n\r\nGT' "$(bed 'b 1 3 CG +')" --fasta CG
    misses '' --fasta A
}

@test "a header that cat has glued to a sequence starts a record" {
    finds '>a\nAC>b x\nGAC\n' "$(bed 'a 0 2 AC +' 'b 1 3 AC +')" --fasta AC
}

@test "a quality line may start with @ or +, and is not searched" {
    finds '@r1\nACGT\n+r1\n@ACG\n@r2\n\n+\n\n@r3\nAC\nG\n+\n+A\n@\n' \
        "$(bed 'r1 0 3 ACG +' 'r3 0 3 ACG +')" --fasta ACG
}

@test "--both-strands reports forward coordinates, and a palindrome twice" {
    finds '>s\nAACCGTT\n' "$(bed 's 0 3 AAC +' 's 3 5 CG +' 's 3 5 CG -' 's 4 7 AAC -')" \
        --fasta --both-strands -e AAC -e CG
    refuses 'needs --fasta' --both-strands A
}

@test "motifs that share a needle keep their order, however far apart they are in the list" {
    {
        printf 'first,AACC\nAACC\n'
        for i in {1..40}; do echo "filler$i,TTTTT"; done
        printf 'first,AACC\nAACC,AACC\nother,GGTT\nlast,AACC\n'
    } >list
    gives 0 'first\t+\nAACC\t+\nother\t-\nlast\t+\n' cut -f4,6 \
        < <(kmpgrep --fasta --both-strands -f list <<<$'>r\nAACC')
}

@test "complements cover the IUPAC letters and RNA, and keep case" {
    finds '>s\nNWSdhbvKMRYacGT\n' "$(bed 's 0 15 ACgtRYKMbvdhSWN -')" \
        --fasta --both-strands ACgtRYKMbvdhSWN
    finds '>s\nGUUAAC\n' "$(bed 's 0 3 AAC -' 's 3 6 AAC +')" --fasta --both-strands AAC
    finds '>s\nUAC\n' "$(bed 's 0 3 GUA -')" --fasta --both-strands GUA
}

@test "-i, --count-matches, -m, -l and -q" {
    finds '>s\nacG\n' "$(bed 's 0 3 ACG +' 's 0 3 acg +')" --fasta -i -e ACG -e acg
    finds '>s\nAAAA\n>t\nTTT\n' '5\n' --fasta --both-strands --count-matches AA
    finds '>s\nAAAA\n' "$(bed 's 0 2 AA +')" --fasta -m1 AA
    gives 0 'input\n' kmpgrep --fasta -l AA input /dev/null
    gives 0 '' kmpgrep --fasta -q AA input
    refuses '--fasta does not go with -v' --fasta -v A
}

@test "several files still give plain BED, and blank lines in a list are no patterns" {
    printf '>s\nAC\n' >a
    printf 'AC\n\n' >motifs
    gives 0 "$(bed 's 0 2 AC +' 's 0 2 AC +')" kmpgrep --fasta -f motifs a a
    gives 0 "$(bed 'a:s 0 2 AC +')" kmpgrep --fasta -H AC a
}

@test "bad input is refused with its line number" {
    rejects() { printf %b "$1" >input && always 2 '' --fasta TTT && said "$2"; }
    rejects '\nACGT\n' 'line 2: not FASTA or FASTQ'
    rejects '>s\nAC\x01\n' 'line 2: not FASTA or FASTQ'
    rejects '@r\nAC\n+\nII\n@s\nAC\n+\nI' 'line 5: the FASTQ record that starts here is cut short'
    rejects '@r\nAC\n' 'line 1: the FASTQ record'
    refuses 'line 1: the FASTQ record' --fasta -l --per-file -e AC --and TTT input
    rejects '@r\nAC\n@s\nAC\n' "line 3: a FASTQ record lacks its '+' line"
    rejects '@r\nAC\n+\nIII\n' 'line 4: a FASTQ record'
    rejects '@r\nAC\n+\nII\nAC\n' "line 5: a FASTQ record must start with '@'"
    rejects ">$(repeat 70000 x)" 'line 1: a record'
}

@test "E. coli K-12 has all its sites, on the rows that seqkit gives" {
    genome=/usr/share/doc/ragout/examples/E.Coli/references/MG1655-K12.fasta.gz
    [[ -e $genome ]] || skip "ragout-examples is not here"
    gzip -dc $genome >genome.fa
    gives 0 '645\n' kmpgrep --fasta --count-matches GAATTC genome.fa
    gives 0 '499\n' kmpgrep --fasta --count-matches GCTGGTGG genome.fa
    gives 0 '711\n' kmpgrep --fasta --count-matches AAAAAAA genome.fa
    gives 0 '1008\n' kmpgrep --fasta --count-matches --both-strands GCTGGTGG genome.fa
    need seqkit
    kmpgrep --fasta --both-strands -e GCTGGTGG -e GAATTC genome.fa | sort >got
    seqkit locate --bed -p GCTGGTGG -p GAATTC genome.fa | sort | cmp - got
}

@test "a list in FASTA form has one pattern a record, named by its header" {
    printf '\n;primers\n>fwd\t27F \r\nAC\r\nGT\r\n>same\nACGT\n>same\nAC GT\n>\nTT\n' >primers.fa
    finds '>s\nACGTT\n' 's\t0\t4\tfwd 27F\t0\t+\ns\t0\t4\tsame\t0\t+\ns\t3\t5\tTT\t0\t+\n' \
        --fasta -f primers.fa
    said_nothing
    printf '>a\nAC\n>b\n>c\nGT\n' >primers.fa
    refuses 'primers.fa: line 3: this record has no sequence' --fasta -f primers.fa input
}

@test "a pattern's spaces are dropped, and one that cannot be sequence gets a warning" {
    finds '>s\nGCTGGTGG\n' "$(bed 's 0 8 GCTGGTGG +')" --fasta ' GCT GGT GG'
    said_nothing
    printf 'GCT\t\n \t\nGG/TGG\n' >motifs
    always 0 "$(bed 's 0 3 GCT +')" --fasta -f motifs
    said "motifs:3: warning: a pattern with '/' in it cannot match"
    always 1 '' --fasta "5'-GCT"
    said "warning: a pattern with '5' in it"
    always 1 '' --fasta -s "5'-GCT"
    said_nothing
}

@test "case is ignored in sequences, unless an option says otherwise" {
    finds '>s\nACGTacgt\n' 's\t0\t3\tACG\t0\t+\ns\t4\t7\tACG\t0\t+\n' --fasta ACG
    finds '>s\nACGTacgt\n' 's\t2\t5\tGTA\t0\t+\tGTa\n' --fasta -o GTA
    finds '>s\nACGTacgtACGTACGTACGTacgt\n' '6\tacg\n5\tTAC\n' --fasta --count-patterns -e acg -e TAC
    finds '>s\nACGTacgt\n' '2\n' --fasta --count-matches -S acg
    for option in --no-ignore-case -S; do
        finds '>s\nACGTacgt\n' '1\n' --fasta --count-matches $option ACG
        said_nothing
    done
}

@test "on both strands a degenerate primer stands for its bases, but a gap is still a gap" {
    printf '>s\nGTGCCAGCNNN\n' >input
    gives 0 '1\tGTGYCAGC\n2\tNNN\n' kmpgrep --fasta --both-strands --count-patterns \
        -e GTGYCAGC -e NNN input
    said_nothing
    gives 1 '' kmpgrep --fasta --both-strands -a bm GTGYCAGC input
    said 'try --iupac'
}

@test "a miss gets a hint about IUPAC letters" {
    misses '>s\nACGT\n' --fasta AYG
    said 'try --iupac'
    misses '>s\nACGT\n' --fasta cgu
    said 'try --iupac'
    for pattern in AAA EFRY; do
        misses '>s lower\nACGT\n' --fasta $pattern
        said_nothing
    done
}

@test "the numbers of sequence lines and the comments before a record are no bases" {
    finds '; about\n;\n>s\n        1 acgtac gt\n 9 aacc 12\n13gg-*t\n' \
        "$(bed 's 6 10 gtaa +' 's 11 16 cgg-* +')" --fasta -e gtaa -e 'cgg-*'
}

@test "a record with no name is named by its line" {
    finds '>\nAC\n> \r\nAC\n' "$(bed 'unnamed_line_1 0 2 AC +' 'unnamed_line_3 0 2 AC +')" --fasta AC
    need bedtools
    kmpgrep --fasta AC input | bedtools merge >merged
    same "$(wc -l <merged)" 2
}

@test "tabs, numbers and comment lines within a record are no bases" {
    finds '>\tr\tx\nA0C\t9\n;GG\n0 GT\n' "$(bed 'r 0 4 ACGT +')" --fasta ACGT
}

@test "a FASTQ record that is nearly of the common kind is read as any other" {
    local row record
    row=$(bed 'r 1 3 CG +')
    for record in '@r\nACG\r\n+\r\nIII\r\n' '@r\nACG\n+r\r\nIII\n' '@r\nACG\n+\nIII\r\n' '@r\nACG\n+\nII\nI\n' \
        '@r\nACG \n+\nIII\n' '@r\nACG\n+\nI II\n' '@r\nACG\n+\nIII'; do
        gives 0 "$row$row" kmpgrep --fasta CG < <(printf %b "@r\nACG\n+\nIII\n$record")
    done
    for record in '@r\nACG\n+\nIIII\n' '@r\n@CG\n+\nIII\n' '@r\nACG\n+\nI I\n' '@r\nACG\n+'; do
        gives 2 '' kmpgrep --fasta TT < <(printf %b "@r\nACG\n+\nIII\n$record")
        said line
    done
    gives 1 '' kmpgrep --fasta TT < <(printf '@r\n\n+')
    for len in 65536:1 65537:2; do
        printf '@r\nA\n+\nI\n@%s\nA\n+\nI\n' "$(repeat "${len%:*}" n)" >input
        gives "${len#*:}" '' kmpgrep --fasta TT input
    done
}

@test "-m counts the two strands of a site apart, and a record's last CR is its line end" {
    finds '>s\nACGT\n' "$(bed 's 1 3 CG +')" --fasta --both-strands -m1 CG
    finds '>a\nAC\n>b\nAC\n>c\nAC' '>a\nAC\n' --fasta --by-record -m1 AC
    finds '>a\rAC\r' '>a\rAC\r' --fasta --by-record AC
    finds '>s\nTAA\n' "$(bed 's 0 3 UTA -')" --fasta --both-strands UTA
}

@test "a search that ends within a record leaves nothing over for the next file" {
    printf '>b\nGGGG\n>c\nGGGG\n' >two
    printf '>a\nACGT\n>b\nACGT%s\n' "$(repeat 999 T)" >one
    gives 0 'one:1\ntwo:0\n' kmpgrep -j1 --buffer-size=100 --fasta --by-record -m1 -c ACGT one two
}

@test "what a cut or bad record has so far is searched, and its message has the right line" {
    printf '@a\nAC\n+\nII\n@b\nAC\n+\nII\n@c\nAC+G' >input
    always 2 "$(bed 'a 0 2 AC +' 'b 0 2 AC +' 'c 0 2 AC +')" --fasta AC
    said 'line 9: '
    printf '@a\nTAG+CA@+TA' >input
    always 2 "$(bed 'a 0 2 TA +' 'a 8 10 TA +')" --fasta TA
    printf '@a\nACGT\n+\nII\x01\n@b\n' >input
    gives 2 "$(bed 'a 0 4 ACGT +')" kmpgrep --fasta --edits=1 ACGT input
    printf '@a\nGGACGT\n+\nIIIIIII\n' >input
    gives 2 "$(bed 'a 2 6 ACGT +')" kmpgrep --fasta --edits=1 ACGT input
    echo junk >junk
    gives 2 "$(bed 'a 2 6 ACGT +')" kmpgrep --fasta ACGT junk input
    said 'junk: line 1: not FASTA' 'input: line 4: '
}

@test "a record's name may have 64 KiB, and no more" {
    name=$(repeat 64K n)
    prints "@$name\nA\n+\nI\n" '1\n' --fasta --count-matches A
    printf '@%s\nA\n+\nI\n' "x$name" >input
    gives 2 '0\n' kmpgrep --fasta --count-matches A input
    said 'longer than 64 KiB'
}

@test "-o shows the bases as they stand, after another file and wherever a chunk ends" {
    printf '>s\nvyVM\n' >input
    always 0 's\t0\t1\tV\t0\t+\tv\ns\t2\t3\tV\t0\t+\tV\n' --fasta -o -e V -e yKWT
    printf '>a\nCCCCAC' >one
    printf '>b\nAC\n' >two
    gives 0 "$(bed 'a 4 6 AC +' 'b 0 2 AC +')" kmpgrep --fasta AC one two
    prints '>s\nAU\n' "$(bed 's 0 1 T -' 's 1 2 T +')" --fasta --both-strands --iupac -e AGAGA -e CCC -e GAA -e T -e GTG
}

@test "the hint about IUPAC letters needs nine letters in ten to be bases" {
    prints_nothing '>s\nAAAAAAAAAAZ\n' --fasta ANG
    said '--iupac'
    prints_nothing '>s\nAAAAAAAAAZ\n' --fasta ANG
    said_nothing
    printf '>s\n%s\n' "$(repeat 40 A)" >input
    gives 1 '' kmpgrep --fasta --buffer-size=2 ANG input
    said '--iupac'
}

@test "a FASTQ record of the common kind counts four lines, and a bad file leaves no record for the next" {
    printf '@a\nAC\n+\nII\n@b\nAC\n+\nII\n@c' >input
    gives 2 '' kmpgrep --fasta --by-record GG input
    said 'line 9: '
    printf '@s0\nCCGT\nCCG' >short
    printf '>t\nG\n' >whole
    gives 2 "$(bed 's0 2 3 G +' 's0 6 7 G +' 't 0 1 G +')" kmpgrep --fasta --circular -e G -e GTTTTTTTTTTTT short whole
}
