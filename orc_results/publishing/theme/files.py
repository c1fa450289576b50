"""All that a site's appearance is made from: the built-in templates, the club's own, and its logo."""

from msgspec import Struct

from ...model.site import Site


class ThemeFiles(Struct, frozen=True, kw_only=True):
    site: Site
    built_in: dict[str, bytes]
    own: dict[str, bytes]  # the club's templates, by their names inside its folder
    logo: tuple[str, bytes] | None  # its name among the assets, and its bytes
    has_plutoprint: bool = False  # which draws the pictures of link previews
    fingerprint: str = ""  # changes with any of the above, and with the program
