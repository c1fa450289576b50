"""How sail numbers match, how ids sort, and how a name becomes part of an address."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

_LATIN_TWINS = str.maketrans("АВЕКМНОРСТУХІЈЅ", "ABEKMHOPCTYXIJS")
_SEPARATORS = re.compile(r"[\s\-\u2010-\u2015\u2212]+")
_WINDOWS_DEVICE = re.compile(r"con|prn|aux|nul|com\d|lpt\d")
_LONGEST_SLUG = 60
_LEAST_LIKENESS = 0.65
_MOST_OFFERED = 5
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
def sail_order(sail: str) -> tuple[str | int, ...]:
    """By nation and then number, however it was typed: est-9 comes before EST 10."""
    return (*natural_key(sail_key(sail)), sail)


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


def one_slip_apart(one: str, other: str) -> bool:
    """By a letter that is wrong, missing or too many, or by two neighbours that have changed places."""
    if one == other or abs(len(one) - len(other)) > 1:
        return False
    at = next((at for at, pair in enumerate(zip(one, other, strict=False)) if pair[0] != pair[1]), None)
    if at is None:
        return True
    one, other = one[at:], other[at:]
    return one[1:] in (other[1:], other) or one == other[1:] or one == other[1::-1] + other[2:]


def likeliest(word: str, known: Iterable[str]) -> list[str]:
    """One name only where it is much the likeliest, else a few that are equally so, or none."""
    from difflib import SequenceMatcher

    word, by_folded = word.casefold()[:100], {name.casefold(): name for name in known}
    near = [name for name in by_folded if name == word or (len(word) > 2 and one_slip_apart(word, name))]
    if swapped := [name for name in near if sorted(name) == sorted(word)]:
        near = swapped
    # One number is no more like another for sharing most of its digits.
    elif not near and len(word) > 3 and not any(map(str.isdigit, word)):
        likeness = {name: SequenceMatcher(None, word, name).ratio() for name in by_folded}
        best = max(likeness.values(), default=0)
        near = [name for name, ratio in likeness.items() if ratio >= max(best - 0.1, _LEAST_LIKENESS)]
    return [by_folded[name] for name in near] if len(near) <= _MOST_OFFERED else []


def offered(names: Sequence[str]) -> str:
    return f"did you mean {names[0]}?" if len(names) == 1 else f"it may be any of {', '.join(names)}"


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """The end of an error message: the likeliest known names, or else the first few."""
    names = list(dict.fromkeys(known))
    if near := likeliest(word, names):
        return offered(near)
    if not names:
        return "there are none to choose from"
    return "use one of " + ", ".join(names[:25]) + (", ..." if len(names) > 25 else "")


def id_of(text: str, names: Mapping[str, str | None]) -> str | None:
    """The id that is spelt so or, failing that, the one whose name is."""
    key = sail_key(text)
    by_name = (each for each, name in names.items() if name and sail_key(name) == key)
    return next((each for each in names if sail_key(each) == key), None) or next(by_name, None)


def aliases(same: Sequence[Sequence[str]]) -> dict[str, str]:
    """The key of the first number of each boat, by the keys of all hers. Lists that overlap are one boat."""
    found: dict[str, str] = {}
    for group in same:
        keys = [sail_key(each) for each in group]
        firsts = [found.get(key, key) for key in keys]
        found = {key: firsts[0] if first in firsts else first for key, first in found.items()}
        found |= dict.fromkeys(keys, firsts[0])
    return found
