"""The names that file managers and sync services give to a second copy of a file."""

import re
from collections.abc import Collection

_COPY = r"(?:copy|copie|copia|cópia|kopie|kopia|kopio|kopija|koopia|kopi|kopya|копия|копія|αντίγραφο)"
_NUMBER = r"(?: ?\(\d+\)| \d{1,2})"
# Dropbox and Nextcloud, ownCloud, Syncthing, and OneDrive, which adds the computer's name.
_CONFLICT = re.compile(
    r"(?: \([^()]*(?:conflict|konflikt|conflit|конфл)[^()]*\)|[._](?:sync-)?conflict-[\w-]+"
    r"|-(?:(?:DESKTOP|LAPTOP)-\w{7,8}|[^.]*\b(?:MacBook|iMac|Mac mini|PC)\b[^.]*))"
    rf"(?:{_NUMBER}|-\d+)?$",
    re.IGNORECASE,
)
# Explorer, Finder, iCloud and browsers.
_SUFFIX = re.compile(rf"(?:(?: [-–—])? {_COPY}| \({_COPY}\)|{_NUMBER})$", re.IGNORECASE)
_PREFIX = re.compile(rf"^{_COPY}{_NUMBER}? (?:of|de|di|von|van) ", re.IGNORECASE)


def is_conflict(stem: str) -> bool:
    return _CONFLICT.search(stem) is not None


def original_of(stem: str, others: Collection[str]) -> str | None:
    """Both are names without their endings. A copy of a copy leads back to the first."""
    found = None
    while mark := _PREFIX.search(stem) or _CONFLICT.search(stem) or _SUFFIX.search(stem):
        stem = stem[: mark.start()] + stem[mark.end() :]
        found = stem if stem in others else found
    return found
