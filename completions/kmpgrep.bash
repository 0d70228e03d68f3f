# bash completion for kmpgrep
# shellcheck shell=bash

_kmpgrep_options='
    -A -B -C -D -E -F -G -H -I -L -P -R -T -U -V -Z -a -b -c -d -e -f -h -i -j -l -m -n -o -q -r
    -s -v -w -x -z
    --after-context= --algorithm= --alphabet= --around= --basic-regexp --before-context= --binary
    --binary-files= --both-strands --buffer-size= --byte-offset --color --colour --compare
    --context= --count --count-matches --decompress --dereference-recursive --devices=
    --directories= --dot --encoding= --exclude= --exclude-dir= --exclude-from= --extended-regexp
    --fasta --file= --files-with-matches --files-without-match --fixed-strings --group-separator=
    --help --hex --ignore-case --include= --initial-tab --invert-match --label= --line-buffered
    --line-number --line-regexp --max-count= --modulus= --multiline --no-filename
    --no-group-separator --no-ignore-case --no-messages --null --null-data --offsets
    --only-matching --overlapping --perl-regexp --quiet --recursive --regexp= --silent
    --suffix-prefix --tables --text --threads= --trace --version --with-filename --word-regexp'

_kmpgrep() {
    local current=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} words
    # bash makes three words of --option=value.
    if [[ $current == = ]]; then
        current=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    elif [[ $option == --colo*r ]]; then
        option=
    fi

    case $option in
    -a | --algorithm) words='auto naive mp kmp dfa nfa bm bm2 rk ac' ;;
    -d | --directories) words='read recurse skip' ;;
    -D | --devices) words='read skip' ;;
    --binary-files) words='binary text without-match' ;;
    --color | --colour) words='always never auto' ;;
    --encoding) words=$(iconv -l | tr -d /) ;;
    *) [[ $current == -* ]] && words=$_kmpgrep_options ;;
    esac
    # With no words, bash falls back on file names.
    mapfile -t COMPREPLY < <(compgen -W "${words-}" -- "$current")
    [[ ${COMPREPLY[0]-} != *= ]] || compopt -o nospace 2>/dev/null
}

complete -o default -F _kmpgrep kmpgrep
