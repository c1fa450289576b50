"""New values as YAML that a person can go on editing."""

import re
from collections.abc import Callable
from typing import Any, TypeAlias

from ...model.names import composed
from ...reading.files.text import INVISIBLE, LINE_ENDS, ODD_SPACES
from .spans import Meaning

Value: TypeAlias = str | list[Any] | dict[str, Any]

# Safe without quotes even inside braces, where a comma or a bracket would end it.
_BARE = re.compile(r"(?:[\w(+]|-(?=\d)|\.(?=\.?/))(?:[\w.()/+%°'@-]|:(?=\w)| (?=\S))*")
_UNWRITABLE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ue000\ufffe\uffff]")


class Block(dict[str, Any]):
    """A map that is written a key to a line, where it is not inside braces."""


def cleaned(text: str) -> str:
    """As the reader would give it back."""
    text = ODD_SPACES.sub(" ", INVISIBLE.sub("", LINE_ENDS.sub("\n", text)))
    return composed(_UNWRITABLE.sub(" ", text)).strip()


def meaning_of(value: Value) -> Meaning:
    if isinstance(value, str):
        return cleaned(value) or []
    if isinstance(value, list):
        return [(None, meaning_of(each)) for each in value]
    return [(cleaned(key), meaning_of(each)) for key, each in value.items()]


def value_of(meaning: Meaning) -> Value:
    if isinstance(meaning, str) or not meaning:
        return meaning or ""
    if meaning[0][0] is None:
        return [value_of(each) for _, each in meaning]
    return {key or "": value_of(each) for key, each in meaning}


class Writer:
    def __init__(self, takes: Callable[[str], bool] = lambda letter: True) -> None:
        """`takes` says whether the file's encoding can hold a letter. Others are written as escapes."""
        self._takes = takes

    def _escaped(self, letter: str) -> str:
        if letter in '"\\\n':
            return "\\" + letter.replace("\n", "n")
        if self._takes(letter):
            return letter
        return f"\\u{ord(letter):04x}" if ord(letter) < 0x10000 else f"\\U{ord(letter):08x}"

    def in_line(self, value: Value) -> str:
        if isinstance(value, list):
            return f"[{', '.join(map(self.in_line, value))}]"
        if isinstance(value, dict):
            return f"{{{', '.join(self.pair(key, each) for key, each in value.items())}}}"
        text = cleaned(value)
        if text != "null" and _BARE.fullmatch(text) and all(map(self._takes, text)):
            return text
        return f'"{"".join(map(self._escaped, text))}"'

    def pair(self, key: str | None, value: Value) -> str:
        return self.in_line(value) if key is None else f"{self.in_line(key)}: {self.in_line(value)}"

    def lines(self, value: Value) -> list[str]:
        """Empty where it is better on one line."""
        if isinstance(value, Block):
            return [line for key, each in value.items() for line in self.entry(key, each)]
        if isinstance(value, list) and any(isinstance(each, dict) for each in value):
            return [line for each in value for line in self.entry(None, each)]
        return []

    def entry(self, key: str | None, value: Value) -> list[str]:
        head, below = "-" if key is None else f"{self.in_line(key)}:", self.lines(value)
        if not below:
            return [head if value == "" else f"{head} {self.in_line(value)}"]
        indented = [f"  {line}" for line in below]
        return [f"- {below[0]}", *indented[1:]] if key is None else [head, *indented]
