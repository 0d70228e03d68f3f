# What the tests in a browser share. PAGE_BROWSER is chromium or firefox-esr.
# shellcheck shell=bash

load ../helper

export PLAYGROUND=$ROOT/docs/playground.html

# Usage: browse ACTION...
# It starts on page.html, if that is here.
browse() {
    local first=()
    [[ ! -e page.html ]] || first=(open=page.html)
    python3 -B "$ROOT/tests/page/browse.py" "${PAGE_BROWSER:-chromium}" size=1280:720 "${first[@]}" "$@"
}

need_browser() {
    need "${PAGE_BROWSER:-chromium}"
    need python3
}

# Usage: entering ANSWER...
# Prints the actions that type each and press Enter.
entering() {
    printf 'type=%s key=Enter ' "$@"
}
