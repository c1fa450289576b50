"""ORC's national files of certificates."""

import http.client
import time
import urllib.error
import urllib.request
from urllib.parse import urlencode

from msgspec import Struct

from ..model.certificate import Family, ScoringOption
from ..model.problems import Failure, Fault, Problems
from ..model.site import Habits
from ..reading.certificates.orc_files import json_records
from ..reading.certificates.record import Record
from ..reading.files import limits
from ..reading.files.text import decode
from ..version import __version__

ORC_SERVER = "https://data.orc.org/public/WPub.dll"
_FAMILY_NUMBERS: dict[Family, int] = {"standard": 1, "double-handed": 3, "non-spinnaker": 5}
_TRIES = 3


class Service(Struct, frozen=True):
    server: str
    year: int
    time_out: float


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
