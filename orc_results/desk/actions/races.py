"""The head of a race: its day, its starts and its course, and what the committee does to them."""

from datetime import datetime, timedelta
from typing import Any

from ...model.problems import Fault, Problems, Source
from ...model.race import Race
from ...reading.files.nodes import Text
from ...reading.files.reading import Reading
from ...reading.lookup import class_named
from ...reading.races import RACE
from ...reading.values.times import MOMENT, resolve
from ..editing.document import Document, Path, key_name
from ..editing.history import Label
from ..editing.store import Files
from . import ways
from .asking import Ask, Refused
from .entries import class_names
from .finish_sheet import FinishSheet, class_path
from .forms import Form
from .keys import schema_at
from .saving import Done

_SPARE_LEGS = 16
_USUAL_LEG_KEYS = (
    "distance",
    "bearing",
    "wind_direction",
    "wind_speed",
    "current_direction",
    "current_speed",
)
# RRS 36: no breach in the first start counts in the restart, but those under the Z and the black flag.
_FORGIVEN = ("OCS", "UFD", "DNS")


def next_race_id(ask: Ask) -> str:
    return str(max((int(each[:9]) for each in ask.parts.race_files if each.isdecimal()), default=0) + 1)


def _file(ask: Ask) -> str:
    """A race that has no file yet is called by a number, so that no name can lead elsewhere."""
    race = ask.about.get("race", "")
    if "new" not in ask.about or not (race.isascii() and race.isdecimal()):
        return ask.race_file(ask.regatta)
    return ask.regatta.path(f"{ask.workspace.folder(ask.folder).subfolder('races')}/{race}.yaml")


class _LegsSailed(ways.Way):
    """A class's own legs, as so many of the race's."""

    def read(self, document: Document, path: Path) -> str | None:
        own = document.items(*path)
        return None if own != document.items("legs")[: len(own)] else str(len(own) or "")

    def write(self, document: Document, path: Path, text: str) -> None:
        legs = document.items("legs")
        document.set(path, legs[: int(text)] if text.isdecimal() and 0 < int(text) <= len(legs) else text)


def _earlier_race(ask: Ask) -> Document | None:
    order = list(ask.parts.races)
    earlier = order[: order.index(ask.about["race"])] if ask.about.get("race") in order else order
    try:
        return ask.document(ask.regatta.path(ask.parts.race_files[earlier[-1]])) if earlier else None
    except Fault:
        return None


def race_form(ask: Ask, files: Files | None = None) -> Form:
    return _form(ask, ask.document(_file(ask), files), _earlier_race(ask))


def _form(ask: Ask, document: Document, other: Document | None) -> Form:
    """It has room for the legs of the `other` race too."""
    form, classes = Form(document, RACE.schema, ask.gettext), class_names(ask)
    form.add("date", group="main", suggested=f"{ask.regatta.now():%Y-%m-%d}" if "new" in ask.about else "")
    form.add("start", group="main")
    form.add("name", group="main")
    form.add("distance", group="course")
    form.add("scoring", "course", group="course").blank = ask.gettext("As the regatta")
    courses = [each.items("legs") for each in (document, other) if each]
    used = {key_name(key) for legs in courses for leg in legs if isinstance(leg, dict) for key in leg}
    keys = [*_USUAL_LEG_KEYS, *sorted(used & schema_at(RACE.schema, ("legs", 0))["properties"].keys())]
    for at in range(max(map(len, courses)) + _SPARE_LEGS):
        for key in dict.fromkeys(keys):
            form.add("legs", at, key, group="legs")
    for class_id in classes if len(classes) > 1 or document.has("classes") else ():
        path, group = class_path(document, class_id, ask.parts.standings), f"class {class_id}"
        form.add(*path, "start", group=group)
        form.add(*path, "distance", group=group)
        form.add(*path, "legs", group=group, way=_LegsSailed())
        form.add(
            *path, "status", group=group, options=form.choices(["not-sailed", "abandoned"])
        ).blank = ask.gettext("Sails")
    form.add_the_rest(but=["sheet"])
    return form


def last_course(ask: Ask) -> dict[str, str]:
    """What the fields of the course would hold if it were that of the race before. Empty if it had none."""
    if not ((earlier := _earlier_race(ask)) and (earlier.get("legs") or earlier.get("distance"))):
        return {}
    form = _form(ask, earlier, ask.document(_file(ask)))
    return {field.name: field.stored for field in (*form.group("course"), *form.group("legs"))}


def save_race(ask: Ask, files: Files) -> Done:
    form, race = race_form(ask, files), ask.about["race"]
    if "new" in ask.about and race in ask.parts.race_files:
        raise Refused(
            ask.gettext(
                "Someone has made race %(race)s meanwhile. Look at it in the list of races.", race=race
            )
        )
    shortened = [
        each for each in form.fields.values() if isinstance(each.way, _LegsSailed) and each.control != "fixed"
    ]
    form.apply(ask.filled)
    for field in shortened:
        count, legs = (
            ask.filled.values.get(field.name, field.stored).strip(),
            len(form.document.items("legs")),
        )
        if count and not (count.isdecimal() and 0 < int(count) <= legs):
            raise Refused(
                fields={
                    field.name: ask.gettext(
                        "Give a number of legs, from those of the course: it has %(count)s.", count=legs
                    )
                }
            )
        if count:  # A correction to the race's legs reaches the class's copy of them.
            field.way.write(form.document, field.path, count)
    if "new" in ask.about:
        form.document.insert((), "finishes", "")
    return Done(Label("race", ask.folder, race), "races", {"r": ask.folder}, form)


def _chosen_classes(ask: Ask) -> list[str]:
    every = [each.id for each in ask.parts.standings.values() if each.is_class]
    return [named] if (named := class_named(ask.value("class"), ask.parts.standings)) else every


def _new_start(ask: Ask, race: Race, class_id: str) -> datetime:
    node = Text(Source(""), str(ways.Clock().written(ask.value("new-start"))))
    try:
        moment = MOMENT.parse(node, Reading(ask.workspace.folder(ask.folder), ask.regatta.habits, Problems()))
        return resolve(moment, race.classes[class_id].date, ask.parts.head.get("timezone"))
    except Fault as fault:
        raise Refused(fields={"new-start": str(fault)}) from None


def restart(ask: Ask, files: Files) -> Done:
    """After a general recall. The starts that were to follow may be put back by as much."""
    document = ask.document(ask.race_file(ask.regatta), files)
    race, chosen = ask.parts.races[ask.about["race"]], _chosen_classes(ask)
    starts: dict[str, Any] = {each: own.start for each, own in race.classes.items() if own.start}
    new, old = (
        _new_start(ask, race, chosen[0]),
        min((starts[each] for each in chosen if each in starts), default=None),
    )
    if old and new <= old:
        raise Refused(
            fields={
                "new-start": ask.gettext(
                    "This is not after the recalled start, at %(time)s.", time=old.time()
                )
            }
        )
    delay = new - old if old else timedelta(0)
    moved = dict.fromkeys(chosen, new)
    if ask.value("delay-others"):
        moved |= {each: start + delay for each, start in starts.items() if old and start > old}
    for class_id, start in moved.items():
        is_alone = len(race.classes) == 1 and not document.has("classes")
        path = () if is_alone else class_path(document, class_id, ask.parts.standings)
        document.set(
            (*path, "start"),
            f"{start:%H:%M:%S}" if start.date() == race.common.date else f"{start:%Y-%m-%d %H:%M:%S}",
        )
    sheet = FinishSheet(ask.workspace, ask.regatta, ask.about["race"], document)
    for written in reversed(sheet.written()):
        if (
            written.line.code in _FORGIVEN
            and written.line.at is None
            and sheet.class_of(written.line.boat) in chosen
        ):
            document.remove(written.path)
    return Done(Label("restart", ask.folder, f"{race.id}, {new:%H:%M:%S}"), "races", {"r": ask.folder})


def abandon(ask: Ask, files: Files) -> Done:
    document, chosen = ask.document(ask.race_file(ask.regatta), files), _chosen_classes(ask)
    is_all = len(chosen) == len(ask.parts.races[ask.about["race"]].classes)
    for class_id in chosen:
        path = (*class_path(document, class_id, ask.parts.standings), "status")
        if not is_all or document.get(*path) not in ("", "not-sailed"):
            document.set(path, "abandoned")
    if is_all:
        document.set(("status",), "abandoned")
    return Done(Label("abandoned", ask.folder, ask.about["race"]), "races", {"r": ask.folder})


def remove_race(ask: Ask, files: Files) -> Done:
    name, race = ask.race_file(ask.regatta), ask.about["race"]
    if ask.parts.races[race].finishes and not ask.filled.anyway:
        raise Refused(ask.gettext("This race has finishes, which would go with it."), may_insist=True)
    files.write(name, None)
    return Done(Label("race-removed", ask.folder, race), "races", {"r": ask.folder})
