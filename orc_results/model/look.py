"""How one event shows itself, on its pages and its sheets."""

from msgspec import Struct

COLUMNS = ("skipper", "owner", "crew", "club", "type", "nation", "bow")
USUAL_COLUMNS = ("skipper", "type", "club")


class Link(Struct, frozen=True):
    """To a tracker, say, or a sponsor."""

    name: str
    url: str | None = None
    logo: str | None = None


class Look(Struct, frozen=True, kw_only=True):
    """A logo goes by its name in the regatta's folder of the site, which changes with the picture."""

    columns: tuple[str, ...] | None = None
    colour: str | None = None
    logo: str | None = None
    sponsors: tuple[Link, ...] = ()
    links: tuple[Link, ...] = ()


Pictures = dict[str, bytes]  # by such names
