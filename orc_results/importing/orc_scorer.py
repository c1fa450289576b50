"""ORC Scorer's `.orcsc`: XML tables of rows."""

import re
from datetime import datetime
from decimal import Decimal
from typing import Any, TypeAlias
from xml.etree.ElementTree import ParseError

from defusedxml import DefusedXmlException, ElementTree

from ..model.names import sail_key
from ..model.problems import Fault, Source
from ..model.units import HOUR, rounded, trimmed
from ..reading.files.text import one_line
from ..reading.values.privacy import certificate_club
from ..rules.single_numbers import BANDS, COURSE_ROWS, printed_fields
from .embedded_certificates import embedded_certificate
from .event import Event, decimal, published, sail_number, usable_rating, whole, with_shared_keys

Row: TypeAlias = dict[str, str]

_CODES = {"1": "DNF", "2": "DNC", "3": "DNS"}
_PERCENT_PENALTY = "14"
# The fields that are read, or that change no score. Any other is listed where it is set.
_KNOWN = {
    "Event": "EventName EventTitle EventFolder EventId EventCode Status StartDate EndDate Venue Organizer "
    "TZAbbr UTCOffset DoubleScoring DSFormula",
    "Cls": "ClassId ClassName Discards DivFromOverall TimeLimitFormula ResultScoring UseBoatIW EnableA9",
    "Divs": "DivId DivName ClassId",
    "Race": "RaceId RaceNo RaceName ClassId StartTime Distance CourseId Provisional ScoringType Discardable "
    "Coeff CountryId CountryId2 BoatIWUsed DayNo Lat Lon",
    "Legs": "CourseId Distance Course WindDirection WindSpeed",
}
_UNSET = ("", "0", "false")
_CURVE_COURSES = {
    "0": "constructed", "CC": "constructed", "3": "ocean", "OC": "coastal", "WL": "windward-leeward",
    "CR": "all-purpose",
}  # fmt: skip
_BY_FIELD: dict[str, dict[str, str | None]] = {
    printed[0]: {"method": unit, "course": course, "band": band}
    for course in ("coastal", "all-purpose", "windward-leeward", "upwind", "downwind")
    for band in (None, *BANDS)
    for unit in ("tod", "tot")
    if (printed := printed_fields(COURSE_ROWS[course], band, unit))
}


def _tables(text: str, name: str) -> dict[str, list[Row]]:
    try:
        root = ElementTree.fromstring(text, forbid_dtd=True)
    except DefusedXmlException:
        raise Fault(
            "this file declares XML entities, which ORC Scorer never does; save it again from ORC Scorer"
        ) from None
    except ParseError as error:
        raise Fault(
            "this XML is damaged or cut short here; copy the file again", Source(name, error.position[0])
        ) from None
    return {
        table.tag: [{field.tag: field.text for field in row if field.text} for row in table] for table in root
    }


def _moment(text: str | None) -> datetime | None:
    """These end in Z, but are the times on the committee's clock."""
    try:
        return datetime.fromisoformat(text).replace(tzinfo=None, microsecond=0) if text else None
    except ValueError:
        raise Fault(f"{text!r:.40} is not a time; correct it in ORC Scorer") from None


class _Importer:
    def __init__(self, tables: dict[str, list[Row]], name: str) -> None:
        self._tables, self._name, self.event = tables, name, Event()
        self._boats: dict[str, tuple[str, dict[str, Any]]] = {}  # her name in the finishes, and her numbers
        named = (row.get("ClassId", "") for table in ("Cls", "Fleet") for row in self._rows(table))
        self._classes = {
            name: self.event.new_class(re.sub("[,;]", " ", name)) for name in dict.fromkeys(named)
        }

    def _own_classes(self, row: Row) -> list[str]:
        """Those whose scores a setting on this row may change."""
        return [own for name, own in self._classes.items() if row.get("ClassId", name) == name]

    def _rows(self, table: str) -> list[Row]:
        return self._tables.get(table, [])

    def read_head(self) -> None:
        event, head = self.event, next(iter(self._rows("Event")), {})
        event.regatta |= {
            "name": published(head.get("EventTitle") or head.get("EventName"))
            or published(self._name)
            or "Event",
            "venue": published(head.get("Venue")),
            "organizer": published(head.get("Organizer")),
            "classes": {own: {"name": own} for own in self._classes.values()},
            "standings": {},
        }
        offset = whole(head.get("UTCOffset"), -12 * HOUR, 14 * HOUR)
        if offset is not None and offset % HOUR == 0:
            # These zones have the opposite sign in their names.
            event.regatta["timezone"] = f"Etc/GMT{-offset // HOUR:+}" if offset else "UTC"
        else:
            event.lose("The time zone. Add timezone: if a race runs across a clock change")
        for row in self._rows("Cls"):
            class_id = self._classes[row.get("ClassId", "")]
            series = {
                "discards": whole(row.get("Discards"), 0, 10_000) or 0,
                "non_finishers": "starters + 1" if row.get("EnableA9") == "true" else None,
            }
            event.regatta["classes"][class_id] = {
                "name": published(row.get("ClassName")) or class_id,
                "series": series,
            }
            if formula := row.get("TimeLimitFormula"):
                event.lose(
                    f"The time limit formula {formula} of class {class_id}: "
                    "boats keep the codes that they were given"
                )
            if row.get("ResultScoring", "0") != "0":
                event.lose(
                    f"ResultScoring {row['ResultScoring']} of class {class_id}: low points are used", class_id
                )
            if head.get("DoubleScoring") == "true":
                event.lose("DoubleScoring: only the first rating of each race is used", class_id)
            for division in self._rows("Divs"):
                if division.get("ClassId", row.get("ClassId")) == row.get("ClassId") and (
                    tag := published(division.get("DivId"))
                ):
                    event.regatta["standings"][event.new_class(f"{class_id}-{tag}")] = {
                        "name": published(division.get("DivName")),
                        "classes": [class_id],
                        "tag": tag,
                        "points": "kept" if row.get("DivFromOverall") == "true" else None,
                        "series": series,
                    }

    def list_unread(self) -> None:
        for table, known in _KNOWN.items():
            for row in self._rows(table):
                for field, value in row.items():
                    if field not in known.split() and value.strip() not in _UNSET:
                        setting = (
                            f"The setting {field:.40} = {published(value) or '':.40} of the table {table}"
                        )
                        self.event.lose(setting, *self._own_classes(row))

    def read_fleet(self) -> None:
        event, rows, numbers = self.event, self._rows("Fleet"), []
        for at, row in enumerate(rows, 1):
            sail = sail_number(row.get("SailNo"), row.get("YachtName"), at)
            fields = embedded_certificate(row["RMS"], Source(self._name)) if "RMS" in row else None
            if fields:
                ref = one_line(str(fields.get("RefNo") or ""))[:40]
                # Multihull certificates all have the reference N/A.
                is_hers = (
                    re.fullmatch(r"[A-Za-z0-9]+", ref)
                    and ref.casefold() != "pending"
                    and not any(
                        sail_key(other) == sail_key(ref) and its != fields
                        for other, its in event.certificates.items()
                    )
                )
                fields["RefNo"] = ref if is_hers else f"imported-{at}"
                event.certificates[fields["RefNo"]] = fields
            elif "RMS" in row:
                event.lose(f"The certificate of {sail}, which could not be read", *self._own_classes(row))
            own = {
                name.lower(): value
                for name in ("CTOT", "CTOD")
                if (value := usable_rating(row.get(name), name[1:].lower()))
            }
            numbers.append({**(fields or {}), **{name.upper(): value for name, value in own.items()}})
            described = {
                "name": "YachtName",
                "bow": "BowNo",
                "type": "YClass",
                "skipper": "Skipper",
                "owner": "Owner",
                "nation": "Nation",
            }
            event.entries.append(
                {
                    "sail": sail,
                    "class": self._classes[row.get("ClassId", "")],
                    **{key: published(row.get(field)) for key, field in described.items()},
                    "club": certificate_club(published(row.get("Club"))),
                    "tags": list(filter(None, [published(row.get("DivId"))])),
                    "certificate": fields and fields["RefNo"],
                    "ratings": own,
                }
            )
        for row, boat, hers in zip(rows, event.name_boats(), numbers, strict=True):
            self._boats[row.get("YID", "")] = boat, hers
            if (net := decimal(row.get("Points"))) is not None:
                event.net[boat] = net
            # Position is from whichever table was shown last, which may be a race's or a division's.
            in_class = (other for other in rows if other.get("ClassId") == row.get("ClassId"))
            if (rank := whole(row.get("Position"), 1, 100_000)) and all(
                "Points" in each for each in in_class
            ):
                event.ranks[boat] = rank

    def read_races(self) -> None:
        """The file has a row for each class. Rows of one name and day are one race."""
        grouped: dict[tuple[object, ...], dict[str, Row]] = {}
        for row in sorted(self._rows("Race"), key=lambda row: row.get("StartTime", "~")):
            key: tuple[object, ...] = row.get("RaceName", "").strip(), row.get("StartTime", "")[:10]
            if (class_id := self._classes.get(row.get("ClassId", ""))) is None:
                self.event.lose(
                    f"{row.get('RaceName', 'A race'):.60} of {row.get('ClassId', ''):.40}, "
                    f"a class that the event does not have"
                )
                continue
            while class_id in grouped.setdefault(key, {}):
                key = (*key, "again")
            grouped[key][class_id] = row
        if grouped and all(row.get("Provisional") == "false" for row in self._rows("Race")):
            self.event.regatta["status"] = "final"
        results: dict[str, list[Row]] = {}
        for result in self._rows("Rslt"):
            results.setdefault(result.get("RaceId", ""), []).append(result)
        for number, rows in enumerate(grouped.values(), 1):
            class_races, finishes = {}, {}
            for class_id, row in rows.items():
                its_results = [
                    each for each in results.get(row.get("RaceId", ""), []) if each.get("YID") in self._boats
                ]
                class_races[class_id] = self._class_race(row, class_id, its_results)
                for result in sorted(its_results, key=lambda each: each.get("FinishTime", "~")):
                    finishes[self._boats[result["YID"]][0]] = self._finish(
                        str(number), class_id, row, result, class_races[class_id]
                    )
            race = with_shared_keys(class_races)
            race["classes"] |= {
                own: {"status": "not-sailed"} for own in self._classes.values() if own not in rows
            }
            self.event.races[str(number)] = {**race, "finishes": finishes}

    def _class_race(self, row: Row, class_id: str, results: list[Row]) -> dict[str, Any]:
        start, scoring = _moment(row.get("StartTime")), self._scoring(row, class_id, results)
        names = {"distance": "Distance", "bearing": "Course", "wind_direction": "WindDirection"}
        its_legs = [leg for leg in self._rows("Legs") if leg.get("CourseId") == row.get("CourseId", "-")]
        legs = [
            {key: leg.get(field, "0") for key, field in names.items()}
            | {"wind_speed": decimal(leg.get("WindSpeed")) or None}
            for leg in (its_legs if scoring.get("course") == "constructed" else ())
        ]
        return {
            "name": published(row.get("RaceName")),
            "date": start and start.date(),
            "start": start and start.time(),
            "distance": None if legs else decimal(row.get("Distance")) or None,
            "legs": legs,
            "scoring": scoring,
            "weight": weight if (weight := decimal(row.get("Coeff"))) != 1 else None,
            "discardable": False if row.get("Discardable") == "false" else None,
            "status": "final" if row.get("Provisional") == "false" else None,
        }

    def _scoring(self, row: Row, class_id: str, results: list[Row]) -> dict[str, Any]:
        kind = row.get("ScoringType", "0")
        if kind in _CURVE_COURSES:
            its_class = next(
                (each for each in self._rows("Cls") if each.get("ClassId") == row.get("ClassId")), {}
            )
            own_wind = row.get("BoatIWUsed", its_class.get("UseBoatIW")) == "true"
            return {
                "method": "pcs",
                "course": _CURVE_COURSES[kind],
                "ranking": "own-wind" if own_wind else None,
            }
        if kind in _BY_FIELD:
            return dict(_BY_FIELD[kind])
        unit = (
            "tot"
            if kind.upper().endswith("TOT") or any(decimal(each.get("TOT")) for each in results)
            else "tod"
        )
        if not re.fullmatch(r"[A-Za-z]\w+", kind):
            self.event.lose(
                f"ScoringType {kind} of {row.get('RaceName')}: the stored ratings are used instead", class_id
            )
            return {"method": unit}
        return {"method": unit, "rating": kind.lower() if kind in ("CTOT", "CTOD") else kind}

    def _finish(
        self, race: str, class_id: str, row: Row, result: Row, class_race: dict[str, Any]
    ) -> dict[str, Any]:
        event, (boat, numbers) = self.event, self._boats[result["YID"]]
        state, finish = result.get("Finish"), _moment(result.get("FinishTime"))
        if (corrected := decimal(result.get("CorrectedSeconds"))) and state in ("0", _PERCENT_PENALTY):
            event.corrected[race, boat] = int(corrected)
        if (points := decimal(result.get("PtsOvl"))) is not None:
            event.points[race, boat] = points
        if state in _CODES or (finish is None and state in (None, "0")):
            return {"code": _CODES.get(state or "", "DNC")}
        line: dict[str, Any] = {
            "finish": finish and (finish.time() if finish.date() == class_race["date"] else finish)
        }
        if state == _PERCENT_PENALTY:
            line |= {"code": "SCP", "percent": result.get("Penalty")}
        elif state not in (None, "0"):
            event.lose(
                f"Finish code {state} of {boat} in race {race}, whose meaning is not known: "
                "she is entered as RET",
                class_id,
            )
            return line | {"code": "RET"}
        for field in ("Penalty_ET", "StartOffset", "StartDelay", *("Penalty",) * (state != _PERCENT_PENALTY)):
            if decimal(result.get(field)):
                event.lose(f"{field} {result[field]} of {boat} in race {race}", class_id)
        # A certificate issued later replaces the embedded one, so the result's own number
        # is the one that was used.
        used = decimal(result.get(class_race["scoring"]["method"].upper()))
        if used and abs(used - (decimal(str(numbers.get(row.get("ScoringType", "")))) or 0)) > Decimal(
            "1e-6"
        ):
            line["rating"] = trimmed(rounded(used, 6))
        return line


def read_orc_scorer(text: str, name: str) -> Event:
    tables = _tables(text, name)
    if not tables.get("Fleet"):
        raise Fault("this file has no boats, or is not from ORC Scorer; check that it is the right one")
    importer = _Importer(tables, name)
    importer.read_head()
    importer.read_fleet()
    importer.read_races()
    importer.list_unread()
    return importer.event
