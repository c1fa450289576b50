"""Reads a regatta folder, and collects every problem in it."""

from collections.abc import Mapping
from datetime import tzinfo
from zoneinfo import ZoneInfo, available_timezones

from msgspec import Struct
from msgspec.structs import replace

from ..model.look import Look, Pictures
from ..model.names import did_you_mean
from ..model.problems import Fault, Problems, Source
from ..model.race import Race
from ..model.regatta import Regatta, StandingSettings
from ..model.results import FORMAT
from .certificates.store import CertificateStore
from .decisions import Decisions, read_decision_fields, reserved_certificates
from .entries import Entries, entry_letters, read_entry_fields
from .files.nodes import Pairs, Text
from .files.reading import Reading
from .finish_sheets import FinishSheetReader
from .finishes import FinishReader
from .legs import MARKS
from .look import LOOK_KEYS, read_look
from .lookup import Boats
from .prizes import PRIZES, read_prizes
from .races import Races, in_sailing_order
from .shared_files import certificate_folders
from .site import SITE, read_with_habits
from .standings import CLASSES, SHARED_KEYS, STANDINGS, read_standings
from .values.kinds import FLAG, TEXT, Fields, Keys, choice, converted, record, whole, word_key
from .values.option_keys import CHECKS, HABIT_KEYS
from .values.times import MOMENT, resolve
from .which_files import race_files, warn_of_unread_files, warn_of_unread_tables

_YEAR_WITHOUT_DATES = 2026


def _zone(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        known = {each.casefold(): each for each in sorted(available_timezones())}
    if (key := name.casefold().replace(" ", "_")) in known:
        return ZoneInfo(known[key])
    near = did_you_mean(name, known.values())
    raise Fault(
        f"{name} is not a time zone; {near if near.startswith('did') else 'write it like Europe/Tallinn'}"
    )


_YEAR = whole(1950, 2200)
_RULES = record(
    {"orc": (_YEAR, "The year of the ORC Rating Systems."), "rrs": (_YEAR, "That of the Racing Rules.")}
)
_REGATTA_KEYS: Keys = {
    "format": (whole(1, FORMAT), "The version of this format."),
    "name": (TEXT, "The name of the regatta."),
    "venue": (TEXT, "Where it is sailed."),
    "organizer": (TEXT, "Who runs it."),
    "timezone": (converted(TEXT, _zone), "Its time zone, such as Europe/Tallinn."),
    "status": (choice("provisional", "final"), "Whether its results may still change."),
    "example": (FLAG, "Marks an invented regatta as such."),
    "posted": (MOMENT, "When the standings were posted, with the date."),
    "measurement_protest_limit": (MOMENT, "The prize giving, or the time after which rule 305.4 bars them."),
    "rules": (_RULES, "The editions of the rules (the year of the first race)."),
    **SHARED_KEYS,
    "entries": (TEXT, "An entry list elsewhere in the content, such as ../fleet.csv."),
    "certificates": (TEXT, "A folder of certificates elsewhere in the content, such as ../certificates."),
    "classes": (CLASSES, "The classes, by id."),
    "standings": (STANDINGS, "Further tables over the same finishes, by id."),
    "prizes": (PRIZES, "The prizes, in the order of the prize-giving."),
    "marks": (MARKS, "Positions by name, for the legs of any race."),
    "checks": (CHECKS, "Checks that the notice of race switches on."),
    **LOOK_KEYS,
    **HABIT_KEYS,
}
_OF_SITE = SITE.schema["properties"].keys() - {*_REGATTA_KEYS, "title"}  # A title is more likely its name.
REGATTA = record(
    _REGATTA_KEYS, ("name",), _OF_SITE, organiser="organizer", time_zone="timezone", color="colour"
)


class Parts(Struct, frozen=True, kw_only=True):
    """What a regatta is put together from, sound or not, for whoever is to mend it."""

    head: Fields
    standings: dict[str, StandingSettings]
    boats: Boats
    store: CertificateStore
    race_files: dict[str, str]
    races: dict[str, Race]
    rating_names: set[str]
    look: Look
    pictures: Pictures


class Draft(Struct, frozen=True):
    """What could be read.

    With errors, `regatta` is the sound part, if any, which scoring may check further.
    """

    regatta: Regatta | None
    faulty: frozenset[Source] = frozenset()
    parts: Parts | None = None


def read_head(reading: Reading) -> Fields:
    name = reading.folder.find("regatta")
    if name is None:
        raise Fault(
            "there is no such file; name a regatta's folder, or start one with orc-results init",
            Source("regatta.yaml"),
        )
    reading.habits = replace(reading.habits, letters=entry_letters(reading, Fields(Source(name))))
    node = Reading(reading.folder, reading.habits, Problems()).yaml(name)
    for key, value in node.pairs if isinstance(node, Pairs) else ():
        if (
            word_key(key.value) == "format"
            and isinstance(value, Text)
            and value.value not in ("", str(FORMAT))
        ):
            raise Fault(
                f"this folder is in format {value.value[:20]}, and this program reads format {FORMAT}; "
                "upgrade orc-results",
                key.source,
            )
    try:
        head = read_with_habits(REGATTA, name, reading)
        if "entries" in head:
            reading.habits = replace(reading.habits, letters=entry_letters(reading, head))
        return head
    except Fault as fault:
        raise Fault(str(fault), fault.source or Source(name)) from None


def rating_names(head: Fields, standings: Mapping[str, StandingSettings]) -> set[str]:
    blocks = (head.get("scoring"), *(settings.scoring for settings in standings.values()))
    return {block.rating for block in blocks if block and block.rating}


def read_regatta(reading: Reading) -> Draft:
    try:
        return _RegattaReader(reading).read()
    except Fault as fault:
        reading.problems.fault(fault, Source("regatta.yaml"))
        return Draft(None)
    finally:
        reading.folder.doubt_stubs(reading.problems)


class _RegattaReader:
    def __init__(self, reading: Reading) -> None:
        self._reading, self._problems = reading, reading.problems
        self._errors_before = reading.problems.error_count
        self._head = read_head(reading)
        self._zone: tzinfo | None = self._head.get("timezone")
        self._race_files = race_files(reading)
        self._standings = read_standings(self._head, self._race_files, self._problems)
        self._store = CertificateStore(reading, certificate_folders(reading, self._head))

    def read(self) -> Draft:
        reading, head, problems, standings = self._reading, self._head, self._problems, self._standings
        scorable = problems.error_count == self._errors_before
        races = Races(reading, standings, self._zone, head.get("marks", {}))
        files = [races.read(race_id, name) for race_id, name in self._race_files.items()]
        class_races = [class_race for file in files for class_race in file.race.classes.values()]
        first_day = min((class_race.date for class_race in class_races if class_race.date), default=None)
        first_start = min(
            (each.start for each in class_races if each.start and each.date == first_day), default=None
        )
        ratings = rating_names(head, standings) | {
            block.rating for class_race in class_races for block in class_race.scoring if block.rating
        }
        decided = self._decision_fields()
        entries = self._entries(ratings, reserved_certificates(decided))
        boats = entries.in_classes(first_start or first_day) if entries else {}
        index = Boats(boats.values())
        finishes = FinishReader(
            self._zone,
            [each.series for each in standings.values()],
            self._race_files,
            problems,
        )
        sheets = FinishSheetReader(reading, index if entries else None, finishes, ratings, standings)
        sailed = {file.race.id: sheets.of(file) for file in files}
        classes = [each.id for each in standings.values() if each.is_class]
        sailed = {race: sailed[race] for race in in_sailing_order(sailed.values(), classes)}
        if problems.error_count == self._errors_before:
            warn_of_unread_tables(reading, sheets.tables_read)
        warn_of_unread_files(reading, head.get("entries", ""))
        self._warn_of_idle_tags(index)
        self._warn_of_taken_numbers(index)
        look, pictures = read_look(head, reading)
        parts = Parts(
            look=look,
            pictures=pictures,
            head=head,
            standings=standings,
            boats=index,
            store=self._store,
            race_files=self._race_files,
            races=sailed,
            rating_names=ratings,
        )
        if entries is None:
            return Draft(None, parts=parts)
        unsound = {file.race.id for file in files if not file.sound}
        posted, cut_off = (
            resolve(head[key], None, self._zone) if key in head else None
            for key in ("posted", "measurement_protest_limit")
        )
        decisions = Decisions(reading, index, sailed, standings, self._store, finishes, self._zone).read(
            decided, unsound, cut_off
        )
        prizes = read_prizes(head, standings, self._race_files, boats.values(), problems)
        year, rules = first_day.year if first_day else _YEAR_WITHOUT_DATES, head.get("rules", {})
        if not scorable:
            return Draft(None, parts=parts)
        regatta = Regatta(
            source=head.source,
            timezone=head["timezone"].key if "timezone" in head else None,
            posted=posted,
            people_hidden=reading.habits.people == "hidden",
            orc_year=rules.get("orc", year),
            rrs_year=rules.get("rrs", year),
            standings=standings,
            boats=boats,
            prizes=prizes,
            races={race_id: race for race_id, race in sailed.items() if race_id not in unsound},
            decisions=decisions if problems.error_count == self._errors_before else (),
            rating_titles={field: each.title for field, each in self._store.options.items()},
            rating_kinds={field: each.kind for field, each in self._store.options.items() if each.kind},
            **head.only("name", "venue", "organizer", "status", "example", "scoring", "checks"),
        )
        orders = {
            each.id: in_sailing_order(regatta.races.values(), regatta.classes_in(each))
            for each in standings.values()
        }
        return Draft(replace(regatta, race_orders=orders), frozenset(entries.faulty), parts)

    def _decision_fields(self) -> tuple[Fields, ...]:
        try:
            return read_decision_fields(self._reading)
        except Fault as fault:
            self._problems.fault(fault, Source("decisions.yaml"))
            return ()

    def _entries(self, ratings: set[str], reserved: set[str]) -> Entries | None:
        entries = Entries(self._reading, self._store, self._standings, reserved)
        try:
            for fields in read_entry_fields(self._reading, self._head, self._standings, ratings):
                entries.add(fields)
        except Fault as fault:
            self._problems.fault(fault, Source("entries.yaml"))
            return None
        return entries

    def _warn_of_taken_numbers(self, boats: Boats) -> None:
        for boat in boats.all:
            for number in boat.also:
                if others := [each.id for each in boats.fitting(number) if each is not boat]:
                    self._problems.warn(
                        boat.source,
                        f"{number} also names {others[0]}, "
                        f"so on a finish sheet write {boat.id} for this boat",
                    )

    def _warn_of_idle_tags(self, boats: Boats) -> None:
        tags = {tag for boat in boats.all for tag in boat.tags}
        for settings in self._standings.values():
            if settings.tag and boats.all and settings.tag not in tags:
                self._problems.warn(
                    settings.source,
                    f"no entry has the tag {settings.tag}, so {settings.id} is empty; tag its boats",
                )
