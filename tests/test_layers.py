"""The shape that docs/architecture.md describes."""

import ast
import re
from importlib.util import resolve_name

import pytest

from tests.support import ROOT

PACKAGE = ROOT / "orc_results"
# In each package, a part imports only from the groups before its own. `*` is all that is not named.
LAYERS = {
    "": [
        ["version", "forking"], ["model"], ["rules"], ["scoring"], ["reading", "new_files"],
        ["pipeline", "aside"], ["publishing"], ["building"],
        ["importing", "fetching", "deploying", "previewing", "schemas"],
        ["desk"], ["commands"], ["__init__", "__main__"],
    ],
    "reading": [["files"], ["values"], ["tables"], ["certificates"], ["*"]],
    "scoring": [["findings"], ["decisions"], ["handicaps"], ["*"], ["checks", "season"], ["engine"]],
    "publishing": [
        ["addresses", "labels", "listing", "documents", "figures", "escaping"],
        ["language", "versions"], ["words"],
        ["charts", "tables"], ["theme", "exports"], ["*"],
    ],
    "desk": [["editing"], ["actions"], ["web"]],
    "building": [["ledger"], ["staging", "lock", "held_files"], ["output_folder"], ["pdf"], ["*"]],
}  # fmt: skip


def imports():
    """Pairs of a module and one that it imports, each as the parts of its name below the package."""
    for path in PACKAGE.rglob("*.py"):
        own = path.relative_to(PACKAGE).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                name = resolve_name(
                    "." * node.level + (node.module or ""), ".".join(("orc_results", *own[:-1]))
                )
                yield from ((own, (*name.split(".")[1:], each.name)) for each in node.names)


@pytest.mark.parametrize("package", LAYERS)
def test_each_part_imports_only_from_those_before_it(package):
    level = {name: at for at, names in enumerate(LAYERS[package]) for name in names}
    prefix = tuple(filter(None, [package]))
    pairs = {
        tuple(each[len(prefix)] if each[len(prefix)] in level else "*" for each in pair)
        for pair in imports()
        if all(each[: len(prefix)] == prefix for each in pair)
    }
    assert {name for pair in pairs for name in pair} >= level.keys()
    assert [(own, other) for own, other in pairs if own != other and level[other] >= level[own]] == []


def test_scoring_and_publishing_leave_the_disk_alone():
    for package in ("model", "rules", "scoring", "publishing"):
        for path in (PACKAGE / package).rglob("*.py"):
            nodes = list(ast.walk(ast.parse(path.read_text("utf-8"))))
            names = {getattr(node, field, None) for node in nodes for field in ("id", "module")}
            names |= {node.name for node in nodes if isinstance(node, ast.alias)}
            assert not names & {"open", "os", "pathlib", "shutil", "subprocess"}, path


def test_no_template_line_is_too_long_to_read():
    lines = {
        line for path in (ROOT / "templates").rglob("*.html") for line in path.read_text("utf-8").splitlines()
    }
    assert [line for line in lines if len(line) > 120] == []


def test_the_desk_edits_files_without_http():
    for path in [*(PACKAGE / "desk/editing").glob("*.py"), *(PACKAGE / "desk/actions").glob("*.py")]:
        assert not re.search(r"(?m)^(from|import) (starlette|uvicorn|http)", path.read_text("utf-8")), path
