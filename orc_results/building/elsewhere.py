"""Where else in the site each boat is entered, so that her pages can link to each other."""

from collections.abc import Mapping, Sequence
from datetime import date

import msgspec

from ..model.boat_names import names_agree
from ..model.names import aliases, digest, sail_key
from ..model.season import BoatSummary, RegattaSummary
from ..publishing.listing import Elsewhere


class BoatIndex:
    """No result is in here, so that a correction to one regatta touches no other."""

    def __init__(self, regattas: Mapping[str, RegattaSummary], same: Sequence[Sequence[str]]) -> None:
        self._regattas, self._aliases = regattas, aliases(same)
        self._entries: dict[str, list[Elsewhere]] = {}
        for folder in sorted(
            regattas, key=lambda each: (regattas[each].first_day or date.min, each), reverse=True
        ):
            regatta = regattas[folder]
            for boat in regatta.boats:
                entry = Elsewhere(folder, regatta.name, regatta.first_day, boat.id, boat.name)
                self._entries.setdefault(self._key(boat), []).append(entry)
        self._digests = {
            key: digest(msgspec.msgpack.encode((entries, key in self._aliases)))
            for key, entries in self._entries.items()
            if len(entries) > 1
        }

    def _key(self, boat: BoatSummary) -> str:
        return self._aliases.get(sail_key(boat.id), sail_key(boat.sail))

    def digest_for(self, folder: str) -> str:
        """It changes whenever `of` does, and is much quicker."""
        return digest(
            "".join(self._digests.get(self._key(boat), "") for boat in self._regattas[folder].boats).encode()
        )

    def of(self, folder: str) -> dict[str, list[Elsewhere]]:
        """By boat, the latest first. A number that has gone to another boat makes no link."""
        return {
            boat.id: [
                each
                for each in self._entries[key]
                if each.folder != folder and (key in self._aliases or names_agree(boat.name, each.name))
            ]
            for boat in self._regattas[folder].boats
            for key in [self._key(boat)]
        }
