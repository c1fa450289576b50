"""Reads a race's own list of ratings, from its YAML or from a table beside it."""

from collections.abc import Iterator
from decimal import Decimal

from ..model.problems import Fault, Source
from ..model.race import RatingList
from .files.nodes import Node, Pairs, Text, is_empty
from .files.reading import Reading
from .lookup import Boats, NotEntered
from .tables.grid import Choose, read_tables
from .tables.headings import NAMING, RATING_LISTS
from .tables.rows import keyed_rows, report_on
from .values.kinds import means_nothing, shown
from .values.option_keys import RATING

Line = tuple[Source, dict[str, str], dict[str, Node]]  # what names the boat, and her numbers by method


def rating_list(node: Node, table: str | None, choose: Choose, boats: Boats, reading: Reading) -> RatingList:
    """`table` is the file that `node` names, if it names one. Raises a Fault where that cannot be read."""
    columns: dict[str, dict[str, Decimal]] = {}
    seen: dict[str, Source] = {}
    for source, names, numbers in (
        _from_table(table, node.source, choose, reading) if table else _from_yaml(node)
    ):
        given = {
            method: each
            for method, each in numbers.items()
            if not (isinstance(each, Text) and (is_empty(each) or means_nothing(each.value)))
        }
        try:
            if not given:
                continue
            boat = boats.on_row(names)
            if (first := seen.setdefault(boat.id, source)) is not source:
                raise Fault(f"{boat.id} already has a rating on line {first.line}; keep only one")
            for method, each in given.items():
                columns.setdefault(method, {})[boat.id] = RATING.parse(each, reading)
        except NotEntered as fault:
            called = shown(next(iter(names.values()), "this row"))
            reading.problems.warn(
                source, f"{called} is not entered, so this rating is not used.{boats.hint(fault.text)}"
            )
        except Fault as fault:
            reading.problems.fault(fault, source)
    return RatingList(node.source, columns)


def _from_yaml(node: Node) -> Iterator[Line]:
    if not isinstance(node, Pairs):
        raise Fault(
            "ratings takes lines like EST 112: 1.0234, without dashes, or the name of a .csv or .xlsx file"
        )
    return ((key.source, {"any": key.value}, {"": value}) for key, value in node.pairs)


def _from_table(name: str, source: Source, choose: Choose, reading: Reading) -> Iterator[Line]:
    needs = "columns called Sail No and ToT, ToD or Rating"
    for table in read_tables(name, reading, RATING_LISTS.fit, needs, source, choose=choose):
        columns = RATING_LISTS.columns(table, ())
        rows = keyed_rows(table, columns)
        report_on(table, columns, rows, reading)
        for here, row in rows.items():
            yield (
                here,
                {key: row[key] for key in NAMING if key in row},
                {key.partition(".")[2]: Text(here, row[key]) for key in RATING_LISTS.results if key in row},
            )
