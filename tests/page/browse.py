#!/usr/bin/env python3
"""Usage: browse.py chromium|firefox-esr ACTION...

Starts a headless browser, and does each action in turn. It fails if the page's script throws.
    open=FILE[#HASH]  load a page afresh
    size=WIDTH:HEIGHT set the window's size
    key=NAME          press a key, such as ArrowRight or Space
    type=TEXT         press a key for each character
    click=ID          click with the mouse
    double=ID         click twice
    focus=SELECTOR    move the focus to the first element that matches
    choose=ID:VALUE   set a menu or the slider, as with the mouse
    print=SELECTOR    print the text of the elements that match, on one line
    eval=EXPRESSION   print what a piece of JavaScript gives
    load=FILE         run a script in the page
    shot=FILE         save a picture of the window"""

import json
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from browsers import Browser, Chromium, Firefox

# The playground draws a moment after each change.
SETTLED = """new Promise(function wait(resolve) {
    setTimeout(() => (document.querySelector('[aria-busy=true]') ? wait(resolve) : resolve()));
})"""


def open_page(browser: Browser, address: str) -> None:
    name, mark, fragment = address.partition("#")
    browser.navigate("about:blank")
    browser.navigate(Path(name).resolve().as_uri() + mark + fragment)


def resize(browser: Browser, size: str) -> None:
    browser.resize(*map(int, size.split(":")))
    browser.evaluate("window.dispatchEvent(new Event('resize'))")


def type_text(browser: Browser, text: str) -> None:
    for character in text:
        browser.press(character)


def click(browser: Browser, name: str, times: int) -> None:
    x, y = json.loads(browser.evaluate(f"""{{ const control = document.getElementById('{name}');
        control.scrollIntoView({{ block: 'nearest' }});
        const {{ x, y, width, height }} = control.getBoundingClientRect();
        JSON.stringify([x + width / 2, y + height / 2].map(Math.round)); }}"""))
    browser.click(x, y, times)


def choose(browser: Browser, choice: str) -> None:
    name, _, value = choice.partition(":")
    browser.evaluate(f"""{{ const control = document.getElementById('{name}');
        control.focus();
        control.value = '{value}';
        for (const kind of ['pointerdown', 'input', 'change'])
            control.dispatchEvent(new Event(kind)); }}""")


def print_text(browser: Browser, selector: str) -> None:
    print(browser.evaluate(f"""[...document.querySelectorAll('{selector}')]
        .map((element) => element.textContent.trim()).join('|')"""))


ACTIONS: dict[str, Callable[[Browser, str], object]] = {
    "open": open_page,
    "size": resize,
    "key": lambda browser, key: browser.press(key.replace("Space", " ")),
    "type": type_text,
    "click": lambda browser, name: click(browser, name, 1),
    "double": lambda browser, name: click(browser, name, 2),
    "focus": lambda browser, selector: browser.evaluate(
        f"document.querySelector('{selector}').focus()"),
    "choose": choose,
    "print": print_text,
    "eval": lambda browser, expression: print(browser.evaluate(expression)),
    "load": lambda browser, name: browser.evaluate(Path(name).read_text(encoding="utf-8")),
    "shot": lambda browser, name: Path(name).write_bytes(browser.screenshot()),
}


def main(name: str, *actions: str) -> None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        browser = Chromium(profile) if name == "chromium" else Firefox(profile)
        try:
            for action, _, argument in (action.partition("=") for action in actions):
                ACTIONS[action](browser, argument)
                browser.evaluate(SETTLED)
        finally:
            browser.process.kill()
            browser.process.wait()


if __name__ == "__main__":
    main(*sys.argv[1:])
