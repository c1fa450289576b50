"""What is said of the columns of a table that are not read."""

import re
from collections.abc import Collection, Iterator

from ...model.problems import Source
from ..files.reading import Reading
from ..values.kinds import shown
from .grid import Table, heading_key

# Parts of headings, in the site's languages and a few of their neighbours.
_CONTACT = re.compile(
    r"mail|phone|mobil|^tel|tel$|^cell|^fax|^gsm|whatsapp|contact|kontakt|emergency|nextofkin|addres|adres|street"
    r"|city|town|^zip|postcode|postal|birth|^dob$|geburt|puhelin|sähköposti|^epost|komórk|urodz|ulica|miasto"
    r"|kodpoczt|тел|почт|пошт|адрес|рожд|народж|контакт"
)


def is_contact(heading: str) -> bool:
    return _CONTACT.search(heading_key(heading)) is not None


def unread(table: Table, read: Collection[int]) -> dict[int, str]:
    """The heading of each such column that holds anything."""
    return {
        at: shown(heading) or f"column {at + 1}"
        for at, heading in enumerate(table.headings)
        if at not in read and any(cells[at] for _, cells in table.rows)
    }


def note_unread(table: Table, read: Collection[int], reading: Reading) -> None:
    """Contact details are left out on purpose, and earn no note unless the file itself may be public."""
    columns = unread(table, read)
    contacts = [columns.pop(at) for at in list(columns) if is_contact(table.headings[at])]
    if columns:
        reading.problems.warn(
            table.source,
            f"these columns were not used: {', '.join(columns.values())}; rename any that should be",
        )
    if contacts and reading.habits.deploys_by_git:
        reading.problems.warn(
            table.source,
            f"these columns hold contact details: {', '.join(contacts)}. The site goes out by git, and in a "
            "public repository anyone can read this file; remove them before you commit it",
        )


def unread_codes(
    table: Table, read: Collection[int], codes: Collection[str]
) -> Iterator[tuple[Source, str, str]]:
    """Each row, heading and code. Amid other words only capitals make a code, since "ret" may be a word."""
    for at, heading in unread(table, read).items():
        for source, cells in table.rows:
            words = re.findall(r"\w+", cells[at])
            for word in [words[0].upper()] if len(words) == 1 else words:
                if word in codes:
                    yield source, heading, word
