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

@test "every matcher finds the same at any cuts" {
    [[ $UTF8_LOCALE == C.UTF-8 ]] || skip "the C.UTF-8 locale is not here"
    holds matchers 6000
    holds loose 150
    holds escapes 1500
}

@test "the parsers take any bytes" {
    for target in fasta hex patterns colors; do holds $target 1500; done
}

@test "the decoders take any bytes, at any cuts" {
    need_format gzip
    for encoding in SHIFT_JIS GB18030 EUC-JP BIG5 CP1258 ISO-2022-JP; do
        kmpgrep --encoding=$encoding '' <<<a || skip "iconv lacks $encoding"
    done
    holds decoding 1500
}
