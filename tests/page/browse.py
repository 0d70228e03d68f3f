#!/usr/bin/env python3
"""Usage: browse.py PAGE ACTION...

Opens a page in headless Chromium, and does each action in turn. It fails if the script throws.
    key=NAME          press a key, such as ArrowRight or Space
    type=TEXT         type where the focus is
    click=ID          click a button or a switch
    focus=SELECTOR    move the focus to the first element that matches
    choose=ID:VALUE   set a menu or the slider
    print=SELECTOR    print the text of the elements that match, on one line
    eval=EXPRESSION   print what a piece of JavaScript gives
    load=FILE         run a script in the page
    size=WIDTH:HEIGHT set the window's size
    shot=FILE         save a picture of the window"""

import base64
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any


class Browser:
    """Speaks the DevTools protocol, which Chromium reads on descriptor 3 and writes on 4."""

    def __init__(self, profile: str) -> None:
        options = ("--headless --disable-gpu --disable-background-networking "
                   "--disable-component-update --no-first-run --remote-debugging-pipe")
        if os.geteuid() == 0:
            options += " --no-sandbox"  # root cannot start it otherwise
        self.process = subprocess.Popen(
            ["sh", "-c", f'exec chromium {options} --user-data-dir="$0" 3<&0 4>&1 >&2', profile],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, bufsize=0)
        self.unread = b""
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)

    def receive(self) -> Any:
        assert self.process.stdout
        while b"\0" not in self.unread:
            more = os.read(self.process.stdout.fileno(), 1 << 20)
            self.unread += more or sys.exit("Chromium has ended")
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        if "error" in message or b'"exceptionDetails"' in text:
            sys.exit(text.decode())
        return message

    def call(self, method: str, **parameters: object) -> Any:
        assert self.process.stdin
        request = {"id": 1, "method": method, "params": parameters, **self.session}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        while "id" not in (message := self.receive()):
            pass
        return message["result"]

    def evaluate(self, expression: str) -> Any:
        return self.call("Runtime.evaluate", expression=expression)["result"].get("value")

    def open(self, page: Path) -> None:
        self.call("Runtime.enable")
        self.call("Page.navigate", url=page.resolve().as_uri())
        has_loaded = "location.protocol == 'file:' && document.readyState == 'complete'"
        while not self.evaluate(has_loaded):
            pass


def act(browser: Browser, action: str, argument: str) -> None:
    first, _, second = argument.partition(":")
    if action == "key":
        for kind in ("keyDown", "keyUp"):
            browser.call("Input.dispatchKeyEvent", type=kind, key=argument.replace("Space", " "),
                         text="\r" if (kind, argument) == ("keyDown", "Enter") else "")
    elif action == "type":
        browser.call("Input.insertText", text=argument)
    elif action == "focus":
        browser.evaluate(f"document.querySelector('{argument}').focus()")
    elif action == "load":
        browser.evaluate(Path(argument).read_text(encoding="utf-8"))
    elif action == "eval":
        print(browser.evaluate(argument))
    elif action == "click":
        browser.evaluate(f"document.getElementById('{argument}').click()")
    elif action == "choose":
        browser.evaluate(f"""{{ const control = document.getElementById('{first}');
            control.value = '{second}';
            for (const kind of ['input', 'change']) control.dispatchEvent(new Event(kind)); }}""")
    elif action == "print":
        print(browser.evaluate(f"""[...document.querySelectorAll('{argument}')]
            .map((element) => element.textContent.trim()).join('|')"""))
    elif action == "size":
        browser.call("Emulation.setDeviceMetricsOverride", width=int(first), height=int(second),
                     deviceScaleFactor=1, mobile=False)
        browser.evaluate("window.dispatchEvent(new Event('resize'))")
    elif action == "shot":
        Path(argument).write_bytes(base64.b64decode(browser.call("Page.captureScreenshot")["data"]))
    else:
        sys.exit(__doc__)


def main(page: str, *actions: str) -> None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        browser = Browser(profile)
        try:
            browser.open(Path(page))
            for action in actions:
                act(browser, *action.split("=", 1))
        finally:
            browser.process.terminate()
            browser.process.wait()


if __name__ == "__main__":
    main(*sys.argv[1:])
