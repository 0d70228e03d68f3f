"""Headless Chromium and Firefox behind one interface. A script that throws ends the program."""

import base64
import json
import os
import re
import socket
import subprocess
import sys
from abc import ABC, abstractmethod
from pathlib import Path
from typing import Any

# Each key's code in Chromium, and its character in WebDriver.
KEYS = {"Backspace": (8, "\ue003"), "Tab": (9, "\ue004"), "Enter": (13, "\ue006"),
        "Escape": (27, "\ue00c"), "PageDown": (34, "\ue00f"),
        "End": (35, "\ue010"), "Home": (36, "\ue011"), "ArrowLeft": (37, "\ue012"),
        "ArrowUp": (38, "\ue013"), "ArrowRight": (39, "\ue014"), "ArrowDown": (40, "\ue015")}


class Browser(ABC):
    process: "subprocess.Popen[bytes]"

    @abstractmethod
    def evaluate(self, expression: str) -> Any:
        """Waits for a promise."""

    @abstractmethod
    def navigate(self, url: str) -> None: ...

    @abstractmethod
    def press(self, key: str) -> None:
        """One of KEYS, or a character."""

    @abstractmethod
    def click(self, x: int, y: int, times: int) -> None: ...

    @abstractmethod
    def resize(self, width: int, height: int) -> None: ...

    @abstractmethod
    def screenshot(self) -> bytes: ...


class Chromium(Browser):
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
        self.call("Runtime.enable")
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)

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
        answer = self.call("Runtime.evaluate", expression=expression, awaitPromise=True)
        return answer["result"].get("value")

    def navigate(self, url: str) -> None:
        if error := self.call("Page.navigate", url=url).get("errorText"):
            sys.exit(f"{url}: {error}")
        while not self.evaluate(f"location.protocol == '{url.split(':')[0]}:' && "
                                "document.readyState == 'complete'"):
            pass

    def press(self, key: str) -> None:
        text = "\r" if key == "Enter" else "" if key in KEYS else key
        code = KEYS[key][0] if key in KEYS else 32 if key == " " else 0
        self.call("Input.dispatchKeyEvent", type="keyDown", key=key, text=text,
                  windowsVirtualKeyCode=code)
        self.call("Input.dispatchKeyEvent", type="keyUp", key=key, windowsVirtualKeyCode=code)

    def click(self, x: int, y: int, times: int) -> None:
        for count in range(1, times + 1):
            for kind in ("mousePressed", "mouseReleased"):
                self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left",
                          clickCount=count)

    def resize(self, width: int, height: int) -> None:
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=1, mobile=False)

    def screenshot(self) -> bytes:
        return base64.b64decode(self.call("Page.captureScreenshot")["data"])


class WebSocket:
    """Just enough of a client for a server on this machine that sends whole text messages."""

    def __init__(self, port: int, path: str) -> None:
        self.stream = socket.create_connection(("127.0.0.1", port)).makefile("rwb")
        key = base64.b64encode(os.urandom(16)).decode()
        self.write(f"GET {path} HTTP/1.1\r\nHost: 127.0.0.1:{port}\r\nUpgrade: websocket\r\n"
                   f"Connection: Upgrade\r\nSec-WebSocket-Key: {key}\r\n"
                   "Sec-WebSocket-Version: 13\r\n\r\n".encode())
        while self.stream.readline().strip():
            pass

    def write(self, data: bytes) -> None:
        self.stream.write(data)
        self.stream.flush()

    def send(self, text: bytes) -> None:
        size = len(text)
        length = (bytes([0x80 | size]) if size < 126 else
                  b"\xfe" + size.to_bytes(2, "big") if size < 1 << 16 else
                  b"\xff" + size.to_bytes(8, "big"))
        # A client must mask what it sends.
        self.write(b"\x81" + length + b"\x01" * 4 + bytes(byte ^ 1 for byte in text))

    def receive(self) -> bytes:
        size = (self.stream.read(2) or sys.exit("Firefox has ended"))[1]
        if size >= 126:
            size = int.from_bytes(self.stream.read(2 if size == 126 else 8), "big")
        return self.stream.read(size)


class Firefox(Browser):
    """Speaks WebDriver BiDi."""

    def __init__(self, profile: str) -> None:
        # It would otherwise look for updates and settings.
        Path(profile, "user.js").write_text('user_pref("network.dns.disabled", true);\n')
        self.process = subprocess.Popen(
            ["firefox-esr", "--headless", "--no-remote", "--remote-debugging-port=0",
             "--profile", profile], env=os.environ | {"HOME": profile},
            stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        assert self.process.stderr
        ports = (re.search(rb"BiDi listening on ws://.*:(\d+)", line)
                 for line in self.process.stderr)
        self.socket = WebSocket(int(next(filter(None, ports))[1]), "/session")
        self.call("session.new", capabilities={})
        self.call("session.subscribe", events=["log.entryAdded"])
        self.context = self.call("browsingContext.create", type="tab")["context"]

    def call(self, method: str, **parameters: object) -> Any:
        self.socket.send(json.dumps({"id": 1, "method": method, "params": parameters}).encode())
        while True:
            message = json.loads(self.socket.receive())
            kinds = [part.get("type") for part in
                     (message, message.get("result", {}), message.get("params", {}))]
            if {"error", "exception", "javascript"} & set(kinds):
                sys.exit(json.dumps(message))
            if "id" in message:
                return message["result"]

    def evaluate(self, expression: str) -> Any:
        return self.call("script.evaluate", expression=expression, awaitPromise=True,
                         target={"context": self.context})["result"].get("value")

    def navigate(self, url: str) -> None:
        self.call("browsingContext.navigate", context=self.context, url=url, wait="complete")

    def perform(self, device: str, actions: list[dict[str, object]]) -> None:
        self.call("input.performActions", context=self.context,
                  actions=[{"type": device, "id": device, "actions": actions}])

    def press(self, key: str) -> None:
        value = KEYS[key][1] if key in KEYS else key
        self.perform("key", [{"type": kind, "value": value} for kind in ("keyDown", "keyUp")])

    def click(self, x: int, y: int, times: int) -> None:
        # Coming from elsewhere keeps it from counting as the second of a double click.
        self.perform("pointer", [{"type": "pointerMove", "x": 0, "y": 0},
                                 {"type": "pointerMove", "x": x, "y": y},
                                 *({"type": kind, "button": 0}
                                   for kind in ("pointerDown", "pointerUp") * times)])

    def resize(self, width: int, height: int) -> None:
        self.call("browsingContext.setViewport", context=self.context,
                  viewport={"width": width, "height": height})

    def screenshot(self) -> bytes:
        shot = self.call("browsingContext.captureScreenshot", context=self.context)
        return base64.b64decode(shot["data"])
