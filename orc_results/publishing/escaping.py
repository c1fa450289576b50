"""Text as HTML, for where it is joined at once. A Markup for each piece would cost more than the escaping."""

from markupsafe import Markup, escape


def escaped(value: object) -> str:
    if type(value) is str:
        is_plain = not ("&" in value or "<" in value or ">" in value or '"' in value or "'" in value)
        return value if is_plain else str(escape(value))
    return value if type(value) is Markup else str(escape(value))
