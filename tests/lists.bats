#!/usr/bin/env bats
# Lists of patterns: empty ones, and those that people save from editors and spreadsheets.
load helper

@test "an empty list of contaminants keeps every record" {
    local reads='@a\nAC\n+\nII\n@b\nGG\n+\nII\n'
    for list in '' '\n \r\n'; do
        printf %b "$list" >list
        finds "$reads" "$reads" --fasta --by-record -v -f list
        gives 0 '2\n' kmpgrep --fasta --by-record -vc -f list input
        gives 0 'input\n' kmpgrep --fasta --by-record -vl -f list input
        gives 0 '' kmpgrep --fasta --by-record -vL -f list input
        gives 1 '0\n' kmpgrep --fasta --by-record -c -f list input
        gives 1 '' kmpgrep --fasta --by-record -l -f list input
        gives 1 'input\n' kmpgrep --fasta --by-record -L -f list input
    done
}

@test "--json -v with an empty list gives lines with no submatches" {
    printf 'ab\n' >input
    kmpgrep --json -v -f /dev/null input >got
    grep -F '"lines":{"text":"ab\n"}' got | grep -F '"submatches":[]'
}

@test "where nothing can be selected, only grep's own output goes without its counts" {
    printf '>s\nAC\n' >input
    for mode in -F --fasta --hex --multiline; do
        gives 1 '0\n' kmpgrep $mode --count-matches -f /dev/null input
        gives 1 '0\n' kmpgrep $mode --count-matches -m0 AC input
    done
    gives 1 '0\n' kmpgrep --count-matches -v '' input
    printf '\n\n' >blank
    for options in -c -l -L -o -vc -vl -vL -vo -vx '-v --color=always' '-c -m0'; do
        # shellcheck disable=SC2086 # several options
        as_grep $options -f /dev/null input absent
        # shellcheck disable=SC2086
        as_grep $options -s -f blank input
    done
}

@test "a hex list may have dashes, braces, no-break spaces and comments" {
    printf '%b\r\n' '# caf\xe9?' '4C-55-4B # LUKS?' '{ 4C 55 }' '{0x55, 0x4b},' \
        '\xc2\xa04B\xc2\xa053\xe2\x80\xaf' >list
    finds 'LUKS' '0:4c55\n0:4c554b\n1:554b\n2:4b53\n' --hex -f list
    said_nothing
    gives 0 '0\n' kmpgrep --hex '{ 4C-??-4B } # any' input
    gives 0 '0\n' kmpgrep --hex '\x4C-\x55' input
}

@test "hex that means more than a run of bytes is refused" {
    rejects() { printf '00\n%b\n' "$1" >list && refuses "list:2: bad hex pattern: $2" --hex -f list; }
    rejects '{ 4C [10-20] 55 }' "'[' at position 6 starts a jump"
    rejects '4C\xc2\xa0[2-4] 55' "'[' at position 4 starts a jump"
    rejects '{ 4C ( 55 | 56 ) }' "'(' at position 6 belongs to an alternative"
    rejects '55|56' "'|' at position 3 belongs to an alternative"
    rejects '{ 4C ~55 }' "'~' at position 6 is not a hex digit"
    rejects '4C{10-20}55' "'{' at position 3 is not one of a pair"
    rejects '{10-20}55' "'{' at position 1 is not one of a pair"
    rejects '{ 4C 55\n4B }' "'{' at position 1 is not one of a pair"
    rejects '10, -54' "'-' at position 5 does not stand directly between"
    rejects '4C-' "'-' at position 3 does not stand directly between"
    rejects '2-4' "'2' at position 1 is half a byte"
}

@test "--patterns-from takes a list by lines in every mode, however it is saved" {
    printf 'ab\n\ncd' >plain
    printf '\xef\xbb\xbfab\r\ncd\r\n\r\n' >windows
    iconv -f UTF-8 -t UTF-16LE windows >unicode
    for list in plain windows unicode; do
        finds 'ab.c\0d\0' '0:ab\n3:cd\n' --wide --patterns-from=$list
        said_nothing
        gives 0 '0:ab\n1:b.\n' kmpgrep --multiline --patterns-from=$list -e b. input
    done
    gives 1 '' kmpgrep -U --wide --patterns-from=windows input
    gives 0 '0:ab\n3:cd\n' kmpgrep --hex --patterns-from=- <(printf '\xab..\xcd') <plain
    finds 'x\n' 'x\n' --patterns-from=plain
    said 'plain:2: warning: a blank line'
    refuses 'absent: No such file' --patterns-from=absent input
}

@test "--wide -f takes one pattern a line, and with --multiline the file's bytes as one" {
    printf '\xef\xbb\xbfab\r\n\r\ncd\n' >list
    finds 'ab c\0d\0' '0:ab\n3:cd\n' --wide -f list
    said_nothing
    printf 'ab\r\ncd\n' >list
    finds 'ab cd ab\r\ncd\n' '6\n' --wide --multiline -f list
    printf '\xef\xbb\xbfab' >list
    misses 'ab' --wide --multiline -f list
    said_nothing
}

@test "lines that end in blanks get one hint, which names the first" {
    for blank in ' ' '\t' '\xc2\xa0'; do
        printf 'a\r\nb%b\r\nc \r\n' "$blank" >list
        printf 'a\nb\nc\nc \n' >input
        gives 0 'a\nc \n' kmpgrep -f list -f list input
        said 'list:2: hint: this line ends in blanks'
        same "$(wc -l <messages)" 1
    done
    gives 1 '' kmpgrep --wide --patterns-from=list /dev/null
    said 'list:2: hint: '
    for option in -s -U -q; do
        gives 1 '' kmpgrep $option -f list /dev/null
        said_nothing
    done
    printf ' a\r\nb c\n' >list
    gives 1 '' kmpgrep -f list -e 'd ' input
    said_nothing
}

# Usage: with_primers LIST STATUS OUTPUT [OPTION]...
with_primers() {
    printf %b "$1" >primers
    printf '>s\nGCTGGTGGAATTC\n' >input
    gives "$2" "$3" kmpgrep --fasta "${@:4}" -f primers input
}

@test "a list may end some lines in CR and others in CRLF" {
    printf '>a\r\nACG\rT\r>b\r\nGG\r' >motifs
    finds '>s\nACGTGG\n' 's\t0\t4\ta\t0\t+\ns\t4\t6\tb\t0\t+\n' --fasta -f motifs
    printf '>a\r\nACG\r>b\r>c\rGG\r' >motifs
    kmpgrep --fasta -f motifs input >got 2>messages || true
    said 'line 3: this record has no sequence'
}

@test "a primer is named by the cell before it, however the table is saved" {
    local list
    for list in 'fwd\tGCTGGTGG\nrev\tGAATTC' \
        '\xef\xbb\xbffwd,GCTGGTGG\r\n,\r\nrev, GAA TTC\xc2\xa0\r\n' \
        '"Name","Sequence"\n"fwd","GCTGGTGG"\n"rev","GAA\xc2\xa0TTC"\n' \
        'Primer;Seq (5\x27-3\x27);Tm\nfwd;GCTGGTGG;60,5\n;;\nrev;GAATTC;"a;b"\n' \
        '# ordered in May, twice\nMy primers,,\nid,oligo,\nfwd,GCTGGTGG,\nrev,GAATTC,cat\n' \
        'fwd\tGCTGGTGG\tgood, a\nrev\tGAATTC\t\t\n'; do
        with_primers "$list" 0 's\t0\t8\tfwd\t0\t+\ns\t7\t13\trev\t0\t+\n'
        said_nothing
        with_primers "$list" 0 '1\tfwd\n1\trev\n' --count-patterns --iupac
    done
}

@test "a name may hold separators or be left out, and a peptide may have one" {
    with_primers '"a,\t""b""",GCT\nc, d\tGCT\ne;f,GCT\n#1,GCT\n,TTC\nAAT,,\n\t\tGAA\n"CTG"\n' 0 \
        '1\ta, "b"\n1\tc, d\n1\te;f\n1\t#1\n1\tTTC\n1\tAAT\n1\tGAA\n1\tCTG\n' --count-patterns
    said_nothing
    with_primers 'name,sequence\nGATA,MSEQK\n#2,PEPTIDE\n' 1 '0\tGATA\n0\t#2\n' --count-patterns
    said_nothing
    with_primers 'SEQ\t\nMKV LEF\nGCT\n' 0 '0\tSEQ\n0\tMKVLEF\n1\tGCT\n' --count-patterns
    said_nothing
    with_primers 'Sequence\nGCT\n' 0 '1\tGCT\n' --count-patterns
}

@test "a name and a space before a sequence get a warning, and no hint besides" {
    for line in 'fwd GCTGGTGG' '27F GCT GGT GG' 'BamH GCTGG' 'primer 1\xc2\xa0GCTGG' 'GCTGG fwd'; do
        with_primers "\n$line\nAAAA\n" 1 ''
        said 'primers:2: warning: this looks like a name and a sequence' 'NAME<tab>SEQUENCE or NAME,'
        same "$(wc -l <messages)" 1
    done
    with_primers 'GCT GGT GG\nGCT nnk YRY GGT\n' 0 's\t0\t8\tGCTGGTGG\t0\t+\n' -i --iupac
    said_nothing
}

@test "among short sites, a row that is not a name and one sequence is named by its line" {
    rejects() { with_primers "fwd,GCTGGTG\n$1\n" 2 '' && said "primers: line 2: $2"; }
    rejects 'rev,' 'this row has no sequence'
    rejects 'rev\t\t60' 'this row has no sequence'
    rejects 'A1,rev,GAATTCA' 'the sequence is in column 3'
    rejects 'GAATTCA,rev' 'the sequence is in column 1'
    rejects 'rev,GAATTC,"two\nlines"' 'a quote is not closed'
    warns() { with_primers "$1\nfwd,GCT\n" 0 's\t0\t3\tfwd\t0\t+\n' && said "primers:1: warning: $2"; }
    warns '16S,AAAAAAA,CCCCCCC' 'column 3 looks like a sequence too'
    warns 'Nom,Amorce' "'Amorce' is taken as a pattern"
    warns "rev,5'-GAATTC" "a pattern with '5' in it"
}

@test "a sheet is read by what its columns hold" {
    local sheet
    for sheet in 'GCTGGTGG,fwd\nGGTGGAAT,rev' \
        'Order of May\nLab 4,,\n\nWell,Sequence,Name\nA1,GCTGGTGG,fwd\n,,\nA2,GGTGGAAT,rev\nTotal: 2' \
        'Well,Primer name,Bases\nA1,fwd,GCTGGTGG\nA2,rev,GGTGGAAT' \
        'Gene;Oligo;Bases;Tm\rx;fwd;GCT GGT GG;60,5\rx;rev;ggtggaat;61,0\r' \
        'ID\tNote\tSeq\nfwd\t"two\nlines"\t5\x27-GCTGGTGG-3\x27\n# old\t\tGCTGGTGG\nrev\t\tGGTGGAAT\nnew\t\tNA'; do
        with_primers "$sheet" 0 '1\tfwd\n1\trev\n' --count-patterns
        said_nothing
    done
    with_primers 'Gene,Left,Right\n16S,GCTGGTGG,GGTGGAAT\n18S,GAATTC,\nITS,AAAAAAAA,\n' 0 \
        '1\t16S:Left\n1\t16S:Right\n1\t18S:Left\n0\tITS:Left\n' --count-patterns
    with_primers 'Gene,"Left\nprimer",Right\n"16S\r\nV4",GCTGGTGG,GGTGGAAT\n' 0 \
        '1\t16S  V4:Left primer\n1\t16S  V4:Right\n' --count-patterns
    with_primers '16S,GCTGGTGG,GGTGGAAT\n' 0 '1\tGAA\n1\t16S:2\n1\t16S:3\n' --count-patterns -e GAA
    with_primers 'x,GCTGGTGG,GGTGGAAT\nx,,AAAAAAAA' 0 '1\tGCTGGTGG\n1\tGGTGGAAT\n0\tAAAAAAAA\n' \
        --count-patterns
}

@test "a sequence that a sheet's reader skips gets a warning" {
    for row in 'GCTGGTGG,c,FAM-GCTGGTGGAA-BHQ1' '/56-FAM/GCTGGTGGAA,probe' ',use GCTGGTGGAA next' 'GCTGGTGG,c,x\nGCTGGTGG,d,y\n,e,GCTGGTGGAA'; do
        printf 'GCTGGTGG,a\nGGTGGAAT,b\n%b\n' "$row" >primers
        gives 1 '' kmpgrep --fasta -f primers /dev/null
        said 'primers:' 'warning: '
    done
    with_primers 'a,GCTGGTGG\nb,GGTGGAAT\nc,GGTGGAAT\nd,FAM-GGTGGAAT\ne,HEX-GGTGGAAT' 0 '' -q
    said 'primers:4: warning: ' 'more such lines: 1'
}

@test "a short site in another column is not passed over" {
    rejects() { with_primers "$1\n" 2 '' && said "the sequence is in column $2"; }
    rejects 'GAATTC,EcoRI' 1
    rejects 'GAATTC\tECORI' 1
    rejects 'Sequence,Name\nGATC,MboI' 1
    rejects '1,EcoRII,CCWGG' 3
    with_primers 'pair,GCTGGTGG,GAATTC\n' 0 '1\tpair\n' --count-patterns
    said "'GAATTC' is not searched for"
    with_primers 'mutant,GCTGGTGG,HUMAN\nGATA,GAATTC\n' 0 '1\tmutant\n1\tGATA\n' --count-patterns
    said_nothing
}

@test "headers and comments are not searched for, though they could be bases" {
    for head in 'Gene,DNA' 'id,tag' 'Name,Peptide' 'sep=,\r\nName,Sequence' '# old,GAATTC' \
        '# these, and'; do
        with_primers "$head\nfwd,GCTGGTGG\n" 0 '1\tfwd\n' --count-patterns -i --iupac
        said_nothing
    done
    with_primers 'id,GAATTC\n' 0 '1\tid\n' --count-patterns
    with_primers '#old,GAATTC\n' 0 '1\t#old\n' --count-patterns
    said 'primers:1: warning: this row is searched for'
}

@test "patterns keep their places in a long list that has an empty one, and late twins by case" {
    { seq -f 'A%.0f.' 40 && echo && seq -f 'a%.0f.' 39 41; } >list
    gives 0 '1\tA40.\n1\t\n0\ta39.\n1\ta40.\n0\ta41.\n' \
        tail -n 5 < <(kmpgrep -ix --count-patterns -f list <<<$'a40.\n')
}

@test "without a vector shuffle, rare bytes cost at most 1.5 times as much together as apart" {
    need_valgrind
    { seq 300000 && echo qZ && seq 100 && echo '~'; } >input
    export KMPGREP_SIMD=scalar
    for byte in q Z '~'; do
        gives 0 '1\n' counted kmpgrep -j1 --count-matches "$byte" input
    done
    gives 0 '3\n' counted kmpgrep -j1 --count-matches -e q -e Z -e '~' input
    cat .work
    mapfile -t work <.work
    ((2 * work[3] <= 3 * (work[0] + work[1] + work[2])))
}

@test "a large list made from a template is keyed by whole fields" {
    need_valgrind
    awk 'BEGIN { for (i = 0; i < 90000; i++)
        printf "/%d HTTP/1.1\" 200 %d sha256=\n", i % 300, i / 300 }' >list
    awk 'BEGIN { for (i = 10000; i < 30000; i++)
        printf "\"GET /%d HTTP/1.1\" 200 %d sha256=%064d\n", i, i, i }' >input
    gives 1 '0\n' counted kmpgrep -j1 -cf list /dev/null
    gives 1 '0\n' counted kmpgrep -j1 -cf list input
    { read -r compiling && read -r in_all; } <.work
    echo "$compiling instructions to compile, $in_all in all"
    ((2 * in_all < 3 * compiling))
}

@test "a pattern that is a run is not tried all along runs of blanks, tabs or dashes" {
    need_valgrind
    seq -f '%60g' 30000 >blanks
    tr ' ' '\t' <blanks >tabbed
    tr ' ' - <blanks >dashes
    gives 1 '0\n' counted kmpgrep -j1 -c -e 878787 -e 787878 blanks
    gives 1 '0\n' counted kmpgrep -j1 -c -e 000000 -e 787878 blanks
    gives 1 '0\n' counted kmpgrep -j1 -c -e 999999 -e 787878 tabbed
    gives 1 '0\n' counted kmpgrep -j1 -c -e ====== -e 787878 dashes
    cat .work
    mapfile -t work <.work
    for run in 1 2 3; do ((work[run] <= 4 * work[0])); done
}

@test "each rule for telling names from sequences holds at its limit" {
    local list
    for list in 'AC,GAATTC\nx y,GAATTC' 'Gene,RNA\nAC,GAATTC\nx y,GAATTC' 'ID,GAT\nAC,GAATTC\nx y,GAATTC' \
        'Gene,my_probe\nAC,GAATTC\nx y,GAATTC' ';note\nAC,GAATTC\nx y,GAATTC'; do
        with_primers "$list" 0 '1\tAC\n1\tx y\n' --count-patterns
        said_nothing
    done
    with_primers 'ID,GAAT\n' 0 '1\tID\n' --count-patterns
    with_primers 'sep=,x,GAAT\n' 2 ''
    with_primers 'GAAT,gaat\n' 0 '1\tGAAT\n' --count-patterns
    with_primers 'gct ggt ry\n' 1 '0\tgctggtry\n' --count-patterns
    [[ $(<messages) != *'a name and a sequence'* ]]
    with_primers 'fwd GAT\n' 1 '0\tfwdGAT\n' --count-patterns
    [[ $(<messages) != *'a name and a sequence'* ]]
    with_primers 'fwd GAAT\n' 1 '0\tfwdGAAT\n' --count-patterns
    said 'a name and a sequence'
    for name in '#0' '#9' ';1'; do
        with_primers "$name,GAATTC\n" 0 "1\t$name\n" --count-patterns
        said_nothing
    done
    for name in '#/' '#:' ';old'; do
        with_primers "$name,GAATTC\n" 0 "1\t$name\n" --count-patterns
        said 'this row is searched for'
    done
    with_primers 'GAATTC,\nrev,\n' 2 ''
    said 'line 2: this row has no sequence'
}

@test "a sheet's cell that is no sequence gets a warning, unless it is short or repeats the heading" {
    local sheet='Name,Bases\na,GCTGGTGG\nb,GGTGGAAT\nc,GGTGGAAT\n'
    for row in 'd,n/a' 'Name,Bases' ',Total'; do
        with_primers "$sheet$row" 0 '' --count-patterns -q
        said_nothing
    done
    with_primers "${sheet},x GAAT" 0 '' -q
    said "primers:5: warning: 'x GAAT' is not searched for"
    with_primers "${sheet}d,lost" 0 '' -q
    said "primers:5: warning: 'lost' is not searched for"
    with_primers "${sheet}GCTGGTGG,\"d" 0 '' -q
    said 'primers:5: warning: '
}

@test "a sheet's cell may have 31 lines, and a row 256 cells" {
    with_primers "a,\"$(seq 31)\",GCTGGTGG\nb,,GGTGGAAT" 0 '1\ta\n1\tb\n' --count-patterns
    said_nothing
    with_primers "a,\"x\n$(seq 40)\nb,GCTGGTGG\nc,GGTGGAAT" 0 '1\tb\n1\tc\n' --count-patterns
    with_primers "a$(repeat 255 ,)GCTGGTGG\nb$(repeat 255 ,)GGTGGAAT,more" 0 '1\ta\n1\tb\n' --count-patterns
    with_primers "a,GCTGGTGG\nb,GGTGGAAT$(repeat 300 ,)AAAAAAAA" 0 '1\ta\n1\tb\n' --count-patterns
    with_primers 'x,1,GCTGGTGG\n,2,GGTGGAAT' 0 '1\t1\n1\t2\n' --count-patterns
}

@test "hex may have a dash before a prefix, but half a byte before one is refused" {
    gives 0 '0\n' kmpgrep --hex 0x61-0x62 <<<ab
    refuses "'6' at position 3 is half a byte" --hex '\x6\x62' /dev/null
    refuses "'z' at position 4" --hex '?? z' /dev/null
}

@test "a list that a spreadsheet has saved twice over keeps a mark that is inside a line" {
    printf '\xef\xbb\xbf\xef\xbb\xbfa\nb\xef\xbb\xbfc\n' >list
    gives 0 'a\nb\xef\xbb\xbfc\n' kmpgrep --patterns-from=list < <(printf 'a\nbc\nb\xef\xbb\xbfc\n')
}

@test "a list counts as having CR line ends if those are at least as many as its newlines" {
    printf 'a\rb\n' >list
    gives 1 '' kmpgrep -f list /dev/null
    said CR
    printf 'a\rb\nc\n' >list
    gives 1 '' kmpgrep -f list /dev/null
    said_nothing
}

@test "quotes that do not enclose a whole cell stay in it, and blank lines do not change a list's kind" {
    with_primers '"a"b,GAATTC\nc"d",GAATTC\n' 0 '1\t"a"b\n1\tc"d"\n' --count-patterns
    with_primers '"",GAATTC\n' 0 '1\tGAATTC\n' --count-patterns
    with_primers '#note\nx,MSEQK\ny,PEPTIDE\nz,MKVLEF\n' 1 '0\tx\n0\ty\n0\tz\n' --count-patterns
    with_primers 'Nom,Amorce\n\n\n\n\n\n\n\n\nfwd,GCT\n' 0 '' -q
    said "'Amorce' is taken as a pattern"
    with_primers 'a,GCTGGTGG\n# a,GGTGGAAT\nb,AAAAAAAA\n' 0 '1\ta\n0\tb\n' --count-patterns
    with_primers "a,GCTGGTGG\nb,GGTGGAAT,\"x\n$(repeat 40 '\n')\n" 0 '1\ta\n1\tb\n' --count-patterns
}

@test "a sheet's row that starts as a comment does is searched, with a warning" {
    with_primers 'a,GCTGGTGG\n#old,GGTGGAAT\n' 0 '1\ta\n1\t#old\n' --count-patterns
    said 'primers:2: warning: this row is searched for'
}

@test "a list of primers names the line of each thing that is wrong with it" {
    with_primers 'a,GCTGGTGG\nb,"GGTGG\n' 2 ''
    said 'line 2: a quote is not closed'
    with_primers 'a,GCT\nb,\n' 2 ''
    said 'line 2: this row has no sequence'
    with_primers 'GCT\nxyz,\n' 2 ''
    said 'line 2: this row has no sequence'
    with_primers '4"\n' 1 ''
    said "a pattern with '4' in it"
    with_primers '>a\nGCT\n>b\nG?T\n' 0 '' -q
    said 'primers:3: warning: '
    with_primers 'GCT\r\nGCA\r\rG?T' 0 '' -q
    said 'primers:4: warning: '
    with_primers 'GCT\n\xef\xbb\xbfGCA\n' 0 '' -q --text
}

@test "a header counts only at the head of a list, and sep= may name no separator" {
    with_primers 'sep=,\na,GCT\nName,Sequence\n' 0 '1\ta\n0\tName\n' --count-patterns
    with_primers 'sep=;\r\na;GCT\r\n' 0 '1\ta\n' --count-patterns
    with_primers "Name,Note,Sequence\na,x,5' - GCTGGTGG - 3'\nb,y,GGTGGAAT\n" 0 '1\ta\n1\tb\n' --count-patterns
    said_nothing
    with_primers 'Note,Name,Sequence\nx,a,GCTGGTGG\n# a note\ny,b,GGTGGAAT\n' 0 '1\ta\n1\tb\n' --count-patterns
    with_primers 'Note,Name,Sequence\ny,b,GGTGGAAT\n"x,a,GCTGGTGG\nz,c,GTGGAATT\n' 0 '1\tb\n1\tc\n' --count-patterns
    said 'primers:3: warning: '
}

@test "a third of the rows make a list one of bases, and half the letters make no bases" {
    with_primers 'hello\na,GCT\nworld\n' 0 '' -q
    said "'hello' is taken as a pattern"
    with_primers 'm AAAA\n' 1 ''
    said 'looks like a name and a sequence'
    same "$(wc -l <messages)" 1
    with_primers 'GATC,MboI\n' 2 ''
    said 'the sequence is in column 1'
    with_primers 'GATC,XbaZ\nGATC,Xyz\n' 2 ''
    with_primers 'GATC,Xz\n' 2 ''
}

@test "hex in braces needs its closing brace at the end, and a dash needs a byte after it" {
    refuses "'{' at position 1" --hex '{ 61'
    refuses "'{' at position 1" --hex '{ 61 } 62'
    refuses "'-' at position 3" --hex '61-'
    refuses "'0' at position 4 is half a byte" --hex '61 0'
    prints 'a' '0\n' --hex '{61}'
}

@test "a pattern file with a mark gets a hint only if it is text" {
    printf '\xef\xbb\xbfab' >text
    prints_nothing 'x' --multiline -f text
    said 'text: hint: this pattern starts with a byte-order mark'
    prints 'ab' '0\n' --multiline --offsets -f text
    said_nothing
    printf '\xef\xbb\xbfab\0' >binary
    prints 'ab\0' '0\n' --multiline --offsets -f binary
    said 'binary: hint: '
    prints 'ab\0' '0\n' -s --multiline --offsets -f binary
    said_nothing
    printf ab >plain
    prints_nothing 'x' --multiline -f plain
    said_nothing
}

@test "a quote that a sheet does not close within 31 lines belongs to its own line" {
    with_primers 'x\nx\n"a\nGCTGGTGG"",GCTGGTGG\n' 0 '' -q
    said "primers:4: warning: 'GCTGGTGG\"\"' is not searched for"
    with_primers 'x\nx\n"GCTGGTGG\nGTGGAATT\n' 0 '' -q
    said "primers:3: warning: '\"GCTGGTGG' is not searched for"
    printf '"a%sb",GCTGGTGG\n' "$(repeat 31 . | sed 's/\./\\n/g')" >wide
    with_primers "$(<wide)" 0 '1\tb"\n' --count-patterns
}

@test "the empty pattern keeps the place where it was first given" {
    printf '\n.\n\n' >list
    gives 1 '0\t\n0\t.\n' kmpgrep -s --count-patterns -f list /dev/null
}

@test "a lone # is a name, a heading may look almost like bases, and a row needs a sequence" {
    with_primers '#,GAATTC\n' 0 's\t7\t13\t#\t0\t+\n'
    said_nothing
    with_primers 'GATCa,Sequence\np,GAATTC\n' 0 's\t7\t13\tp\t0\t+\n'
    said_nothing
    with_primers ',;name\n' 2 ''
    said 'line 1: this row has no sequence'
}

@test "a sheet's row takes no cell from the row before it" {
    with_primers ',a,GCTGGTGGAATTCGA\n# \n' 1 '0\ta\n' --count-patterns
    with_primers ',,,name\n,,GCTGGTGGAATTCGA\n' 1 '0\tGCTGGTGGAATTCGA\n' --count-patterns
    with_primers 'xgatcGATC\t"\nGCTGGTGGRATTCGA\n' 1 ''
    said "'xgatcGATC' is not searched for"
}

@test "the empty pattern has its row alone too, and counts a line with a CR once under -x" {
    gives 1 '0\t\n' kmpgrep --count-patterns -e '' </dev/null
    prints '\r\n' '1\t\n' -ix --count-patterns -e ''
}

@test "a short pattern is counted once where the automaton hands a list back" {
    local text length expected=6000
    text=$(repeat 6000 a | tee input)
    { printf '%s\n' a aba && seq 100000000000 7919 100023757000; } >list
    for length in {12..100}; do
        echo "${text:0:length}"
        expected=$((expected + 6000 - length + 1))
    done >>list
    gives 0 "$expected\n" "$BIN/miniature" -j1 --count-matches --overlapping -f list input
}
