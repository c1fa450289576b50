"""Which of a regatta's PDFs and link previews are current, and what it takes to make the rest."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from ...model.names import digest
from ...publishing.sheets import Pack, Preview, Sheet
from ..ledger import Written
from ..output_folder import OutputFolder
from ..staging import Staged
from .messages import Draw, Job, Join, Picture


class RegattaPdfs:
    def __init__(
        self,
        output: OutputFolder,
        part: str,
        sheets: Sequence[Sheet],
        packs: Sequence[Pack],
        fingerprint: str,
    ) -> None:
        """`fingerprint` covers what a drawing depends on beside its HTML."""
        self._output, self._fingerprint = output, fingerprint.encode()
        self._sheets, self._packs = {each.path: each for each in sheets}, {each.path: each for each in packs}
        self.current: dict[str, Written] = {}
        self.arriving: dict[str, Staged] = {}
        for path, sheet in self._sheets.items():
            found = output.written(part, path)
            if found and (found.key == sheet.key or found.drawn_from == self._source(sheet)):
                self.current[path] = Written(sheet.key, found.digest, found.size, found.drawn_from)
        for path, pack in self._packs.items():
            found = output.written(part, path)
            if found and self._has_parts(pack) and found.drawn_from == self._source(pack):
                self.current[path] = found

    @property
    def missing(self) -> list[str]:
        return [path for path in (*self._sheets, *self._packs) if path not in self.current]

    def _has_parts(self, pack: Pack) -> bool:
        return all(part.path in self.current for part in pack.parts)

    def _source(self, pdf: Sheet | Pack) -> str:
        if isinstance(pdf, Sheet):
            return digest(self._fingerprint, pdf.html.encode())
        return digest(
            pdf.title.encode(),
            *((part.title + self.current[part.path].drawn_from).encode() for part in pdf.parts),
        )

    def drawings(self, can_wait: bool) -> Iterator[tuple[str, Job]]:
        for path, sheet in self._sheets.items():
            if path not in self.current and sheet.can_wait == can_wait:
                is_picture = isinstance(sheet, Preview)
                yield (
                    path,
                    Picture(sheet.html, sheet.assets)
                    if is_picture
                    else Draw(sheet.html, sheet.language, sheet.assets),
                )

    def joins(self) -> Iterator[tuple[str, Job]]:
        for path, pack in self._packs.items():
            if path not in self.current and self._has_parts(pack):
                parts = [(part.title, self._read(part.path)) for part in pack.parts]
                yield path, Join(pack.title, pack.parts[0].language, parts)

    def _read(self, path: str) -> bytes:
        return (
            Path(self.arriving[path].file) if path in self.arriving else self._output.path / path
        ).read_bytes()

    def give_up(self, paths: Iterable[str]) -> bool:
        """The old file is still in their place, so no page may link to them. True if there were any."""
        return bool([self.current.pop(path) for path in paths if path in self.current])

    def receive(self, path: str, pdf: bytes) -> None:
        self.arriving[path] = staged = self._output.staging.put(pdf)
        made = self._sheets.get(path) or self._packs[path]
        self.current[path] = Written(
            made.key if isinstance(made, Sheet) else "", staged.digest, staged.size, self._source(made)
        )
