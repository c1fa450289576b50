"""Bring the catalogues up to date with the English in the code and the templates."""

from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_dir
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parent.parent
LOCALES, DESK_LOCALES = ROOT / "templates/locales", ROOT / "templates/desk/locales"
_SOURCES = {"orc_results": [("**.py", "python")], "templates": [("**.html", "jinja2"), ("**.xml", "jinja2")]}


def english() -> dict[Path, Catalog]:
    """The desk has a catalogue of its own, so that no build reads it. It lacks what the site's has."""
    site, desk = (
        Catalog(
            project="orc-results",
            header_comment=f"# The sentences of the {part}, for translators.",
            fuzzy=False,
        )
        for part in ("site", "desk")
    )
    found = [
        (Path(file).parts[0] == "desk", message)
        for folder, methods in _SOURCES.items()
        for file, _, message, _, _ in extract_from_dir(ROOT / folder, methods, keywords=DEFAULT_KEYWORDS)
    ]
    for is_desks, message in sorted(found, key=lambda each: each[0]):
        (desk if is_desks and message not in site else site).add(message)
    return {LOCALES: site, DESK_LOCALES: desk}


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
    for folder, template in english().items():
        _write(folder / "messages.pot", template)
        for path in sorted(folder.glob("*.po")):
            with path.open("rb") as file:
                catalogue = read_po(file)
            catalogue.update(template, no_fuzzy_matching=True, update_creation_date=False)
            _write(path, catalogue)
            untranslated = sum(not message.string for message in catalogue if message.id)
            print(f"{path.relative_to(ROOT)}: {untranslated} to translate")


if __name__ == "__main__":
    main()
