"""Lines of a finish sheet that name no entry yet. Each is a doubt, and scores nothing."""

from collections.abc import Container, Iterable

from ..model.problems import Problems
from .lookup import Boats
from .values.kinds import TEXT, Fields, list_of, record, shown
from .values.option_keys import CHECKED_KEY

UNKNOWN = list_of(
    record(
        {
            "sail": (TEXT, "As much of her number as was seen."),
            "finish": (TEXT, "When she finished."),
            "note": (TEXT, "Whatever else was seen of her. It is not published."),
            **CHECKED_KEY,
        }
    )
)


def doubt_unknown(
    lines: Iterable[Fields], race: str, boats: Boats | None, listed: Container[str], problems: Problems
) -> None:
    """`listed` are the boats that have a line in the finishes."""
    for line in lines:
        if line.get("checked"):
            continue
        seen = (
            ", ".join(shown(line[key]) for key in ("sail", "finish", "note") if key in line) or "no details"
        )
        fitting = (
            boats.candidates(line.get("sail", ""), "id", "sail", "digits", "bow", "name") if boats else []
        )
        if len(fitting) == 1 and fitting[0].id in listed:
            problems.doubt(
                line.source,
                f"Race {race} has a second result for {fitting[0].id} ({seen}), which scores nothing. "
                "Put the right one in finishes, and remove this line.",
            )
            continue
        advice = f"If she is {fitting[0].id}," if len(fitting) == 1 else "Enter her, and"
        problems.doubt(
            line.source,
            f"Race {race} has a finisher who is not known ({seen}), and scores nothing. "
            f"{advice} move her time "
            "to finishes; or, if she was not racing, add checked: true to this line.",
        )
