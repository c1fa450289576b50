"""What is released keeps working. The two lists beside this file only grow, and format-1/ is never edited."""

import inspect
import json
from pathlib import Path

import msgspec
import pytest

import orc_results
from orc_results.model.season import SeasonResults
from tests.support import run, series, snapshot, write

HERE = Path(__file__).parent


def field_paths(kind, path=""):
    if isinstance(kind, msgspec.inspect.StructType):
        for field in kind.fields:
            yield f"{path}{field.name}"
            yield from field_paths(field.type, f"{path}{field.name}.")
    for inner in (*getattr(kind, "types", ()), *filter(None, [getattr(kind, "item_type", None)])):
        yield from field_paths(inner, path)


@pytest.mark.parametrize(("document", "name"), [(orc_results.Results, "results"), (SeasonResults, "season")])
def test_the_results_document_has_exactly_the_listed_fields(document, name):
    assert (
        sorted(field_paths(msgspec.inspect.type_info(document)))
        == (HERE / f"{name}-fields.txt").read_text().split()
    )


def test_format_one_opens_whole():
    regatta = orc_results.load(HERE / "format-1/cup")
    document = json.loads(orc_results.score(regatta).to_json())
    assert regatta.warnings == ()
    # Race 1: 3900 × 0.92 beats 3600 × 1.05, and twice 10% of 3 is added. Race 4: the mean of 1.6, 2 and 2.
    assert series(document, "points") == {"EX 1": [3, 1, 1, 1], "EX 2": [2.4, 2, 2, 1.9]}
    assert series(document, "points", 1) == {"three": [1.125, 0.8, 0.75], "EX 4": [4.5, 1, 1]}
    assert len(document["decisions"]) == 9


@pytest.mark.slow
def test_no_address_goes(tmp_path):
    published = orc_results.publish(HERE / "format-1", tmp_path)
    assert (
        set((HERE / "addresses.txt").read_text().split()) <= set(published.changed) <= set(snapshot(tmp_path))
    )
    assert published.regattas == 1


def test_the_python_api():
    signatures = {
        name: list(inspect.signature(getattr(orc_results, name)).parameters)
        for name in ("load", "score", "publish")
    }
    assert signatures == {
        "load": ["folder"],
        "score": ["regatta", "before", "without"],
        "publish": ["content", "out", "pdf"],
    }
    assert {"InputError", "Failure", "Problem", "Regatta", "Results"} <= set(orc_results.__all__)


def test_an_input_error_lists_its_problems(tmp_path):
    with pytest.raises(orc_results.InputError) as caught:
        orc_results.load(write(tmp_path, {"regatta.yaml": "name: Cup\nvenu: Bay"}))
    (problem,) = caught.value.problems
    assert (problem.file, problem.line, problem.severity) == ("regatta.yaml", 2, "error")


@pytest.mark.parametrize(
    ("command", "flags"),
    {
        "publish": "--out --no-pdf",
        "check": "--strict",
        "score": "--json --before --without",
        "desk": "--out --port --network --no-browser",
        "watch": "--out --no-pdf --port --network",
        "deploy": "--out --dry-run --if-configured",
        "init": "--name",
        "import": "--encoding",
        "fetch": "--country --year --timeout --server",
    }.items(),
)
def test_commands_and_flags(command, flags):
    assert set(flags.split()) <= set(run(command, "--help").stdout.split())


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["score", "cup"], 0),
        (["score", "none"], 1),
        (["check", "none"], 1),
        (["score"], 2),
        (["score", "cup", "--before", "77"], 2),
    ],
)
def test_exit_status(arguments, status):
    done = run(*arguments, cwd=HERE / "format-1")
    assert (done.returncode, "Traceback" in done.stderr) == (status, False)
