#!/usr/bin/env bats
# The properties in tests/fuzz hold on seeded random inputs. Each file there states its own.
load helper

# Usage: holds TARGET CASES
holds() {
    local cases
    cases=$(scaled "$2")
    gives 0 "$cases cases hold\n" "$BIN/seeded" "$1" 1 "$cases"
}

@test "output depends on no algorithm, buffer, thread or earlier input" {
    [[ $UTF8_LOCALE == C.UTF-8 ]] || skip "the C.UTF-8 locale is not here"
    holds searcher 8000
}

@test "a search of sequences gives the same on several threads" {
    holds sequences 600
}

@test "every matcher finds the same at any cuts" {
    [[ $UTF8_LOCALE == C.UTF-8 ]] || skip "the C.UTF-8 locale is not here"
    holds matchers 6000
    holds loose 150
    holds escapes 1500
}

@test "the parsers take any bytes" {
    for target in fasta hex patterns colors; do holds $target 1500; done
    holds readers 500
}

@test "the decoders take any bytes, at any cuts" {
    need_format gzip
    for encoding in SHIFT_JIS GB18030 EUC-JP BIG5 CP1258 ISO-2022-JP; do
        kmpgrep --encoding=$encoding '' <<<a || skip "iconv lacks $encoding"
    done
    holds decoding 1500
}

@test "every prefix of compressed data is waited for, and gives a prefix of the text" {
    need_format gzip
    seq 60 >text
    for packer in 'gzip -N' bgzip zstd 'xz -T2 --block-size=100' bzip2 lz4 'lz4 -l'; do
        tool=${packer%% *}
        if ! command -v "$tool" || [[ $VERSION_TEXT != *" ${tool/bgzip/gzip}"* ]]; then continue; fi
        $packer -c text >packed
        cat packed packed >input && cat text text >both
        "$BIN/prefixes" input both
    done
}
