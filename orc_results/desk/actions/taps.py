"""What a recorder does to a finish sheet. Each tap is some lines taken away and some added.

A tap is never refused for what it says, since the boat has crossed and cannot be timed again: a line that
does not fit is kept under `unknown`, as a question.
"""

import time
from collections.abc import Callable
from typing import Annotated, Any

import msgspec
from msgspec import Meta, Struct

from ...reading.files import limits
from ..editing.document import Nth, key_name
from ..editing.history import TOKEN, Label
from ..editing.store import Files
from ..editing.writing import Value
from .asking import Ask
from .finish_sheet import FinishSheet
from .sheet_lines import Line, Written, place_by_time

Lines = Annotated[list[Line], Meta(max_length=limits.BOATS)]
_MOST_NAMED = 4
# Which old line a new one takes the place of. A penalty stays with its boat, and else a time on its line.
_PAIRINGS: list[Callable[[Line, Line], bool]] = [
    lambda old, new: old.boat == new.boat and bool(old.more),
    lambda old, new: old.says == new.says and not old.more,
    lambda old, new: old.boat == new.boat,
]


class Tap(Struct, frozen=True):
    token: Annotated[str, Meta(pattern=f"^{TOKEN.pattern}\\Z")]
    remove: Lines = []
    add: Lines = []
    live: bool = False
    if_out: bool = False  # only for boats that still have no result


def open_sheet(ask: Ask, files: Files | None = None) -> FinishSheet:
    regatta = ask.workspace.opened_but_for_finishes(ask.folder)
    document = (files or Files(ask.workspace.root)).document(ask.race_file(regatta), regatta.habits)
    return FinishSheet(ask.workspace, regatta, ask.about["race"], document)


def sheet_json(ask: Ask) -> dict[str, Any]:
    """`made` lets a phone tell the later of two that it has kept."""
    return {**msgspec.to_builtins(open_sheet(ask).for_screens()), "made": time.time()}


def record(ask: Ask, tap: Tap) -> None:
    """On the disk when it returns, and once only, however often it is sent."""

    def edit(files: Files) -> Label:
        sheet = open_sheet(ask, files)
        was_empty, was_over = not any(line.boat for line in sheet.lines()), not sheet.still_out()
        _Tapping(sheet, tap).apply()
        _follow_status(sheet, tap.live, was_empty or (was_over and bool(tap.remove)))
        lines = tap.add or tap.remove
        named = ", ".join(
            f"{each.boat or each.seen or '?'} {_in_words(sheet, each)}" for each in lines[:_MOST_NAMED]
        )
        detail = f"{sheet.race.id}: {named}{', …' * (len(lines) > _MOST_NAMED)}"
        return Label("finish" if tap.add else "finish-removed", ask.folder, detail)

    ask.workspace.store.change(tap.token, edit)


def _follow_status(sheet: FinishSheet, is_live: bool, begins: bool) -> None:
    """While boats are out in a race that is timed live, none of them may be published as DNC.

    A class that is all home need not wait for the others.
    """
    document, status = sheet.document, sheet.race.common.status
    if status != "racing" and not (status is None and is_live and begins):
        return
    lines = sheet.lines()
    out = {sheet.class_of(boat) for boat in sheet.still_out()} if lines or not is_live else set()
    home = {sheet.class_of(line.boat) for line in lines} - out if out else set()
    document.set(("status",), "racing") if out else document.remove(("status",))
    for class_id in sheet.race.classes:
        own = document.get(*(path := (*sheet.path_of(class_id), "status")))
        if class_id in home and not own:
            document.set(path, "provisional")
        elif class_id not in home and own == "provisional" and status == "racing":
            document.remove(path, keep=0)


def _in_words(sheet: FinishSheet, line: Line) -> str:
    parts = (
        line.at is not None and sheet.clock_text(line.at),
        line.place and f"place {line.place}",
        line.code,
    )
    return " ".join(each for each in parts if isinstance(each, str) and each)


class _Tapping:
    def __init__(self, sheet: FinishSheet, tap: Tap) -> None:
        self._sheet, self._document, self._tap = sheet, sheet.document, tap

    def apply(self) -> None:
        """A line that another recorder has changed meanwhile is not found, and so is not taken away."""
        written, gone, new = self._sheet.written(), list[Written](), list(self._tap.add)
        for line in self._tap.remove:
            if found := next((each for each in written if each.line.is_like(line)), None):
                written.remove(found)
                gone.append(found)
        taken = {each.line.boat for each in written}
        for old, line in self._pairs(gone, [each for each in new if each.boat not in taken]):
            gone.remove(old)
            new.remove(line)
            self._rewrite(old, line)
        order = [each.path for each in self._sheet.written()]
        for old in sorted(gone, key=lambda each: order.index(each.path), reverse=True):
            self._document.remove(old.path, keep=len(old.path) - 2 if old.is_unknown else None)
        for line in new:
            self._add(line)

    def _pairs(self, gone: list[Written], new: list[Line]) -> list[tuple[Written, Line]]:
        """The lines that are changed where they stand, which keeps their order and their remarks."""
        old = [each for each in gone if not each.is_unknown]
        new = list({each.boat: each for each in new if self._sheet.can_hold(each)}.values())
        pairs = []
        for fits in _PAIRINGS:
            for line in list(new):
                if found := next((each for each in old if fits(each.line, line)), None):
                    old.remove(found)
                    new.remove(line)
                    pairs.append((found, line))
        return pairs

    def _keys(self, line: Line) -> dict[str, str]:
        finish = "" if line.at is None else self._sheet.clock_text(line.at, line.boat)
        return {"finish": finish, "place": str(line.place or ""), "code": line.code}

    def _value(self, line: Line) -> Value:
        keys = {key: text for key, text in self._keys(line).items() if text}
        return next(iter(keys.values())) if len(keys) == 1 and "place" not in keys else keys

    def _rewrite(self, old: Written, line: Line) -> None:
        document, path = self._document, old.path
        if old.line.boat != line.boat:
            document.rename(path, line.boat)
        value = document.get(*path)
        if not isinstance(value, dict) or not {key_name(key) for key in value} - {
            *self._keys(line),
            "checked",
        }:
            if old.line.says != line.says or isinstance(value, dict):
                document.set(path, self._value(line))
            return
        # What was checked was another time.
        for key, text in {**self._keys(line), "checked": ""}.items():
            document.set((*path, key), text) if text else document.remove((*path, key))

    def _add(self, line: Line) -> None:
        sheet = self._sheet
        written = sheet.written()
        hers = next((each for each in written if line.boat and each.line.boat == line.boat), None)
        if hers and not hers.is_blank and (self._tap.if_out or hers.line.says == line.says):
            return
        if not sheet.can_hold(line) or (hers and not hers.is_blank):
            question = {"sail": line.boat or line.seen, "finish": _in_words(sheet, line)}
            if question := {key: text for key, text in question.items() if text.strip()}:
                self._document.insert(("unknown",), None, question)
        elif hers:
            self._document.set(hers.path, self._value(line))
        else:
            home = sheet.home_of(line.boat)
            beside = [
                each.line for each in written if isinstance(each.path[-1], Nth) and each.path[:-1] == home
            ]
            at = place_by_time(beside, line) if self._tap.live or self._tap.remove else len(beside)
            self._document.insert(home, line.boat, self._value(line), at)
