"""Which tab of a workbook holds a race's finishes."""

import re
from collections.abc import Sequence

from ...model.names import did_you_mean
from ...model.problems import Fault, Source
from ..values.kinds import shown

_RACE_WORD = re.compile(
    r"^(?:race|regata|prova|prueba|manga|ιστιοδρομία|wettfahrt|wf|wedstrijd|sõit|lähtö|wyścig|гонка|перегони|[rwгп])"
    r"(?:no|nr)?(?=[0-9])"
)


def _key(text: str) -> str:
    """Equal for 2, 02, R2 and Race 2."""
    plain = re.sub(r"(?<![0-9])[\W_]+|[\W_]+(?![0-9])", "", text.casefold())
    return _RACE_WORD.sub("", plain).lstrip("0") or plain


def race_tab(tabs: Sequence[str], sheet: str | None, called: Sequence[str], source: Source) -> Sequence[str]:
    """`sheet` is the one that the race names, and `called` are its id and its name."""
    if sheet is None and len(tabs) == 1:
        return tabs
    for name in [sheet] if sheet else called:
        found = [tab for tab in tabs if tab.casefold() == name.casefold()] or [
            tab for tab in tabs if _key(tab) == _key(name)
        ]
        if len(found) == 1:
            return found
    if sheet:
        raise Fault(
            f"this workbook has no tab {shown(sheet)} with a finish sheet; {did_you_mean(sheet, tabs)}",
            source,
        )
    raise Fault(
        f"the tabs {', '.join(tabs[:10])} could each be this race; "
        f"add sheet: with the name of one, or call it Race {called[0]}",
        source,
    )
