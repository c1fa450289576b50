"""What the parser says that a key may hold, from the schema that it gives of itself."""

from ...reading.values.kinds import Schema
from ..editing.document import Path


def _forms_of(schema: Schema) -> list[Schema]:
    return [form for each in schema["anyOf"] for form in _forms_of(each)] if "anyOf" in schema else [schema]


def schema_at(schema: Schema, path: Path) -> Schema:
    """Raises KeyError where the parser has no such key."""
    for step in path:
        inner = (
            form.get("items")
            if isinstance(step, int)
            else form.get("properties", {}).get(step) or form.get("additionalProperties")
            for form in _forms_of(schema)
        )
        if not (schema := next(filter(None, inner), {})):
            raise KeyError(step)
    return schema


def is_plain(schema: Schema) -> bool:
    """Whether one value, and not only a list or a map, may stand there."""
    types = (form.get("type", "string") for form in _forms_of(schema))
    return any(each != "array" and "object" not in each for each in types)


def is_list(schema: Schema) -> bool:
    return _forms_of(schema)[0].get("type") == "array"
