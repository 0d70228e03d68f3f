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
