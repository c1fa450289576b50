"""`orc-results init`: starts a content folder, or adds a regatta to one."""

import json
import os
from argparse import Namespace
from datetime import date
from pathlib import Path
from string import Template

from ..building.theme_folder import TEMPLATES
from ..model.problems import Failure
from ..new_files import create
from ..reading.site import content_root, has_site_file
from ..schemas import SCHEMA_FOLDER, schema_files

_STARTER = TEMPLATES / "starter"


def _folders(folder: Path) -> tuple[Path, Path | None]:
    """The content folder and the new regatta's. A folder inside a content folder is a regatta."""
    root = content_root(folder)
    is_root = root == Path(os.path.abspath(folder))
    if has_site_file(root):
        return (folder, None) if is_root else (Path(os.path.relpath(root)), folder)
    if folder.parent.name == "content":
        return folder.parent, folder
    return folder, None if any(folder.glob("**/regatta.yaml")) else folder / "first-regatta"


def run(arguments: Namespace) -> int:
    root, regatta = _folders(arguments.folder)
    if regatta and regatta.exists() and any(regatta.iterdir()):
        raise Failure(f"{regatta} already holds files; name a new folder")
    for name, text in schema_files().items():
        create(root / SCHEMA_FOLDER / name, text)
    name = arguments.name or (regatta.name.replace("-", " ").title() if regatta else "")
    values = {"name": json.dumps(name, ensure_ascii=False), "today": date.today().isoformat()}
    wanted = {} if has_site_file(root) else {root / "site.yaml": _STARTER / "site.yaml"}
    if regatta:
        starter = _STARTER / "regatta"
        wanted |= {regatta / each.relative_to(starter): each for each in sorted(starter.rglob("*.*"))}
    for path, starter in wanted.items():
        schemas = Path(os.path.relpath(root / SCHEMA_FOLDER, path.parent)).as_posix()
        if create(
            path, Template(starter.read_text(encoding="utf-8")).safe_substitute(values, schemas=schemas)
        ):
            print(f"Created {path}")
    if regatta:
        print(f"Edit these files, then run: orc-results publish {root}")
    else:
        print(f"{root} is a content folder. To add a regatta, run: orc-results init {root / 'spring-cup'}")
    return 0
