"""Titles and short labels."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from decimal import Decimal

from ...model.results import Finding, MethodUsed, RaceChange, RaceResult, Standing, UnscoredRace
from ...model.summary import CertificateSummary, Figure, ScratchSheet
from ...rules.editions import book_applied
from ...scoring.findings import ANSWERS, MESSAGES
from ..figures import plain
from ..labels import RegattaLabel, StandingLabel
from ..language import Language
from . import vocabulary


class Titles:
    def __init__(self, language: Language, regatta: RegattaLabel) -> None:
        self._language, self.regatta = language, regatta
        self._ = self.gettext = language.gettext
        self.ngettext, self.day = language.ngettext, language.day

    def word(self, key: str) -> str:
        return self._(vocabulary.WORDS[key]) if key in vocabulary.WORDS else key

    def when(self, moment: datetime) -> str:
        return self._language.moment(moment, self.regatta.timezone)

    def zone(self) -> str:
        """The zones of a fixed offset have the opposite sign in their names."""
        name = self.regatta.timezone or ""
        return name.replace("Etc/GMT+", "UTC−").replace("Etc/GMT-", "UTC+")

    def boat(self, boat: str) -> str:
        return self.regatta.boats[boat].in_full

    def boats(self, boats: Iterable[str]) -> str:
        return ", ".join(map(self.boat, boats))

    def standing(self, standing: Standing | StandingLabel) -> str:
        return standing.name if standing.named else self._("Standings")

    def of_standing(self, standing: Standing | StandingLabel, what: str) -> str:
        return f"{standing.name}: {what}" if standing.named else what

    def race(self, race: RaceResult | UnscoredRace | RaceChange) -> str:
        return race.name or self.race_by_id(race.id)

    def race_with_column(self, race: RaceResult | UnscoredRace) -> str:
        return f"{self.column(race.id)} · {race.name}" if race.name else self.race_by_id(race.id)

    def race_by_id(self, race: str) -> str:
        return self._("Race %(race)s", race=race)

    def column(self, race: str) -> str:
        return self._("R%(race)s", race=race) if race[:1].isdigit() and len(race) < 5 else race

    def race_heading(self, race: RaceResult) -> str:
        weight = f" ×{plain(race.weight)}" if race.weight != 1 else ""
        return self.column(race.id) + weight + ("" if race.discardable else "*")

    def columns(self, standing: Standing) -> list[str]:
        return [self.column(race.id) for race in standing.races]

    def flow(self, direction: float | None, knots: float | None) -> str:
        """Of a wind or a current."""
        parts = [] if direction is None else [f"{plain(direction)}°"]
        return ", ".join(parts + ([self.wind(knots)] if knots else []))

    def code(self, code: str) -> str:
        return self._(vocabulary.CODES.get(code, vocabulary.OWN_CODE))

    def seconds(self, count: int) -> str:
        return self.ngettext("%(count)s second", "%(count)s seconds", count)

    def wind(self, knots: Decimal | float | str) -> str:
        return self._("%(wind)s kt", wind=knots if isinstance(knots, str) else plain(knots))

    def distribution(self, winds: Sequence[tuple[Decimal, Decimal]]) -> str:
        return ", ".join(f"{self.wind(knots)} {plain(percent)}%" for knots, percent in winds)

    def field(self, name: str, title: str | None = None) -> str:
        """A field of a certificate in words: ours, or else ORC's `title` for it. Or a typed rating's name."""
        if name.upper() in vocabulary.RATING_FIELDS:
            *words, unit = vocabulary.RATING_FIELDS[name.upper()]
            return f"{', '.join(map(self.word, words))} ({unit})"
        if name.upper() in vocabulary.MEASURED_FIELDS:
            return self._(vocabulary.MEASURED_FIELDS[name.upper()])
        return title or (name.replace("_", " ") if "_" in name else name.upper())

    def rule_books(self) -> str:
        """The Racing Rules last four years, from the year after the Olympic Games."""
        _, rules = self._, self.regatta.rules
        first = rules["rrs"] - (rules["rrs"] - 1) % 4
        facts = {"rrs": f"{first}–{first + 3}", "orc": book_applied(rules["orc"]), "year": rules["orc"]}
        if not self.regatta.is_under_orc:
            return _("Scored under the Racing Rules of Sailing %(rrs)s.", **facts)
        scored = _(
            "Scored under the ORC Rating Systems %(orc)s and the Racing Rules of Sailing %(rrs)s.", **facts
        )
        if facts["orc"] == facts["year"]:
            return scored
        return f"{scored} " + _("That ORC edition stands in for the one of %(year)s.", **facts)

    def method(self, method: MethodUsed) -> str:
        parts = [self._(vocabulary.METHODS[method.name])]
        if method.rating and method.rating.casefold() != method.name:
            parts.append(self.field(method.rating, method.title))
        if method.band:
            stated = f" ({self.wind(method.stated_wind)})" if method.stated_wind else ""
            parts.append(self._("triple number, %(band)s", band=self.word(method.band)) + stated)
        if method.winds:
            parts.append(self.distribution(method.winds))
        if method.ranking == "own-wind":
            parts.append(self._("each boat at her own wind (402.10)"))
        if method.apply == "tot":
            parts.append(self._("as time on time"))
        return ", ".join(parts)

    def course(self, race: RaceResult | UnscoredRace) -> str:
        parts = [self.word(race.method.course)] if race.method and race.method.course else []
        return ", ".join(
            parts + ([self._("%(miles)s NM", miles=plain(race.distance))] if race.distance else [])
        )

    def scratch_basis(self, sheet: ScratchSheet) -> str:
        parts = [
            self._(vocabulary.METHODS[sheet.method]),
            sheet.course and self.word(sheet.course),
            sheet.race and self.race_by_id(sheet.race),
            sheet.listed and self._("the ratings posted for this race"),
        ]
        return " · ".join(part for part in parts if part)

    def scratch_column(self, column: float | str | None) -> str:
        if column is None:
            return self._("Seconds")
        return self.word(column) if isinstance(column, str) else self.wind(column)

    def scratch_unit(self, sheet: ScratchSheet) -> str:
        if sheet.unit == "tod":
            return self._("Seconds for each nautical mile.")
        return self._("Seconds for each hour sailed by the boat that owes them.")

    def polar_row(self, name: str) -> str:
        return f"{name}°" if name.isdigit() else self.word(name)

    def _amount(self, value: str, unit: str) -> str:
        return f"{value}\u00a0{self._(vocabulary.UNITS[unit])}" if unit in vocabulary.UNITS else value + unit

    def particulars(self, summary: CertificateSummary, group: str) -> list[tuple[str, str]]:
        return [
            (self._(name), self._amount(f"{value:f}" if group == "rating" else plain(value), unit))
            for key, (name, unit, its_group) in vocabulary.PARTICULARS.items()
            if its_group == group and (value := summary.particulars.get(key))
        ]

    def identity(self, summary: CertificateSummary) -> list[tuple[str, str]]:
        _, kinds = self._, (summary.kind, summary.family != "standard" and summary.family)
        facts = (
            (_("ORC reference"), summary.ref),
            (_("Certificate"), ", ".join(self.word(each) for each in kinds if isinstance(each, str))),
            (_("Issued"), summary.issued and self.day(summary.issued)),
            (_("Valid until"), summary.valid_until and self.day(summary.valid_until)),
        )
        return [(name, value) for name, value in facts if value] + self.particulars(summary, "rating")

    def origin(self, summary: CertificateSummary, club: str | None) -> list[tuple[str, str]]:
        """Cut short, since the sheet must stay one page."""
        _ = self._
        facts = (_("Designer"), summary.designer), (_("Builder"), summary.builder), (_("Club"), club)
        return [(name, value if len(value) <= 48 else f"{value[:47]}…") for name, value in facts if value]

    def measured(self, figures: Sequence[Figure]) -> list[tuple[str, str, str]]:
        """Name, rule and value. A sail's measured and rated areas share a row."""
        rows: dict[str, list[Figure]] = {}
        for figure in figures:
            rows.setdefault(figure.name.removesuffix("-measured").removesuffix("-rated"), []).append(figure)
        return [
            (
                self._(vocabulary.FIGURES[name]),
                found[0].rule,
                self._amount(" / ".join(f"{each.value:f}" for each in found), found[0].unit),
            )
            for name, found in rows.items()
        ]

    def finding(self, finding: Finding) -> str:
        facts = dict(finding.facts)
        for names, in_words in (("wanted used families kind", self.word), ("field fields basis", self.field)):
            for name in facts.keys() & names.split():
                facts[name] = ", ".join(map(in_words, facts[name].split(", ")))
        answer = f" {self._(ANSWERS[finding.answer])}" if finding.answer else ""
        return self._(MESSAGES[finding.check], **facts) + answer
