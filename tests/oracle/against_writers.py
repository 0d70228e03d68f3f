#!/usr/bin/env python3
"""Usage: against_writers.py KMPGREP SEED CASES
Has real programs encode and quote random secrets, and checks that --mask hides what they wrote,
wherever a buffer or a pause cuts it."""

import array
import base64
import fcntl
import html
import json
import os
import random
import re
import shlex
import shutil
import subprocess
import sys
import termios
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from urllib.parse import quote, quote_plus
from xml.sax import saxutils

UTF8_LOCALE = os.environ.get("UTF8_LOCALE", "C.UTF-8")
LETTERS = "abcXYZ019" * 3 + " \t!\"#$%&'()*+,-./;<>?@[\\]^_`{|}~" + "éß密🔑"
HIDDEN = rb"\*\*\*"
NODE_SCRIPT = "s = process.argv[1]; console.log(encodeURIComponent(s) + '\\n' + JSON.stringify(s))"

# What a program wrote, and a regular expression for all that may be left of it.
Sample = tuple[bytes, bytes]


def output_of(command: list[str], data: bytes = b"", locale: str = UTF8_LOCALE) -> bytes:
    return subprocess.run(command, input=data, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          env={**os.environ, "LC_ALL": locale}, check=True).stdout


def escaped(secret: str) -> Iterator[Sample]:
    data = secret.encode()
    for text in (secret, quote(secret), quote(secret, safe=""), quote_plus(secret),
                 html.escape(secret), html.escape(secret, quote=False),
                 saxutils.escape(secret, {"'": "&apos;", '"': "&quot;"}),
                 data.hex(), data.hex().upper()):
        yield text.encode(), HIDDEN
    for text in json.dumps(secret), json.dumps(secret, ensure_ascii=False):
        yield text.encode(), b'"' + HIDDEN + b'"'
    if shutil.which("node"):
        left = HIDDEN + b'\n"' + HIDDEN + b'"\n'
        yield output_of(["node", "-e", NODE_SCRIPT, "--", secret]), left


def quoted_by_bash(secret: str) -> Iterator[Sample]:
    word = rb"(\$?')?" + HIDDEN + rb"'?"
    for locale in "C", UTF8_LOCALE:
        for script, left in ('printf %q "$1"', word), ('set -x; : "$1"', rb"\+ : " + word + b"\n"):
            yield output_of(["bash", "-c", script, "bash", secret], locale=locale), left


def by_other_programs(secret: str) -> Iterator[Sample]:
    """What is left may be the quotes around the secret, and a backslash of theirs."""
    left = rb"[\\'\"]*" + HIDDEN + rb"[\\'\"]*\n?"
    trace = output_of(["bash", "-c", 'set -x; [[ a == "$1" ]]; set +x', "bash", secret])
    yield trace.splitlines()[0], rb"\+ \[\[ a == " + left + rb" \]\]"
    if shutil.which("curl"):
        # With its protocol turned off, curl builds the URL and connects to nothing.
        url = subprocess.run(["curl", "-sG", "--proto", "-all", "--data-urlencode", f"k={secret}",
                              "-w", "%{url_effective}", "http://localhost/"],
                             stdout=subprocess.PIPE, check=False).stdout
        yield url, rb"http://localhost/\?k=" + HIDDEN
    if shutil.which("jq"):
        filters = "$s | @uri, @html, @sh, @json, (@json | @json), (@sh | @json), ([.] | @csv)"
        for line in output_of(["jq", "-nr", "--arg", "s", secret, filters]).splitlines():
            yield line, left


def nested(secret: str, draw: random.Random) -> Iterator[Sample]:
    """One writer inside another, three deep. As much may be left as they make of a quote."""
    writers: list[Callable[[str], str]] = [
        json.dumps, quote_plus, html.escape, shlex.quote,
        lambda text: "".join(f"%{byte:02x}" for byte in text.encode()),
        lambda text: "".join(f"&#x{ord(letter):X};" for letter in text),
        lambda text: "".join(f"\\{byte:03o}" for byte in text.encode())]
    for _ in range(6):
        # Only one of the last three, since together they take over 256 bytes for a character.
        chosen = [*draw.choices(writers[:4], k=2), draw.choice(writers)]
        draw.shuffle(chosen)
        text, quoting = secret, "'"
        for writer in chosen:
            text, quoting = writer(text), writer(quoting)
        yield text.encode(), b"[^*]{0,%d}%s[^*]{0,%d}" % (len(quoting), HIDDEN, len(quoting))


def in_base64(secret: str) -> Iterator[Sample]:
    data = secret.encode()
    for last_digits in b"+/", b"-_":
        yield base64.b64encode(data, last_digits), HIDDEN
        for before in b"user:", b"admin:", b"deploy:":
            # Only the digits that also have bits of the neighbours may be left.
            digits = base64.b64encode(before + data + b"@host", last_digits)
            start, end = -(-len(before) * 8 // 6), len(before + data) * 8 // 6
            yield digits, b"[^*]{0,%d}%s[^*]{0,%d}" % (start, HIDDEN, len(digits) - end)
    for command in ["base64"], ["openssl", "base64"]:
        for line_end in b"", b"\n":
            if shutil.which(command[0]):
                yield output_of(command, data + line_end), b"(%s\n)+(.{4}\n)?" % HIDDEN


def unread_bytes(descriptor: int) -> int:
    count = array.array("i", [0])
    fcntl.ioctl(descriptor, termios.FIONREAD, count)
    return count[0]


def output_with_pauses(command: list[str], data: bytes) -> bytes:
    """Gives the command one byte at a time, each once it has read the last."""
    with open("paused", "wb") as out, subprocess.Popen(command, stdin=subprocess.PIPE, stdout=out,
                                                       bufsize=0) as process:
        assert process.stdin
        for at in range(len(data)):
            process.stdin.write(data[at:at + 1])
            while unread_bytes(process.stdin.fileno()) and process.poll() is None:
                time.sleep(0)
            # The first pause within a line counts only if it is long enough for people to notice.
            time.sleep(0.05 if at < 2 else 0.0002)
    return Path("paused").read_bytes()


def bare(masked: bytes) -> bytes:
    return re.sub(rb"[%&\\]+" + HIDDEN, b"***", masked)


def fault_with(program: str, secret: str, draw: random.Random, with_pauses: bool) -> str:
    """Empty if there is none."""
    Path("secrets").write_text(secret + "\n", encoding="utf-8")
    command = [program, "--mask=secrets"]
    samples = [*escaped(secret), *quoted_by_bash(secret), *by_other_programs(secret),
               *nested(secret, draw), *in_base64(secret)]
    text = b"\0".join(written for written, _ in samples)
    masked = output_of(command, text)
    for (written, left), got in zip(samples, masked.split(b"\0"), strict=True):
        if not re.fullmatch(left, got):
            return f"{written!r} became {got!r}"
    for size in 1, 2, 7:
        if output_of([*command, f"--buffer-size={size}"], text) != masked:
            return f"a buffer of {size} changes the output"
    # The sign that opens the first escape of a secret is not held back at a pause.
    if with_pauses and bare(output_with_pauses(command, text)) != bare(masked):
        return "pauses change the output"
    return ""


def main(program: str, seed: str, cases: str) -> int:
    draw = random.Random(seed)
    for case in range(int(cases)):
        secret = ""
        while len(secret) < 6:
            secret = "".join(draw.choices(LETTERS, k=draw.choice([6, 7, 8, 20, 90]))).strip()
        fault = fault_with(program, secret, draw, with_pauses=len(secret) < 9 and case % 4 == 0)
        if fault:
            print(f"with the secret {secret!r}, {fault}")
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
