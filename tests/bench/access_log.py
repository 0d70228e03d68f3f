"""Writes a made-up access.log, and lists of addresses and digests of which a few occur in it."""

from pathlib import Path
from random import Random

random = Random(1)


def address() -> str:
    return ".".join(str(random.randrange(1, 255)) for _ in range(4))


def digest() -> str:
    return f"{random.getrandbits(256):064x}"


def log_line(number: int, clients: list[str], paths: list[str], digests: list[str]) -> str:
    day, hour, minute = 1 + number // 50_000, number // 3600 % 24, number // 60 % 60
    client = random.choice(clients)
    verb = random.choice(["GET", "GET", "POST"])
    path = f"/api/v2/{random.choice(paths)}/{random.randrange(99_999)}"
    status = random.choices([200, 304, 404, 503], [90, 6, 3, 1])[0]
    return (f'2026-03-{day:02}T{hour:02}:{minute:02}:{number % 60:02}Z {client} '
            f'"{verb} {path} HTTP/1.1" {status} {random.randrange(50_000)} '
            f'sha256={random.choice(digests)}')


def write_lines(name: str, lines: list[str]) -> None:
    Path(name).write_text("".join(line + "\n" for line in lines))


def main() -> None:
    clients = [address() for _ in range(200_000)]
    digests = [digest() for _ in range(50_000)]
    paths = Path("words10000.txt").read_text().split()
    write_lines("access.log", [log_line(i, clients, paths, digests) for i in range(1_400_000)])
    write_lines("addresses.txt", clients[:1000] + [address() for _ in range(99_000)])
    write_lines("digests.txt", digests[:100] + [digest() for _ in range(499_900)])


if __name__ == "__main__":
    main()
