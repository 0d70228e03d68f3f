#!/usr/bin/env bats
# The options that grep lacks do what a brute-force model of the man page does.
load helper

# Usage: agrees_with_model PROGRAM SEED CASES MAX_TEXT_LEN
agrees_with_model() {
    need python3
    python3 -c 'import gzip, lzma, sys; sys.exit(sys.version_info < (3, 10))' ||
        skip "Python 3.10 with gzip and lzma is not here"
    need_format gzip
    need_format xz
    python3 -B "$ROOT/tests/oracle/main.py" "$1" "$2" "$(scaled "$3")" --max-text-len="$4"
}

@test "random searches agree with the model" {
    agrees_with_model "$BUILD/kmpgrep" 1 600 400
}

@test "random searches agree with the model on inputs far larger than the buffers" {
    agrees_with_model "$BIN/miniature" 2 120 40000
}
