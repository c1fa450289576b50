"""Keeps contact details out of the fields that are published."""

import re

_ADDRESS = re.compile(r"(?<![^\s@,;()<>])[^\s@,;()<>]+@[^\s@,;()<>]+\.\w+")
_TELEPHONE = re.compile(r"(?i)(?:\b(?:tel|phone|mob(?:ile)?)\b[.: ]*)?\+?\(?\d(?:[ ()./-]{0,2}\d){6,}")
_YEARS = re.compile(r"(19|20)\d\d ?[/-] ?(19|20)\d\d")


def without_contacts(text: str | None) -> str | None:
    """People type an e-mail address or a telephone number after a name."""
    if not text:
        return None
    cleaned = _TELEPHONE.sub(
        lambda found: found[0] if _YEARS.fullmatch(found[0]) else "", _ADDRESS.sub("", text)
    )
    if cleaned == text:
        return text
    return " ".join(re.sub(r"\(\s*\)|<\s*>", "", cleaned).split()).strip(" ,;/-") or None


def certificate_club(text: str | None) -> str | None:
    """Rating offices put telephone numbers and home addresses into this field."""
    return None if text is None or re.search(r"\d{4}", text) or without_contacts(text) != text else text
