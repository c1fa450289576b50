"""What to look over before publishing: the counts for the paper, and what differs from the site as built."""

import json
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from typing import Any

from msgspec import Struct

from ...building.ledger import read_ledgers
from ...model.race import UNFINISHED_CODES
from ...model.results import RaceResult, Results, Standing
from ...model.units import duration_text, points_text, score_text
from ...publishing.words import Words
from .asking import Ask

_MOST_BOATS = 12


class Count(Struct, frozen=True, kw_only=True):
    standing: Standing
    race: RaceResult
    finished: int
    codes: dict[str, int]
    unlisted: list[str]  # boats that score DNC for having no line
    boats: int


def counts(ask: Ask, results: Results) -> list[Count]:
    """The latest race first."""
    found = []
    for standing in (each for each in results.standings if each.kind == "class"):
        for race in (*standing.races, *standing.racing):
            on_sheet = ask.parts.races[race.id].finishes
            rows = [each for each in race.results if each.boat in on_sheet or each.code != "DNC"]
            finishers = [
                each for each in rows if (each.place or each.sailed) and each.code not in UNFINISHED_CODES
            ]
            found.append(
                Count(
                    standing=standing,
                    race=race,
                    finished=len(finishers),
                    codes=dict(
                        sorted(
                            Counter(each.code for each in rows if each.code and each not in finishers).items()
                        )
                    ),
                    unlisted=[each.sail for each in race.results if each not in rows],
                    boats=len(race.results) + len(race.still_racing),
                )
            )
    order = list(reversed(ask.parts.races))
    return sorted(found, key=lambda count: order.index(count.race.id))


class Difference(Struct, frozen=True):
    what: str
    details: list[str] = []


def differences(ask: Ask, results: Results, say: Words) -> list[Difference]:
    _, workspace = ask.gettext, ask.workspace
    address, old = workspace.address(ask.folder), None
    with suppress(OSError, ValueError):
        old = json.loads((workspace.out / address / "results.json").read_bytes(), parse_float=Decimal)
    if not old:
        return [Difference(_("This regatta has not been published yet."))]
    new = json.loads(results.to_json(), parse_float=Decimal)
    found = [*_in_lists(ask, old, new), *_in_standings(ask, old, new, say)]
    ledger = read_ledgers(workspace.out).get(address)
    if not found and not (
        ledger and ledger.fingerprint == workspace.site().fingerprint and ledger.trace == ask.regatta.trace
    ):
        return [Difference(_("No score has changed, but other details have."))]
    return found


def _by(key: str, *lists: list[dict[str, Any]]) -> dict[str, dict[str, Any]]:
    return {each[key]: each for listed in lists for each in listed}


def _in_lists(ask: Ask, old: dict[str, Any], new: dict[str, Any]) -> Iterator[Difference]:
    _ = ask.gettext
    for key, added, removed in (
        ("entries", _("New entries"), _("Entries removed")),
        ("decisions", _("New decisions"), _("Decisions removed")),
    ):
        before, after = _by("id", old[key]), _by("id", new[key])
        for what, one, other in ((added, after, before), (removed, before, after)):
            if ids := [each for each in one if each not in other]:
                yield Difference(what, [", ".join(ids)])


def _result(row: dict[str, Any]) -> str:
    time = "" if row["corrected"] is None else f" ({duration_text(row['corrected'])})"
    return score_text(Decimal(row["points"]), row["code"]) + time


def _moved(before: dict[str, str], after: dict[str, str]) -> list[str]:
    lines = [
        f"{boat}: {before.get(boat, '–')} → {text}"
        for boat, text in after.items()
        if before.get(boat) != text
    ]
    return lines[:_MOST_BOATS] + ["…"] * (len(lines) > _MOST_BOATS)


def _in_standings(ask: Ask, old: dict[str, Any], new: dict[str, Any], say: Words) -> Iterator[Difference]:
    _, before = ask.gettext, _by("id", old["standings"])
    for standing in new["standings"]:
        label, was = say.regatta.standings[standing["id"]], before.get(standing["id"], {})
        races, were = (_by("id", each.get("races", []), each.get("racing", [])) for each in (standing, was))
        for race in {**were, **races} if standing["kind"] == "class" else ():
            title = say.of_standing(label, say.race_by_id(race))
            if race not in races or race not in were:
                yield Difference(title, [_("New results") if race in races else _("No longer scored")])
            elif moved := _moved(
                *({row["boat"]: _result(row) for row in each[race]["results"]} for each in (were, races))
            ):
                yield Difference(title, moved)
        ranks = [
            {
                row["boat"]: f"{row['rank']}. ({points_text(Decimal(row['net']))})"
                for row in each.get("series", [])
            }
            for each in (was, standing)
        ]
        if was.get("races") and (moved := _moved(*ranks)):
            yield Difference(say.of_standing(label, _("Standings")), moved)
