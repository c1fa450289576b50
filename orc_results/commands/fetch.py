"""`orc-results fetch`: downloads the entered boats' certificates."""

import os
import sys
from argparse import Namespace
from datetime import date
from pathlib import Path

from ..fetching import ORC_SERVER, Service, Wanted, country_of, national_file, new_certificates
from ..model.certificate import Family
from ..model.problems import Failure, Fault, Problems, Source
from ..pipeline import reading_of
from ..reading.certificates.store import CertificateStore
from ..reading.entries import read_entry_fields
from ..reading.files.reading import Reading
from ..reading.lookup import class_named
from ..reading.races import Races
from ..reading.regatta import rating_names, read_head
from ..reading.shared_files import certificate_folders
from ..reading.standings import read_standings
from ..reading.values.kinds import Fields
from ..reading.which_files import race_files
from .report import counted


def _entered(reading: Reading, head: Fields) -> tuple[list[Wanted], int]:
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


def run(arguments: Namespace) -> int:
    reading = reading_of(arguments.folder)
    try:
        head = read_head(reading)
        boats, year = _entered(reading, head)
        folders = certificate_folders(reading, head)
        store, folder = (
            CertificateStore(reading, folders),
            Path(os.path.normpath(arguments.folder / folders[0])),
        )
    except Fault as fault:
        reading.problems.fault(fault, Source("regatta.yaml"))
    reading.problems.raise_errors()
    service = Service(arguments.server or ORC_SERVER, arguments.year or year, arguments.timeout)
    if not service.server.startswith(("https://", "http://")):
        raise Failure("--server takes an address that starts with https://")
    named = {each.upper() for each in arguments.country}
    countries = sorted({boat.country for boat in boats if boat.country} | named)
    found, news, failures = set(), 0, 0
    for family in sorted({family for boat in boats for family in boat.families}):
        for country in countries:
            try:
                records, options = national_file(service, country, family)
            except Failure as failure:
                print(f"orc-results: {failure}", file=sys.stderr)
                failures += 1
                continue
            wanted = [each for each in boats if family in each.families]
            by_number = {each for each in wanted if each.may_be_in(country, named)}
            for boat, note in new_certificates(wanted, records, options, store, folder, by_number):
                found.add(boat)
                if note:
                    print(note.line)
                    news += note.saved
    if missing := [boat.sail for boat in boats if boat not in found]:
        print(
            f"Not found for {service.year}: {', '.join(missing)}. "
            "For a boat rated in another country, add --country; "
            "for a number without national letters, give her entry its nation."
        )
    print(f"{counted(news, 'new certificate')}.")
    return 1 if failures else 0
