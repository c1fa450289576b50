"""How a value of a file is shown in a field, and how what is typed there is written back."""

import re
from contextlib import suppress

from ...model.problems import Fault
from ...reading.values.dates import parse_date
from ...reading.values.kinds import parse_flag, word_key
from ..editing.document import Document, Path
from ..editing.writing import Value


class Way:
    """For one plain value, as it is."""

    def read(self, document: Document, path: Path) -> str | None:
        """None where the file says more than a field can show."""
        value = document.get(*path)
        return self.shown(value) if isinstance(value, str) else None

    def shown(self, text: str) -> str:
        return text

    def written(self, text: str) -> Value:
        return text

    def write(self, document: Document, path: Path, text: str) -> None:
        document.set(path, self.written(text))

    def clear(self, document: Document, path: Path, keep: int) -> None:
        document.remove(path, keep)


class Number(Way):
    def written(self, text: str) -> Value:
        return re.sub(r"^(-?[0-9]+),([0-9]+)$", r"\1.\2", text)


class Clock(Way):
    def written(self, text: str) -> Value:
        found = re.fullmatch(r"([0-9]{1,2}?)[:. ]?([0-9]{2})(?:[:. ]?([0-9]{2}))?", text)
        return f"{found[1]:0>2}:{found[2]}:{found[3] or '00'}" if found else text


class Day(Way):
    def __init__(self, order: str | None) -> None:
        self._order = order

    def shown(self, text: str) -> str:
        with suppress(Fault):
            return parse_date(text, self._order).isoformat()
        return text


class Flag(Way):
    def shown(self, text: str) -> str:
        with suppress(Fault):
            return str(parse_flag(text)).lower()
        return text


class Choice(Way):
    def __init__(self, words: list[str]) -> None:
        self._words = {word_key(word): word for word in words}

    def shown(self, text: str) -> str:
        return self._words.get(word_key(text), text)


class Words(Way):
    """A list, with commas between."""

    def read(self, document: Document, path: Path) -> str | None:
        items = document.items(*path)
        return ", ".join(items) if all(isinstance(each, str) for each in items) else None

    def written(self, text: str) -> Value:
        words = [word.strip() for word in re.split(r";|,(?![0-9])|(?<![0-9]),", text) if word.strip()]
        return words[0] if len(words) == 1 else words


class Discards(Way):
    """After how many races each discard comes: 4, 8 is `{4: 1, 8: 2}`."""

    def read(self, document: Document, path: Path) -> str | None:
        value = document.get(*path) or "1"  # as RRS A2.1 has it
        schedule = value if isinstance(value, dict) else {"1": value}
        if not all(
            isinstance(each, str) and re.fullmatch("[0-9]{1,3}", each)
            for pair in schedule.items()
            for each in pair
        ):
            return None
        after: list[int] = []
        for races, count in sorted((int(races), int(count)) for races, count in schedule.items()):
            if count < len(after):
                return None
            after += [races] * (count - len(after))
        return ", ".join(map(str, after))

    def written(self, text: str) -> Value:
        words = re.split(r"[\s,;]+", text.strip(" ,;"))
        if not all(re.fullmatch("[0-9]{1,3}", word) for word in words):
            return text
        after = sorted(filter(None, map(int, words)))
        return {str(races): str(count) for count, races in enumerate(after, 1)} or "0"

    def clear(self, document: Document, path: Path, keep: int) -> None:
        document.set(path, "0")


PRESETS = {
    "orc-curves": {"method": "pcs", "course": "windward-leeward"},
    "club": {"method": "tot", "rating": "tot"},
    "orc-number": {"method": "tot"},
    "one-design": {"method": "scratch"},
}


class Preset(Way):
    """A whole `scoring` block, by the name of the preset that it says."""

    def read(self, document: Document, path: Path) -> str | None:
        method, rating = (word_key(str(document.get(*path, key))) for key in ("method", "rating"))
        fitting = (
            name
            for name, keys in PRESETS.items()
            if (keys["method"], keys.get("rating", "")) == (method, rating)
        )
        return next(fitting, "other" if method else "")

    def write(self, document: Document, path: Path, text: str) -> None:
        if text in PRESETS:
            document.set(path, PRESETS[text])
