"""What a screen asks of the desk, and how it is answered."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from msgspec import Struct

from ...publishing.language import Language
from ...reading.regatta import Parts
from ..editing.document import Document
from ..editing.store import Files
from .workspace import OpenRegatta, Workspace


class Upload(Struct, frozen=True):
    name: str
    data: bytes

    @property
    def plain_name(self) -> str:
        return self.name.replace("\\", "/").rpartition("/")[2]


class Filled(Struct, frozen=True):
    """A form as it is sent. `was` has what each field held when it was shown."""

    values: dict[str, str] = {}
    was: dict[str, str] = {}
    files: list[Upload] = []
    anyway: bool = False


class Refused(Exception):
    """Nothing was changed. With `may_insist`, it is only a warning, and `anyway` gets past it."""

    def __init__(
        self,
        *messages: str,
        fields: Mapping[str, str] | None = None,
        may_insist: bool = False,
        now: Mapping[str, str] | None = None,
    ) -> None:
        """`now` has what the fields hold that another has changed meanwhile."""
        super().__init__(*messages, *(fields or {}).values())
        self.messages: Sequence[str] = messages
        self.fields, self.may_insist, self.now = dict(fields or {}), may_insist, dict(now or {})


class Ask:
    """`about` names what the screen shows: `r` its regatta's folder, and perhaps a `race` or a `boat`."""

    def __init__(
        self, workspace: Workspace, language: Language, about: Mapping[str, str], filled: Filled | None = None
    ) -> None:
        self.workspace, self.language, self.about = workspace, language, about
        self.gettext, self.filled = language.gettext, filled or Filled()

    def value(self, name: str) -> str:
        return self.filled.values.get(name, "").strip()

    @cached_property
    def folder(self) -> str:
        if self.about.get("r") not in self.workspace.regattas():
            raise Refused(self.gettext("There is no such regatta. It may have been moved or removed."))
        return self.about["r"]

    @cached_property
    def regatta(self) -> OpenRegatta:
        return self.workspace.opened(self.folder)

    @property
    def parts(self) -> Parts:
        return self.parts_of(self.regatta)

    def parts_of(self, regatta: OpenRegatta) -> Parts:
        if regatta.parts is None:
            raise Refused(self.gettext("The regatta's settings have an error, which must be mended first."))
        return regatta.parts

    def document(self, name: str, files: Files | None = None) -> Document:
        """Without `files`, only to look at."""
        habits = self.regatta.habits if "r" in self.about else self.workspace.habits()
        return (files or Files(self.workspace.root)).document(name, habits)

    def race_file(self, regatta: OpenRegatta) -> str:
        if (name := self.parts_of(regatta).race_files.get(self.about.get("race", ""))) is None:
            raise Refused(self.gettext("There is no such race. It may have been removed."))
        return regatta.path(name)
