"""The one way in for all text: bytes in any usual encoding, to a string with plain line ends and spaces."""

import codecs
import re
import unicodedata

from ...model.problems import Fault, Problems, Source
from ...model.site import Habits

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LINE_ENDS = re.compile("\r\r\n|\r\n|[\r\u2028\u2029]")
_ODD_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
_DASHES = str.maketrans(dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2015\u2212", "-"))
# Bytes that are letters in Windows-1250, and no likely part of a word in Windows-1252.
_CENTRAL_EUROPEAN = re.compile(
    rb"[\x8d\x8f\x9d]|[A-Za-z][\xb3\xb9\xbe\xbf\x9f]|[\xa3\xa5\xaf\xb3\xb9\xbc\xbe\xbf\x8c\x9f][A-Za-z\xc0-\xff]"
)


def plain_dashes(text: str) -> str:
    return text if text.isascii() else text.translate(_DASHES)


def one_line(text: str) -> str:
    """Text that may go into a page, a sheet or a workbook: no control characters, and single spaces."""
    if not text.isprintable():
        text = _CONTROLS.sub(" ", _INVISIBLE.sub("", text))
    return " ".join(text.split())


def decode(
    data: bytes,
    file: str,
    habits: Habits,
    problems: Problems,
    remedy: str = "set encoding: in regatta.yaml",
    lenient: bool = False,
) -> str:
    """`remedy` says how the user may name the code page.

    `lenient` is for another program's file, in which one garbled name must not stop a regatta:
    what cannot be read becomes U+FFFD.
    """
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _wide_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        source = Source(file, data.count(b"\n", 0, error.start) + 1)
        if not encoding and (habits.encoding or not _is_mostly_utf8(data)):
            text = _from_code_page(data, source, habits, problems, remedy)
        elif lenient:
            problems.warn(
                source, "a letter here is in another encoding than the rest, and shows as \ufffd; retype it"
            )
            text = data.decode(encoding or "utf-8", "replace")
        else:
            raise Fault(
                "a letter here is in another encoding than the rest; retype it, and save as UTF-8", source
            ) from None
    text = _LINE_ENDS.sub("\n", text) if "\r" in text or not text.isascii() else text
    text = text.rstrip("\x1a\x00")
    if not text.isascii():
        text = unicodedata.normalize("NFC", _ODD_SPACES.sub(" ", _INVISIBLE.sub("", text)))
    if lenient:
        return _CONTROLS.sub("\ufffd", text)
    if control := _CONTROLS.search(text):
        source = Source(file, text.count("\n", 0, control.start()) + 1)
        raise Fault(f"there is a control character (U+{ord(control[0]):04X}) here; retype this line", source)
    return text


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 without a mark has a zero in nearly every other byte."""
    head = data[:400]
    for encoding, zeros in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if zeros.count(0) * 2 > len(zeros):
            return encoding
    return None


def _is_mostly_utf8(data: bytes) -> bool:
    text = data[:1_000_000].decode("utf-8", "replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - broken >= broken > 0


def _from_code_page(data: bytes, source: Source, habits: Habits, problems: Problems, remedy: str) -> str:
    encoding = habits.encoding or _guess(data, habits.languages)
    try:
        text = data.decode(encoding)
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise Fault(
            f"this is not {encoding} text; save the file as UTF-8, or {remedy}",
            Source(source.file, line),
        ) from None
    if not habits.encoding:
        word = re.search(r"\w*[^\x00-\x7f]\w*", text)
        problems.warn(
            source,
            f"this file is not UTF-8, so it was read as {encoding}, "
            f"which gives “{word[0][:40] if word else ''}”; "
            f"{remedy} to settle it (windows-1250, windows-1251 or windows-1252)",
        )
    return text


def _guess(data: bytes, languages: tuple[str, ...]) -> str:
    """Cyrillic comes in whole words of high bytes.

    Short Western text looks like 1250 to detectors, so 1252 leads.
    """
    words = re.findall(rb"[A-Za-z\xa8\xaa\xaf\xb2\xb3\xb8\xba\xbf-\xff]+", data[:1_000_000])
    accented = [word for word in words if not word.isascii()]
    wholly_high = sum(len(word) for word in accented if len(word) > 2 and min(word) > 127)
    mixed = sum(len(word) for word in accented if min(word) < 128)
    if wholly_high > mixed or (not mixed and {"ru", "uk"} & set(languages)):
        return "windows-1251"
    if _CENTRAL_EUROPEAN.search(data) or "pl" in languages:
        return "windows-1250"
    return "windows-1252"
