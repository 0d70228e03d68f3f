"""Runs commands side by side: first to check their output, then for time."""

import hashlib
import os
import re
import signal
import statistics
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass, field
from typing import IO, Optional

TIMEOUT_S = 15.0
# A command this many times slower than the fastest other is timed once, not in every round.
FAR_BEHIND = 3.0
# For a peer that takes longer than this, the run that checks it is also the one that times it.
VERY_SLOW_S = 5.0
# Quick commands get more rounds, until these many seconds are spent on each.
LEAST_TOTAL_S = 0.4
ALL_CORES = frozenset(os.sched_getaffinity(0))


@dataclass(frozen=True)
class Command:
    words: list[str]
    locale: str = "C.UTF-8"
    piped: Optional[str] = None  # a file to send through cat
    before: Optional[str] = None  # for sh, and not timed
    timeout_s: float = TIMEOUT_S
    cores: frozenset[int] = ALL_CORES


@dataclass
class Entrant:
    name: str
    command: Command
    seconds: list[float] = field(default_factory=list)
    first_seconds: float = 0.0  # of the run that checks it
    peak_mib: float = 0.0
    digest: str = ""
    fault: str = ""

    def median_ms(self) -> float:
        return 1000 * statistics.median(self.seconds)

    def cell(self) -> str:
        if self.fault:
            return self.fault
        digits = 2 if self.median_ms() < 10 else 0
        return f"{self.median_ms():.{digits}f} ({self.peak_mib:.0f})"


def scratch_file() -> IO[bytes]:
    """Output goes to a file, in memory if possible, since some greps stop early on /dev/null."""
    return tempfile.TemporaryFile(dir="/dev/shm" if os.path.isdir("/dev/shm") else None)


def run(command: Command, output: IO[bytes], wrapper: list[str]) -> tuple[int, float]:
    """Returns the exit status, which is negative after a timeout, and the seconds taken."""
    environment = dict(os.environ, LC_ALL=command.locale)
    os.sched_setaffinity(0, command.cores)
    if command.before:
        subprocess.run(command.before, shell=True, check=True)
    began = time.perf_counter()
    cat = None
    if command.piped:
        cat = subprocess.Popen(["cat", command.piped], stdout=subprocess.PIPE)
    with subprocess.Popen(
        wrapper + command.words,
        stdin=cat.stdout if cat else subprocess.DEVNULL,
        stdout=output,
        stderr=subprocess.DEVNULL,
        env=environment,
        start_new_session=bool(wrapper),
    ) as process:
        if cat and cat.stdout:
            cat.stdout.close()
        # Only the checking run has a wrapper, and only it pays for a watchdog.
        watchdog = threading.Timer(command.timeout_s, os.killpg, (process.pid, signal.SIGKILL))
        if wrapper:
            watchdog.start()
        status = process.wait()
        seconds = time.perf_counter() - began
        watchdog.cancel()
    if cat:
        cat.wait()
    return status, seconds


def check(entrant: Entrant, any_order: bool) -> float:
    """Notes the output's digest and the peak memory, and returns the seconds taken."""
    with scratch_file() as output, tempfile.NamedTemporaryFile("r") as peak:
        status, seconds = run(entrant.command, output, ["time", "-q", "-f%M", "-o", peak.name])
        if status < 0:
            entrant.fault = "timeout"
            return seconds
        entrant.peak_mib = int(peak.read()) / 1024
        output.seek(0)
        text = b"".join(sorted(output)) if any_order else output.read()
    # ripgrep prints nothing for a count of 0.
    entrant.digest = f"{status} {hashlib.sha256(text or b'0' + os.linesep.encode()).hexdigest()}"
    return seconds


def mark_wrong(entrants: list[Entrant], judge: str) -> None:
    """If the judge has timed out, the output that two others agree on counts as right."""
    digests = [entrant.digest for entrant in entrants if entrant.digest]
    right = next(entrant.digest for entrant in entrants if entrant.name == judge)
    right = right or next((digest for digest in digests if digests.count(digest) > 1), "")
    for entrant in entrants:
        if not entrant.fault and entrant.digest != right:
            entrant.fault = "wrong"


def time_rounds(entrants: list[Entrant], rounds: int) -> None:
    for _ in range(rounds):
        for entrant in entrants:
            with scratch_file() as output:
                entrant.seconds.append(run(entrant.command, output, [])[1])


def reload_inputs(command: Command) -> None:
    """How a file came into the cache decides the size of its pages, and so whether mapping it pays.
    All inputs are therefore dropped and read back from the disk, as users' files mostly are."""
    words = " ".join([*command.words, command.piped or ""]).replace("<", " ").split()
    for name in filter(os.path.exists, (word for word in words if re.match(r"\w", word))):
        subprocess.run(["vmtouch", "-qe", name], check=True)
        subprocess.run(["find", name, "-type", "f", "-exec", "cat", "{}", "+"],
                       stdout=subprocess.DEVNULL, check=True)


def race(entrants: list[Entrant], judge: str, runs: int, any_order: bool) -> None:
    """The timed rounds are interleaved."""
    reload_inputs(entrants[0].command)
    for entrant in entrants:
        entrant.first_seconds = check(entrant, any_order)
    mark_wrong(entrants, judge)
    correct = [entrant for entrant in entrants if not entrant.fault]
    if not correct:
        return
    ours = entrants[0].name
    runner_up = min((entrant.first_seconds for entrant in correct if entrant.name != ours),
                    default=correct[0].first_seconds)
    for round_number in range(max(runs, int(LEAST_TOTAL_S / runner_up))):
        for entrant in correct:
            seconds = entrant.first_seconds
            if seconds > VERY_SLOW_S and entrant.name != ours:
                entrant.seconds = [seconds]
            elif (round_number == 0 or entrant.name == ours or
                  seconds < max(FAR_BEHIND * runner_up, LEAST_TOTAL_S)):
                time_rounds([entrant], 1)
