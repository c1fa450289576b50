"""The manual is run, not just read."""

import json
import re
import shlex

import pytest
import yaml

from orc_results.schemas import schema_files
from tests.support import ROOT, TWO_BOATS, broken_links, run, scored

DOCS = ROOT / "docs"
EXAMPLES = re.findall(
    r"(?s)```yaml\n((?:(?!```).)*)```\n\n((?:\|[^\n]*\n)+)", (DOCS / "scoring.md").read_text("utf-8")
)


def test_the_scoring_reference_has_its_examples():
    assert len(EXAMPLES) == 5


@pytest.mark.parametrize(("files", "table"), EXAMPLES, ids=range(len(EXAMPLES)))
def test_worked_example(tmp_path, files, table):
    standing = scored(tmp_path, TWO_BOATS, files)["standings"][0]
    headings, _, *lines = (
        [cell.strip() for cell in line.strip("|").split("|")] for line in table.splitlines()
    )
    for expected in (dict(zip(headings, line, strict=True)) for line in lines):
        race_id, sail = expected.pop("race", None), expected.pop("sail")
        rows = (
            next(race["results"] for race in standing["races"] if race["id"] == race_id)
            if race_id
            else standing["series"]
        )
        row = next(row for row in rows if row["sail"] == sail)
        row |= {
            "seconds to gain": (row.get("to_gain") or {}).get("seconds"),
            "tie": (row.get("tie") or {}).get("rule"),
        }
        for field, text in expected.items():
            if text:
                assert str(row[field]).strip("[]") == text, (race_id, sail, field)


@pytest.mark.slow
def test_tutorial(tmp_path):
    text, printed = (DOCS / "tutorial.md").read_text("utf-8"), ""
    for name, kind, block in re.findall(r"(?s)(?:Replace `([^`]+)`:\n\n)?```(\w+)\n(.*?)```", text):
        if kind == "yaml":
            (tmp_path / name).write_text(block, "utf-8")
        elif kind == "text":
            assert all(
                line.split() in [each.split() for each in printed.splitlines()] for line in block.splitlines()
            )
        else:
            for line in block.splitlines():
                done = run(*shlex.split(line)[1:], cwd=tmp_path)
                assert (done.returncode, "warning" in done.stderr) == (0, False), done.stderr
                printed = done.stdout
    assert "did not keep clear" in (tmp_path / "site/spring-cup/decisions.html").read_text("utf-8")
    assert (tmp_path / "site/spring-cup/pdf/notice-board.pdf").exists()
    assert broken_links(tmp_path / "site") == []


def test_python_example(capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    exec(re.search(r"(?s)```python\n(.*?)```", (DOCS / "programming.md").read_text("utf-8"))[1])
    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()] == [
        str(rank) for rank in range(1, 12)
    ]


def _keys(schema):
    if isinstance(schema, list):
        return {key for each in schema for key in _keys(each)}
    if not isinstance(schema, dict):
        return set()
    return set(schema.get("properties", ())) | _keys(list(schema.values()))


def test_every_key_is_in_the_manual():
    manual = " ".join(
        re.findall(r"`[^`\n]+`", "".join(page.read_text("utf-8") for page in DOCS.glob("*.md")))
    )
    keys = {
        key
        for name, text in schema_files().items()
        if name != "certificate.json"
        for key in _keys(json.loads(text))
    }
    assert len(keys) > 80
    assert {key for key in keys if not re.search(rf"\b{key}\b", manual)} == set()


def test_links_between_the_docs_lead_somewhere():
    for page in (ROOT / "README.md", *DOCS.glob("*.md")):
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            path = page.parent / target if target else page
            assert path.exists(), (page, target)
            if anchor:
                headings = re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8"))
                assert anchor in [
                    re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings
                ], (page, anchor)


def test_the_workflow_hands_the_site_to_pages_and_pushes_nothing():
    workflow = yaml.safe_load((ROOT / "docs/publish.yml").read_text("utf-8"))
    steps = [
        step.get("run") or step["uses"].partition("@")[0] for step in workflow["jobs"]["publish"]["steps"]
    ]
    assert steps[-3:] == ["make publish", "actions/upload-pages-artifact", "actions/deploy-pages"]
    assert workflow["permissions"] == {"contents": "read", "pages": "write", "id-token": "write"}
