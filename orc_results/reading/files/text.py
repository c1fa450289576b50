"""The one way in for all text: bytes in any usual encoding, to a string with plain line ends and spaces."""

import codecs
import re
import unicodedata

from ...model.problems import Fault, Problems, Source
from ...model.site import Habits
from .code_pages import CODE_PAGES, guess, letters_of

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
LINE_ENDS = re.compile("\r\r\n|\r\n|[\r\u2028\u2029]")
ODD_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")
INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
_DASHES = str.maketrans(dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2015\u2212", "-"))


def plain_dashes(text: str) -> str:
    return text if text.isascii() else text.translate(_DASHES)


def one_line(text: str) -> str:
    """Text that may go into a page, a sheet or a workbook: no control characters, and single spaces."""
    if not text.isprintable():
        text = _CONTROLS.sub(" ", INVISIBLE.sub("", text))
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
            text = _from_code_page(data, source, habits, problems, remedy, lenient)
        elif lenient:
            problems.warn(
                source, "a letter here is in another encoding than the rest, and shows as \ufffd; retype it"
            )
            text = data.decode(encoding or "utf-8", "replace")
        else:
            raise Fault(
                "a letter here is in another encoding than the rest; retype it, and save as UTF-8", source
            ) from None
    text = LINE_ENDS.sub("\n", text) if "\r" in text or not text.isascii() else text
    text = text.rstrip("\x1a\x00")
    if not text.isascii():
        text = unicodedata.normalize("NFC", ODD_SPACES.sub(" ", INVISIBLE.sub("", text)))
    if lenient:
        return _CONTROLS.sub("\ufffd", text)
    if control := _CONTROLS.search(text):
        source = Source(file, text.count("\n", 0, control.start()) + 1)
        raise Fault(f"there is a control character (U+{ord(control[0]):04X}) here; retype this line", source)
    return text


def codec_of(data: bytes, habits: Habits) -> str:
    """The one that `decode` goes by, named so that a byte order mark stays a letter of the text."""
    if marked := next((name for mark, name in _MARKS if data.startswith(mark)), None):
        return "utf-8" if marked == "utf-8-sig" else f"{marked}-{'le' if data[0] == 0xFF else 'be'}"
    if wide := _wide_encoding(data):
        return wide
    try:
        data.decode()
    except UnicodeDecodeError:
        if habits.encoding or not _is_mostly_utf8(data):
            return _code_page(data, habits, lenient=False)
    return "utf-8"


def _code_page(data: bytes, habits: Habits, lenient: bool) -> str:
    return habits.encoding or guess(data, habits.letters | letters_of(*habits.languages), lenient)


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


def _from_code_page(
    data: bytes, source: Source, habits: Habits, problems: Problems, remedy: str, lenient: bool
) -> str:
    encoding = _code_page(data, habits, lenient)
    try:
        text = data.decode(encoding)
    except UnicodeError as error:
        there = Source(source.file, data.count(b"\n", 0, getattr(error, "start", 0)) + 1)
        if not lenient:
            raise Fault(f"this is not {encoding} text; save the file as UTF-8, or {remedy}", there) from None
        problems.warn(there, f"a letter here is not in {encoding}, and shows as \ufffd; retype it")
        text = data.decode(encoding, "replace")
    if not habits.encoding and (letter := re.search(r"[^\x00-\x7f\ufffd]", text)):
        word = re.search(r"\w*[^\x00-\x7f\ufffd]\w*", text[max(letter.start() - 20, 0) : letter.end() + 40])
        problems.warn(
            source,
            f"this file is not UTF-8, so it was read as {encoding}, "
            f"which gives “{word[0][:40] if word else ''}”; "
            f"{remedy} to settle it ({', '.join(sorted(CODE_PAGES))})",
        )
    return text
