"""What the columns of an entry list or a finish sheet may be called."""

import re
import unicodedata
from collections.abc import Callable, Collection, Sequence

from msgspec import Struct

from ...model.problems import Fault
from .grid import Table, heading_key


def _plain(word: str) -> str:
    """Capitals often go without their accents, and Greek ones always do."""
    return "".join(
        each for each in unicodedata.normalize("NFD", word.casefold()) if not unicodedata.combining(each)
    )


def _further(**words: str) -> dict[str, str]:
    return {_plain(word): key for key, others in words.items() for word in others.split()}


def _headings(**words: str) -> dict[str, str]:
    return {word: key for key, others in words.items() for word in (key.replace("_", ""), *others.split())}


_BOAT = _headings(
    sail=(
        "sailno sailnr sailnum sailnumber sailnumb segelnummer numernażaglu nrnażaglu номернапарусе "
        "номервітрила"
    ),
    country="sailnumbercountry countrycode sailcountry natcode",
    bow="bowno bownr bownum bownumber",
    name="boat boatname yacht yachtname jacht nazwajachtu яхта назва название",
    id="",
    checked="",
)
_ENTRY = _BOAT | _headings(
    type="boattype yachttype design model typ тип",
    skipper="helm helmsman helmname skippername sternik рулевой стерновий",
    first_name="skipperfirstname helmfirstname",
    last_name="skipperlastname helmlastname surname",
    owner="ownername armator",
    club="clubname skipperclub yachtclub klub клуб",
    nation="nat nationality country",
    crew="crewnames",
    crew_weight="crewwt",
    tags="tag",
    certificate="refno orcref orcreference certificateno",
)
_FINISH = _BOAT | _headings(
    finish="finishtime finished finishingtime timeoffinish result meta финиш фініш",
    day="date finishdate",
    elapsed="elapsedtime",
    place="pos position",
    laps="lap lapssailed rounds okrążenia круги кола",
    start="starttime",
    code="status scoringcode",
    percent="penaltypercent",
    add="penaltypoints",
    time="",
    points="",
    average="",
    rating="",
    nation="nat",
)

# These count only where no heading above gives the key, since a table may use them for something else.
# The earlier of two wins: a boat's own word, and then one that may also mean a person.
_FURTHER_BOAT = _further(
    sail="sails numerovelico nvelico nrvelico numvelico velico numerodevela nºvela nvela novela numvela "
    "ndevela nºdevela vela αριθμόςιστίου αριστίου ιστίο αριθμόςπανιού segelnr zeilnummer zeilnr "
    "purjenumber purjenr purjenumero purjenro numerżagla nrżagla парус парусныйномер номерпаруса напарусе "
    "паруса вітрило номернавітрилі вітрильнийномер вітрила",
    bow="mascone numerodimascone nmascone proa amura bugnummer bugnr boegnummer vöörinumber keulanumero "
    "numerdziobowy бортовойномер бортовийномер",
    name="nameofyacht nameofboat vessel vesselname imbarcazione nomeimbarcazione barca nomebarca barco "
    "nombredelbarco nombrebarco embarcación yate σκάφος όνομασκάφους bootsname schiffsname boot schiff "
    "bootnaam scheepsnaam schip jaht jahinimi purjekas paat paadinimi vene veneennimi названиеяхты "
    "назваяхти nome nombre όνομα naam nimi nazwa",
)
_FURTHER_ENTRY = _FURTHER_BOAT | _further(
    also="also altsailno altsailnumber altsail alternativesailnumber alternatesailnumber othersailnumbers",
    type="typeofyacht typeofboat tipo modello modelo τύπος τύποςσκάφους bootstyp boottype scheepstype "
    "tüüp jahitüüp tyyppi venetyyppi typjachtu типяхты типяхти проект",
    skipper="timoniere comandante patrón κυβερνήτης steuermann steuerfrau schiffsführer schipper stuurman "
    "kapten kipper roolimees kippari päällikkö kapitan капитан капітан шкипер шкіпер",
    owner="armatore proprietario armador propietario ιδιοκτήτης eigner eigenaar omanik omistaja "
    "właściciel владелец судовладелец власник",
    club="circolo società όμιλος verein vereniging klubi jahtklubi seura pursiseura яхтклуб",
    nation="nazione nazionalità país nacionalidad χώρα land riik maa kraj страна країна",
    crew="equipaggio tripulación πλήρωμα mannschaft bemanning meeskond miehistö załoga экипаж екіпаж",
)
_FURTHER_FINISH = _FURTHER_BOAT | _further(
    finish="arrivo oraarrivo oradiarrivo llegada horallegada horadellegada τερματισμός ώρατερματισμού "
    "ziel zielzeit zieldurchgang finishtijd finiš finišiaeg lõpuaeg maali maaliaika maaliintuloaika "
    "czasmety czasnamecie godzinamety времяфиниша часфінішу",
    elapsed="temporeale tiemporeal tiempoinvertido πραγματικόςχρόνος gesegeltezeit gezeildetijd "
    "purjetatudaeg purjehdittuaika czasrzeczywisty czasprzebyciatrasy затраченноевремя времянадистанции "
    "часнадистанції",
    place="posizione posto puesto posición θέση platz plaats koht sija miejsce место місце",
    code="codice sigla código κωδικός kood koodi kod код",
    start="partenza orapartenza salida horasalida horadesalida εκκίνηση startzeit starttijd stardiaeg "
    "lähtöaika czasstartu старт времястарта часстарту",
    day="data fecha ημερομηνία datum kuupäev päivämäärä дата",
    laps="giri vueltas γύροι runden ronden ringid kierrokset",
)
_CLASS_OR_TYPE = ("class", "boatclass", "klasa", "класс", "клас")
_CLASS_HEADINGS = (*_CLASS_OR_TYPE, "fleet", "division", "group", "scoringclass")
_FURTHER_CLASS_OR_TYPE = _further(type="classe clase κλάση klasse klass luokka")
_FURTHER_CLASS = _FURTHER_CLASS_OR_TYPE | _further(
    fleet="gruppo categoria grupo κατηγορία gruppe groep grupp ryhmä grupa группа група"
)
# A table that has these may mean something else by them, so nothing in them is an error.
_LENIENT = ("laps", "checked")
_USUAL_RATINGS = ("tod", "tot", "irc", "py", "yardstick", "phrf", "nhc", "echo")
NAMING = ("id", "sail", "bow", "name")


class Vocabulary(Struct, frozen=True):
    usual: dict[str, str]
    further: dict[str, str]
    results: tuple[str, ...] = ()  # a table needs one of these, if there are any

    def _suffices(self, keys: Collection[str]) -> bool:
        return any(key in keys for key in NAMING) and (
            not self.results or any(key in keys for key in self.results)
        )

    def fit(self, headings: Sequence[str]) -> int:
        keys = {self.usual[heading] for heading in headings if heading in self.usual}.difference(_LENIENT)
        further = {self.further.get(_plain(heading), "") for heading in headings if heading} - {"", *_LENIENT}
        # One such word by itself is more likely a boat's name than a heading.
        if self._suffices(keys) or len(keys | further) > 1 or "sail" in further:
            keys |= further
        return len(keys) + ("sail" in keys) if self._suffices(keys) else 0

    def columns(self, table: Table, ratings: Collection[str]) -> dict[str, int]:
        """The column of each key. That of a rating goes under `ratings.NAME`."""
        rating_names = {heading_key(name): name for name in (*_USUAL_RATINGS, *ratings)}
        columns: dict[str, int] = {}
        for at, heading in enumerate(table.headings):
            word = heading_key(heading)
            key = self.usual.get(word)
            if key is None and (named := re.fullmatch(r"ratings?[ .:_-]+(\w+)", heading.casefold())):
                key = f"ratings.{named[1]}"
            elif key is None and word in rating_names:
                key = f"ratings.{rating_names[word].casefold()}"
            if key in columns and key in _LENIENT:
                continue
            if key in columns:
                both = f"{table.headings[columns[key]]} and {heading}"
                raise Fault(f"the columns {both} both hold {key}; remove or rename one", table.source)
            if key:
                columns[key] = at
        # Beside results that are read already, a further column could only contradict them.
        if not (self.results and self._suffices(columns)):
            unread = {
                _plain(heading_key(each)): at
                for at, each in enumerate(table.headings)
                if at not in columns.values()
            }
            for word, key in self.further.items():
                if word in unread:
                    columns.setdefault(key, unread[word])
        return columns


ENTRIES = Vocabulary(_ENTRY, _FURTHER_ENTRY)
FINISHES = Vocabulary(_FINISH, _FURTHER_FINISH, ("finish", "elapsed", "place", "code", "time"))
_RATINGS = (
    _BOAT
    | _headings(rating="factor tcf tmf handicap")
    | {each: f"ratings.{each}" for each in ("tot", "tod", "yardstick")}
)
RATING_LISTS = Vocabulary(
    _RATINGS, _FURTHER_BOAT, ("rating", "ratings.tot", "ratings.tod", "ratings.yardstick")
)


def class_columns(table: Table, is_class: Callable[[str], bool]) -> dict[str, int]:
    """ "Class" is as often the boat's type as her scoring class: what it holds tells which."""
    columns: dict[str, int] = {}
    words = [heading_key(heading) for heading in table.headings]
    for at in sorted(range(len(words)), key=lambda at: words[at] not in _CLASS_HEADINGS):
        is_usual, plain = words[at] in _CLASS_HEADINGS, _plain(words[at])
        if is_usual or plain in _FURTHER_CLASS:
            named = [is_class(text) for text in {cells[at] for _, cells in table.rows} if text]
            if "class" not in columns and any(named) and (is_usual or all(named)):
                columns["class"] = at
            elif words[at] in _CLASS_OR_TYPE or plain in _FURTHER_CLASS_OR_TYPE:
                columns.setdefault("type", at)
    return columns


def without_class_word(title: str) -> str | None:
    """Gives A for Class A, and None for a title that starts with no such word."""
    first, _, rest = title.replace(":", " ").partition(" ")
    return rest.strip() if first.casefold() in _CLASS_HEADINGS or _plain(first) in _FURTHER_CLASS else None
