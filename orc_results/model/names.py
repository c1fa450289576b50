"""How sail numbers match, how ids sort, and how a name becomes part of an address."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_LATIN_TWINS = str.maketrans("АВЕКМНОРСТУХІЈЅ", "ABEKMHOPCTYXIJS")
_SEPARATORS = re.compile(r"[\s\-\u2010-\u2015\u2212]+")
_WINDOWS_DEVICE = re.compile(r"con|prn|aux|nul|com\d|lpt\d")
_LONGEST_SLUG = 60
OUTWARD_LINK = re.compile(r"https?://|mailto:|tel:", re.IGNORECASE)


@lru_cache(maxsize=16384)
def sail_key(sail: str) -> str:
    """Equal for two spellings of one sail number: case, spaces, hyphens and Cyrillic twins fall away."""
    return _SEPARATORS.sub("", unicodedata.normalize("NFKC", sail).upper().translate(_LATIN_TWINS))


def composed(text: str) -> str:
    """With each accented letter as one character, as a keyboard types it."""
    return unicodedata.normalize("NFC", text)


def natural_key(text: str) -> tuple[str | int, ...]:
    """Sorts 2 before 10."""
    parts = re.split(r"([0-9]{1,18})", text.casefold())
    return (*(int(part) if index % 2 else part for index, part in enumerate(parts)), -1, text)


@lru_cache(maxsize=16384)
def slug(text: str) -> str:
    """A file name that is safe on every system and depends on `text` alone, so addresses never move."""
    lowered = re.sub(r"[ _]", "-", composed(text).lower())
    letters = unicodedata.normalize("NFKD", lowered).encode("ascii", "ignore").decode()
    safe = re.sub(r"[^a-z0-9]+", "-", letters).strip("-")[:_LONGEST_SLUG]
    if safe and safe == lowered and not _WINDOWS_DEVICE.fullmatch(safe):
        return safe
    return f"{safe}-{hashlib.sha256(lowered.encode(errors='replace')).hexdigest()[:6]}".lstrip("-")


def digest(*parts: bytes) -> str:
    """A name for this content."""
    hashed = hashlib.sha256()
    for part in parts:
        hashed.update(len(part).to_bytes(8, "big"))
        hashed.update(part)
    return hashed.hexdigest()[:32]


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """The end of an error message: the nearest known name, or else the first few."""
    import difflib

    by_folded = {name.casefold(): name for name in known}
    nearest = difflib.get_close_matches(word.casefold()[:100], by_folded, n=1)
    if nearest:
        return f"did you mean {by_folded[nearest[0]]}?"
    names = list(by_folded.values())
    if not names:
        return "there are none to choose from"
    return "use one of " + ", ".join(names[:25]) + (", ..." if len(names) > 25 else "")
