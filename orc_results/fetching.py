"""Downloads the entered boats' certificates from ORC.

Each goes into a file of its own, and none is replaced.
"""

import http.client
import json
import re
import time
import urllib.error
import urllib.request
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from urllib.parse import urlencode

from msgspec import Struct

from .model.certificate import Family, ScoringOption
from .model.names import sail_key, slug
from .model.problems import Failure, Fault, Problems
from .model.site import Habits
from .new_files import create
from .reading.certificates.orc_files import json_records, publishable_fields
from .reading.certificates.record import Record, certificate_from, text_field
from .reading.certificates.store import CertificateStore, sail_keys
from .reading.files import limits
from .reading.files.text import decode
from .version import __version__

ORC_SERVER = "https://data.orc.org/public/WPub.dll"
_FAMILY_NUMBERS: dict[Family, int] = {"standard": 1, "double-handed": 3, "non-spinnaker": 5}
_TRIES = 3


class Wanted(Struct, frozen=True):
    sail: str
    ref: str | None
    country: str | None
    families: frozenset[Family]

    def may_be_in(self, country: str, named: Collection[str]) -> bool:
        """National letters find her in any file. A bare number does not, since every nation has an 808.

        `named` are the countries that were asked for by name.
        """
        has_letters = self.sail[0].isalpha() and any(map(str.isdigit, self.sail))
        return has_letters or (country == self.country if self.country else country in named)


class Service(Struct, frozen=True):
    server: str
    year: int
    time_out: float


class Note(Struct, frozen=True):
    line: str
    saved: bool = False


def country_of(sail: str, nation: str | None) -> str | None:
    """The national letters of her sail number, or else her nation."""
    match = re.match(r"[A-Z]{3}(?![A-Z]{2})", sail_key(sail)) if re.search(r"\d", sail) else None
    return match[0] if match else nation.upper() if nation and re.fullmatch("[A-Za-z]{3}", nation) else None


def _download(address: str, time_out: float) -> bytes:
    """`time_out` bounds each try as a whole, so that a server that drips its answer cannot hold it."""
    deadline, data = time.monotonic() + time_out, bytearray()
    request = urllib.request.Request(address, headers={"User-Agent": f"orc-results/{__version__}"})
    with urllib.request.urlopen(request, timeout=time_out) as answer:
        while piece := answer.read1(1 << 16):
            data += piece
            if time.monotonic() > deadline:
                raise TimeoutError("timed out")
            if len(data) > limits.FILE_BYTES:
                raise Fault(f"its answer is larger than {limits.FILE_BYTES // 10**6} MB")
    return bytes(data)


def national_file(
    service: Service, country: str, family: Family
) -> tuple[list[Record], dict[str, ScoringOption]]:
    query = {
        "action": "DownRMS",
        "CountryId": country,
        "ext": "json",
        "Family": _FAMILY_NUMBERS[family],
        "VPPYear": service.year,
    }
    for attempt in range(_TRIES):
        time.sleep(attempt**2 / 2)
        try:
            data = _download(f"{service.server}?{urlencode(query)}", service.time_out)
            return json_records(decode(data, country, Habits(), Problems(), lenient=True), country)
        except urllib.error.HTTPError as error:
            cause = f"it answered {error.code}"
            if error.code < 500 and error.code != 429:
                break
        except (OSError, http.client.HTTPException) as error:
            cause = str(getattr(error, "reason", error))
        except Fault:
            cause = "its answer is not a file of certificates"
    raise Failure(f"the {family} certificates of {country} could not be fetched ({cause}); try again later")


def new_certificates(
    boats: Sequence[Wanted],
    records: Sequence[Record],
    options: dict[str, ScoringOption],
    store: CertificateStore,
    folder: Path,
    by_number: Collection[Wanted],
) -> Iterator[tuple[Wanted, Note | None]]:
    """Each boat that the file has, with a note of what was saved for her, or None where nothing is new.

    Only those in `by_number` are looked for by sail number; the others by their reference alone.
    """
    by_key: dict[str, list[Record]] = {}
    for record in records:
        for key in (*sail_keys(record), "ref " + sail_key(text_field(record.fields, "RefNo") or "")):
            by_key.setdefault(key, []).append(record)
    for boat in boats:
        found = [
            *(by_key.get(sail_key(boat.sail), ()) if boat in by_number else ()),
            *(by_key.get(f"ref {sail_key(boat.ref)}", ()) if boat.ref else ()),
        ]
        for record in dict.fromkeys(found):
            yield boat, _save(boat, record, options, store, folder)


def _save(
    boat: Wanted, record: Record, options: dict[str, ScoringOption], store: CertificateStore, folder: Path
) -> Note | None:
    try:
        certificate = certificate_from(record)
    except Fault as fault:
        return Note(f"{boat.sail}: not saved, since {fault}")
    if certificate.ref is None:
        return Note(f"{boat.sail}: not saved, since her certificate has no reference")
    fields = publishable_fields(record.fields)
    described = [
        {"Fieldname": field, "Name": option.title, "Kind": option.kind}
        for field in fields
        if (option := options.get(field.upper()))
    ]
    path = folder / f"{slug(sail_key(certificate.sail or boat.sail))}-{slug(certificate.ref)}.json"
    if store.has(certificate.ref) or not create(
        path, json.dumps({"rms": [fields], "ScoringOptions": described}) + "\n"
    ):
        return None
    issued = f", issued {certificate.issued:%Y-%m-%d}" if certificate.issued else ""
    return Note(
        f"{boat.sail}: new certificate {certificate.ref}{issued}, in {folder.name}/{path.name}", saved=True
    )
