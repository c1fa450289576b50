"""The entry list of the results document, with a summary of each boat's certificate."""

import math
from decimal import Decimal
from functools import lru_cache

from ..model.certificate import Certificate
from ..model.options import Band
from ..model.regatta import Boat, Regatta
from ..model.results import Entry
from ..model.summary import CertificateSummary, PolarRow, SingleNumber
from ..model.units import HOUR, Degrees, Knots
from ..rules.certificates import valid_until
from ..rules.editions import edition_for
from ..rules.measurements import measured_figures
from ..rules.single_numbers import COURSE_ROWS, printed_fields

# Only these fields of a certificate are published, under these names.
_PARTICULARS = {
    "aph": "APHD", "gph": "GPH", "cdl": "CDL", "loa": "LOA", "beam": "MB", "draft": "Draft",
    "displacement": "Dspl_Measurement", "sailing_length": "IMSL", "wetted_area": "WSS", "age": "Age_Year",
    "stability_index": "Stability_Index", "dynamic_allowance": "Dynamic_Allowance", "crew_weight": "CrewWT",
    "mainsail": "Area_Main", "headsail": "Area_Jib", "symmetric": "Area_Sym", "asymmetric": "Area_Asym",
}  # fmt: skip
_BANDS: tuple[Band | None, ...] = (None, "low", "medium", "high")
_NUMBERS = [
    (course, band, [printed_fields(COURSE_ROWS[course], band, unit)[0] for unit in ("tod", "tot")])
    for course, bands in (
        ("windward-leeward", _BANDS),
        ("all-purpose", _BANDS),
        ("coastal", _BANDS[:1]),
        ("upwind", _BANDS[:1]),
        ("downwind", _BANDS[:1]),
    )
    for band in bands
]
_COURSES = ("windward-leeward", "all-purpose", "coastal", "olympic", "non-spinnaker")


def entry(boat: Boat, certificate: Certificate | None, regatta: Regatta) -> Entry:
    return Entry(
        id=boat.id,
        sail=boat.sail,
        name=boat.name,
        class_id=boat.class_id,
        bow=boat.bow,
        type=boat.type,
        skipper=boat.skipper,
        owner=boat.owner,
        crew=boat.crew,
        club=boat.club,
        nation=boat.nation,
        tags=boat.tags,
        ratings=boat.ratings,
        certificate=_summary(certificate, regatta.orc_year, regatta.people_hidden) if certificate else None,
    )


@lru_cache(maxsize=1024)
def _summary(certificate: Certificate, rule_year: int, people_hidden: bool) -> CertificateSummary:
    edition = edition_for(certificate.vpp_year or rule_year)
    numbers = (
        SingleNumber(course, band, *map(certificate.number, fields)) for course, band, fields in _NUMBERS
    )
    particulars: dict[str, Decimal | None] = {
        name: certificate.number(field) for name, field in _PARTICULARS.items()
    }
    angles = {"Beat": "Beat", **{str(angle): f"R{angle}" for angle in certificate.reach_angles}, "Run": "Run"}
    polar = _rows(certificate, angles)
    return CertificateSummary(
        ref=certificate.ref,
        kind=certificate.kind,
        family=certificate.family,
        issued=certificate.issued.date() if certificate.issued else None,
        vpp_year=certificate.vpp_year,
        valid_until=valid_until(certificate),
        builder=certificate.builder,
        designer=None if people_hidden else certificate.designer,
        particulars={name: value for name, value in particulars.items() if value is not None},
        numbers=tuple(number for number in numbers if number.tod or number.tot),
        wind_speeds=certificate.wind_speeds,
        beat_angles=certificate.rows.get("BeatAngle", ()),
        gybe_angles=certificate.rows.get("GybeAngle", ()),
        polar=polar,
        courses=_rows(certificate, {course: COURSE_ROWS[course] for course in _COURSES}),
        polar_curves=_polar_curves(certificate, polar) if certificate.has_polar else (),
        edition=edition.book,
        figures=measured_figures(certificate, edition, rule_year),
    )


def _rows(certificate: Certificate, wanted: dict[str, str]) -> tuple[PolarRow, ...]:
    return tuple(
        PolarRow(name, row, tuple([int(100 * HOUR / allowance + 0.5) / 100 for allowance in row]))
        for name, field in wanted.items()
        if (row := certificate.rows.get(field))
    )


def _polar_curves(
    certificate: Certificate, polar: tuple[PolarRow, ...]
) -> tuple[tuple[tuple[Degrees, Knots], ...], ...]:
    rows, reaches = certificate.rows, [(float(row.name), row.speeds) for row in polar[1:-1]]
    curves = []
    for at, (beat, gybe) in enumerate(zip(rows["BeatAngle"], rows["GybeAngle"], strict=True)):
        close_hauled = HOUR / rows["Beat"][at] / math.cos(math.radians(beat))
        running = HOUR / rows["Run"][at] / math.cos(math.radians(180 - gybe))
        between = [(angle, speeds[at]) for angle, speeds in reaches if beat < angle < gybe]
        curves.append(((beat, round(close_hauled, 2)), *between, (gybe, round(running, 2))))
    return tuple(curves)
