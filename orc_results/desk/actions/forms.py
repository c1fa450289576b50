"""Forms over a file. Their fields come from the parser's own tables of keys, so the two cannot drift."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from msgspec import Struct

from ...model.problems import Problem
from ...reading.values.kinds import Schema
from ..editing.document import Document, Path, Step, key_name
from ..editing.writing import Writer, cleaned
from . import ways
from .asking import Filled, Refused
from .keys import is_list, is_plain, schema_at
from .labels import CHOICES, EXAMPLES, LABELS

_CLOCKS = ("start", "finish", "protest_limit")
_LONG_TEXTS = ("summary", "footer")


class Field(Struct, kw_only=True):
    name: str
    path: Path
    label: str
    way: ways.Way
    control: str  # text, number, date, area, select, checks, or fixed where only an editor can change it
    options: dict[str, str]  # the words for each value
    example: str
    stored: str  # what the file has
    value: str  # what is shown, which may be a suggestion
    required: bool = False
    group: str = ""
    error: str = ""
    blank: str = "–"  # the words for no choice


def _named(table: Mapping[str, str], path: Path) -> str:
    return table.get("/".join(map(str, path[-2:]))) or table.get(str(path[-1]), "")


class Form:
    def __init__(
        self, document: Document, schema: Schema, gettext: Callable[..., str], base: Path = ()
    ) -> None:
        """`schema` is that of the record at `base`."""
        self.document, self._schema, self._, self._base = document, schema, gettext, base
        self.fields: dict[str, Field] = {}
        self._changed: list[Field] = []

    def __getitem__(self, name: str) -> Field:
        return self.fields[name]

    def group(self, name: str) -> list[Field]:
        return [field for field in self.fields.values() if field.group == name]

    def choices(self, values: Iterable[str]) -> dict[str, str]:
        return {value: self._(CHOICES[value]) if value in CHOICES else value for value in values}

    def add(
        self,
        *path: Step,
        group: str = "",
        way: ways.Way | None = None,
        options: Mapping[str, str] | None = None,
        label: str = "",
        suggested: str = "",
        required: bool = False,
        many: bool = False,
    ) -> Field:
        """`many` lets several of the options be chosen."""
        schema, whole = schema_at(self._schema, path), (*self._base, *path)
        words = ["true", "false"] if schema.get("type") == "boolean" else schema.get("enum", [])
        options = dict(self.choices(words) if options is None else options)
        way = way or self._way(str(path[-1]), schema, list(options))
        stored = way.read(self.document, whole)
        control = "checks" if many else "select" if options else _control(str(path[-1]), way, stored or "")
        if stored is None:
            control, stored = "fixed", Writer().in_line(self.document.get(*whole))
        if control in ("select", "checks"):
            options |= self.choices(
                each for each in (stored.split(", ") if many else [stored]) if each and each not in options
            )
        field = Field(
            name="/".join(map(str, path)),
            path=whole,
            label=label or (self._(named) if (named := _named(LABELS, path)) else str(path[-1])),
            way=way,
            control=control,
            options=options,
            example=_named(EXAMPLES, path),
            stored=stored,
            value=stored or suggested,
            required=required,
            group=group,
            blank=self._("The usual") if words else "–",
        )
        self.fields[field.name] = field
        return field

    def _way(self, key: str, schema: Schema, options: list[str]) -> ways.Way:
        if schema.get("type") == "boolean":
            return ways.Flag()
        if is_list(schema):
            return ways.Words()
        if key == "date":
            return ways.Day(self.document.habits.dates)
        if schema.get("type") in ("integer", ["number", "string"]):
            return ways.Number()
        return ways.Choice(options) if options else ways.Clock() if key in _CLOCKS else ways.Way()

    def add_the_rest(self, *path: Step, group: str = "more", but: Sequence[str] = ()) -> None:
        """Every plain key of that record, and of the records in it, that has no field yet."""
        for key, schema in schema_at(self._schema, path)["properties"].items():
            if key in but:
                continue
            if "properties" in schema:
                self.add_the_rest(*path, key, group=group)
            elif is_plain(schema) and "/".join(map(str, (*path, key))) not in self.fields:
                self.add(*path, key, group=group)

    def apply(self, filled: Filled) -> None:
        """Writes the fields that she has changed, and no others. Raises Refused."""
        typed = {name: cleaned(text) for name, text in filled.values.items()}
        changed = {name: text for name, text in typed.items() if text != filled.was.get(name, "").strip()}
        self._require_sound(typed, changed, filled.was)
        self._changed = [
            field for field in self.fields.values() if field.name in changed and field.control != "fixed"
        ]
        rows: dict[Path, int] = {}
        for field in self._changed:
            if changed[field.name]:
                field.path = self._without_gaps(field.path, rows)
                field.way.write(self.document, field.path, changed[field.name])
        # From the last, so that a row that goes moves no other.
        for field in reversed(self._changed):
            if not changed[field.name] and field.stored:
                field.way.clear(self.document, field.path, self._kept(field.path))

    def _kept(self, path: Path) -> int:
        """How many steps stay though they hold nothing. A class in regatta.yaml needs no key to be one."""
        is_class = "name" in self._schema.get("required", ()) and path[0] == "classes"
        return 2 if is_class else len(self._base)

    def _without_gaps(self, path: Path, rows: dict[Path, int]) -> Path:
        for depth, step in enumerate(path):
            if isinstance(step, int) and depth >= len(self._base):
                at = rows.setdefault(path[: depth + 1], min(step, len(self.document.items(*path[:depth]))))
                return (*path[:depth], at, *path[depth + 1 :])
        return path

    def _require_sound(
        self, typed: Mapping[str, str], changed: Mapping[str, str], was: Mapping[str, str]
    ) -> None:
        _, fields = self._, self.fields
        if lacking := [
            each.name for each in fields.values() if each.required and not typed.get(each.name, each.stored)
        ]:
            raise Refused(fields=dict.fromkeys(lacking, _("Fill this in.")))
        if any(was.get(name) or "/" in name for name in changed.keys() - fields.keys()):
            raise Refused(_("Someone has changed this meanwhile. Load the page again."))
        now = {
            name: fields[name].stored
            for name, text in changed.items()
            if name in fields and fields[name].stored not in (text, was.get(name, ""))
        }
        if now:
            said = {
                name: _(
                    "Someone has changed this meanwhile, to “%(value)s”. Save again to replace that.",
                    value=fields[name].options.get(value, value),
                )
                for name, value in now.items()
            }
            raise Refused(fields=said, now=now)

    def _on_line_of(self, problem: Problem) -> list[Field]:
        if problem.file != self.document.name:
            return []
        paths = set(map(_comparable, self.document.paths_on(problem.line)))
        return [field for field in self.fields.values() if _comparable(field.path) in paths]

    def _labelled(self, problem: Problem) -> Field | None:
        """The reader begins the message with the key, where one value is at fault."""
        label = key_name(problem.message.partition(": ")[0])
        return next(
            (each for each in self._on_line_of(problem) if key_name(str(each.path[-1])) == label), None
        )

    def field_of(self, problem: Problem) -> Field | None:
        """Where it is about a whole line, that line's first field."""
        if "unknown key" in problem.message:
            return None
        on_line = self._on_line_of(problem)
        return (
            self._labelled(problem)
            or next((each for each in on_line if each in self._changed), None)
            or next(iter(on_line), None)
        )

    def is_about_a_change(self, problem: Problem) -> bool:
        return self.field_of(problem) in self._changed

    def placed(self, problems: Iterable[Problem]) -> dict[str, str]:
        """Their messages by field, where they have one."""
        messages: dict[str, str] = {}
        for problem in problems:
            if field := self.field_of(problem):
                text = problem.message.partition(": ")[2] if self._labelled(problem) else problem.message
                messages[field.name] = f"{messages[field.name]}. {text}" if field.name in messages else text
        return messages

    def showing(self, errors: Iterable[Problem]) -> "Form":
        for name, message in self.placed(errors).items():
            self.fields[name].error = message
        return self


def _comparable(path: Path) -> Path:
    return tuple(key_name(step) if isinstance(step, str) else step for step in path)


def _control(key: str, way: ways.Way, stored: str) -> str:
    if isinstance(way, ways.Day):
        return (
            "date"
            if not stored or (len(stored) == 10 and stored[4] == "-" and way.shown(stored) == stored)
            else "text"
        )
    return (
        "area"
        if key in _LONG_TEXTS or "\n" in stored
        else "number"
        if isinstance(way, ways.Number)
        else "text"
    )
