"""A desk to test: in this process without HTTP, or as the real command."""

import contextlib
import re
import secrets
import subprocess

from axe_playwright_python.sync_playwright import Axe

from orc_results.desk.actions import taps
from orc_results.desk.actions.asking import Ask, Filled, Upload
from orc_results.desk.actions.saving import carry_out
from orc_results.desk.actions.sheet_lines import Line
from orc_results.desk.actions.workspace import Workspace
from orc_results.publishing.language import Language
from tests.support import COMMAND, WCAG, write

CUP = """
# site.yaml
title: Club
# cup/regatta.yaml
name: Cup
scoring: {method: tot}
series: {discards: 0}
# cup/entries.yaml
- {sail: EST 112, name: Merituul, ratings: {tot: 1}}
- {sail: FIN 7, name: Tuuli, bow: 21, ratings: {tot: 1}}
- {sail: LAT 77, name: Vilnis, ratings: {tot: 1}}
- {sail: POL 3355, name: Mewa, ratings: {tot: 1}}
# cup/races/1.yaml
date: 2026-06-13
start: 11:00:00
finishes:
"""
RACE_HEAD = "date: 2026-06-13\nstart: 11:00:00\n"


def token():
    return secrets.token_hex(12)


def line(boat="", time=None, **more):
    hours, minutes, seconds = map(int, time.split(":")) if time else (0, 0, 0)
    return Line(boat, at=time and hours * 3600 + minutes * 60 + seconds, **more)


class Club:
    """A content folder with the regatta `cup`, worked on as the screens do."""

    def __init__(self, folder, *layers):
        self.root = write(folder / "content", CUP, *layers)
        self.workspace = Workspace(self.root, folder / "site")

    def ask(self, values=None, was=None, files=None, anyway=False, **about):
        uploads = [Upload(name, data) for name, data in (files or {}).items()]
        about = {key: value for key, value in {"r": "cup", **about}.items() if value is not None}
        return Ask(
            self.workspace, Language("en", "", []), about, Filled(values or {}, was or {}, uploads, anyway)
        )

    def do(self, action, values=None, **more):
        return carry_out(self.ask(values, **more), action, token())

    def fill(self, form, action, values, **more):
        """As a browser sends it: with all the fields that were shown."""
        shown = [each for each in form(self.ask(**more)).fields.values() if each.group]
        was = {each.name: each.stored for each in shown}
        return self.do(action, {each.name: each.value for each in shown} | values, was=was, **more)

    def tap(self, *add, remove=(), **more):
        taps.record(self.ask(race="1"), taps.Tap(token(), list(remove), list(add), **more))

    def text(self, name="races/1.yaml"):
        return (self.root / "cup" / name).read_text("utf-8")

    @property
    def regatta(self):
        return self.workspace.opened("cup")


@contextlib.contextmanager
def desk_running(folder, *options, port=0):
    """Gives the process, with its `port` and its `address`."""
    command = [*COMMAND, "desk", "--no-browser", "--port", str(port), *options]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as desk:
        try:
            desk.address, desk.port = re.search(r"(http://\S+:(\d+)/\S+)", desk.stdout.readline()).groups()
            yield desk
        finally:
            desk.kill()


def require_usable(page, widths=(390, 1280)):
    """As it stands: nothing to scroll sideways for, and no breach of WCAG 2.2 AA that axe can find."""
    page.locator("main").wait_for(state="visible")
    page.wait_for_load_state()
    size = page.viewport_size
    for width in widths:
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate("document.documentElement.scrollWidth") <= width, page.url
        violations = Axe().run(page, options=WCAG).response["violations"]
        assert [(each["id"], each["nodes"][0]["html"]) for each in violations] == [], page.url
    page.set_viewport_size(size)
