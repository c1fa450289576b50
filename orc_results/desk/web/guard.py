"""Who is let in. The organizer sits at this computer, and a recorder has the secret link."""

from typing import Literal

from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from ...previewing.server import is_organizer
from ..actions.recorders import Recorders
from .look import PREFIX, address

Role = Literal["organizer", "recorder"]

_COOKIE = "desk-link"
_COOKIE_SECONDS = 14 * 86400
HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'; base-uri 'none'; "
        "form-action 'self'"
    ),
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
}


def role_of(request: Request, recorders: Recorders | None) -> Role | None:
    if is_organizer(request):
        return "organizer"
    return "recorder" if recorders and recorders.admits(request.cookies.get(_COOKIE, "")) else None


def is_from_our_page(request: Request) -> bool:
    """Another site can make a browser post here, but not under our origin, and not JSON."""
    headers = request.headers
    is_json = headers.get("content-type", "").partition(";")[0] == "application/json"
    return is_json and headers.get("origin") == f"http://{headers.get('host')}"


def joined(secret: str) -> Response:
    """The secret leaves the address, so that a picture of the screen does not show it."""
    response = RedirectResponse(address("record", {}), 303, HEADERS)
    response.set_cookie(_COOKIE, secret, _COOKIE_SECONDS, path=PREFIX, httponly=True, samesite="lax")
    return response
