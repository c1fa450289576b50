import ast

from tests.support import ROOT

LAYERS = [
    ["version"], ["model"], ["rules"], ["scoring"], ["reading", "new_files"], ["pipeline"], ["publishing"],
    ["importing", "fetching", "deploying", "previewing", "schemas"], ["commands"], ["__init__", "__main__"],
]  # fmt: skip


def test_each_package_imports_only_from_those_before_it():
    level = {name: at for at, names in enumerate(LAYERS) for name in names}
    upward = []
    for path in (ROOT / "orc_results").rglob("*.py"):
        parts = path.relative_to(ROOT / "orc_results").with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            leaves_package = isinstance(node, ast.ImportFrom) and node.level == len(parts) and node.module
            if (
                leaves_package
                and level[node.module.split(".")[0]] >= level[parts[0]]
                and parts[0] != "__main__"
            ):
                upward.append((parts, node.module))
    assert upward == []
