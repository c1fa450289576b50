"""World Sailing's XML Regatta Reporting, version 1.3."""

from collections import Counter
from datetime import date, datetime, time
from xml.etree.ElementTree import Element, SubElement, tostring

from ...model.names import slug
from ...model.race import PLACELESS_CODES
from ...model.results import Results, Standing
from ...model.units import points_text
from ..addresses import boat_slug

# The schema allows only its own codes. These are the nearest to ours, and a club's score has none.
_CODES = {
    **{code: code for code in (*PLACELESS_CODES, "SCP", "ZFP", "DPI", "RDG", "ARB", "PTS", "RTD")},
    "UFD": "OCS",
    "TLE": "DNF",
    "PRP": "ARB",
}


def as_xrr(results: Results) -> bytes:
    # The schema needs a date. Where the results have none, only the day of making the file is true.
    stamp = results.updated or datetime.combine(results.last_day or date.today(), time.min)
    root = Element(
        "SailingXRR", Date=f"{stamp:%Y-%m-%d}", Time=f"{stamp:%H:%M:%S}", Type="Results", Version="1.3"
    )
    # A person's name is not split, since only its owner knows which part is the family's.
    crews = {
        entry.id: [
            (name, "S" if at == 0 else "C")
            for at, name in enumerate((entry.skipper or entry.owner, *entry.crew))
            if name
        ]
        for entry in results.entries
    }
    for boat, crew in crews.items():
        for at, (name, _) in enumerate(crew, 1):
            SubElement(root, "Person", PersonID=f"P-{boat_slug(boat)}-{at}", IFPersonID="", FamilyName=name)
    for entry in results.entries:
        SubElement(
            root,
            "Boat",
            BoatID=f"B-{boat_slug(entry.id)}",
            SailNumber=entry.sail,
            BoatName=entry.name or entry.sail,
        )
    for boat, crew in crews.items():
        team = SubElement(root, "Team", TeamID=f"T-{boat_slug(boat)}", BoatID=f"B-{boat_slug(boat)}")
        for at, (_, position) in enumerate(crew, 1):
            SubElement(team, "Crew", PersonID=f"P-{boat_slug(boat)}-{at}", Position=position)
    event = SubElement(root, "Event", EventID=f"E-{slug(results.name)}", Title=results.name)
    for standing in results.standings:
        for number, race in enumerate(standing.races, 1):
            SubElement(
                event,
                "Race",
                RaceID=_race_id(standing, race.id),
                RaceNumber=str(number),
                RaceName=race.name or race.id,
            )
    for standing in results.standings:
        _add_division(event, standing)
    written: bytes = tostring(root, encoding="utf-8", xml_declaration=True)
    return written


def _race_id(standing: Standing, race: str) -> str:
    return f"R-{slug(standing.id)}.{slug(race)}"


def _add_division(event: Element, standing: Standing) -> None:
    division = SubElement(event, "Division", DivisionID=f"D-{slug(standing.id)}", Title=standing.name)
    discarded = {row.boat: row.discarded for row in standing.series}
    for race in standing.races:
        for result in race.results:
            attributes = {
                "RaceID": _race_id(standing, race.id),
                "TeamID": f"T-{boat_slug(result.boat)}",
                "RacePoints": points_text(result.points),
                "RaceRank": str(result.place or ""),
                "Discard": str(race.id in discarded[result.boat]).lower(),
                "ScoreCode": _CODES.get(result.code or "", "PTS" if result.working.points.penalties else ""),
            }
            SubElement(division, "RaceResult", {name: value for name, value in attributes.items() if value})
    on_rank = Counter(row.rank for row in standing.series)
    for row in standing.series:
        SubElement(
            division,
            "SeriesResult",
            TeamID=f"T-{boat_slug(row.boat)}",
            Rank=str(row.rank),
            NetPoints=points_text(row.net),
            TotalPoints=points_text(row.total),
            Tied=str(on_rank[row.rank] > 1).lower(),
        )
