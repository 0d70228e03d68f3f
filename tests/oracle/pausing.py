#!/usr/bin/env python3
"""Feeds a filter its input in two parts, cut at every byte, and checks what has come out at the
pause and at the end. Usage: pausing.py KMPGREP [OPTION]..."""

import os
import select
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

SECRETS = [b"abcabd", b"cab-key", "clé".encode()]
TEXT = b"abcabcabd, a cab-ke cab-key\n" + "clés ab".encode()
SECONDS_FOR_A_HANG = 30


def masked_up_to(data: bytes, is_whole: bool) -> bytes:
    """Unless the data is whole, this stops where a secret may have begun."""
    output = b""
    while data:
        found = next((secret for secret in SECRETS if data.startswith(secret)), None)
        if not found and not is_whole and any(secret.startswith(data) for secret in SECRETS):
            break
        output += b"*" if found else data[:1]
        data = data[len(found) if found else 1:]
    return output


def read_at_least(descriptor: int, count: int) -> bytes:
    data = b""
    while len(data) < count and select.select([descriptor], [], [], SECONDS_FOR_A_HANG)[0]:
        piece = os.read(descriptor, 1000)
        if not piece:
            break
        data += piece
    return data


def fault_at(command: list[str], cut: int) -> str:
    """Empty if there is none. Output that comes too early spoils the whole, so it needs no wait."""
    wanted = masked_up_to(TEXT[:cut], is_whole=False)
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          bufsize=0) as process:
        assert process.stdin and process.stdout
        process.stdin.write(TEXT[:cut])
        early = read_at_least(process.stdout.fileno(), len(wanted))
        whole = early + process.communicate(TEXT[cut:], SECONDS_FOR_A_HANG)[0]
    if early != wanted:
        return f"at a pause after {TEXT[:cut]!r} it gave {early!r}, expected {wanted!r}\n"
    if (process.returncode, whole) != (0, masked_up_to(TEXT, is_whole=True)):
        return f"with a pause at {cut} it gave {whole!r} and status {process.returncode}\n"
    return ""


def main(program: str, *options: str) -> int:
    command = [program, "--passthru", "--replace=*", *options,
               *(f"--regexp={secret.decode()}" for secret in SECRETS)]
    with ThreadPoolExecutor(8) as pool:
        faults = "".join(pool.map(lambda cut: fault_at(command, cut), range(len(TEXT) + 1)))
    print(faults, end="")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
