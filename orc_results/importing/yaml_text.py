"""Data as YAML that a person can go on editing."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import yaml


class OneLine(dict[str, Any]):
    pass


class _Dumper(yaml.SafeDumper):
    """The reader takes every scalar as text, so 020 and 12:31:07 need no quotes."""

    yaml_implicit_resolvers = {}  # noqa: RUF012

    def ignore_aliases(self, data: Any) -> bool:
        return True

    def represent_data(self, data: Any) -> yaml.Node:
        if isinstance(data, Mapping):
            items = filled(data)
            on_one_line = isinstance(data, OneLine) or (
                len(items) <= 4
                and self.depth
                and not any(isinstance(each, dict | list) for each in items.values())
            )
            self.depth += 1
            pairs = [(self.represent_data(key), self.represent_data(value)) for key, value in items.items()]
            self.depth -= 1
            for key, value in pairs:
                if key.value == "finishes" and isinstance(value, yaml.MappingNode):
                    value.flow_style = False
            return yaml.MappingNode("tag:yaml.org,2002:map", pairs, flow_style=bool(on_one_line))
        if isinstance(data, list):
            nodes = [self.represent_data(each) for each in data]
            return yaml.SequenceNode(
                "tag:yaml.org,2002:seq", nodes, flow_style=not any(isinstance(each, dict) for each in data)
            )
        text = (
            str(data).lower()
            if isinstance(data, bool)
            else f"{data:f}"
            if isinstance(data, Decimal)
            else str(data)
        )
        return yaml.ScalarNode(
            "tag:yaml.org,2002:str", text, style="'" if re.fullmatch("~|null", text) else None
        )

    depth = 0


def filled(fields: Mapping[str, Any]) -> dict[str, Any]:
    kept = {key: filled(value) if type(value) is dict else value for key, value in fields.items()}
    # An empty list of tie-breaks says that there are none.
    return {
        key: value
        for key, value in kept.items()
        if value not in (None, "", {}) and (value != [] or key == "tie_break")
    }


def as_yaml(data: object) -> str:
    return yaml.dump(data, Dumper=_Dumper, allow_unicode=True, width=100_000)
