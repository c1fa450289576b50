"""JSON Schemas for editors, made from the same tables that read the files."""

import json

from .reading.certificates import typed
from .reading.decisions import DECISIONS
from .reading.entries import ENTRY
from .reading.races import RACE
from .reading.regatta import REGATTA
from .reading.season import SEASON
from .reading.site import SITE

SCHEMA_FOLDER = ".schemas"


def schema_files() -> dict[str, str]:
    schemas = {
        "site": SITE.schema,
        "regatta": REGATTA.schema,
        "entries": {"type": ["array", "null"], "items": ENTRY.schema},
        "race": RACE.schema,
        "season": SEASON.schema,
        "decisions": DECISIONS.schema,
        "certificate": typed.SCHEMA,
    }
    head = {"$schema": "http://json-schema.org/draft-07/schema#"}
    return {
        f"{name}.json": json.dumps({**head, "title": f"orc-results: {name}", **schema}, ensure_ascii=False)
        + "\n"
        for name, schema in schemas.items()
    }
