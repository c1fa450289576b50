"""A decision, from a form in the jury's words."""

from msgspec import Struct
from msgspec.structs import replace

from ...model.race import PENALTY_CODES, PLACELESS_CODES, REDRESS_CODE
from ...publishing.words.vocabulary import CODES
from ...reading.decisions import DECISIONS
from ...reading.lookup import race_named
from ...scoring.findings import N_
from ..editing.document import Document, Path
from ..editing.history import Label
from ..editing.store import Files
from ..editing.writing import Block
from . import ways
from .asking import Ask, Refused
from .entries import class_names
from .forms import Form
from .keys import schema_at
from .saving import Done


class Outcome(Struct, frozen=True):
    words: str
    needs: str  # the keys that the jury must fill in
    takes: str = ""  # and those that it may
    sets: dict[str, str] = {}

    @property
    def asks(self) -> list[str]:
        return [*self.needs.split(), *self.takes.split()]


OUTCOMES = {
    "disqualified": Outcome(N_("The boat is disqualified"), "boat races", sets={"code": "DSQ"}),
    "penalty": Outcome(N_("The boat is given a penalty"), "boat races", "code percent add time"),
    "code": Outcome(N_("The boat is scored with another code"), "boat races code"),
    "redress": Outcome(
        N_("The boat is given redress"), "boat races", "average points time", {"code": REDRESS_CODE}
    ),
    "reinstated": Outcome(N_("The boat is reinstated"), "boat races", "finish", {"reinstate": "true"}),
    "corrected": Outcome(N_("Her finish time is corrected"), "boat races finish"),
    "abandoned": Outcome(N_("The race is abandoned"), "races", "classes", {"abandon": "true"}),
    "dismissed": Outcome(N_("The protest is dismissed"), "", "boat races", {"dismissed": "true"}),
    "pending": Outcome(N_("The hearing is still to come"), "", "boat races", {"pending": "true"}),
    "overturned": Outcome(N_("An earlier decision is overturned"), "overturns"),
    "measurement": Outcome(
        N_("A measurement protest gives her a new certificate"), "boat measurement", "races lodged"
    ),
    "reissue": Outcome(N_("Her certificate is reissued, through no fault of hers"), "boat reissue"),
}
_FLAGS = ("reinstate", "abandon", "dismissed", "pending")
_BY_OUTCOME = [*dict.fromkeys(key for each in OUTCOMES.values() for key in each.asks), *_FLAGS]


class _Races(ways.Words):
    """Under `race` or `races`, whichever the file has."""

    def __init__(self, ids: list[str]) -> None:
        self._ids = ids

    def read(self, document: Document, path: Path) -> str | None:
        texts = [str(each) for key in ("race", "races") for each in document.items(*path[:-1], key)]
        named = [
            race_named(word.strip(), self._ids) or word.strip() for text in texts for word in text.split(",")
        ]
        return ", ".join(
            [each for each in self._ids if each in named] + [each for each in named if each not in self._ids]
        )

    def write(self, document: Document, path: Path, text: str) -> None:
        value = self.written(text)
        used, unused = ("race", "races") if isinstance(value, str) else ("races", "race")
        document.set((*path[:-1], used), value)
        document.remove((*path[:-1], unused))

    def clear(self, document: Document, path: Path, keep: int) -> None:
        for key in ("race", "races"):
            document.remove((*path[:-1], key))


def decisions_file(ask: Ask, files: Files | None = None) -> Document:
    return ask.document(ask.regatta.file_called("decisions"), files)


def decision_ids(document: Document) -> list[str]:
    return [str(document.get(at, "id")) for at in range(len(document.items()))]


def _position(ask: Ask, document: Document) -> int:
    ids = decision_ids(document)
    if "id" in ask.about and ask.about["id"] not in ids:
        raise Refused(ask.gettext("There is no such decision. It may have been removed."))
    return ids.index(ask.about["id"]) if "id" in ask.about else len(ids)


def decision_form(ask: Ask, files: Files | None = None) -> Form:
    _, parts, document = ask.gettext, ask.parts, decisions_file(ask, files)
    at, ids = _position(ask, document), decision_ids(document)
    form = Form(document, schema_at(DECISIONS.schema, (0,)), _, (at,))
    number = max((int(each[:9]) for each in ids if each.isdecimal()), default=0) + 1
    form.add("id", group="head", label=_("Number of the hearing"), suggested=str(number), required=True)
    form.add("at", group="head", suggested=f"{ask.regatta.now():%Y-%m-%d %H:%M}", required=True)
    own_codes = [code for each in parts.standings.values() for code in each.series.codes]
    codes = [each for each in (*PENALTY_CODES, *PLACELESS_CODES, *own_codes) if each != REDRESS_CODE]
    options = {
        "boat": {
            each.id: " ".join(dict.fromkeys(filter(None, (each.id, each.name)))) for each in parts.boats.all
        },
        "races": {each: _("Race %(race)s", race=each) for each in parts.races},
        "classes": class_names(ask),
        "code": {code: f"{code}: {_(CODES[code])}" if code in CODES else code for code in codes},
        "average": form.choices(["all", "earlier", "without discards"]),
        "overturns": {each: f"§{each}" for each in ids[:at]},
    }
    for key in _BY_OUTCOME:
        way = _Races(list(parts.races)) if key == "races" else None
        group = "" if key in _FLAGS else "outcome"
        form.add(key, group=group, way=way, options=options.get(key), many=key in ("races", "classes"))
    for key in ("protestor", "rule", "summary"):
        form.add(key, group="hearing")
    form.add_the_rest(but=["race"])
    return form


def outcome_of(form: Form) -> str:
    """Empty for a new decision."""
    has = {key: form[key].stored for key in _BY_OUTCOME if form[key].stored not in ("", "false")}
    code = has.get("code", "").upper()
    signs = {
        "pending": "pending" in has,
        "dismissed": "dismissed" in has,
        "abandoned": "abandon" in has,
        "overturned": "overturns" in has,
        "measurement": "measurement" in has,
        "reissue": "reissue" in has,
        "reinstated": "reinstate" in has,
        "redress": code == REDRESS_CODE
        or has.keys() & {"average", "points"}
        or has.get("time", "").startswith("-"),
        "penalty": code in PENALTY_CODES or has.keys() & {"percent", "add", "time"},
        "disqualified": code == "DSQ",
        "code": code,
        "corrected": form["id"].stored,
    }
    return next((outcome for outcome, applies in signs.items() if applies), "")


def _as_keys(ask: Ask, form: Form) -> dict[str, str]:
    """What the outcome comes to. A key that it has no field for goes only if the outcome is a new one."""
    _, name = ask.gettext, ask.value("outcome")
    if name not in OUTCOMES:
        raise Refused(fields={"outcome": _("Fill this in.")})
    outcome = OUTCOMES[name]
    is_new = name != outcome_of(form)
    keys = dict.fromkeys(_BY_OUTCOME, "") | outcome.sets if is_new else {}
    keys |= {key: ask.value(key) for key in outcome.asks if key in ask.filled.values}
    if name in ("penalty", "redress") and (time := keys.get("time", "").lstrip("+-− ")):
        keys["time"] = f"-{time}" if name == "redress" else time
    if lacking := [key for key in outcome.needs.split() if is_new and not keys.get(key)]:
        raise Refused(fields=dict.fromkeys(lacking, _("Fill this in.")))
    return keys


def save_decision(ask: Ask, files: Files) -> Done:
    form, filled = decision_form(ask, files), ask.filled
    values = {
        key: text for key, text in filled.values.items() if key in form.fields and key not in _BY_OUTCOME
    }
    was = {key: form[key].stored for key in _BY_OUTCOME} | filled.was  # A hidden field is not sent.
    values |= _as_keys(ask, form)
    if "id" not in ask.about:
        form.document.insert((), None, Block(id=ask.value("id") or "?"))
    form.apply(replace(filled, values=values, was=was))
    return Done(Label("decision", ask.folder, ask.value("id")), "decisions", {"r": ask.folder}, form)


def remove_decision(ask: Ask, files: Files) -> Done:
    document = decisions_file(ask, files)
    document.remove((_position(ask, document),))
    return Done(
        Label("decision-removed", ask.folder, ask.about.get("id", "")), "decisions", {"r": ask.folder}
    )
