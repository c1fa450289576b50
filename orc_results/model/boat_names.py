"""Whether two spellings name one boat."""

import re
from functools import lru_cache

from .names import sail_key

_ALIKE = 0.8
_MOST_WORDS = 12
# Two boats that share only such a word are two boats.
_COMMON_WORDS = frozenset((
    "sail", "sailing", "team", "racing", "yacht", "yachts", "yachting", "club", "blue", "black", "white",
    "grey", "green", "wind", "spirit", "lady", "miss", "little", "star", "ocean", "first", "magic", "wild",
))  # fmt: skip


def _words(name: str) -> list[str]:
    if not name.isascii():
        from anyascii import anyascii

        name = anyascii(name)
    return re.findall(r"[a-z0-9]+", name.lower())[:_MOST_WORDS]


def name_key(name: str) -> str:
    """Without case, accents, spaces and punctuation, and in Latin letters."""
    return "".join(_words(name))


@lru_cache(maxsize=8192)
def names_agree(first: str | None, second: str | None) -> bool:
    """A sponsor, an accent, another alphabet or a slip of one letter makes no other boat."""
    if not first or not second or sail_key(first) == sail_key(second):
        return True
    one, other = _words(first), _words(second)
    if any(len(word) > 3 and not word.isdigit() for word in set(one) & set(other) - _COMMON_WORDS):
        return True
    return not one or not other or _holds(one, "".join(other)) or _holds(other, "".join(one))


def _holds(words: list[str], name: str) -> bool:
    """Whether some run of these words is that name, or nearly."""
    from difflib import get_close_matches

    runs = ("".join(words[start:end]) for end in range(len(words) + 1) for start in range(end))
    return bool(get_close_matches(name, runs, n=1, cutoff=_ALIKE))
