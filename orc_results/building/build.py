"""A build from end to end: find what changed, score it, put out its pages, then its PDFs."""

from pathlib import Path
from typing import TYPE_CHECKING

import msgspec
from msgspec import Struct

from ..model.names import digest
from ..model.problems import Problem
from ..reading.files.reading import Kept
from ..scoring.cache import Cache
from .content_folder import ContentFolder, Scored
from .ledger import FRONT, STAGING_FOLDER, STATE_FOLDER, Ledger, is_intact, read_ledgers
from .lock import locked
from .observer import Observer
from .survey import Survey

if TYPE_CHECKING:
    from .update import SiteUpdater


class Published(Struct, frozen=True, kw_only=True):
    """What a build did."""

    regattas: int
    changed: tuple[str, ...]  # the files written or removed, relative to the output folder
    warnings: tuple[Problem, ...]


def front_fingerprint(content: ContentFolder) -> str:
    return digest(content.theme_files.fingerprint.encode(), msgspec.msgpack.encode(content.texts))


class Builder:
    """May build many times, and then keeps its templates compiled and its drawing processes running."""

    def __init__(self, content: Path, out: Path, pdf: bool, observer: Observer | None = None) -> None:
        self._content, self._out, self._pdf = content, out, pdf
        self._observer = observer or Observer()
        self._updater: SiteUpdater | None = None
        self._engine: str | None = None
        self._last: tuple[str, Kept, Cache] = "", {}, Cache()

    def build(self) -> Published:
        """Raises InputError, with the site left as it was."""
        # Even the lock is a change to a new folder, so there the input is checked before it is taken.
        early = None if (self._out / STATE_FOLDER).is_dir() else self._survey()
        with locked(self._out, self._observer.waiting):
            survey = early if early and not read_ledgers(self._out) else self._survey()
            content, front = survey.content, survey.ledgers.get(FRONT)
            self._observer.checked(content.problems.listed())
            if lines := survey.changed_races():
                self._observer.races_changed(lines)
            is_current = (
                not (survey.scored or survey.seasons)
                and survey.ledgers.keys() == {FRONT, *content.parts}
                and front is not None
                and front.fingerprint == front_fingerprint(content)
                and is_intact(self._out, front)
                and not (self._out / STAGING_FOLDER).exists()
            )
            changed = (
                set()
                if is_current
                else self._loaded_updater(content).update(survey, front_fingerprint(content))
            )
        return Published(
            regattas=len(content.regattas), changed=tuple(sorted(changed)), warnings=content.problems.listed()
        )

    def _survey(self) -> Survey:
        ledgers = read_ledgers(self._out)
        content = ContentFolder(self._content, self._out, sorted(ledgers.keys() - {FRONT}))

        def is_current(ledger: Ledger) -> bool:
            return (
                ledger.fingerprint == content.theme_files.fingerprint
                and (ledger.has_every_pdf or not self._pdf)
                and content.folder(ledger.part).still_matches(ledger.trace)
                and is_intact(self._out, ledger)
            )

        return Survey(content, ledgers, is_current, lambda address: self._score(content, address))

    def _score(self, content: ContentFolder, address: str) -> Scored | None:
        """Remembers the last regatta that it scored, since that is the one being edited."""
        if self._last[0] != address:
            self._last = address, {}, Cache()
        return content.score(address, *self._last[1:], meanwhile=lambda: self._loaded_updater(content))

    def _loaded_updater(self, content: ContentFolder) -> "SiteUpdater":
        """Imported late, since an unchanged site needs neither NumPy nor Jinja."""
        if content.site.pdf_engine != self._engine:
            self.close()
            self._engine = content.site.pdf_engine
        if self._updater is None:
            pool = None
            if self._pdf:
                from .pdf.pool import Pool

                pool = Pool(self._engine, self._observer.note)
            from .update import SiteUpdater

            self._updater = SiteUpdater(self._out, pool, self._observer)
        return self._updater

    def close(self) -> None:
        if self._updater:
            self._updater.close()
            self._updater = None
