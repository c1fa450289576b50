"""The boats whose certificates are to be looked for, and where."""

import re
from collections.abc import Collection
from datetime import date

from msgspec import Struct

from ..model.certificate import Family
from ..model.names import sail_key
from ..model.problems import Problems
from ..reading.entries import read_entry_fields
from ..reading.files.reading import Reading
from ..reading.lookup import class_named
from ..reading.races import Races
from ..reading.regatta import rating_names
from ..reading.standings import read_standings
from ..reading.values.kinds import Fields
from ..reading.which_files import race_files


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


def country_of(sail: str, nation: str | None) -> str | None:
    """The national letters of her sail number, or else her nation."""
    match = re.match(r"[A-Z]{3}(?![A-Z]{2})", sail_key(sail)) if re.search(r"\d", sail) else None
    return match[0] if match else nation.upper() if nation and re.fullmatch("[A-Za-z]{3}", nation) else None


def entered(reading: Reading, head: Fields) -> tuple[list[Wanted], int]:
    """The boats, and the year of the regatta.

    Only these must be sound: the certificates are still to come.
    """
    files = race_files(reading)
    standings = read_standings(head, files, reading.problems)
    boats = []
    for fields in read_entry_fields(reading, head, standings, rating_names(head, standings)):
        sail, own_class = (
            fields.get("sail") or fields["name"],
            class_named(fields.get("class", ""), standings),
        )
        sails_in = [each for each in standings.values() if own_class is None or own_class in each.classes]
        families: set[Family] = {
            fields.get("family") or each.family or "standard" for each in sails_in if each.is_class
        }
        families |= {each.family for each in sails_in if each.family and not each.is_class}
        boats.append(
            Wanted(
                sail, fields.get("certificate"), country_of(sail, fields.get("nation")), frozenset(families)
            )
        )
    races = Races(Reading(reading.folder, reading.habits, Problems()), standings, head.get("timezone"), {})
    days = [day for race_id, name in files.items() if (day := races.read(race_id, name).race.common.date)]
    return boats, head.get("rules", {}).get("orc") or min(days, default=date.today()).year
