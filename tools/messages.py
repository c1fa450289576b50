"""Bring the catalogues in templates/locales/ up to date with the English in the code and the templates."""

from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_dir
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parent.parent
LOCALES = ROOT / "templates" / "locales"
_SOURCES = {"orc_results": [("**.py", "python")], "templates": [("**.html", "jinja2"), ("**.xml", "jinja2")]}


def english() -> Catalog:
    catalogue = Catalog(
        project="orc-results", header_comment="# The sentences of the site, for translators.", fuzzy=False
    )
    for folder, methods in _SOURCES.items():
        for _, _, message, _, _ in extract_from_dir(ROOT / folder, methods, keywords=DEFAULT_KEYWORDS):
            catalogue.add(message)
    return catalogue


def _write(path: Path, catalogue: Catalog) -> None:
    with path.open("wb") as file:
        write_po(
            file,
            catalogue,
            width=0,
            sort_output=True,
            ignore_obsolete=True,
            omit_header=path.suffix == ".pot",
        )


def main() -> None:
    template = english()
    _write(LOCALES / "messages.pot", template)
    for path in sorted(LOCALES.glob("*.po")):
        with path.open("rb") as file:
            catalogue = read_po(file)
        catalogue.update(template, no_fuzzy_matching=True, update_creation_date=False)
        _write(path, catalogue)
        print(f"{path.name}: {sum(not message.string for message in catalogue if message.id)} to translate")


if __name__ == "__main__":
    main()
