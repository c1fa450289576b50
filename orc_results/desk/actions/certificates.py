"""Certificates that are dropped in, or fetched from ORC."""

import re

from ...fetching.certificates import Fetch, Note
from ...fetching.orc_service import ORC_SERVER, Service
from ...model.names import digest
from ...model.problems import Fault, InputError, Problems
from ...reading.certificates.orc_files import as_orc_json
from ...reading.certificates.store import read_certificate_file
from ...reading.files.folder import Folder
from ...reading.files.reading import Reading
from ...reading.shared_files import certificate_folders
from ..editing.history import Label
from ..editing.store import Files
from .asking import Ask, Refused, Upload
from .regattas import file_stem
from .saving import Done

_TIME_OUT_SECONDS = 60


def _reading(ask: Ask) -> Reading:
    return Reading(ask.workspace.folder(ask.folder), ask.regatta.habits, Problems())


def _to_save(ask: Ask, upload: Upload) -> tuple[str, bytes]:
    """Its ending and its text. ORC's files are written anew, without owners and their addresses."""
    name, root = upload.plain_name, ask.workspace.root
    if (ending := name.rpartition(".")[2].lower()) not in ("json", "rms", "csv", "yaml", "yml"):
        raise Refused(
            ask.gettext(
                "%(file)s cannot be read. A certificate is needed as ORC's data: a .json, .rms or .csv file.",
                file=name,
            )
        )
    reading = Reading(Folder(root, root, {name: upload.data}), ask.regatta.habits, Problems())
    try:
        records, options = read_certificate_file(name, ending, reading)
        if flawed := next((each for each in records if each.flaw), None):
            if not ask.filled.anyway:
                said = ask.gettext("Damaged certificates will be left out of %(file)s:", file=name)
                raise Refused(said, f"{flawed.source.line}: {flawed.flaw}", may_insist=True)
            records = [each for each in records if not each.flaw]
    except Fault as fault:
        raise Refused(f"{name}: {fault}") from None
    if not any(each.fields.keys() & {"SailNo", "RefNo", "YachtName"} for each in records):
        raise Refused(ask.gettext("%(file)s holds no certificate.", file=name))
    return ("yaml", upload.data) if ending[0] == "y" else ("json", as_orc_json(records, options).encode())


def add_certificates(ask: Ask, files: Files) -> Done:
    """None is replaced: a later file of the same name may lack a certificate that a race was sailed on."""
    if not ask.filled.files:
        raise Refused(ask.gettext("Choose a file."))
    folder = ask.regatta.path(certificate_folders(_reading(ask), ask.parts.head)[0])
    for upload in ask.filled.files:
        ending, data = _to_save(ask, upload)
        stem = f"{folder}/{file_stem(upload.plain_name.rpartition('.')[0])}"
        is_free = files.read(f"{stem}.{ending}") in (None, data)
        files.write(f"{stem}.{ending}" if is_free else f"{stem}-{digest(data)[:6]}.{ending}", data)
    names = ", ".join(each.plain_name for each in ask.filled.files)
    return Done(Label("certificates", ask.folder, names), "entries", {"r": ask.folder})


class Fetched:
    """Downloaded before the folder is locked, so that no finish waits for ORC's server."""

    def __init__(self, ask: Ask, server: str = ORC_SERVER) -> None:
        self._texts: dict[str, str] = {}
        try:
            fetch = Fetch(_reading(ask), self._keep)
        except InputError as error:
            raise Refused(*(each.message for each in error.problems if each.severity == "error")) from None
        countries = {each.upper() for each in re.findall(r"\b[A-Za-z]{3}\b", ask.value("countries"))}
        self.notes: list[Note] = list(fetch.notes(Service(server, fetch.year, _TIME_OUT_SECONDS), countries))
        self.missing, self.year = fetch.missing, fetch.year

    def _keep(self, name: str, text: str) -> bool:
        return self._texts.setdefault(name, text) is text

    def save(self, ask: Ask, files: Files) -> Done:
        for name, text in self._texts.items():
            if files.read(ask.regatta.path(name)) is None:
                files.write(ask.regatta.path(name), text.encode())
        return Done(Label("certificates", ask.folder, "ORC"), is_tried=False)
