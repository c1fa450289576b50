import json
import re

import jsonschema
import pytest
import yaml

from orc_results.schemas import schema_files
from tests.support import EXAMPLES, run, snapshot


def test_a_new_content_folder_publishes_as_it_is_and_with_its_remarks_switched_on(tmp_path):
    assert run("init", cwd=tmp_path).returncode == 0
    assert run("init", "content/2026/autumn", "--name", 'Cup: "autumn" $1', cwd=tmp_path).returncode == 0
    assert run("check", "--strict", cwd=tmp_path).stdout == "Checked 2 regattas: no errors, 0 warnings.\n"
    for path in (tmp_path / "content").rglob("*.yaml"):
        assert (path.parent / re.search(r"\$schema=(\S+)", path.read_text("utf-8"))[1]).is_file()
    decisions = tmp_path / "content/2026/autumn/decisions.yaml"
    decisions.write_text(decisions.read_text("utf-8").replace("# - ", "- "), "utf-8")
    document = json.loads(run("score", decisions.parent, "--json").stdout)
    assert (document["name"], len(document["decisions"])) == ('Cup: "autumn" $1', 2)


def test_init_overwrites_nothing(tmp_path):
    run("init", cwd=tmp_path)
    (tmp_path / "content/site.yaml").write_text("title: Mine")
    before = snapshot(tmp_path)
    assert [run("init", *folder, cwd=tmp_path).returncode for folder in ([], ["content/first-regatta"])] == [
        0,
        1,
    ]
    assert snapshot(tmp_path) == before


def schema(name):
    return json.loads(schema_files()[f"{name}.json"])


@pytest.mark.parametrize("path", sorted(EXAMPLES.rglob("*.yaml")), ids=lambda path: path.name)
def test_the_schemas_accept_the_examples(path):
    name = {"races": "race", "certificates": "certificate"}.get(
        path.parent.name, path.stem.replace("club-fleet", "entries")
    )
    jsonschema.validate(json.loads(json.dumps(yaml.safe_load(path.read_bytes()), default=str)), schema(name))


def test_the_schemas_refuse_a_mistyped_key():
    with pytest.raises(jsonschema.ValidationError, match="discrads"):
        jsonschema.validate({"name": "Cup", "series": {"discrads": 1}}, schema("regatta"))
