"""A file as text, lists and maps, each with its line. YAML and tables both become these."""

from typing import TypeAlias

from msgspec import Struct

from ...model.problems import Source


class Text(Struct, frozen=True):
    source: Source
    value: str


class Items(Struct):
    source: Source
    items: list["Node"]
    # Where YAML split something like 0,75 in two. Only a list of numbers minds.
    split_number: Text | None = None


class Pairs(Struct):
    source: Source
    pairs: list[tuple[Text, "Node"]]


Node: TypeAlias = Text | Items | Pairs


def is_empty(node: Node) -> bool:
    return isinstance(node, Text) and not node.value
