"""One language of the site: its catalogue, its plurals and its dates."""

import gettext
import io
import re
from copy import copy
from datetime import date, datetime
from functools import cache, lru_cache
from zoneinfo import ZoneInfo

from babel import Locale, UnknownLocaleError
from babel.dates import format_date, format_interval

from ..model.problems import Fault, Source

_PLACEHOLDER = re.compile(r"%\(\w+\)s|%%|%")


class Language:
    def __init__(self, code: str, suffix: str, catalogues: list[tuple[str, bytes]]) -> None:
        """`catalogues` are .po files with their names. Where two translate a sentence, the first wins."""
        self.code, self.suffix = code, suffix
        try:
            self._locale = Locale.parse("en_GB" if code == "en" else code)
        except (UnknownLocaleError, ValueError):
            raise Fault(f"{code} is not a language code; use en, uk, pl or ru") from None
        self.name = (Locale.parse(code).display_name or code).capitalize()
        self._translations = gettext.NullTranslations()
        for name, text in catalogues:
            self._translations.add_fallback(_translations(name, text, code))
        self._translated = cache(self._translations.gettext)
        self.day = cache(self._day)

    def gettext(self, message: str, /, **values: object) -> str:
        return self._translated(message) % values

    def ngettext(self, one: str, many: str, count: int, /, **values: object) -> str:
        return self._translations.ngettext(one, many, count) % {"count": count, **values}

    def _day(self, day: date) -> str:
        return format_date(day, "long", self._locale)

    def days(self, first: date | None, last: date | None) -> str:
        if first is None or last is None or first == last:
            return self.day(first) if first else ""
        return format_interval(first, last, "yMMMMd" if self.code == "en" else "yMMMd", locale=self._locale)

    def weekday(self, day: date) -> str:
        return format_date(day, "EEE", self._locale)

    def moment(self, moment: datetime, zone: str | None) -> str:
        """In the regatta's zone."""
        local = moment.astimezone(ZoneInfo(zone)) if zone and moment.tzinfo else moment
        return f"{self.day(local.date())}, {local:%H:%M}"


def _translations(name: str, text: bytes, code: str) -> gettext.GNUTranslations:
    """A copy, since adding a fallback changes it."""
    return copy(_compiled(name, text, code))


@lru_cache(maxsize=16)
def _compiled(name: str, text: bytes, code: str) -> gettext.GNUTranslations:
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import PoFileError, read_po

    compiled = io.BytesIO()
    try:
        catalogue = read_po(io.BytesIO(text), locale=code, abort_invalid=True)
        for message in catalogue:
            sources, targets = (
                each if isinstance(each, tuple | list) else [each] for each in (message.id, message.string)
            )
            allowed = {"%%", *_PLACEHOLDER.findall("".join(filter(None, sources)))}
            if message.id and (
                unknown := set(_PLACEHOLDER.findall("".join(filter(None, targets)))) - allowed
            ):
                raise Fault(
                    f"the English has no {min(unknown)}; use its placeholders, and %% for a percent sign",
                    Source(name, message.lineno or 1),
                )
        write_mo(compiled, catalogue)
        compiled.seek(0)
        return gettext.GNUTranslations(compiled)
    except (PoFileError, ValueError, LookupError) as error:
        source = Source(name, getattr(error, "lineno", 0) + 1)
        raise Fault("this is not a valid UTF-8 .po file; check it in a translation editor", source) from None
