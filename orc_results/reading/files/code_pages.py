"""Which Windows code page a file is in, where it is not Unicode and nobody has said."""

import codecs
import re

# The first is taken where nothing speaks for another.
CODE_PAGES = tuple(f"windows-{number}" for number in (1252, 1250, 1251, 1257, 1253, 1254))
_CYRILLIC = "абвгдежзийклмнопрстуфхцчшщьюя"
# Each alphabet beyond ASCII, by the national letters on sails (RRS Appendix G) and the site's languages.
_ALPHABETS = {
    "EST": "äõöüšž",
    "LAT": "āčēģīķļņšūž",
    "LTU": "ąčęėįšųūž",
    "GRE CYP": "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋ",
    "TUR": "çğıİöşü",
    "POL pl": "ąćęłńóśźż",
    "CRO SLO SRB MNE BIH": "čćđšž",
    "CZE SVK": "áäčďéěíľňóôřšťúůýž",
    "HUN": "áéíóöőúüű",
    "ROU": "ăâîşţ",
    "RUS BLR BUL ru": _CYRILLIC + "ёъыэ",
    "UKR uk": _CYRILLIC + "ґєії",
    "GER AUT SUI": "äöüß",
    "SWE FIN": "åäöé",
    "NOR DEN": "åæø",
    "ESP ARG CHI MEX URU IRL": "áéíñóú",
    "POR BRA": "áâãçéêíóôõú",
    "FRA BEL SUI NED CAN": "àâçèéêëîïôùû",
    "ITA": "àèéìòù",
}
_SAMPLE_BYTES = 200_000
# How much more the detector must favour another code page, to overrule one that gives only expected letters.
_EXPECTED_WEIGHT = 3
# On a few names the detector is too ready to leave the code page that is usual for such bytes.
_USUAL_WEIGHT = 1.35
_NOT_LATIN = ("windows-1251", "windows-1253")
# Bytes that are letters in Windows-1250, and no likely part of a word in Windows-1252.
_CENTRAL_EUROPEAN = re.compile(
    rb"[\x8d\x8f\x9d]|[A-Za-z][\xb3\xb9\xbe\xbf\x9f]|[\xa3\xa5\xaf\xb3\xb9\xbc\xbe\xbf\x8c\x9f][A-Za-z\xc0-\xff]"
)
_NOT_IN_1252 = b"\x81\x8d\x8f\x90\x9d"


def letters_of(*nations: str) -> frozenset[str]:
    return frozenset(
        letter
        for names, letters in _ALPHABETS.items()
        if set(names.split()) & set(nations)
        for letter in letters
    )


def expected_letters(text: str) -> frozenset[str]:
    """Those that it holds, and those of the nations that it names."""
    return letters_of(*set(re.findall(r"(?<![A-Za-z])[A-Z]{3}(?![A-Za-z])", text))).union(
        letter for found in set(text) for letter in (found, found.lower()) if not letter.isascii()
    )


def guess(data: bytes, expected: frozenset[str], lenient: bool = False) -> str:
    """A few names are too little for a detector alone, so the alphabets of the nations entered weigh in.

    `lenient` allows for stray bytes, which would otherwise rule a code page out.
    """
    import chardet

    data = data.translate(None, _NOT_IN_1252) if lenient else data
    sample = data[max(len(data) - len(data.lstrip(bytes(range(128)))) - 10_000, 0) :][:_SAMPLE_BYTES]
    found = chardet.detect_all(sample, ignore_threshold=True, include_encodings=CODE_PAGES)
    confidence = {codecs.lookup(each["encoding"] or "ascii").name: each["confidence"] for each in found}
    expected |= expected_letters(sample.decode("ascii", "ignore"))
    high, used = re.sub(rb"[\x00-\x7f]+", b"", sample), bytes(set(data))
    usual = ("windows-1251", "windows-1250" if _CENTRAL_EUROPEAN.search(sample) else "windows-1252")

    def is_readable(page: str) -> bool:
        return "\ufffd" not in used.decode(page, "replace")

    def likelihood(page: str) -> float:
        letters = high.decode(page, "replace")
        share = sum(each in expected or each.lower() in expected for each in letters) / (len(letters) or 1)
        weight = (_USUAL_WEIGHT if page in usual else 1) * (1 + (_EXPECTED_WEIGHT - 1) * share**4)
        return confidence.get(codecs.lookup(page).name, 0) * weight

    is_latin = _is_latin(sample, expected)
    return max(
        CODE_PAGES, key=lambda page: (is_readable(page), is_latin != (page in _NOT_LATIN), likelihood(page))
    )


def _is_latin(data: bytes, expected: frozenset[str]) -> bool:
    """Cyrillic and Greek come in whole words of high bytes."""
    words = re.findall(rb"[A-Za-z\xa2\xa8\xaa\xaf\xb2-\xb4\xb8-\xba\xbf-\xff]+", data)
    accented = [word for word in words if not word.isascii()]
    wholly_high = sum(len(word) for word in accented if len(word) > 2 and min(word) > 127)
    mixed = sum(len(word) for word in accented if min(word) < 128)
    return wholly_high <= mixed and (mixed > 0 or not expected & {"я", "α"})
